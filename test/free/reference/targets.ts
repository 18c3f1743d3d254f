// Each target, with how a handler ends under it and how to read the outcome of a run.
import { Cause, Effect, Exit } from "effect";
import {
  algebra,
  Async,
  AsyncEither,
  Clock,
  currentSignal,
  Either,
  EitherT,
  Eval,
  Failure,
  Free,
  Id,
} from "unapply";
import { interpreter, Left, List, Monoid, None, op, Option, OptionT, Reader, State, StateT } from "unapply";
import { Stream, Try, virtualClock, Writer } from "unapply";
import { effectInterpreter } from "unapply/effect";
import { thunks } from "../../support/instances.js";
import { aborted, done, errorOf, failed, Planted, threw, UNSPECIFIED } from "./outcomes.js";
import { High, Low } from "./programs.js";

/*
 * A target has:
 * - `run(program, world)`, which gives the outcomes: one, or one for each branch;
 * - `ends`, the ways in which a call can go wrong, each with the outcome that it stands for;
 * - `own`, if a program may end with a failure of its own under it;
 * - `hasTasks`, if its batches are forks although each call ends at once, and `forEachForks`, if that one is;
 * - `races`, if it can run one, and `isVirtual`, if its calls are sleeps on the virtual clock;
 * - `reports`, if a run shows an outcome as another;
 * - `scheduled`, if its calls stay in flight, and `concurrent`, if several can at once;
 * - `interrupts`, if an abort ends a call in flight, and `hidesReason`, if the program is not told why.
 */

const raise = (error) => {
  throw error;
};

export const errorIn = (call) => new Planted(`${call.end} in ${call.name}`);

const asLeft = (error) => failed(Left(error));

const interpreterOf = (make, handler) => make(Low, { call: handler }).or(make(High, { ask: handler }));

/** The same, with the sleep of each time limit as one more call. */
const withTimers = (make, handler, { timers }) =>
  interpreterOf(make, handler).or(make(Clock, { sleep: (ms) => handler(timers[ms]), now: raise }));

const fromResult = (result) =>
  result.fold(
    () => false,
    () => true,
  )
    ? done(result.getOrThrow())
    : failed(result);

/** Goes on to what is inside each result. */
const inside = (outcomes, open) =>
  outcomes.map((outcome) => (outcome._tag === "Done" ? open(outcome.value) : outcome));

// A layer is a monad, with `open` to get the outcomes from one of its values, and `stops` to make its early ends.

const layer = (monad, open, stops = {}, more = {}) => ({ monad, open, stops, ...more });

const computation = (monad, run) =>
  layer(monad, (value) => [done(run(value))], {
    "late throw": [(error) => monad.map(monad.pure(), () => raise(error)), threw],
  });

const result = (monad, own, more) =>
  layer(
    monad,
    (value) => [fromResult(value)],
    { failure: [own, (error) => failed(own(error))] },
    { own, ...more },
  );

const branching = (type) =>
  layer(
    type.monad,
    (answers) => answers.toArray().map(done),
    { nothing: [() => type.empty(), () => aborted(UNSPECIFIED)] },
    { fork: (name) => type.of(name, `${name}'`) },
  );

const rejection = (wrap) => [(error) => wrap(Promise.reject(error)), threw];

const throwsAsFailures = (outcome) =>
  outcome._tag === "Threw" ? failed(Failure(errorOf(outcome))) : outcome;

const layers = {
  Id: layer(Id.monad, (value) => [done(value)]),
  Option: result(Option.monad, () => None),
  Either: result(Either.monad(), Left),
  Try: result(Try.monad, Failure, { reports: throwsAsFailures }),
  Async: layer(Async.monad, async (promise) => [done(await promise)], {
    rejection: rejection((promise) => promise),
  }),
  AsyncEither: layer(
    AsyncEither.monad(),
    async (value) => [fromResult(await value)],
    { rejection: rejection(AsyncEither.of), failure: [(error) => AsyncEither.of(Left(error)), asLeft] },
    { own: Left },
  ),
  Eval: computation(Eval.monad, (value) => value.value()),
  Reader: computation(Reader.monad(), (value) => value.run({})),
  List: branching(List),
  Stream: branching(Stream),
};

