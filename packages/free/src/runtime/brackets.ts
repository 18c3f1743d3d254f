// The course of a bracket, and of clean-up, when the part that was running has given a result.
import { goOnClosing } from "./closing.js";
import { type Frame, frame, Waiter } from "./frames.js";
import { nodeFor } from "./generators.js";
import { passMark } from "./marks.js";
import {
  type Bracket,
  checked,
  type Node,
  pure,
  raise,
  type Sequel,
  Tag,
  unreadable,
  type Wait,
} from "./node.js";
import type { Run } from "./run.js";
import { thrown } from "./stop.js";
import { setAside } from "./stragglers.js";

/** Gives the bracket's `acquire`, to be run where no abort reaches it. */
export function acquire(run: Run, bracket: Bracket): Node {
  if (run.isInterrupted()) return raise(run.abort());
  if (run.stragglers) run.stack = setAside(run, run.scope, run.stack);
  run.stack = frame(Waiter.Acquiring, bracket.b, run.scope, run.stack);
  run.guarded = true;
  run.shields++;
  return bracket.a;
}

/** Gives `value` to `top`, one of the frames that `steps` leaves to us, and gives what runs next. */
export function proceed(run: Run, top: Frame, value: unknown): Node | Wait {
  run.stack = top.next;
  switch (top.op) {
    case Waiter.Acquiring: {
      const { use, release } = top.waiting;
      run.stack = frame(Waiter.Using, { resource: value, release }, top.scope, top.next);
      run.shields--;
      if (run.isInterrupted()) return raise(run.abort());
      return checked("Free.bracket, from use", use(value));
    }
    case Waiter.Using: {
      if (run.holdsUp("clean-up")) return waitAt(run, top, pure(value), "clean-up");
      const { resource, release } = top.waiting;
      run.stack = frame(Waiter.Releasing, value, top.scope, top.next);
      run.shields++;
      return checked("Free.bracket, from release", release(resource, { _tag: "Done", value }));
    }
    case Waiter.Releasing:
      run.shields--;
      return run.isInterrupted() ? raise(run.abort()) : pure(top.waiting);
    case Waiter.CleaningUp:
      run.shields--;
      return raise(top.waiting);
    case Waiter.Reshield:
    case Waiter.Bound:
    case Waiter.Rebind:
    case Waiter.SetAside:
      passMark(run, top);
      return pure(value);
    case Waiter.Closing: {
      const { reached, next } = goOnClosing(top.waiting, value);
      if (reached.is === "over") return pure(undefined);
      run.stack = frame(Waiter.Closing, next, top.scope, top.next);
      return reached.is === "threw" ? raise(thrown(reached.error)) : nodeFor(reached.value);
    }
    default:
      throw unreadable();
  }
}

/** Puts `top` back, for `node` to reach it again once nothing holds up `sequel`. */
export function waitAt(run: Run, top: Frame, node: Node, sequel: Sequel): Wait {
  run.stack = top;
  return { op: Tag.Wait, a: node, b: sequel };
}
