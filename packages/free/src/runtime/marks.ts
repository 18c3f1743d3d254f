// The frames that only mark a place on the stack. A result and an early end pass them in the same way.
import { type Frame, Waiter } from "./frames.js";
import { rebind } from "./locals.js";
import type { Run } from "./run.js";
import { takeBack } from "./stragglers.js";

type Mark = Frame<Waiter.Reshield | Waiter.Bound | Waiter.Rebind | Waiter.SetAside>;

export function passMark(run: Run, mark: Mark): void {
  switch (mark.op) {
    case Waiter.Reshield:
      run.shields += mark.waiting;
      return;
    case Waiter.Bound:
      run.locals = run.locals?.outer;
      return;
    case Waiter.Rebind:
      run.locals = rebind(mark.waiting, run.locals);
      return;
    case Waiter.SetAside:
      return takeBack(run, mark.waiting);
  }
}
