export type { DrawOptions } from "./rose/draw.js";
export { type FoldResult, hylo } from "./walk/kernel.js";
export type { Json } from "./shape/json.js";
export { TreeShape } from "./shape/shape.js";
export type { ReadonlyTreeShape, SortedTreeShape, TraversalOptions, Visit } from "./shape/types.js";
export { Tree } from "./rose/tree.js";
export type { TreeZipper } from "./rose/zipper.js";
