export { equals } from "./value/equals.js";
export { hash } from "./value/hash.js";
export { show, type ShowOptions } from "./value/show.js";
export * from "./typeclass/index.js";
export * from "./plain/index.js";
export * from "./collection/index.js";
export * from "./control/index.js";
export * from "./data/index.js";
export * from "./match/index.js";
