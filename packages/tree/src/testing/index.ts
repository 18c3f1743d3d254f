export { arbTree, type TreeConstraints } from "./arbitrary.js";
export { treeShapeLaws } from "./laws.js";
