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
 * - `scope` is what may abort it, and `lists` are those of the parts around it, to which each call is added;
 * - `place` is the value of the local, and `isInRace` tells whether a race is around it;
 * - `handlers` are those of the `translate`s around it, outermost first;
 * - `own` and `gated` are as for `build`, and the other flags as for a target.
 */
export async function evaluate(program, at, context) {
  if (context.scope.aborted) return aborted(context.scope.reason);
  return program ? rules[program.is](program, at, listing(context)) : done("");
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

/** An abort that came meanwhile takes the place of whatever would go on, but not of clean-up's errors. */
function unlessAborted({ scope }, next, outcome) {
  if (!scope.aborted) return next();
  if (!outcome || !hasFailedCleanUp(outcome)) return aborted(scope.reason);
  return { ...aggregate({ ...errorsOf(outcome), abort: [scope.reason] }, true), single: singleIn(outcome) };
}

/** An abort ends the wait for a call, though the call may stay in flight. */
async function call(name, detail, { scope, isShielded, isVirtual, perform, lists }) {
  if (scope.aborted) return aborted(scope.reason);
  const settled = perform(name, detail, isShielded && !isVirtual ? new Scope() : scope);
  const made = { settled, isStraggler: false };
  for (const calls of lists) calls.push(made);
  const outcome = await Promise.race([settled, new Promise((resolve) => scope.onAbort(resolve))]);
  return unlessAborted({ scope }, () => outcome);
}

/** The context for a part whose `calls` are listed. */
function listing(context) {
  const calls = [];
  return { ...context, calls, lists: [...context.lists, calls] };
}

const quiet = (calls) => Promise.all(calls.map(({ settled }) => settled));

/** Goes on after the early end `outcome`, once nothing is in flight beneath but the calls of races' losers. */
async function recover(outcome, context, next) {
  const { scope, calls, isInRace } = context;
  const waits = [quiet(calls.filter(({ isStraggler }) => !isStraggler))];
  if (isInRace) waits.push(new Promise((resolve) => scope.onAbort(resolve)));
  if (!scope.aborted) await Promise.race(waits);
  return unlessAborted(context, next, outcome);
}

const hasFailedCleanUp = (outcome) => Boolean(outcome.errors || outcome.ofCleanUp);

/** The errors of an early end, by kind. */
function errorsOf(outcome) {
  const kind = outcome._tag === "Aborted" ? "abort" : outcome.ofCleanUp ? "cleanUps" : "failures";
  return outcome.errors ?? { abort: [], failures: [], cleanUps: [], [kind]: [errorOf(outcome)] };
}

const inOrder = ({ abort, failures, cleanUps }) => [...abort, ...failures, ...cleanUps];

const aggregate = (errors, cameOfAbort) => ({
  ...threw(new AggregateError(inOrder(errors))),
  errors,
  cameOfAbort,
});

/** For an outcome that holds just one error besides an abort: the early end that this came from. */
const singleIn = (outcome) => outcome.single ?? outcome;

/** How things stand after a clean-up. */
function afterCleanUp(outcome, cleanUp) {
  if (isDone(cleanUp)) return outcome;
  if (cleanUp._tag === "Aborted" && (isDone(outcome) || outcome._tag === "Aborted"))
    return isDone(outcome) ? cleanUp : outcome;
  const added = inOrder(errorsOf(cleanUp));
  if (isDone(outcome))
    return {
      ...cleanUp,
      ofCleanUp: true,
      errors: cleanUp.errors && { abort: [], failures: [], cleanUps: added },
    };
  const errors = errorsOf(outcome);
  const cleanUps = [...errors.cleanUps, ...added];
  const both = aggregate({ ...errors, cleanUps }, isFinal(outcome) || isFinal(cleanUp));
  return { ...both, single: { ...singleIn(cleanUp), ofCleanUp: true } };
}

/** How a fork ends that `first` has decided. What the others then fail with counts only if some clean-up has failed. */
function afterBranches(first, later) {
  const others = later.filter((outcome) => !isDone(outcome) && outcome._tag !== "Aborted");
  if (others.length === 0 || ![first, ...others].some(hasFailedCleanUp)) return first;
  const counted = isDone(first) ? others : [first, ...others];
  const every = (kind) => counted.flatMap((outcome) => errorsOf(outcome)[kind]);
  const abort = isDone(first) ? [] : errorsOf(first).abort;
  const errors = { abort, failures: every("failures"), cleanUps: every("cleanUps") };
  if (isDone(first) && inOrder(errors).length === 1) return singleIn(others[0]);
  return { ...aggregate(errors, isFinal(first)), single: singleIn(others[0]) };
}

/**
 * Runs branches, `limit` at a time if their calls can overlap. Each is a function of its context. `decides(outcome,
 * index)` is asked until it says so. Gives that outcome, or else undefined.
 */
async function fork(
  branches,
  decides,
  context,
  { limit, overlaps, isRace, boundsWait, hasTasks = context.hasTasks },
) {
  const inner = { ...context, scope: new Scope(context.scope) };
  if (isRace) Object.assign(inner, { isShielded: false, isInRace: true });
  const waiting = [...branches.entries()];
  const later = [];
  let decision;
  let hasLosers = false;

  // An abort decides a fork at once.
  if (limit > 1 && (overlaps || hasTasks)) context.scope.onAbort((reason) => (decision ??= aborted(reason)));

  async function work() {
    while (waiting.length > 0 && !decision) {
      const [index, branch] = waiting.shift();
      const own = listing(inner);
      const outcome = await branch(own);
      if (hasLosers || (boundsWait && !decision)) for (const made of own.calls) made.isStraggler = true;
      if (decision) later.push(outcome);
      else if (decides(outcome, index)) {
        decision = outcome;
        hasLosers = isRace;
        inner.scope.abort(UNSPECIFIED);
      }
    }
  }

  await Promise.all(Array.from({ length: overlaps ? Math.min(limit, branches.length) : 1 }, work));
  // Effect joins every fiber that it has started.
  if (context.interrupts) await quiet(context.calls);
  if (!decision) return undefined;
  const outcome = afterBranches(decision, later);
  return andThen(outcome, () => unlessAborted(context, () => outcome));
}

const branchOf = (program, at) => async (context) => {
  const gate = context.gated ? await call(`${at} starts`, undefined, context) : done();
  return andThen(gate, () => evaluate(program, at, context));
};

const branchesOf = ({ branches }, at) => branches.map((branch, index) => branchOf(branch, `${at}.${index}`));

const race = (branches, decides, context, limit = Infinity) =>
  fork(branches, decides, context, {
    limit,
    overlaps: context.scheduled,
    isRace: true,
    boundsWait: decides === firstToEnd,
  });

const firstToEnd = () => true;

/*
 * A generator and its plain helpers are ordinary code, `finally` blocks included, until something that they yield ends
 * early. From then on they only run their `finally` blocks. So their state is one of:
 * - `{ value }` or `{ thrown }`, as in JavaScript;
 * - `{ earlier, latest }`: the early ends whose clean-up is under way, and the one since then, if any.
 */

const isClosing = (state) => "earlier" in state;

const stateAfter = (outcome) =>
  isDone(outcome) ? { value: outcome.value } : { earlier: [], latest: outcome };

const yielded = async (program, at, context) =>
  program.plain ? generator(program, at, context) : stateAfter(await evaluate(program, at, context));

const throwing = (at) => ({ thrown: new Planted(`throw ${at}`) });

async function generator({ body, after, throws, catches, finalizer }, at, context) {
  let state = await yielded(body, `${at}.body`, context);
  if ("value" in state && after) {
    const next = await yielded(after, `${at}.after`, context);
    if (!("value" in next)) state = next;
  }
  if ("value" in state && throws) state = throwing(at);
  if ("thrown" in state && catches)
    state = stateAfter(await call(`${at} catches`, text(state.thrown), context));
  if (!finalizer) return state;
  if (isClosing(state)) return closing(state, finalizer, at, context);
  const cleanUp = await finallyBlock(finalizer, at, context);
  return "value" in cleanUp ? state : cleanUp;
}

async function finallyBlock({ throwsFirst, program, throws }, at, context) {
  if (throwsFirst) return throwing(`${at}.finally first`);
  const state = await yielded(program, `${at}.finally`, context);
  return "value" in state && throws ? throwing(`${at}.finally after`) : state;
}

/** A `finally` block after an early end. It runs as a release does, unless it throws before it yields. */
async function closing({ earlier, latest }, finalizer, at, context) {
  if (latest && finalizer.throwsFirst) {
    const error = threw((await finallyBlock(finalizer, at, context)).thrown);
    const replaced = { ...error, ofCleanUp: true, cameOfAbort: isFinal(latest) };
    return { earlier, latest: latest.errors ? afterCleanUp(latest, error) : replaced };
  }
  if (latest) await quiet(context.ofGenerator);
  const underWay = latest ? [...earlier, latest] : earlier;
  const state = await finallyBlock(finalizer, at, shielded(context));
  if (isClosing(state)) return { earlier: [...underWay, ...state.earlier], latest: state.latest };
  return { earlier: underWay, latest: "thrown" in state ? threw(state.thrown) : undefined };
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

  place: (_, at, context) => call(at, context.place, context),

  within: ({ body }, at, context) => evaluate(body, `${at}.body`, { ...context, place: at }),

  async both({ first, second }, at, context) {
    return andThen(await evaluate(first, `${at}.first`, context), async (a) =>
      andThen(await evaluate(second, `${at}.second`, context), (b) => done([a, b])),
    );
  },

  async either({ body }, at, context) {
    const outcome = await evaluate(body, `${at}.body`, context);
    if (isOwnLeft(outcome, context)) return recover(outcome, context, () => done(outcome.failure));
    return andThen(outcome, (value) => done(Right(value)));
  },

  async recoverTag({ body, tag, handler }, at, context) {
    const outcome = await evaluate(body, `${at}.body`, context);
    if (!isOwnLeft(outcome, context) || errorOf(outcome)._tag !== tag) return outcome;
    const handled = await recover(outcome, context, () => evaluate(handler, `${at}.handler`, context));
    return andThen(handled, (value) => done([errorOf(outcome), value]));
  },

  async attempt({ body }, at, context) {
    const outcome = await evaluate(body, `${at}.body`, context);
    if (isFault(outcome)) return recover(outcome, context, () => done(Failure(errorOf(outcome))));
    return andThen(outcome, (value) => done(Success(value)));
  },

  async retry({ body, times, when, asks, wait }, at, context) {
    for (let n = 0; ; n++) {
      const outcome = await evaluate(body, `${at}.body`, context);
      if (isDone(outcome) || isFinal(outcome)) return outcome;
      if (n === times) return outcome;
      const waited = await recover(outcome, context, async () =>
        andThen(await evaluate(asks, `${at}.asks`, context), () =>
          when && outcome._tag !== when ? outcome : evaluate(wait, `${at}.wait${n}`, context),
        ),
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
    if (!isDone(acquired)) return unlessAborted(context, () => acquired, acquired);
    const resource = acquired.value;
    let used = andThen(await evaluate(use, `${at}.use`, context), (value) => done([resource, value]));
    await quiet(context.calls);
    // An abort that comes while the release waits turns a result into an abort.
    used = andThen(used, () => unlessAborted(context, () => used));
    const closed = await call(`${at} closes`, `${text(resource)}: ${outcomeText(used)}`, safe);
    const released = await andThen(closed, () => evaluate(release, `${at}.release`, safe));
    return afterCleanUp(
      andThen(used, () => unlessAborted(context, () => used)),
      released,
    );
  },

  async gen(program, at, context) {
    const state = await generator(program, at, { ...context, ofGenerator: context.calls });
    if (!isClosing(state)) return "thrown" in state ? threw(state.thrown) : done(state.value);
    const ends = state.latest ? [...state.earlier, state.latest] : state.earlier;
    return ends.reduceRight((cleanUp, outcome) => afterCleanUp(outcome, cleanUp));
  },

  async translate({ body, handler }, at, context) {
    const { handlers } = context;
    const outcome = await evaluate(body, `${at}.body`, { ...context, handlers: [...handlers, handler] });
    return outcome.level > handlers.length ? { ...outcome, level: handlers.length } : outcome;
  },

  async all(program, at, context) {
    const values = [];
    const decides = (outcome, index) => ((values[index] = outcome.value), !isDone(outcome));
    const how = { limit: program.concurrency, overlaps: context.concurrent };
    return (await fork(branchesOf(program, at), decides, context, how)) ?? done(values);
  },

  async forEach(program, at, context) {
    const how = { limit: program.concurrency, overlaps: context.scheduled, hasTasks: context.forEachForks };
    return (await fork(branchesOf(program, at), (outcome) => !isDone(outcome), context, how)) ?? done();
  },

  async firstSuccess(program, at, context) {
    const branches = branchesOf(program, at);
    const { concurrency } = program;
    let last;
    const recovering = (branch) => async (own) => {
      const outcome = await branch(own);
      const isLastInTurn = concurrency === 1 && branch === branches.at(-1);
      if (isDone(outcome) || isFinal(outcome) || isLastInTurn) return outcome;
      return recover(outcome, own, () => ({ ...done(), missed: outcome }));
    };
    const decides = (outcome) => !(last = outcome.missed);
    const each = branches.map(recovering);
    if (concurrency === 1) return fork(each, decides, context, { limit: 1 });
    return (await race(each, decides, context, concurrency)) ?? last;
  },

  race: (program, at, context) => race(branchesOf(program, at), firstToEnd, context),

  timeout({ body }, at, context) {
    const timer = async (own) =>
      andThen(await call(`${at}.timer`, undefined, own), () => ownFailure(Left({ _tag: "TimedOut" }), own));
    return race([branchOf(body, `${at}.body`), timer], firstToEnd, context);
  },

  alongside({ body, background }, at, context) {
    const branches = [branchOf(body, `${at}.body`), branchOf(background, `${at}.background`)];
    return race(branches, (outcome, index) => index === 0 || !isDone(outcome), context);
  },
};
