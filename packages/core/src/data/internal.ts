export * from "./pattern.js";
export { baseOf, childKeys, isSubclass, namesOfCase, storedFields } from "./case/schema.js";
export type { KeepingTag, LeftOf, Tagged, TagOf } from "./either.js";
