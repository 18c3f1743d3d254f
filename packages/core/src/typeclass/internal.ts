export type { EarlyEnd } from "./outcome.js";
export * from "./target.js";
