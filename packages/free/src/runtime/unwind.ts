// Taking an early end up the stack, to the first frame that recovers from it or cleans up after it.
import { type Body, leave, type Pause } from "@unapply/core/internal";
import { type Frame, frame, unpack, Waiter } from "./frames.js";
import { generatorAt, nodeFor, pauseInFinally } from "./generators.js";
import { checked, type Node, raise, Tag, type Wait } from "./node.js";
import type { Run } from "./run.js";
import { afterFailedCleanUp, reaching, replacedBy, sourceOf, type Stop } from "./stop.js";
import { annotate, passing } from "./trace.js";

type GeneratorFrame = Frame<Waiter.Generator | Waiter.Replayable>;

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
        let closing;
        try {
          closing = close(top);
        } catch (error) {
          stop = replacedBy(stop, error);
        }
        if (!closing) break;
        startCleanUp(run, stop);
        run.stack = frame(top.op, closing.pause, top.scope, run.stack);
        const program = nodeFor(closing.yielded);
        return run.isBusy() ? { op: Tag.Wait, a: program } : program;
      }
      case Waiter.Recover:
        if (!stop.recoverable || !top.waiting.catches(stop, sourceOf(stop, top.scope))) break;
        if (run.isInterrupted()) return run.abortion();
        return run.isBusy() ? waitAt(run, top, stop) : top.waiting.recover(stop);
      case Waiter.Using: {
        if (run.isBusy()) return waitAt(run, top, stop);
        const { resource, release } = top.waiting;
        startCleanUp(run, stop);
        return checked("Free.bracket, from release", release(resource, stop.outcome));
      }
      case Waiter.Acquiring:
        run.shields--;
        stop = run.faulted(stop).a;
        break;
      case Waiter.Releasing:
        run.shields--;
        if (run.isInterrupted()) stop = bothOf(run.abortion().a, stop);
        break;
      case Waiter.CleaningUp:
        run.shields--;
        stop = bothOf(top.waiting, stop);
        break;
      case Waiter.Reshield:
        run.shields += top.waiting;
    }
  }
  run.stop = stop;
  return undefined;
}

/** Runs a generator's `finally` blocks, as far as the first `yield*` in them. */
function close({ op, waiting: pause }: GeneratorFrame): { pause: Pause; yielded: unknown } | undefined {
  if (!pause.live && !pause.history) return undefined;
  const generator = op === Waiter.Generator ? (pause.live as Body) : generatorAt(pause);
  const step = leave(generator);
  if (step.done) return undefined;
  return { pause: op === Waiter.Generator ? pause : pauseInFinally(pause, generator), yielded: step.value };
}

function startCleanUp(run: Run, stop: Stop): void {
  run.stack = frame(Waiter.CleaningUp, stop, run.scope, run.stack);
  run.shields++;
}

/** Puts `top` back, to be reached again once nothing is in flight. */
function waitAt(run: Run, top: Frame, stop: Stop): Wait {
  run.stack = top;
  return { op: Tag.Wait, a: raise(stop) };
}

function bothOf(stop: Stop, cleanUp: Stop): Stop {
  annotate(stop);
  annotate(cleanUp);
  return afterFailedCleanUp(stop, cleanUp);
}
