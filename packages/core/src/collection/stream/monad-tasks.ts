// The tasks behind the `tailRecM` and `catching` of Stream's Monad instance.
import type { Either } from "../../data/either.js";
import type { EarlyEnd } from "../../typeclass/outcome.js";
import { checked } from "../../value/errors.js";
import { noAnswers } from "../shared/no-answers.js";
import { become, type Cell, current, emit, finish, isOver, type Task } from "./cell.js";

/** Goes depth first. It holds only the branches that may have more to give, so a plain loop holds nothing. */
export function looping<S, A>(
  operation: string,
  first: Cell<Either<S, A>>,
  step: (seed: S) => Cell<Either<S, A>>,
): Task<A> {
  const branches = [first];
  return (cell) => {
    while (branches.length > 0) {
      const branch = current(branches.at(-1)!);
      if (branch.task !== undefined) return branch;
      if (branch.tail === undefined) {
        branches.pop();
        continue;
      }
      const next = checked(operation, "Either", branch.head);
      const deeper = next._tag === "Left" ? step(next.left) : undefined;
      branches.pop();
      if (!isOver(branch.tail)) branches.push(branch.tail);
      if (deeper !== undefined) branches.push(deeper);
      if (next._tag === "Right") return emit(cell, next.right, branches.length === 0);
    }
    return finish(cell);
  };
}

/** The elements from `rest` on, and then those that `recover` gives if one of them throws or there are none. */
export function rescuing<A>(rest: Cell<A>, recover: (outcome: EarlyEnd) => Cell<A>): Task<A> {
  let hasAnswered = false;
  let ending: EarlyEnd | undefined;
  let recovery: Cell<A> | undefined;
  const task: Task<A> = (cell) => {
    if (ending === undefined) {
      const source = current(rest);
      if (source.task !== undefined) return source;
      if (source.tail !== undefined) {
        hasAnswered = true;
        rest = source.tail;
        return emit(cell, source.head, isOver(rest));
      }
      if (hasAnswered) return finish(cell);
      ending = noAnswers("Stream");
    }
    recovery ??= recover(ending);
    // What the recovery throws is not rescued again.
    delete task.rescue;
    return become(cell, recovery);
  };
  task.rescue = (error) => {
    ending = { _tag: "Threw", error };
  };
  return task;
}
