import {
  algebra,
  Async,
  Either,
  Eval,
  Id,
  interpreter,
  Left,
  op,
  Option,
  OptionT,
  Reader,
  Right,
  State,
  Try,
  Writer,
} from "unapply";

export const Store = algebra("Store", { get: op(), put: op() });
export const Log = algebra("Log", { info: op() });
export const Tick = algebra("Tick", { next: op() });

/** A monad that the library knows nothing about: a function to call later. */
export const thunks = {
  pure: (a) => () => a,
  map: (fa, f) => () => f(fa()),
  flatMap: (fa, f) => () => f(fa())(),
  tailRecM: (seed, step) => () => {
    let next = Left(seed);
    while (next.isLeft()) next = step(next.left)();
    return next.right;
  },
};

/** A branching monad that does not say so. */
export const arrays = {
  pure: (a) => [a],
  map: (fa, f) => fa.map((a) => f(a)),
  flatMap: (fa, f) => fa.flatMap((a) => f(a)),
  tailRecM(seed, step) {
    const results = [];
    for (const pending = [Left(seed)]; pending.length;) {
      const next = pending.pop();
      if (next.isRight()) results.push(next.right);
      else pending.push(...step(next.left).toReversed());
    }
    return results;
  },
};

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
