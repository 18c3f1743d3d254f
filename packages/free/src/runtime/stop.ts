// An early end, on its way up the stack.
import { brief, type EarlyEnd, isError, isMisuse } from "@unapply/core/internal";
import type { Operation } from "../operation/operation.js";
import type { Failed } from "../operation/results.js";
import { depthOf, type Scope } from "./scope.js";

/** Errors, last first. */
type Errors = readonly [last: unknown, earlier: Errors] | undefined;

/** Immutable, since clean-up under a branching target goes on with it once for each branch. */
export interface Stop {
  readonly outcome: EarlyEnd;
  /** False for an abort and a misuse, and for whatever came of one. */
  readonly recoverable: boolean;
  /** For a program's own failure: the fewest translations that it has been inside. Recovery inside more is not its. */
  readonly owner?: number;
  /** The operation whose handler failed. */
  readonly operation?: Operation | undefined;
  /** The named generators that it has passed, innermost first. */
  readonly generators?: readonly string[];
  /** Ends a value of the target in the same way. */
  readonly again?: (() => unknown) | undefined;
  /** What clean-up has failed with since it began. */
  readonly cleanUpErrors?: Errors;
  /** Whether the outcome is what a `finally` block threw. */
  readonly fromFinally?: boolean;
}

/** Whose an early end is, as one place in a program sees it. `outer` is the program around a `translate`. */
export type Source = "own" | "fault" | "outer";

export const ownFailure = (failure: Failed, scope: Scope | undefined): Stop => ({
  outcome: { _tag: "Failed", failure },
  recoverable: true,
  owner: depthOf(scope),
});

/** How a handler, or the target itself, ended. */
export const fault = (outcome: EarlyEnd, operation?: Operation, again?: () => unknown): Stop => ({
  outcome,
  recoverable: outcome._tag !== "Aborted" && !isMisuse(errorOf(outcome)),
  operation,
  again,
});

export const thrown = (error: unknown, operation?: Operation): Stop =>
  fault({ _tag: "Threw", error }, operation);

export const aborted = (reason: unknown): Stop => fault({ _tag: "Aborted", reason });

/** The abort for the other branches of a batch, when one has ended with `stop`. */
export function siblingFailed(stop: Stop): Stop {
  const reason = new Error("Free: a concurrent sibling failed", { cause: errorOf(stop.outcome) });
  reason.name = "AbortError";
  return aborted(reason);
}

/** What an early end holds. None stands for itself. */
export function errorOf(outcome: EarlyEnd): unknown {
  if (outcome._tag === "Threw") return outcome.error;
  if (outcome._tag === "Aborted") return outcome.reason;
  const { failure } = outcome;
  if (failure._tag === "None") return failure;
  return failure._tag === "Left" ? failure.left : failure.error;
}

/** The stop, once it has reached a frame in `scope`. */
export function reaching(stop: Stop, scope: Scope | undefined): Stop {
  if (!stop.owner) return stop;
  const depth = depthOf(scope);
  return depth < stop.owner ? { ...stop, owner: depth } : stop;
}

export function sourceOf({ owner }: Stop, scope: Scope | undefined): Source {
  if (owner === undefined) return "fault";
  if (depthOf(scope) <= owner) return "own";
  // The handlers of an interpreter whose target is Free fail as any other interpreter's do.
  return depthOf(scope?.sealed) > owner ? "fault" : "outer";
}

/** As in JavaScript, what a `finally` block throws takes the place of what was under way. */
export const replacedBy = (stop: Stop, error: unknown): Stop => ({
  outcome: { _tag: "Threw", error },
  recoverable: stop.recoverable && !isMisuse(error),
  fromFinally: true,
});

const summary = (error: unknown): string => brief(isError(error) ? error.message : error);

function withCleanUpError(stop: Stop, error: unknown): Stop {
  const first = errorOf(stop.outcome);
  const message = `Free: clean-up failed with ${summary(error)}, after ${summary(first)}`;
  const both = new AggregateError([first, error], message);
  return {
    outcome: { _tag: "Threw", error: both },
    recoverable: stop.recoverable && !isMisuse(error),
    cleanUpErrors: [error, stop.cleanUpErrors],
  };
}

/** What goes on when the clean-up after `stop` ends with `second`. */
export function afterFailedCleanUp(stop: Stop, second: Stop): Stop {
  // A branch without answers cleans up into one without answers.
  if (stop.outcome._tag === "Aborted" && second.outcome._tag === "Aborted") return stop;
  const both = withCleanUpError(stop, errorOf(second.outcome));
  return second.recoverable ? both : { ...both, recoverable: false };
}

/** Adds to `stop` whatever went wrong in the clean-up of a branch that it aborted, and that ended with `branch`. */
export function joining(stop: Stop, branch: Stop): Stop {
  if (branch.fromFinally) return replacedBy(stop, errorOf(branch.outcome));
  const errors = [];
  for (let at = branch.cleanUpErrors; at; at = at[1]) errors.push(at[0]);
  return errors.reduceRight(withCleanUpError, stop);
}
