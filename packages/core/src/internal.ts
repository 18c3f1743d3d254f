// What core shares with our own packages. It is no promise to users, and may change in any release.
export { isOldMonad, TARGET_NAME } from "./releases.js";
export * from "./value/internal.js";
export * from "./generator/internal.js";
export * from "./typeclass/internal.js";
export * from "./data/internal.js";
export type { Elements } from "./collection/shared/elements.js";
export * from "./control/internal.js";
export { tagsOfCases } from "./match/tags.js";
