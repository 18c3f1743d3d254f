// The course of a bracket, and of clean-up, when the part that was running has given a result.
import { type Frame, frame, Waiter } from "./frames.js";
import { type Bracket, checked, type Node, pure, raise } from "./node.js";
import type { Run } from "./run.js";

/** Gives the bracket's `acquire`, to be run where no abort reaches it. */
export function acquire(run: Run, bracket: Bracket): Node {
  if (run.isInterrupted()) return run.abortion();
  run.stack = frame(Waiter.Acquiring, bracket.b, run.scope, run.stack);
  run.guarded = true;
  run.shields++;
  return bracket.a;
}

/** Gives `value` to `top`, one of the frames that `steps` leaves to us, and gives what runs next. */
export function proceed(run: Run, top: Frame, value: unknown): Node {
  run.stack = top.next;
  switch (top.op) {
    case Waiter.Acquiring: {
      const { use, release } = top.waiting;
      run.stack = frame(Waiter.Using, { resource: value, release }, top.scope, top.next);
      run.shields--;
      return run.isInterrupted() ? run.abortion() : checked("Free.bracket, from use", use(value));
    }
    case Waiter.Using: {
      const { resource, release } = top.waiting;
      run.stack = frame(Waiter.Releasing, value, top.scope, top.next);
      run.shields++;
      return checked("Free.bracket, from release", release(resource, { _tag: "Done", value }));
    }
    case Waiter.Releasing:
      run.shields--;
      return run.isInterrupted() ? run.abortion() : pure(top.waiting);
    case Waiter.CleaningUp:
      run.shields--;
      return raise(top.waiting);
    case Waiter.Reshield:
      run.shields += top.waiting;
      return pure(value);
    default:
      throw new TypeError(
        "Free: this program was stepped by a later release, whose frames this one cannot read",
      );
  }
}
