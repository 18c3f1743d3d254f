import type { Detour } from "./fault.js";

/** The call takes effect, and then throws. */
export const lostReply: Detour = {
  option: "lostReplies",
  word: "lost",
  mark: "REPLY LOST",
  course: ["effect", (call) => call.replyWithError(`the reply to ${call.name} was lost`), "reply"],
};
