// Outcomes, the errors that the tests plant, and both as text that two runs can be compared by.
import { Either, None, Try } from "unapply";

export const done = (value) => ({ _tag: "Done", value });
export const failed = (failure) => ({ _tag: "Failed", failure });
export const threw = (error) => ({ _tag: "Threw", error });
export const aborted = (reason) => ({ _tag: "Aborted", reason });

/** Anything that a test throws, fails with or aborts with. */
export class Planted extends Error {
  constructor(message, tag) {
    super(message);
    this._tag = tag;
  }
}

/** Stands for an error or a reason that the library chooses, as for a sibling's failure. */
export const UNSPECIFIED = new Error("unspecified");

/** The error that an early end stands as, in a Failure or an AggregateError. */
export function errorOf(outcome) {
  if (outcome._tag === "Threw") return outcome.error;
  if (outcome._tag === "Aborted") return outcome.reason;
  const { failure } = outcome;
  if (failure === None) return None;
  return failure._tag === "Left" ? failure.left : failure.error;
}

export function text(value) {
  if (Array.isArray(value)) return `[${value.map(text).join(", ")}]`;
  if (Either.is(value)) return `${value._tag}(${text(value.merge())})`;
  if (Try.is(value)) return `${value._tag}(${value.fold(text, text)})`;
  // How often a lack of answers is listed is not promised.
  if (value instanceof AggregateError)
    return `Aggregate${text(value.errors.filter((error, i) => i === 0 || text(error) !== "?"))}`;
  if (value?._tag === "TimedOut") return "TimedOut";
  if (value instanceof Planted) return value.message;
  if (value instanceof Error && !(value instanceof TypeError)) return "?";
  return String(value);
}

export function outcomeText(outcome) {
  if (outcome._tag === "Done") return `Done ${text(outcome.value)}`;
  return `${outcome._tag} ${text(outcome._tag === "Failed" ? outcome.failure : errorOf(outcome))}`;
}
