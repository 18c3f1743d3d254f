export type { Plain } from "./format.js";
export { fromPlain, type FromPlainOptions } from "./from-plain.js";
export { toPlain } from "./to-plain.js";
