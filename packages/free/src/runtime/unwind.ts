// Taking an early end up the stack, to the first frame that recovers from it or cleans up after it.
import { waitAt } from "./brackets.js";
import { closingOf, goOnClosing, STOPPED } from "./closing.js";
import { frame, unpack, Waiter } from "./frames.js";
import { nodeFor } from "./generators.js";
import { passMark } from "./marks.js";
import { checked, type Node, raise, Tag, type Wait } from "./node.js";
import type { Run } from "./run.js";
import { afterFailedCleanUp, afterThrowInFinally, asCleanUp, overtaken } from "./several.js";
import { reaching, sourceOf, type Stop } from "./stop.js";
import { passing } from "./trace.js";

/** Gives what runs next. Gives undefined, with `run.stop` set, if that is the end of the run. */
export function unwind(run: Run, stop: Stop): Node | Wait | undefined {
  for (let top = run.stack; top; top = run.stack) {
    run.stack = top.next;
    run.scope = top.scope;
    stop = reaching(stop, top.scope);
    switch (top.op) {
      case Waiter.Resume:
        run.stack = unpack(top);
        break;
      case Waiter.Generator:
      case Waiter.Replayable: {
        stop = passing(stop, top.waiting.body);
        const closing = closingOf(top.waiting);
        if (closing) run.stack = frame(Waiter.Closing, closing, top.scope, top.next);
        break;
      }
      case Waiter.Closing: {
        const { reached, next } = goOnClosing(top.waiting, STOPPED);
        if (reached.is === "over") break;
        if (reached.is === "threw") {
          stop = afterThrowInFinally(stop, reached.error);
          run.stack = frame(Waiter.Closing, next, top.scope, top.next);
          break;
        }
        startCleanUp(run, stop);
        run.stack = frame(Waiter.Closing, next, top.scope, run.stack);
        const program = nodeFor(reached.value);
        return run.holdsUp("clean-up") ? { op: Tag.Wait, a: program, b: "clean-up" } : program;
      }
      case Waiter.Recover:
        if (!stop.recoverable || !top.waiting.catches(stop, sourceOf(stop, top.scope))) break;
        if (run.isInterrupted()) return raise(overtaken(stop, run.abort()));
        if (run.holdsUp("recovery")) return waitAt(run, top, raise(stop), "recovery");
        return top.waiting.recover(stop);
      case Waiter.Using: {
        if (run.holdsUp("clean-up")) return waitAt(run, top, raise(stop), "clean-up");
        const { resource, release } = top.waiting;
        startCleanUp(run, stop);
        return checked("Free.bracket, from release", release(resource, stop.outcome));
      }
      case Waiter.Acquiring:
        run.shields--;
        if (stop.recoverable && run.isInterrupted()) stop = overtaken(stop, run.abort());
        break;
      case Waiter.Releasing:
        run.shields--;
        stop = run.isInterrupted() ? afterFailedCleanUp(run.abort(), stop) : asCleanUp(stop);
        break;
      case Waiter.CleaningUp:
        run.shields--;
        stop = afterFailedCleanUp(top.waiting, stop);
        break;
      case Waiter.Reshield:
      case Waiter.Bound:
      case Waiter.Rebind:
      case Waiter.SetAside:
        passMark(run, top);
    }
  }
  run.stop = stop;
  run.root.onEarlyEnd?.(run);
  return undefined;
}

function startCleanUp(run: Run, stop: Stop): void {
  run.stack = frame(Waiter.CleaningUp, stop, run.scope, run.stack);
  run.shields++;
}
