import type { EarlyEnd } from "../../typeclass/outcome.js";

/** How a branch of a program ends when its List or Stream is empty. */
export const noAnswers = (kind: string): EarlyEnd => ({
  _tag: "Aborted",
  reason: new Error(`${kind}: this branch gave no answers`),
});
