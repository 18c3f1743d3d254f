// Refuses an older fast-check.
import "@unapply/core/testing";

export { arbSorts } from "./arb-sorts.js";
export { arbTree } from "./arbitrary.js";
export { treeShapeLaws } from "./laws.js";
export { shrinkByShape } from "./shrink-by-shape.js";
