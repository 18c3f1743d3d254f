import type { Detour } from "./fault.js";

/** The call throws now, and takes effect at some later step. */
export const late: Detour = {
  option: "late",
  word: "late",
  mark: "LATE",
  course: [(call) => call.replyWithError(`${call.name} is late`), "reply", "drift", "effect"],
};
