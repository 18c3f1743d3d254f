import * as Effect from "effect/Effect";
import {
  algebra,
  Async,
  AsyncEither,
  type AsyncEitherLambda,
  type AsyncLambda,
  Clock,
  type Either,
  Free,
  Id,
  type Interpreter,
  interpreter,
  type Left,
  type Local,
  local,
  type NamedAlgebra,
  op,
  Right,
  type SchemaIssue,
  State,
  systemClock,
  type TimedOut,
  type TypeLambda,
  validateAsync,
  type Validated,
  virtualClock,
} from "unapply";
import { effectClock, effectInterpreter } from "unapply/effect";
import { simulate } from "unapply/testing";
import { z } from "zod";
import { exact } from "./exact.js";

interface Pick extends TypeLambda {
  readonly type: (choices: this["Target"][]) => this["Target"];
}

interface Db extends NamedAlgebra<Db, "Db", { read: (key: string) => string; isUp(): boolean; pick: Pick }> {}
const Db: Db = algebra("Db", { read: op(), isUp: op(), pick: op() });

const Log = algebra("Log", { info: op<(line: string) => void>() });
type Log = typeof Log;
type Busy = { _tag: "Busy" };
declare const busy: Free<Db | Left<Busy>, number>;

// A named algebra serves wherever another does.
exact<Free<Db, string>>()(Db.read("a"));
exact<Free<Db, number>>()(Db.pick([1, 2]));
const db = interpreter(Db, Async.monad, {
  read: async (key) => key,
  isUp: async () => true,
  pick: async ([a]) => a!,
});
exact<Interpreter<Db, AsyncLambda>>()(db);
exact<Free<Log, string>>()(
  Db.read("a").translate(Db, {
    read: (key) => Log.info(key).map(() => key),
    isUp: () => Free.pure(true),
    pick: ([a]) => Free.pure(a!),
  }),
);
db.around((call, proceed) => (call.name === "read" && exact<string>()(call.args[0]), proceed()));
// @ts-expect-error an operation is missing
export const Short: Db = algebra("Db", { read: op(), isUp: op() });
// @ts-expect-error the name differs
export const Other: Db = algebra("Other", { read: op(), isUp: op(), pick: op() });

exact<Free<Db | Log, string | void>>()(Free.race([Db.read("a"), Log.info("b")]));
exact<Free<Db, string>>()(Free.race(["a", "b"].map(Db.read)));
exact<Free<Db | Left<Busy>, number>>()(Free.firstSuccess(["a"], () => busy, { concurrency: 2 }));
exact<Free<Db, void>>()(Free.forEach(new Set(["a"]), Db.read));
exact<Free<Db | Log, string>>()(Db.read("a").alongside(Log.info("beat")));
exact<Free<Db | Clock | Left<TimedOut>, string>>()(Db.read("a").timeout(5));
exact<Free<Db | Clock, Either<Busy | TimedOut, number>>>()(busy.timeout(5).either());
exact<Free<Db | Clock | Left<Busy>, number>>()(
  busy.timeout(5).recoverTag("TimedOut", ({ ms }) => Free.pure(ms)),
);
declare const spelt: Free<Clock | Db | Left<{ _tag: "TimedOut"; ms: number }>, string>;
[Db.read("a").timeout(5)] satisfies (typeof spelt)[];

exact<Free<Db | Log, void>>()(Log.info("a").retry({ times: 3, when: () => Db.isUp() }));
exact<Free<Db | Log, void>>()(
  Log.info("a").retry({ times: 3, when: ({ _tag }) => _tag === "Threw" && Db.isUp() }),
);
exact<Free<Log, void>>()(Log.info("a").retry({ times: 3, when: () => JSON.parse("true") }));
// @ts-expect-error its program must give a boolean
Log.info("a").retry({ times: 3, when: () => Db.read("a") });

const Tenant = local("public");
exact<Local<string>>()(Tenant);
exact<Free<never, string>>()(Tenant.get());
exact<Free<Db | Left<Busy>, number>>()(Tenant.within("acme", busy));
// @ts-expect-error the value has another type
Tenant.within(1, busy);

// None needs a cast where R is not known.
export function guarded<R, Q, A>(work: Free<R, A>, beat: Free<Q, never>, isUp: Free<Q, boolean>) {
  const limited: Free<R | Clock | Left<TimedOut>, A> = work.timeout(5);
  const raced: Free<R | Q, A> = Free.race([work, beat]);
  const watched: Free<R | Q, A> = Tenant.within("acme", work.alongside(beat));
  const first: Free<R, A> = Free.firstSuccess([1, 2], () => work, { concurrency: 2 });
  const each: Free<R, void> = Free.forEach([1, 2], () => work);
  const retried: Free<R | Q | Clock, A> = work.retry({ times: 1, when: () => isUp, wait: Clock.sleep });
  return { limited, raced, watched, first, each, retried };
}
export const orElse = <R, A>(work: Free<R, A>, fallback: A): Free<R | Clock, A> =>
  work.timeout(5).recoverTag("TimedOut", () => Free.pure(fallback));
export const settled = <R, A>(work: Free<R, A>): Free<R | Clock, Either<unknown, A>> =>
  work.timeout(5).either();
const orNull = <R, A>(work: Free<R, A>) => work.timeout(5).recoverTag("TimedOut", () => Free.pure(null));
exact<Free<Db | Clock, string | null>>()(orNull(Db.read("a")));

const limited = Db.read("a").timeout(5);
exact<Promise<Either<TimedOut, string>>>()(limited.either().foldMap(db.or(systemClock(Async.monad))));
exact<Interpreter<Clock, AsyncEitherLambda<TimedOut>>>()(systemClock(AsyncEither.monad<TimedOut>()));
exact<State<string, number>>()(Clock.now().foldMap(virtualClock(State.monad<string>())));
exact<Effect.Effect<void, "no">>()(
  Clock.sleep(1)
    .flatMap(() => Log.info("a"))
    .foldMap(effectClock.or(effectInterpreter(Log, { info: () => Effect.fail("no" as const) }))),
);
void simulate((run) => run(limited, db.or(virtualClock(Async.monad))));
void simulate(
  async (run) => {
    exact<number>()(run.now());
    await run(limited, db);
    await run(Clock.now(), db);
    // @ts-expect-error it answers Clock alone
    await run(limited, virtualClock(Async.monad));
  },
  { slow: [Clock.now], maxDelay: 5, crash: true, blockedAfter: 1, invariant: () => true, schedule: "plain" },
);
// @ts-expect-error it cannot wait
systemClock(Id.monad);

const Own = algebra("Clock", { sleep: op<(ms: number) => void>(), now: op<() => number>() });
// @ts-expect-error ours does not cover the user's
Own.now().foldMap(virtualClock(Id.monad));

declare const fetched: AsyncEither<Busy, number>;
exact<AsyncEither<Busy, number>>()(AsyncEither.firstSuccess(["a"], () => fetched).finally(() => {}));
exact<AsyncEither<never, readonly [Either<Busy, number>, Either<string, 1>]>>()(
  AsyncEither.allSettled([fetched, Promise.resolve(Right(1) as Either<string, 1>)]),
);
exact<Promise<Validated<SchemaIssue, number>>>()(
  validateAsync(
    z.string().transform(async (s) => s.length),
    "",
  ),
);
