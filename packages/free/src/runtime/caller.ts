// Which run is calling a handler right now.
import { Misuse } from "../errors.js";
import type { Operation } from "../operation/operation.js";
import type { Run } from "./run.js";
import { newController } from "./signal.js";

/** A run, or what `keptCaller` has kept of one. */
export interface Caller {
  /** Set for the synchronous part of a handler. */
  readonly calling: Operation | undefined;
  /** Whether the call is part of an `acquire` or of clean-up. */
  readonly shielded: boolean;
  readonly run: Run;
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

/** The present caller as it is now, for a part of the handler that runs later. */
export function keptCaller(): Caller | undefined {
  const caller = currentCaller();
  return caller && { calling: caller.calling, shielded: caller.shielded, run: caller.run };
}

/**
 * For a handler to pass on to `fetch` or a driver. It aborts with the run, or when a concurrent sibling fails, but
 * never within `acquire` or `release`. In a concurrent branch it serves until that branch ends. Call it before the
 * handler's first `await`.
 *
 * @example
 * const Job = algebra("Job", { isCancelled: op<() => boolean>() });
 * Job.isCancelled().foldMap(interpreter(Job, Id.monad, { isCancelled: () => currentSignal().aborted })) // => false
 */
export function currentSignal(): AbortSignal {
  const caller = currentCaller();
  if (!caller)
    throw new Misuse(
      "currentSignal: no handler is being called; call it in the handler itself, before any await or callback",
    );
  return caller.shielded ? newController().signal : caller.run.ownSignal();
}
