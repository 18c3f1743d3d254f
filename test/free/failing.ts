// One interpreter for each target, whose operation `Job.fault` fails in that target's own way.
import { Effect } from "effect";
import * as U from "unapply";
import { effectInterpreter } from "unapply/effect";
import { Log } from "./support.js";

export const Job = U.algebra("Job", { note: U.op(), fault: U.op() });

export const raise = (error) => {
  throw error;
};
const unwrap = (result) => result.fold(raise, (value) => value);
const lazily = (monad) => (error) => monad.map(monad.pure(undefined), () => raise(error));

function target(name, monad, run, fail = lazily(monad)) {
  const make = (notes) =>
    U.interpreter(Job, monad, { note: (line) => (notes.push(line), monad.pure(line)), fault: fail });
  return { name, make, run };
}

const writer = U.Writer.monad({ empty: "", combine: (a, b) => a + b });
const eitherT = U.EitherT.monad(U.Async.monad);
const stateT = U.StateT.monad(U.Either.monad());
const optionT = U.OptionT.monad(U.State.monad());
const outer = U.interpreter(Log, U.Id.monad, { info: raise });

/** `run` gives the result, or a promise of it, and throws what a failure holds. */
export const failingTargets = [
  target("Id", U.Id.monad, (a) => a),
  target("Option", U.Option.monad, (fa) => fa.getOrThrow()),
  target("Either", U.Either.monad(), unwrap, U.Left),
  target("Try", U.Try.monad, unwrap, U.Failure),
  target("Async", U.Async.monad, (promise) => promise),
  target(
    "AsyncEither",
    U.AsyncEither.monad(),
    (fa) => fa.then(unwrap),
    async (error) => U.Left(error),
  ),
  target("State", U.State.monad(), (fa) => fa.runA(0)),
  target("Reader", U.Reader.monad(), (fa) => fa.run(0)),
  target("Writer", writer, (fa) => fa.run()[1]),
  target("Eval", U.Eval.monad, (fa) => fa.value()),
  target(
    "EitherT over Async",
    eitherT,
    (fa) => fa.run().then(unwrap),
    (error) => eitherT.fromEither(U.Left(error)),
  ),
  target(
    "StateT over Either",
    stateT,
    (fa) => unwrap(fa.run(0))[1],
    (error) => stateT.lift(U.Left(error)),
  ),
  target("OptionT over State", optionT, (fa) => fa.run().runA(0).getOrThrow()),
  target("List", U.List.monad, (fa) => fa.head),
  target("Stream", U.Stream.monad, (fa) => fa.toArray()[0]),
  target("Free", U.Free.monad(), (fa) => fa.foldMap(outer), Log.info),
  target("a copy of Async", { ...U.Async.monad }, (promise) => promise),
  {
    name: "Effect",
    make: (notes) =>
      effectInterpreter(Job, {
        note: (line) => Effect.sync(() => (notes.push(line), line)),
        fault: Effect.fail,
      }),
    run: Effect.runPromise,
  },
];

/** Runs a program, and gives its notes with its `value` or its `error`. */
export async function observe({ make, run }, program, options) {
  const notes = [];
  try {
    return { value: await run(program.foldMap(make(notes), options)), notes };
  } catch (error) {
    return { error, notes };
  }
}

/** A bracket that notes its acquire, and its release with the outcome. */
export const holding = (name, use) =>
  U.Free.bracket(
    Job.note(`take ${name}`),
    () => use,
    (_, outcome) => Job.note(`give ${name}: ${outcome._tag}`),
  );
