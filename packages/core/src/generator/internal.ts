export * from "./body.js";
export * from "./checkpoint.js";
export * from "./delegates.js";
export * from "./fn.js";
export * from "./handover.js";
export * from "./pause.js";
