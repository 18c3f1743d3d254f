// How the endings of a fork's branches become the ending of the fork.
import { gathered, type Join, type JoinPolicy, type Node, pure, raise, type Rules } from "../runtime/node.js";
import type { Scope } from "../runtime/scope.js";
import { afterBranches, rootOf, summary } from "../runtime/several.js";
import { abortError } from "../runtime/signal.js";
import { aborted, type Ending, errorOf, isAbort, reaching, type Stop } from "../runtime/stop.js";

/** The policy of `Free.all` and `Free.traverse`: every result in order, or else the first early end. */
export const allSucceed: JoinPolicy = (count) => {
  const results = new Array<unknown>(count);
  return {
    ended(index, ending) {
      if (ending.stop) return ending;
      results[index] = ending.value;
      return undefined;
    },
    undecided: () => gathered(results),
  };
};

/** The reason for aborting the losers of a race that has a result. An Error costs more than a race, so one serves a run. */
export const outrun = (): Stop =>
  aborted(abortError("Free: another branch of the race has given the result"));

/** A policy at work, with what every policy has in common: nothing that fails in the others' clean-up is lost. */
export class Joining {
  private readonly join: Join;
  private decision: Ending | undefined = undefined;
  /** The early ends of the branches that ended after the decision. */
  private readonly later: Stop[] = [];

  constructor(count: number, policy: JoinPolicy = allSucceed) {
    this.join = policy(count);
  }

  isDecided(): boolean {
    return this.decision !== undefined;
  }

  /** Notes how a branch has ended. Tells whether that decides the fork. */
  add(index: number, ending: Ending): boolean {
    if (this.decision) {
      if (ending.stop && !isAbort(ending.stop)) this.later.push(ending.stop);
      return false;
    }
    this.decision = this.join.ended(index, ending);
    return this.isDecided();
  }

  /** Decides it from outside, unless it is decided. */
  abort(stop: Stop): void {
    this.decision ??= { stop, value: undefined };
  }

  /** The abort for the branches that are still running, if the one that has decided did so by an early end. */
  abortAfterFailure(race: Rules | undefined): Stop | undefined {
    const stop = this.decision?.stop;
    if (!stop) return undefined;
    const cause = errorOf(rootOf(stop).outcome);
    const message = race
      ? `${race.operation}: aborted after ${summary(cause)}`
      : "Free: a concurrent sibling failed";
    return aborted(abortError(message, { cause }));
  }

  /** What the owner goes on with, once every branch that started has ended. `scope` is where it stands. */
  result(scope: Scope | undefined): Node {
    const { decision } = this;
    if (!decision) return this.join.undecided();
    const stop = afterBranches(decision.stop, this.later);
    return stop ? raise(reaching(stop, scope)) : pure(decision.value);
  }
}
