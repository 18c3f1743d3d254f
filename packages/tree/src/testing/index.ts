export { arbTree } from "./arbitrary.js";
export { treeShapeLaws } from "./laws.js";
