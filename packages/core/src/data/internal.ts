export * from "./pattern.js";
export { childKeys, isSubclass, storedFields } from "./case/schema.js";
export type { LeftOf, Tagged, TagOf } from "./either.js";
