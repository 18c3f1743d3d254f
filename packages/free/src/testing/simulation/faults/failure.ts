import type { Detour } from "./fault.js";

/** The call throws instead of taking effect. */
export const failure: Detour = {
  option: "failing",
  word: "fails",
  mark: "FAILS",
  course: [(call) => call.replyWithError(`${call.name} failed`), "reply"],
};
