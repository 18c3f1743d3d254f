export { Cons, type ListLambda, Nil } from "./list/cons.js";
export { List, NonEmptyList } from "./list/list.js";
export { Stream, type StreamLambda } from "./stream/stream.js";
export { View } from "./view/view.js";
export { Queue } from "./queue/queue.js";
export { Heap } from "./heap/heap.js";
export { HashMap } from "./hash/hash-map.js";
export { HashSet } from "./hash/hash-set.js";
