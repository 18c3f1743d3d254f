// List, Stream, a user's monad and the transformers over them. Each operation is a round of `tailRecM`, from a
// position that the monad may come back to.
import { Left, Right } from "@unapply/core";
import { abandon, refuseDuties } from "../runtime/abandon.js";
import type { Frame } from "../runtime/frames.js";
import type { Locals } from "../runtime/locals.js";
import { type Batch, type Node, type Pending, raise, Tag, unforeseen } from "../runtime/node.js";
import { modeOf, Run } from "../runtime/run.js";
import type { Scope } from "../runtime/scope.js";
import { type Ending, fault, type Stop, thrown } from "../runtime/stop.js";
import { Joining } from "../tasks/join.js";
import { type AnyMonad, endIn, type Folding, nameInErrors, stopIn } from "./folding.js";

/** Where a run stands, and the node or else the answer that it goes on with. */
interface Position {
  readonly stack: Frame | undefined;
  readonly scope: Scope | undefined;
  readonly locals: Locals | undefined;
  readonly shields: number;
  readonly now: number;
  readonly sleepAsked: number | undefined;
  readonly node: Node | undefined;
  readonly answer: unknown;
}

/** Makes a value of the monad from a run that has ended. */
type Finish = (run: Run) => unknown;

/** Makes the next round, which goes on with a node or else an answer. */
type Next = (node: Node | undefined, answer?: unknown) => unknown;

export function foldAnyMonad(
  { program, monad, table, signal }: Folding,
  raceless = () => nameInErrors(monad),
): unknown {
  const mode = modeOf(table, { replay: !!monad.branching, concurrent: !!monad.concurrently, raceless });
  // Inside `flatMap`, so that each run of a lazy monad has a run of the program to itself.
  return monad.flatMap(monad.pure(undefined), () =>
    drive(monad, new Run(mode, signal), program, (run) => endIn(monad, run)),
  );
}

function drive(monad: AnyMonad, run: Run, program: Node, finish: Finish): unknown {
  const isBlind = !monad.catching && !monad.ensuring && isEager(monad);

  function round(position: Position): unknown {
    run.stack = position.stack;
    run.scope = position.scope;
    run.locals = position.locals;
    run.shields = position.shields;
    run.sleepAsked = position.sleepAsked;
    run.root.now = position.now;
    const pending = run.advance(position.node, position.answer);
    if (!pending) return monad.map(finish(run), Right);

    const { stack, scope, locals, shields } = run;
    const { now } = run.root;
    let resumed = false;
    function next(node: Node | undefined, answer?: unknown) {
      resumed = true;
      return Left<Position>({ stack, scope, locals, shields, now, sleepAsked: run.sleepAsked, node, answer });
    }

    function failed(stop: Stop): unknown {
      run.shields = shields;
      return monad.pure(next(raise(run.faulted(stop))));
    }

    const operation = pending.op === Tag.Call ? pending.a : undefined;
    let effect: unknown;
    try {
      effect = effectFor(monad, run, pending, next);
    } catch (error) {
      return failed(thrown(error, operation));
    }
    if (isBlind && !resumed && run.guarded) refuseDuties(stack);
    if (!monad.catching || (!run.guarded && !run.signal)) return effect;
    return monad.catching(
      () => effect,
      (outcome, again) => failed(fault(outcome, operation, again)),
    );
  }

  const start: Position = {
    stack: undefined,
    scope: run.scope,
    locals: run.locals,
    shields: 0,
    now: run.root.now,
    sleepAsked: undefined,
    node: program,
    answer: undefined,
  };
  const body = () => monad.tailRecM(start, round as never);
  return monad.ensuring && !monad.branching ? monad.ensuring(body, () => abandon([run])) : body();
}

/** What the run waits for, as a value of the monad that leads to the next round. */
function effectFor(monad: AnyMonad, run: Run, pending: Pending, next: Next): unknown {
  switch (pending.op) {
    case Tag.Call:
      return monad.map(run.perform(pending), (answer) => next(undefined, answer));
    case Tag.Batch:
      return branches(monad, run, pending.b, next);
    case Tag.Race:
    case Tag.Sleep:
    case Tag.Compute:
    case Tag.Wait:
      throw unforeseen(pending);
    default:
      return pending satisfies never;
  }
}

/** Whether `map` calls its function at once. If it then does not for a handler's value, that value has failed. */
function isEager(monad: AnyMonad): boolean {
  let called = false;
  monad.map(monad.pure(undefined), () => {
    called = true;
  });
  return called;
}

/**
 * A fork under a monad that both branches and is concurrent. Tasks change as they run, and such a monad comes back to
 * where they stood, so each branch has a run of its own, and the policy is told of their endings afterwards.
 */
function branches(monad: AnyMonad, parent: Run, { items, start, limit }: Batch, next: Next): unknown {
  const { mode, signal, scope, locals, shields } = parent;
  const batch = parent.batches++;
  const finish = ({ stop, value }: Run) => (stop?.again ? stopIn(monad, stop) : monad.pure({ stop, value }));
  function branch(index: number): unknown {
    const run = new Run(mode, shields > 0 ? undefined : signal, { parent, batch, index, isRace: false });
    run.scope = scope;
    run.locals = locals;
    return drive(monad, run, start(items[index]), finish);
  }
  return monad.map(monad.concurrently?.([...items.keys()], branch, limit), (endings) => {
    const joining = new Joining(items.length);
    (endings as readonly Ending[]).forEach((ending, index) => joining.add(index, ending));
    return next(joining.result(scope));
  });
}
