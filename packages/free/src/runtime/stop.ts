// An early end, on its way up the stack.
import { type EarlyEnd, isMisuse } from "@unapply/core/internal";
import type { Operation } from "../operation/operation.js";
import type { Failed } from "../operation/results.js";
import { depthOf, type Scope } from "./scope.js";
import type { Several } from "./several.js";

/** Immutable, since clean-up under a branching target goes on with it once for each branch. */
export interface Stop {
  readonly outcome: EarlyEnd;
  /** False for an abort and a misuse, and for whatever came of one. */
  readonly recoverable: boolean;
  /** For a program's own failure: the fewest translations that it has been inside. Recovery inside more is not its. */
  readonly owner?: number;
  /** The operation whose handler failed. */
  readonly operation?: Operation | undefined;
  /** The named generators that it has passed, innermost first, as a stack trace shows them. */
  readonly passed?: readonly string[];
  /** Ends a value of the target in the same way. */
  readonly again?: (() => unknown) | undefined;
  /** Whether it is how a release or a `finally` block ended. */
  readonly ofCleanUp?: boolean;
  /** Set if it stands for several early ends. Its outcome then holds an AggregateError of them. */
  readonly several?: Several;
}

/** How a program ended: early with `stop`, or else with `value`. */
export interface Ending {
  readonly stop: Stop | undefined;
  readonly value: unknown;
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

export const isAbort = (stop: Stop): boolean => stop.outcome._tag === "Aborted";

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
