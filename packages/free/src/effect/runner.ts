// Effect as a target. Its fibers run the branches of a batch, and its interruption is an abort.
import { Left } from "@unapply/core";
import * as Cause from "effect/Cause";
import * as Effect from "effect/Effect";
import * as Exit from "effect/Exit";
import type { Operation } from "../operation/operation.js";
import { endIn, type Folding } from "../runners/folding.js";
import { type Batch, type CallNode, gathered, type Node, type Pending, raise, Tag } from "../runtime/node.js";
import { modeOf, Run } from "../runtime/run.js";
import { listen, type Signal } from "../runtime/signal.js";
import { aborted, fault, joining, siblingFailed, type Stop } from "../runtime/stop.js";

type AnyEffect<A = unknown> = Effect.Effect<A, unknown, unknown>;

class FiberRun extends Run {
  ended = false;
  /** The batch whose branches it waits for. */
  fork: FiberFork | undefined = undefined;

  /** An interruption aborts it too, so the user's signal will not do. */
  override ownSignal(): Signal {
    return this.controlledSignal();
  }
}

/** Aborts runs and all beneath them. Within an acquire or a clean-up, Effect would not carry an interruption down. */
function abortAll(runs: FiberRun[], stop: Stop): void {
  for (const run of runs) {
    const abort = run.signal?.aborted ? aborted(run.signal.reason) : stop;
    if (!run.markAborted(abort) || !run.isInterrupted() || !run.fork) continue;
    run.fork.stop ??= abort;
    for (const branch of run.fork.running) runs.push(branch);
  }
  for (const run of runs) run.fireSignal();
}

export function foldEffect({ program, monad, table, signal }: Folding): AnyEffect {
  const mode = modeOf(table, { concurrent: true });
  return Effect.suspend(() => {
    const run = new FiberRun(mode, signal);
    const end = () => endIn(monad, run) as AnyEffect;
    if (!signal) return drive(run, program, end);
    // The loser of a race is interrupted, and the race waits for its clean-up.
    const race = Effect.raceFirst(
      drive(run, program, () => Effect.void),
      whenAborted(signal),
    );
    return Effect.uninterruptibleMask((restore) =>
      Effect.flatMap(Effect.exit(restore(race)), (exit) => (run.ended ? end() : exit)),
    );
  });
}

const whenAborted = (signal: Signal): AnyEffect =>
  Effect.callback<void>((resume) => Effect.sync(listen(signal, () => resume(Effect.void))));

/** Effect starts and joins fibers on the caller's stack. The two yields keep nested batches from filling it. */
export const concurrently = <A, B>(items: readonly A[], f: (item: A) => AnyEffect<B>, limit: number) =>
  Effect.flatMap(Effect.yieldNow, () =>
    Effect.ensuring(
      Effect.forEach(items, (item) => f(item), { concurrency: limit === Infinity ? "unbounded" : limit }),
      Effect.yieldNow,
    ),
  );

/** A failed Effect as a fault: an error as a Left, and a defect as a throw. */
export function stopFor(cause: Cause.Cause<unknown>, operation?: Operation): Stop {
  const again = () => Effect.failCause(cause);
  const defect = cause.reasons.find(Cause.isDieReason);
  if (defect) return fault({ _tag: "Threw", error: defect.defect }, operation, again);
  const failure = cause.reasons.find(Cause.isFailReason);
  if (failure) return fault({ _tag: "Failed", failure: Left(failure.error) }, operation, again);
  return fault({ _tag: "Aborted", reason: Cause.squash(cause) }, operation, again);
}

