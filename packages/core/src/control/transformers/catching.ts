// `catching` for the transformers: it sees their own failures and throws, and whatever the base's `catching` sees.
import type { Left } from "../../data/either.js";
import type { None } from "../../data/option.js";
import { knowsCatch } from "../../releases.js";
import { type Computation, type Make, nodeOf } from "../computation/computation.js";
import { deferred, type Recovery } from "../computation/instance.js";
import { type Context, type Pure, type Stop, Tag } from "../computation/node.js";
import { type Base, runInBase, savePosition } from "./run.js";

/** Makes the None or the Left that a Fail node stands for. */
export type ToFailure = (held: unknown) => None | Left<unknown>;

/** How a body ended, and the state that it left. */
interface Ending {
  readonly state: unknown;
  readonly end: Pure | Stop;
}

/** Runs `body`. If it stops in any way, goes on with `recover`, from the state that `body` started with. */
export function catchingOver<C extends Computation>(
  base: Base,
  make: Make<C>,
  body: () => unknown,
  recover: Recovery,
  toFailure?: ToFailure,
): C {
  return make(Tag.Defer, (context: Context) => {
    const before = context.state;
    const guarded = deferred(make, body);
    const restore = savePosition(context);
    function onStop(stop: Stop): Computation {
      restore?.(stop.op === Tag.Fail);
      return withState(make, before, () => recoverFrom(stop, make, recover, toFailure));
    }

    // A Catch frame needs no stack, however deeply calls nest.
    if (restore || (knowsCatch(context) && !base.catching))
      return make(Tag.Catch, guarded, (stop: Stop) => nodeOf(onStop(stop)));

    // The base's `catching` is given the whole body: to put back a state of its own, or to tell that no branch answers.
    return make(Tag.FlatMap, make(Tag.Lift, endingInBase(base, guarded, before)), ({ state, end }: Ending) =>
      end.op === Tag.Pure ? withState(make, state, () => make(Tag.Pure, end.a)) : onStop(end),
    );
  });
}

/** Runs `body` apart from the run that it is in, as a value of the base that gives its Ending. */
function endingInBase(base: Base, body: Computation, before: unknown): unknown {
  const run = () => runInBase(body, before, (state, end): Ending => ({ state, end }));
  if (!base.catching) return run();
  return base.catching(run, (outcome, again) =>
    base.pure<Ending>({ state: before, end: { op: Tag.Abandon, a: { outcome, again } } }),
  );
}

function withState(make: Make, state: unknown, next: () => unknown): Computation {
  return make(Tag.Defer, (context: Context) => {
    context.state = state;
    return next();
  });
}

function recoverFrom(stop: Stop, make: Make, recover: Recovery, toFailure: ToFailure | undefined): unknown {
  if (stop.op === Tag.Abandon) {
    const { outcome, again } = stop.a;
    // Made only when it is run, since a promise would reject unheard, and Id would throw at once.
    return recover(outcome, () => deferred(make, () => make(Tag.Lift, again())) as never);
  }
  const again = () => make(stop.op, stop.a) as never;
  if (stop.op === Tag.Fail && toFailure)
    return recover({ _tag: "Failed", failure: toFailure(stop.a) }, again);
  return recover({ _tag: "Threw", error: stop.a }, again);
}
