export { members } from "./family.js";
export * from "./pattern.js";
