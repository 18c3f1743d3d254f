// What a program means, by plain recursion. It uses the library's Either and Try as data, and none of its runtime.
import { Failure, Left, Right, Success } from "unapply";
import {
  aborted,
  done,
  errorOf,
  failed,
  outcomeText,
  Planted,
  text,
  threw,
  UNSPECIFIED,
} from "./outcomes.js";

/** What an abort reaches: a run, or the branches of a batch. One with no parent is out of reach from outside. */
export class Scope {
  reason = undefined;
  listeners = [];

  constructor(parent) {
    parent?.onAbort((reason) => this.abort(reason));
  }

  get aborted() {
    return this.reason !== undefined;
  }

  abort(reason) {
    if (this.aborted) return;
    this.reason = reason;
    for (const listener of this.listeners) listener(reason);
  }

  onAbort(listener) {
    if (this.aborted) listener(this.reason);
    else this.listeners.push(listener);
  }
}

/**
 * The outcome of `program`. In `context`:
 * - `perform(name, detail, scope)` makes a call, and gives its outcome;
 * - `scope` is what may abort it, and `calls` lists every call so far;
 * - `handlers` are those of the `translate`s around it, outermost first;
 * - `own` and `gated` are as for `build`, and `concurrent` and `interrupts` as for a target.
 */
export async function evaluate(program, at, context) {
  if (context.scope.aborted) return aborted(context.scope.reason);
  return program ? rules[program.is](program, at, context) : done("");
}

const isDone = (outcome) => outcome._tag === "Done";

const andThen = (outcome, next) => (isDone(outcome) ? next(outcome.value) : outcome);

/** An own failure knows how many `translate`s are around the program that it belongs to. */
const ownFailure = (failure, { handlers }) => ({ ...failed(failure), level: handlers.length });

const isOwnLeft = (outcome, { handlers }) =>
  outcome.level === handlers.length && outcome.failure._tag === "Left";

/** Nothing recovers from an abort, nor from the error of a clean-up that failed after one. */
const isFinal = (outcome) => outcome._tag === "Aborted" || Boolean(outcome.cameOfAbort);

const isFault = (outcome) => !isDone(outcome) && !isFinal(outcome) && !("level" in outcome);

/** The context of `acquire` and of clean-up, which no abort cuts short. */
const shielded = (context) => ({ ...context, scope: new Scope(), isShielded: true });

/** An abort that came meanwhile takes the place of whatever would go on. */
const unlessAborted = ({ scope }, next) => (scope.aborted ? aborted(scope.reason) : next());

/** An abort ends the wait for a call, though the call may stay in flight. */
async function call(name, detail, { scope, isShielded, perform, calls }) {
  if (scope.aborted) return aborted(scope.reason);
  const settled = perform(name, detail, isShielded ? new Scope() : scope);
  calls.push({ name, settled });
  const outcome = await Promise.race([settled, new Promise((resolve) => scope.onAbort(resolve))]);
  return unlessAborted({ scope }, () => outcome);
}

/** Waits for the calls in flight beneath the part named `at`. */
const quiet = (at, { calls }) =>
  Promise.all(calls.filter(({ name }) => name.startsWith(at)).map(({ settled }) => settled));

/** Goes on after an early end, once nothing is in flight beneath. */
async function recover(at, context, next) {
  if (!context.scope.aborted) await quiet(at, context);
  return unlessAborted(context, next);
}

/** How things stand after a clean-up. */
function afterCleanUp(outcome, cleanUp) {
  if (isDone(cleanUp)) return outcome;
  if (isDone(outcome)) return cleanUp;
  if (outcome._tag === "Aborted" && cleanUp._tag === "Aborted") return outcome;
  const error = new AggregateError([errorOf(outcome), errorOf(cleanUp)]);
  return {
    ...threw(error),
    cameOfAbort: isFinal(outcome) || isFinal(cleanUp),
    cleanUpErrors: [...(outcome.cleanUpErrors ?? []), errorOf(cleanUp)],
  };
}