/** A transformer has its base's ways to stop, besides its own. */
function over(base, monad, run, open, stops, more) {
  const lifted = Object.entries(base.stops).map(([name, [make, outcome]]) => [
    `${name} of the base`,
    [(error) => monad.lift(make(error)), outcome],
  ]);
  return layer(
    monad,
    async (value, world) => inside(await base.open(run(value), world), (inner) => open(inner, world)),
    { ...Object.fromEntries(lifted), ...stops },
    {
      reports: base.reports,
      fork: base.fork && ((name) => monad.lift(base.fork(name))),
      note: base.note && ((...args) => monad.lift(base.note(...args))),
      ...more,
    },
  );
}

// Under a target with a state or a log, each handler first adds its name to that. What one that then fails has
// added must be gone, and nothing else.

function expectFinished(names, world) {
  const expected = world.finished.join();
  if (!world.forks && names.join() !== expected)
    world.events.push(`the state is ${names}, and not ${expected}`);
}

const noting = (M) => (name, world) => M.modify((names) => (expectFinished(names, world), [...names, name]));

function finalState([names, value], world) {
  expectFinished(names, world);
  return done(value);
}

const writing = Writer.monad(Monoid.array());

layers.State = {
  ...computation(State.monad()),
  open: (value, world) => [finalState(value.run([]), world)],
  note: noting(State),
};

layers.Writer = {
  ...computation(writing),
  open: (value, world) => [finalState(value.run(), world)],
  note: (name) => writing.tell([name]),
};

function optionT(base) {
  const M = OptionT.monad(base.monad);
  const stops = { None: [() => M.fromOption(None), () => failed(None)] };
  return over(base, M, (value) => value.run(), fromResult, stops, { own: () => None });
}

/** To its base, a Left is an answer like any other, so the base keeps what that handler did to its state. */
function eitherT(base) {
  const M = EitherT.monad(base.monad);
  const stops = { Left: [(error) => M.fromEither(Left(error)), asLeft] };
  return over(base, M, (value) => value.run(), fromResult, stops, { own: Left, keepsStateAfter: "Left" });
}

function stateT(base) {
  const M = StateT.monad(base.monad);
  return over(base, M, (value) => value.run([]), finalState, {}, { note: noting(M) });
}

/** What a handler gives for a call that ends as the world says. */
function ending({ monad, stops, fork }, call) {
  if (call.end === "answer") return monad.pure(call.name);
  if (call.end === "fork") return fork(call.name);
  if (call.end === "throw") throw errorIn(call);
  return stops[call.end][0](errorIn(call));
}

const endsOf = ({ stops }) => ({
  throw: threw,
  ...Object.fromEntries(Object.entries(stops).map(([name, [, outcome]]) => [name, outcome])),
});

/** `handlerFor(world)` is the handler of every operation. */
function targetOf(layer, handlerFor, interpreting = interpreterOf) {
  const { monad, open, own, reports, fork } = layer;
  const make = (operations, handlers) => interpreter(operations, monad, handlers);
  const run = (program, world) =>
    open(
      program.foldMap(interpreting(make, handlerFor(world), world), { signal: world.controller.signal }),
      world,
    );
  return {
    run,
    ends: endsOf(layer),
    own,
    reports,
    forks: Boolean(fork),
    inTurn: Boolean(monad.concurrently),
  };
}

const atOnce = (layer) => (world) => (name, detail) => {
  function perform() {
    const call = world.perform(name, detail);
    if (call.end === layer.keepsStateAfter) world.finished.push(name);
    return ending(layer, call);
  }
  return layer.note ? layer.monad.flatMap(layer.note(name, world), perform) : perform();
};

const immediate = (layer) => targetOf(layer, atOnce(layer));

