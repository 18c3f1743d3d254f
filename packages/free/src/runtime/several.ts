// What goes on when one early end meets another. Once clean-up has failed, every error is kept, in one flat
// AggregateError: the abort, if there was one, then the failures, then what clean-up failed with.
import { brief, type EarlyEnd, isError, isMisuse } from "@unapply/core/internal";
import { errorOf, isAbort, type Stop, thrown } from "./stop.js";
import { joined, listed, NO_STOPS, only, type Stops } from "./stops.js";
import { annotate } from "./trace.js";

export interface Several {
  readonly abort: Stops;
  readonly failures: Stops;
  readonly cleanUps: Stops;
}

const NOTHING: Several = { abort: NO_STOPS, failures: NO_STOPS, cleanUps: NO_STOPS };

/** With more errors than this, the AggregateError is made when it is read. Each level would copy them otherwise. */
const MOST_EAGER = 100;

const inOrder = ({ abort, failures, cleanUps }: Several): Stops => joined([abort, failures, cleanUps]);

/** The early ends that a stop stands for, by kind. An Error among them gets its lines of the stack now. */
function sorted(stop: Stop): Several {
  if (stop.several) return stop.several;
  if (isAbort(stop)) return { ...NOTHING, abort: only(stop) };
  annotate(stop);
  return stop.ofCleanUp ? { ...NOTHING, cleanUps: only(stop) } : { ...NOTHING, failures: only(stop) };
}

/** The single early ends that a stop stands for, in the order of their errors. */
export const endsIn = (stop: Stop): Stop[] => (stop.several ? listed(inOrder(stop.several)) : [stop]);

/** The first of them. */
export const rootOf = (stop: Stop): Stop => (stop.several && inOrder(stop.several).first) ?? stop;

const hasFailedCleanUp = (stop: Stop): boolean => stop.several !== undefined || stop.ofCleanUp === true;

export const summary = (error: unknown): string => brief(isError(error) ? error.message : error);

function aggregateOf(several: Several): AggregateError {
  const errors = listed(inOrder(several)).map(({ outcome }) => errorOf(outcome));
  // If nothing came before clean-up, its first failure is the root cause.
  const firstLater = Math.max(1, errors.length - several.cleanUps.count);
  const more = errors.length > 2 ? ` (${errors.length} errors in all)` : "";
  const message = `Free: clean-up failed with ${summary(errors[firstLater])}, after ${summary(errors[0])}${more}`;
  return new AggregateError(errors, message);
}

function outcomeOf(several: Several): EarlyEnd {
  if (inOrder(several).count <= MOST_EAGER) return { _tag: "Threw", error: aggregateOf(several) };
  let made: AggregateError | undefined;
  return {
    _tag: "Threw",
    get error() {
      made ??= aggregateOf(several);
      return made;
    },
  };
}

const together = (several: Several, recoverable: boolean): Stop => ({
  outcome: outcomeOf(several),
  recoverable,
  several,
});

/** What goes on when a release ends with `stop`, though all had gone well before it. */
export function asCleanUp(stop: Stop): Stop {
  if (stop.several) return { ...stop, several: { ...NOTHING, cleanUps: inOrder(stop.several) } };
  return isAbort(stop) ? stop : { ...stop, ofCleanUp: true };
}

/** What goes on when the clean-up after `stop` ends with `second`. */
export function afterFailedCleanUp(stop: Stop, second: Stop): Stop {
  // A branch without answers cleans up into one without answers.
  if (isAbort(stop) && isAbort(second)) return stop;
  const earlier = sorted(stop);
  const cleanUps = joined([earlier.cleanUps, inOrder(sorted(second))]);
  return together({ ...earlier, cleanUps }, stop.recoverable && second.recoverable);
}

/**
 * As in JavaScript, what a `finally` block throws takes the place of the one early end that was under way. An error
 * of ours for misuse does not.
 */
export function afterThrowInFinally(stop: Stop, error: unknown): Stop {
  if (stop.several || isMisuse(error)) return afterFailedCleanUp(stop, thrown(error));
  return { outcome: { _tag: "Threw", error }, recoverable: stop.recoverable, ofCleanUp: true };
}

/** What goes on when `abort` has come while `stop` was under way. It takes its place, unless clean-up has failed. */
export const overtaken = (stop: Stop, abort: Stop): Stop =>
  hasFailedCleanUp(stop) ? together({ ...sorted(stop), abort: only(abort) }, false) : abort;

/**
 * How a fork ends that was decided with `first`, or else with a result, and whose other branches then ended with
 * `later`. Those count only if some clean-up has failed, and their aborts never do.
 */
export function afterBranches(first: Stop | undefined, later: readonly Stop[]): Stop | undefined {
  const stops = first ? [first, ...later] : later;
  if (!stops.some(hasFailedCleanUp)) return first;
  const deciding = first ? sorted(first) : NOTHING;
  const others = later.map(sorted);
  const failures = joined(others.map((each) => each.failures));
  const cleanUps = joined(others.map((each) => each.cleanUps));
  const added = joined([failures, cleanUps]);
  if (added.count === 0) return first;
  if (!first && added.first && added.count === 1) return asCleanUp(added.first);
  const several = {
    abort: deciding.abort,
    failures: joined([deciding.failures, failures]),
    cleanUps: joined([deciding.cleanUps, cleanUps]),
  };
  return together(several, (first?.recoverable ?? true) && !added.hasMisuse);
}
