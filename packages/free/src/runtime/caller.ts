// Which run is calling a handler right now.
import { Misuse } from "../errors.js";
import type { Operation } from "../operation/operation.js";
import { callHandler, type Table } from "../operation/table.js";
import { isOfEarlierRelease } from "../releases.js";
import type { Locals } from "./locals.js";
import type { Run } from "./run.js";
import { listen, newController, type OnAbort, type Signal } from "./signal.js";

/** A run, or what `keptCaller` has kept of one. */
export interface Caller {
  /** Set for the synchronous part of a handler. */
  readonly calling: Operation | undefined;
  /** Set in its place for that of a handler which gives a program. */
  readonly isTranslating: boolean;
  readonly locals: Locals | undefined;
  /** Whether the call is part of an `acquire` or of clean-up. */
  readonly shielded: boolean;
  readonly run: Run;
  /** Gives the signal of a call whose handler starts later than the program made it, as under `simulate`. */
  readonly callSignal?: (() => Signal) | undefined;
}

interface Ambient {
  caller: Caller | undefined;
}

const AMBIENT: unique symbol = Symbol.for("unapply.caller");

const shared: { [AMBIENT]?: Ambient } = globalThis as object;

/** Global, so that one installed copy's handler can be run by another's loop. */
export const ambient: Ambient = (shared[AMBIENT] ??= { caller: undefined });

/** The caller of the handler whose synchronous part is running, if one is. */
export const currentCaller = (): Caller | undefined => (ambient.caller?.calling ? ambient.caller : undefined);

/** As `currentCaller`, but of a handler that gives a program too. */
export const anyCaller = (): Caller | undefined =>
  ambient.caller?.isTranslating ? ambient.caller : currentCaller();

/** The present caller as it is now, for a part of the handler that runs later. */
export function keptCaller(): Caller | undefined {
  const caller = anyCaller();
  if (!caller) return undefined;
  const { calling, isTranslating, locals, shielded, run, callSignal } = caller;
  return { calling, isTranslating, locals, shielded, run, callSignal };
}

/** Calls a handler that gives a program. */
export function callTranslator(
  run: Run,
  table: Table,
  operation: Operation,
  args: readonly unknown[],
): unknown {
  const outer = ambient.caller;
  ambient.caller = run;
  run.isTranslating = true;
  try {
    return callHandler(table, operation, args);
  } finally {
    run.isTranslating = false;
    ambient.caller = outer;
  }
}

export const outsideHandler = (operation: string): Misuse =>
  new Misuse(
    `${operation}: no handler is being called; call it in the handler itself, before any await or callback`,
  );

/**
 * For a handler to pass on to `fetch` or a driver. It aborts with the run, when a concurrent sibling fails, or when
 * a race is lost. Within `acquire` or `release`, only a race there aborts it. In a concurrent branch it serves until
 * that branch ends. Call it before the handler's first `await`.
 *
 * @example
 * const Job = algebra("Job", { isCancelled: op<() => boolean>() });
 * Job.isCancelled().foldMap(interpreter(Job, Id.monad, { isCancelled: () => currentSignal().aborted })) // => false
 */
export function currentSignal(): AbortSignal {
  const caller = currentCaller();
  if (!caller) throw outsideHandler("currentSignal");
  if (caller.callSignal) return caller.callSignal();
  return caller.shielded ? newController().signal : caller.run.ownSignal();
}

/** As listening to `currentSignal()`, at less cost. Gives the function that stops listening. */
export function onCallAborted(onAbort: OnAbort): () => void {
  const caller = currentCaller();
  if (caller?.callSignal) return listen(caller.callSignal(), onAbort);
  if (!caller || caller.shielded) return () => {};
  const { run } = caller;
  return isOfEarlierRelease(run) ? listen(run.ownSignal(), onAbort) : run.listen(onAbort);
}