/** With a clock, each branch is a task, though none ever sleeps here. */
const withTasks = (layer) => ({ ...targetOf(layer, atOnce(layer), withTimers), races: true, hasTasks: true });

const scheduled = (layer, wrap) => ({
  ...targetOf(
    layer,
    (world) => (name, detail) =>
      wrap(world.perform(name, detail, currentSignal()).then((call) => ending(layer, call))),
    withTimers,
  ),
  races: true,
  scheduled: true,
  concurrent: true,
  inTurn: false,
});

/** State with handlers of one step, which a run may perform without State's own loop. */
const singleSteps = targetOf(
  { ...layers.State, stops: {} },
  (world) => (name, detail) =>
    State.of((names) => {
      expectFinished(names, world);
      const call = world.perform(name, detail);
      return call.end === "answer" ? [[...names, name], name] : raise(errorIn(call));
    }),
);

const intoFree = (operations, handlers) => interpreter(operations, Free.monad(), handlers);

/** Free as a target: each call becomes one of an outer program, which `outer` runs. Without a clock, no batch forks. */
const throughFree = (outer, interpreting = interpreterOf) => ({
  ...outer,
  own: undefined,
  concurrent: interpreting === withTimers,
  races: interpreting === withTimers,
  forEachForks: true,
  run: (program, world) => outer.run(program.foldMap(interpreting(intoFree, Low.call, world)), world),
});

const Probe = algebra("Probe", { perform: op() });

/** Free as a target, with handlers that fail by themselves. */
const failingInFree = {
  ends: { throw: threw, Left: asLeft },
  forEachForks: true,
  run(program, world) {
    const ends = { answer: (call) => Free.pure(call.name), Left: (call) => Free.fail(errorIn(call)) };
    const handler = (name, detail) =>
      Probe.perform(name, detail).flatMap((call) => (ends[call.end] ?? (() => raise(errorIn(call))))(call));
    const probe = interpreter(Probe, Either.monad(), {
      perform: (...args) => Either.monad().pure(world.perform(...args)),
    });
    const outer = program.foldMap(interpreterOf(intoFree, handler));
    return [fromResult(outer.foldMap(probe, { signal: world.controller.signal }))];
  },
};

const Steps = algebra("Steps", { start: op(), abortIfPlanned: op(), finish: op() });

/** Each call is translated into a sleep on the virtual clock, between a start and a finish. */
function virtual(layer) {
  const { monad, open, own, reports } = layer;
  const asSleep = Free.fn(function* (name, detail) {
    const call = yield* Steps.start(name, detail);
    yield* Clock.sleep(call.ms);
    yield* Steps.abortIfPlanned(call);
    yield* Clock.sleep(0);
    return yield* Steps.finish(call);
  });
  function run(program, world) {
    const steps = interpreter(Steps, monad, {
      start: (name, detail) => monad.pure(world.start(name, detail)),
      abortIfPlanned: (call) => monad.pure(world.abortIfPlanned(call)),
      finish: (call) => ending(layer, world.finish(call)),
    });
    const sleeping = program
      .translate(Clock, { sleep: (ms) => Low.call(world.timers[ms]), now: raise })
      .translate(High, { ask: Low.call })
      .translate(Low, { call: asSleep });
    return open(sleeping.foldMap(steps.or(virtualClock(monad)), { signal: world.controller.signal }), world);
  }
  const flags = { scheduled: true, concurrent: true, interrupts: true, races: true, isVirtual: true };
  return { run, ends: endsOf(layer), own, reports, ...flags };
}

const errorOfReason = (reason) => (Cause.isFailReason(reason) ? reason.error : UNSPECIFIED);

function fromExit(exit, { controller }) {
  if (Exit.isSuccess(exit)) return done(exit.value);
  const { cause } = exit;
  if (Cause.hasInterruptsOnly(cause)) return threw(controller.signal.reason);
  // Typed errors stay apart in the Cause, to which Effect may add an interruption of its own.
  const errors = cause.reasons
    .filter((reason, i) => i === 0 || Cause.isFailReason(reason))
    .map(errorOfReason);
  if (errors.length > 1 && !Cause.hasDies(cause)) return threw(new AggregateError(errors));
  return Cause.hasFails(cause) ? asLeft(Cause.squash(cause)) : threw(Cause.squash(cause));
}

