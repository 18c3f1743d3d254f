export { Cons, type ListLambda, Nil } from "./cons.js";
export { List, NonEmptyList } from "./list.js";
export { Stream, type StreamLambda } from "./stream.js";
export { View } from "./view.js";
export { Queue } from "./queue.js";
export { Heap } from "./heap.js";
