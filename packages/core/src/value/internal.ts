export * from "./checkpoint.js";
export * from "./errors.js";
export * from "./generator.js";
export * from "./handover.js";
export * from "./pause.js";
export * from "./protocol.js";
export * from "./value.js";
