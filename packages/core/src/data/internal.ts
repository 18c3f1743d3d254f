export * from "./pattern.js";
export { childKeys, isSubclass, storedFields } from "./case/schema.js";
export type { KeepingTag, LeftOf, Tagged, TagOf } from "./either.js";
