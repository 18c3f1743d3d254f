// A straggler is a call of a race's loser that is still in flight. It holds up the clean-up around that race, and no
// other. So a bracket or a generator sets the earlier ones aside for as long as it lasts.
import { type Frame, frame, Waiter } from "./frames.js";
import type { Run } from "./run.js";
import type { Scope } from "./scope.js";
import { adopt, isOpen, type Tally } from "./tally.js";

/** Gives the stack on which the bracket or the generator starts. */
export function setAside(run: Run, scope: Scope | undefined, stack: Frame | undefined): Frame | undefined {
  const earlier = run.stragglers;
  run.stragglers = undefined;
  return isOpen(earlier) ? frame(Waiter.SetAside, earlier, scope, stack) : stack;
}

export function takeBack(run: Run, earlier: Tally): void {
  if (isOpen(run.stragglers)) adopt(earlier, run.stragglers);
  run.stragglers = earlier;
}
