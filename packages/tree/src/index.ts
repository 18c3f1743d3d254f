export type { DrawOptions } from "./draw.js";
export { type FoldResult, hylo } from "./kernel.js";
export { Tree } from "./tree.js";
export type { TreeZipper } from "./zipper.js";
