import {
  algebra,
  Async,
  AsyncEither,
  type AsyncEitherLambda,
  type AsyncLambda,
  currentSignal,
  type Either,
  Free,
  type Handlers,
  Id,
  type Interpreter,
  interpreter,
  Left,
  type Monad,
  matches,
  op,
  P,
  type Outcome,
  Right,
  type Try,
  type TypeLambda,
} from "unapply";
import { exact } from "./exact.js";

const Db = algebra("Db", { begin: op<() => number>(), read: op<(key: string) => string>() });
const Clock = algebra("Clock", { sleep: op<(ms: number) => void>() });
type Db = typeof Db;
type Clock = typeof Clock;
type Busy = { _tag: "Busy"; ms: number };
type Gone = { _tag: "Gone" };

const risky = Free.gen(function* () {
  const text = yield* Db.read("a");
  if (text === "") return yield* Free.fail({ _tag: "Gone" });
  if (text === "?") yield* Left({ _tag: "Busy", ms: 1 });
  return text.length;
});
exact<Free<Db | Left<Gone> | Left<Busy>, number>>()(risky);
exact<Free<Db, Either<Gone | Busy, number>>>()(risky.either());
exact<Free<Db, Either<never, string>>>()(Db.read("a").either());
exact<Free<Db | Left<Gone> | Left<Busy>, Try<number>>>()(risky.attempt());
exact<Free<Db | Left<Gone> | Clock, number | void>>()(risky.recoverTag("Busy", ({ ms }) => Clock.sleep(ms)));
// @ts-expect-error: no error has this tag
risky.recoverTag("Bussy", () => Free.pure(1));

// One Left that holds a union loses only the member that is recovered.
declare const annotated: Free<Left<Busy | Gone>, number>;
exact<Free<Left<Gone>, number>>()(annotated.recoverTag("Busy", ({ ms }) => Free.pure(ms)));
// A tag that may be either is sure to recover neither.
declare const someTag: "Busy" | "Gone";
exact<Free<Left<Busy | Gone>, number>>()(annotated.recoverTag(someTag, () => Free.pure(1)));

exact<Free<Db, string>>()(Db.read("a").retry({ times: 3, when: (outcome) => outcome._tag === "Threw" }));
exact<Free<Db, string>>()(
  Db.read("a").retry({ times: 3, when: matches({ failure: P.left({ _tag: "Busy" }) }) }),
);
exact<Free<Db | Clock, string>>()(Db.read("a").retry({ times: 3, wait: (n) => Clock.sleep(10 * 2 ** n) }));

exact<Free<Db | Clock | Left<Gone> | Left<Busy>, number>>()(
  Free.bracket(
    Db.begin(),
    (tx) => (exact<number>()(tx), risky),
    (tx, outcome) => (
      exact<Outcome<number>>()(outcome),
      outcome._tag === "Done" ? Db.begin() : Clock.sleep(tx)
    ),
  ),
);

// Helpers over any program keep its requirements.
export const inTransaction = <R, A>(body: Free<R, A>): Free<R | Db, A> =>
  Free.bracket(Db.begin(), () => body, Db.begin);
export const patiently = <R, A>(body: Free<R, A>): Free<R | Clock, A> =>
  body.retry({ times: 2, wait: Clock.sleep });
export const safely = <R, A>(body: Free<R, A>): Free<R, Try<A>> => body.attempt();
export const runAny = <R, A>(body: Free<R, A>, live: Interpreter<R, AsyncLambda>): Promise<A> =>
  body.foldMap(live);
export const runEither = <E, A>(body: Free<Db | Left<E>, A>, live: Interpreter<Db, AsyncEitherLambda<E>>) =>
  body.foldMap(live);
export const under = <F extends TypeLambda>(monad: Monad<F>, handlers: Handlers<Db, F>): Interpreter<Db, F> =>
  interpreter(Db, monad, handlers);

const db = interpreter(Db, Id.monad, { begin: () => 1, read: (key) => key });
exact<Either<Gone | Busy, number>>()(risky.either().foldMap(db, { signal: currentSignal() }));

const both = db.or(interpreter(Clock, Id.monad, { sleep() {} }));
exact<typeof both>()(both.with(Db, { read: (key) => (exact<string>()(key), "other") }));
// @ts-expect-error: the answer is a string
both.with(Db, { read: () => 1 });
// @ts-expect-error: there is no such operation
both.with(Db, { raed: () => "" });
// @ts-expect-error: it has no Clock to replace
db.with(Clock, { sleep() {} });

const live = interpreter(Db, AsyncEither.monad<Gone | Busy>(), {
  begin: () => AsyncEither.of(Right(1)),
  read: async (key) => (key ? Right(key) : Left({ _tag: "Gone" })),
});
exact<AsyncEither<Gone | Busy, number>>()(risky.foldMap(live.with(Db, { begin: async () => Right(2) })));
// @ts-expect-error: the error is not the target's
live.with(Db, { begin: async () => Left("no") });
// @ts-expect-error: under Async, an Either is no answer
interpreter(Clock, Async.monad, { sleep: async () => Left("no") });
// @ts-expect-error: under Id, a promise is no answer
db.with(Db, { begin: async () => 1 });

// Under the Free target, own failures join those of the outer program.
const layer = interpreter(Db, Free.monad<Clock | Left<Gone | Busy>>(), {
  begin: () => Free.pure(1),
  read: Free.pure,
});
exact<Free<Clock | Left<Gone | Busy>, number>>()(risky.foldMap(layer));