const rules = {
  pure: (_, at) => done(at),

  call: (_, at, context) => call(at, undefined, context),

  ask(_, at, context) {
    const { handlers } = context;
    if (handlers.length === 0) return call(at, undefined, context);
    return evaluate(handlers.at(-1), `${at}>`, { ...context, handlers: handlers.slice(0, -1) });
  },

  fail: ({ tag }, at, context) => ownFailure(Left(new Planted(`fail ${at}`, tag)), context),

  stop: (_, at, context) => ownFailure(context.own(new Planted(`stop ${at}`)), context),

  throw: (_, at) => threw(new Planted(`throw ${at}`)),

  async both({ first, second }, at, context) {
    return andThen(await evaluate(first, `${at}.first`, context), async (a) =>
      andThen(await evaluate(second, `${at}.second`, context), (b) => done([a, b])),
    );
  },

  async either({ body }, at, context) {
    const outcome = await evaluate(body, `${at}.body`, context);
    if (isOwnLeft(outcome, context)) return recover(at, context, () => done(outcome.failure));
    return andThen(outcome, (value) => done(Right(value)));
  },

  async recoverTag({ body, tag, handler }, at, context) {
    const outcome = await evaluate(body, `${at}.body`, context);
    if (!isOwnLeft(outcome, context) || errorOf(outcome)._tag !== tag) return outcome;
    const handled = await recover(at, context, () => evaluate(handler, `${at}.handler`, context));
    return andThen(handled, (value) => done([errorOf(outcome), value]));
  },

  async attempt({ body }, at, context) {
    const outcome = await evaluate(body, `${at}.body`, context);
    if (isFault(outcome)) return recover(at, context, () => done(Failure(errorOf(outcome))));
    return andThen(outcome, (value) => done(Success(value)));
  },

  async retry({ body, times, when, wait }, at, context) {
    for (let n = 0; ; n++) {
      const outcome = await evaluate(body, `${at}.body`, context);
      if (isDone(outcome) || isFinal(outcome)) return outcome;
      if (n === times) return outcome;
      const waited = await recover(at, context, () =>
        when && outcome._tag !== when ? outcome : evaluate(wait, `${at}.wait${n}`, context),
      );
      if (!isDone(waited)) return waited;
    }
  },

  async bracket({ acquire, use, release }, at, context) {
    const safe = shielded(context);
    const acquired = await andThen(await evaluate(acquire, `${at}.acquire`, safe), () =>
      call(`${at} opens`, undefined, safe),
    );
    if (isFinal(acquired)) return acquired;
    if (!isDone(acquired)) return unlessAborted(context, () => acquired);
    const resource = acquired.value;
    const used = andThen(await evaluate(use, `${at}.use`, context), (value) => done([resource, value]));
    await quiet(at, context);
    const closed = await call(`${at} closes`, `${text(resource)}: ${outcomeText(used)}`, safe);
    const released = await andThen(closed, () => evaluate(release, `${at}.release`, safe));
    return afterCleanUp(
      andThen(used, () => unlessAborted(context, () => used)),
      released,
    );
  },

  async gen({ body, throws, catches, finalizers }, at, context) {
    let outcome = await evaluate(body, `${at}.body`, context);
    // What the generator's own code has thrown. Closing it forgets that, as a `return` in `finally` would.
    let thrown;
    if (isDone(outcome) && throws) {
      const error = new Planted(`throw ${at}`);
      if (catches) outcome = await call(`${at} catches`, text(error), context);
      else thrown = threw(error);
    }
    for (const [index, finalizer] of finalizers.entries()) {
      const name = `${at}.finally${index + 1}`;
      // Until something that it yielded stops, a generator is ordinary code, its `finally` blocks included.
      if (!isDone(outcome)) await quiet(at, context);
      const cleanUp = await evaluate(finalizer.program, name, isDone(outcome) ? context : shielded(context));
      outcome = afterCleanUp(outcome, cleanUp);
      if (!isDone(cleanUp)) thrown = undefined;
      else if (finalizer.throws) thrown = threw(new Planted(`throw ${name} after`));
    }
    return thrown ? afterCleanUp(outcome, thrown) : outcome;
  },

  async translate({ body, handler }, at, context) {
    const { handlers } = context;
    const outcome = await evaluate(body, `${at}.body`, { ...context, handlers: [...handlers, handler] });
    return outcome.level > handlers.length ? { ...outcome, level: handlers.length } : outcome;
  },

  async all({ branches, concurrency }, at, context) {
    const limit = context.concurrent ? Math.min(concurrency, branches.length) : 1;
    const inner = { ...context, scope: new Scope(context.scope) };
    const values = [];
    const waiting = [...branches.entries()];
    let stopped;

    // An abort ends a batch at once. An interruption reaches it through the first branch to end.
    if (limit > 1 && !context.interrupts) context.scope.onAbort((reason) => (stopped ??= aborted(reason)));

    async function work() {
      while (waiting.length > 0 && !stopped) {
        const [index, branch] = waiting.shift();
        const gate = context.gated ? await call(`${at}.${index} starts`, undefined, inner) : done();
        const outcome = await andThen(gate, () => evaluate(branch, `${at}.${index}`, inner));

        if (isDone(outcome)) values[index] = outcome.value;
        else if (stopped)
          for (const error of outcome.cleanUpErrors ?? []) stopped = afterCleanUp(stopped, threw(error));
        else {
          stopped = outcome;
          inner.scope.abort(UNSPECIFIED);
        }
      }
    }

    await Promise.all(Array.from({ length: limit }, work));
    // Effect joins every fiber that it has started.
    if (context.interrupts) await quiet(at, context);
    return stopped ?? done(values);
  },
};
