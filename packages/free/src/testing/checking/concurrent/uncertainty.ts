// Which failures of a call leave its effect unknown.
import { isError, isObject } from "@unapply/core/internal";
import { callable } from "../../../errors.js";
import type { Failed } from "../../../operation/results.js";
import { errorOf } from "../../../runtime/stop.js";
import type { Reply } from "../replies.js";

export type Uncertainty = (reply: Reply) => boolean;

const errorIn = ({ how, value }: Reply): unknown =>
  how === "threw" ? value : errorOf({ _tag: "Failed", failure: value as Failed });

/** These tell of a bug, which a race may be the only way to reach. */
const OF_BUGS = ["TypeError", "ReferenceError", "RangeError", "AssertionError"];

function byDefault(reply: Reply): boolean {
  const error = errorIn(reply);
  if (reply.how === "threw") return !isError(error) || !OF_BUGS.includes(error.name);
  return isObject(error) && "_tag" in error && error._tag === "TimedOut";
}

export function uncertaintyOf(given: ((error: unknown) => boolean) | undefined): Uncertainty {
  if (given !== undefined) callable("checkInterpreters: uncertain", given);
  return (reply) => reply.how !== "answered" && (given ? given(errorIn(reply)) : byDefault(reply));
}
