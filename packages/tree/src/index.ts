export type { DrawOptions } from "./draw.js";
export { type FoldResult, hylo } from "./kernel.js";
export { type Json, TreeShape } from "./shape.js";
export type { ReadonlyTreeShape, TraversalOptions } from "./shape-types.js";
export { Tree } from "./tree.js";
export type { TreeZipper } from "./zipper.js";