/** `start(program, handlers, signal)` gives a promise of the Exit. */
const effect = (start) => ({
  ends: { throw: threw, failure: asLeft },
  scheduled: true,
  concurrent: true,
  interrupts: true,
  races: true,
  async run(program, world) {
    const finish = (call) => {
      if (call.end === "answer") return Effect.succeed(call.name);
      return call.end === "failure" ? Effect.fail(errorIn(call)) : Effect.die(errorIn(call));
    };
    const handler = (name, detail) =>
      Effect.flatMap(
        Effect.promise((signal) => world.perform(name, detail, signal)),
        finish,
      );
    const exit = await start(program, withTimers(effectInterpreter, handler, world), world.controller.signal);
    return [fromExit(exit, world)];
  },
});

/** No interpreter: the test asks for each call with `step`. */
const stepping = {
  ends: {},
  own: Left,
  noAbort: true,
  run(program, world) {
    let step = program.step();
    while (step._tag === "Call") step = step.resume(world.perform(...step.args).name).step();
    return [step];
  },
};

/** Targets under which one call is made at a time. */
export const sequential = {
  ...Object.fromEntries(Object.entries(layers).map(([name, each]) => [name, immediate(each)])),
  "State, in single steps": singleSteps,
  ...Object.fromEntries(
    ["Id", "Option", "Either", "Try", "State", "Writer"].map((name) => [
      `${name}, with a task for each branch`,
      withTasks(layers[name]),
    ]),
  ),
  "a copy of Either": immediate({ ...layers.Either, monad: { ...Either.monad() } }),
  "a monad with no optional member": immediate(layer(thunks, (thunk) => [done(thunk())])),
  "OptionT over Eval": immediate(optionT(layers.Eval)),
  "OptionT over List": immediate(optionT(layers.List)),
  "EitherT over State": immediate(eitherT(layers.State)),
  "EitherT over Async": immediate(eitherT(layers.Async)),
  "StateT over Either": immediate(stateT(layers.Either)),
  "StateT over Try": immediate(stateT(layers.Try)),
  "StateT over Stream": immediate(stateT(layers.Stream)),
  "StateT over EitherT over Writer": immediate(
    stateT(eitherT({ ...layers.Writer, ...computation(writing, (value) => value.run()[1]) })),
  ),
  "Free, then Either": throughFree(immediate(layers.Either)),
  "Free, with handlers that fail": failingInFree,
  step: stepping,
};

/** Targets under which calls are in flight side by side. */
export const concurrent = {
  Async: scheduled(layers.Async, (promise) => promise),
  AsyncEither: scheduled(layers.AsyncEither, AsyncEither.of),
  // No member of a user's monad can wake a run, so an aborted one ends only when a call does.
  "a copy of Async": {
    ...scheduled({ ...layers.Async, monad: { ...Async.monad } }, (promise) => promise),
    endsLate: true,
    races: false,
  },
  "Free, then Async": throughFree(scheduled(layers.Async, (promise) => promise)),
  "Free with a clock, then Async": throughFree(
    scheduled(layers.Async, (promise) => promise),
    withTimers,
  ),
  ...Object.fromEntries(
    ["Id", "Option", "Either", "Try"].map((name) => [`${name}, on the virtual clock`, virtual(layers[name])]),
  ),
  "State, on the virtual clock": virtual(computation(State.monad(), (value) => value.runA(0))),
  "Effect, interrupted": {
    ...effect((program, handlers, signal) => Effect.runPromiseExit(program.foldMap(handlers), { signal })),
    hidesReason: true,
  },
  "Effect, with a signal": effect((program, handlers, signal) =>
    Effect.runPromiseExit(program.foldMap(handlers, { signal })),
  ),
};
