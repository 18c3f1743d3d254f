import type { Detour } from "./fault.js";

/** Virtual time passes before the call takes effect. */
export const slowCall: Detour = {
  option: "slow",
  word: "slow",
  mark: "SLOW",
  course: ["delay", "effect", "reply"],
};

/** Virtual time passes between its effect and its reply. */
export const slowReply: Detour = {
  option: "slow",
  word: "slow-reply",
  mark: "SLOW REPLY",
  course: ["effect", "delay", "reply"],
};
