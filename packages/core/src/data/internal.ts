export { members } from "./family.js";
export * from "./pattern.js";
export { childKeys, isSubclass, storedFields } from "./case/schema.js";
