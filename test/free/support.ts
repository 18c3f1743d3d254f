import {
  algebra,
  Async,
  Either,
  Eval,
  Id,
  interpreter,
  List,
  op,
  Option,
  OptionT,
  Reader,
  Right,
  State,
  Stream,
  Try,
  Writer,
} from "unapply";
import { thunks } from "../support/instances.js";

export const Store = algebra("Store", { get: op(), put: op() });
export const Log = algebra("Log", { info: op() });
export const Tick = algebra("Tick", { next: op() });

/** Each target, with a way to get the result out of it. */
export const targets = [
  { name: "Id", monad: Id.monad, run: (a) => a },
  { name: "Option", monad: Option.monad, run: (fa) => fa.getOrThrow() },
  { name: "Either", monad: Either.monad(), run: (fa) => fa.getOrThrow() },
  { name: "Try", monad: Try.monad, run: (fa) => fa.getOrThrow() },
  { name: "State", monad: State.monad(), run: (fa) => fa.runA(0) },
  { name: "Eval", monad: Eval.monad, run: (fa) => fa.value() },
  { name: "Reader", monad: Reader.monad(), run: (fa) => fa.run(0) },
  { name: "Writer", monad: Writer.monad({ empty: "", combine: (a, b) => a + b }), run: (fa) => fa.run()[1] },
  { name: "Async", monad: Async.monad, run: (promise) => promise },
  { name: "OptionT", monad: OptionT.monad(Id.monad), run: (fa) => fa.run().getOrThrow() },
  { name: "List", monad: List.monad, run: (fa) => fa.head },
  { name: "Stream", monad: Stream.monad, run: (fa) => fa.toArray()[0] },
  {
    name: "a copy of Either",
    monad: { ...Either.monad(), pure: (a) => Right(a) },
    run: (fa) => fa.getOrThrow(),
  },
  { name: "a user's monad", monad: thunks, run: (fa) => fa() },
];

/** `Tick.next(n)` answers `n + 1`. */
export const ticking = (monad) => interpreter(Tick, monad, { next: (n) => monad.pure(n + 1) });

/** Store and Log over `monad`, noting each call in `trace`. */
export function recording(monad, trace = [], map = new Map()) {
  const answer = (line, value) => (trace.push(line), monad.pure(value));
  const store = interpreter(Store, monad, {
    get: (key) => answer(`get ${key}`, map.get(key) ?? 0),
    put: (key, value) => answer(`put ${key} ${value}`, void map.set(key, value)),
  });
  return store.or(interpreter(Log, monad, { info: (line) => answer(`info ${line}`, undefined) }));
}