/** Runs `program` to its end and then `end`. An interruption can land only in a call or a batch outside any shield. */
function drive(run: FiberRun, program: Node, end: () => AnyEffect): AnyEffect {
  return Effect.uninterruptibleMask((restore) => {
    /** Kept here, since an interruption can come between a step of the run and the start of what it asked for. */
    let pending: Pending | undefined;
    const isOpenCall = () => pending?.op === Tag.Call && run.shields === 0;
    const perform = () => run.perform(pending as CallNode) as AnyEffect;

    /** The fast way through calls that may be interrupted. It ends at anything else. */
    const openCalls = (): AnyEffect => Effect.flatMap(perform(), resume);
    function resume(answer: unknown): AnyEffect {
      pending = run.advance(undefined, answer);
      return isOpenCall() ? openCalls() : Effect.void;
    }

    /** Learns of an interruption that was held off, and then goes on. */
    function poll(node: () => Node | undefined, answer?: unknown): AnyEffect {
      return Effect.flatMap(Effect.exit(restore(Effect.void)), (exit) => {
        if (Exit.isFailure(exit)) abortAll([run], stopFor(exit.cause));
        pending = run.advance(node(), answer);
        return next();
      });
    }

    function afterOpenCalls(exit: Exit.Exit<unknown, unknown>): AnyEffect {
      if (Exit.isSuccess(exit)) return next();
      const stop = stopFor(exit.cause, pending?.op === Tag.Call ? pending.a : undefined);
      if (stop.outcome._tag === "Aborted") abortAll([run], stop);
      if (!isOpenCall()) return next();
      return poll(() => (stop.outcome._tag === "Aborted" ? run.abortion() : run.faulted(stop)));
    }

    function next(): AnyEffect {
      if (!pending) {
        run.ended = true;
        return end();
      }
      if (isOpenCall())
        return Effect.flatMap(Effect.exit(restore(Effect.suspend(openCalls))), afterOpenCalls);
      if (pending.op === Tag.Batch) {
        const fork = new FiberFork(run, pending.b);
        run.fork = fork;
        const joined = Effect.exit(run.shields === 0 ? restore(fork.run()) : fork.run());
        return Effect.flatMap(joined, (exit) => poll(() => fork.nodeAfter(exit)));
      }
      const { a: operation } = pending as CallNode;
      return Effect.flatMap(Effect.exit(Effect.suspend(perform)), (exit) =>
        Exit.isSuccess(exit)
          ? poll(() => undefined, exit.value)
          : poll(() => raise(stopFor(exit.cause, operation))),
      );
    }

    pending = run.advance(program);
    return next();
  });
}

/** A concurrent batch under way. */
class FiberFork {
  readonly running = new Set<FiberRun>();
  private readonly ordinal: number;
  stop: Stop | undefined;

  constructor(
    private readonly parent: FiberRun,
    private readonly batch: Batch,
  ) {
    this.ordinal = parent.batches++;
  }

  run(): AnyEffect<unknown[]> {
    const { items, limit } = this.batch;
    return concurrently([...items.keys()], (index) => Effect.suspend(() => this.branch(index)), limit);
  }

  nodeAfter(exit: Exit.Exit<unknown[], unknown>): Node {
    this.parent.fork = undefined;
    if (this.stop) return raise(this.stop);
    return Exit.isSuccess(exit) ? gathered(exit.value) : raise(stopFor(exit.cause));
  }

  private branch(index: number): AnyEffect {
    if (this.stop) return Effect.void;
    const { parent, batch, ordinal } = this;
    const signal = parent.shielded ? undefined : parent.signal;
    const run = new FiberRun(parent.mode, signal, { parent, batch: ordinal, index });
    this.running.add(run);
    return drive(run, batch.start(batch.items[index]), () => this.ended(run));
  }

  /** A failure only tells Effect to interrupt the siblings. How the batch ended is kept in `stop`. */
  private ended(run: FiberRun): AnyEffect {
    this.running.delete(run);
    if (!run.stop) return Effect.succeed(run.value);
    if (this.stop) {
      this.stop = joining(this.stop, run.stop);
      return Effect.void;
    }
    this.stop = run.stop;
    if (this.running.size > 0) {
      const abort =
        run.stop.outcome._tag === "Aborted" ? aborted(run.stop.outcome.reason) : siblingFailed(run.stop);
      abortAll([...this.running], abort);
    }
    return Effect.fail(undefined);
  }
}
