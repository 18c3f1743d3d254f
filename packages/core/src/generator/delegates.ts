// Finding the generators that a generator delegates to with `yield*`, so that each can be closed by itself.
//
// JavaScript passes `return` down to the innermost delegate. If that one's `finally` block yields, the `return` is
// forgotten, and the generator that delegated later goes on as if nothing had happened. The language gives no way to
// ask for a delegate, but it does call the delegate's `return`. So we call `return` with a probe, and for that one call
// the `return` of native generators notes its receiver.
import { type Body, generatorPrototype, isWrapper } from "./body.js";
import { PROBE } from "./handover.js";

/** What `return` is called with. Whatever knows it gives it back as a step that is not done, so that no code runs. */
class Probe {
  readonly value: unknown = undefined;
  delegate: Body | undefined = undefined;
  /** How many generators it has passed on its way back. The `yield*` of each reads `done` once. */
  passed = 0;

  get [PROBE](): boolean {
    return true;
  }

  get done(): false {
    this.passed++;
    return false;
  }
}

/** What lies beneath a generator. */
export interface Beneath {
  /** The nearest native generator that it delegates to, if any. */
  readonly delegate: Body | undefined;
  /** Whether it has a delegate that cannot be found: a compiled one, or any where the built-in prototypes are frozen. */
  readonly isHidden: boolean;
  /** Set if nothing there knows a probe. Asking has then made the generator return, and this is what came of that. */
  readonly left: IteratorResult<unknown> | undefined;
}

/** Asks a generator from `start` what it delegates to, one level down. Its `finally` blocks may run, and throw. */
export function lookBeneath(generator: Body): Beneath {
  const probe = new Probe();
  const step = returnNotingDelegate(generator, probe);
  const { delegate, passed } = probe;
  const expected = isWrapper(generator) ? 2 : 1;
  return { delegate, isHidden: passed > expected, left: passed === 0 ? step : undefined };
}

function returnNotingDelegate(generator: Body, probe: Probe): IteratorResult<unknown> {
  const prototype = generatorPrototype();
  const original = prototype.return;
  function noting(this: Body, value: unknown): IteratorResult<unknown> {
    if (value !== probe) return original.call(this, value);
    probe.delegate = this;
    return probe;
  }
  const isWritable = Object.getOwnPropertyDescriptor(prototype, "return")?.writable === true;
  if (isWritable) prototype.return = noting;
  try {
    return original.call(generator, probe);
  } finally {
    if (isWritable) prototype.return = original;
  }
}
