import { Context, Effect } from "effect";
import {
  algebra,
  Cofree,
  type Either,
  Free,
  type FunctionK,
  imapK,
  type Kind,
  Left,
  liftK,
  machine,
  mapK,
  type Monad,
  None,
  op,
  Option,
  type OptionLambda,
  productK,
  Right,
  Some,
  State,
  Success,
  Try,
  type TryLambda,
  type TypeLambda,
} from "unapply";
import { effectInterpreter, type EffectLambda } from "unapply/effect";
import { exact } from "./exact.js";

interface Calculator<F extends TypeLambda> {
  add(a: number, b: number): Kind<F, number>;
  print(n: number): Kind<F, string>;
}

class Attempts implements Calculator<TryLambda> {
  readonly precision = 2;
  add(a: number, b: number): Try<number> {
    return Success(a + b);
  }
  print(n: number) {
    return Success(n.toFixed(this.precision));
  }
}
const attempts = new Attempts();

export const optional = mapK(attempts, (result) => result.toOption());
exact<Option<number>>()(optional.add(1, 1));
exact<Option<string>>()(optional.print(1));
optional satisfies Calculator<OptionLambda>;
// @ts-expect-error only methods are moved
void optional.precision;
exact<Either<"no", string>>()(mapK(optional, (option) => option.toRight(() => "no" as const)).print(1));
exact<Promise<number>>()(mapK(attempts, async (result) => result.getOrThrow()).add(1, 1));
exact<Promise<Option<number>>>()(mapK(optional, async (option) => option).add(1, 1));
exact<number>()(mapK(attempts, (result) => result.getOrThrow()).add(1, 1));
exact<Option<number>>()(mapK({ one: () => 1, name: () => "" }, (plain) => Some(plain)).one());
exact<Option<number>>()(mapK(attempts, <A>(result: Try<A>) => result.toOption()).add(1, 1));
exact<string>()(mapK({ read: () => State.inspect((n: number) => `${n}`) }, (state) => state.runA(0)).read());

const toEffect: FunctionK<OptionLambda, EffectLambda<"none">> = (option) =>
  option.fold(() => Effect.fail("none" as const), Effect.succeed);
const effects = mapK(optional, toEffect);
exact<Effect.Effect<string, "none">>()(effects.print(1));
const run: FunctionK<EffectLambda<"none">, TryLambda> = (effect) => Try.of(() => Effect.runSync(effect));
exact<Try<string>>()(mapK(effects, run).print(1));
// @ts-expect-error the implementation is over Try
mapK(attempts, toEffect);

const halving = { halve: (n: Try<number>, times: number) => n.map((value) => value / 2 ** times) };
const halved = imapK(
  halving,
  (t) => t.toOption(),
  (o) => o.toTry(() => "absent"),
  Option.is,
);
exact<Option<number>>()(halved.halve(Some(4), 1));
// @ts-expect-error it now takes an Option
halved.halve(Success(4), 1);

exact<readonly [Try<number>, Option<number>, Effect.Effect<number, "none">]>()(
  productK(attempts, optional, effects).add(1, 1),
);
// @ts-expect-error the arguments keep their types
productK(attempts, optional).add("1", 1);

const sum = <F extends TypeLambda>(M: Monad<F>, calculator: Calculator<F>, n: number): Kind<F, number> =>
  n === 0 ? M.pure(0) : M.flatMap(calculator.add(n, -1), (next: number) => sum(M, calculator, next));
const lifted = liftK("Calculator", Try.monad, attempts);
exact<Try<number>>()(
  sum(Free.monad<typeof lifted.algebra>(), lifted.algebra, 10).foldMap(lifted.interpreter),
);

// Effect's errors and services add up.
const Store = algebra("Store", { get: op<(key: string) => number>(), clear: op<() => void>() });
const Log = algebra("Log", { info: op<(line: string) => void>() });
class Db extends Context.Service<Db, { readonly size: number }>()("Db") {}
class Sink extends Context.Service<Sink, { readonly write: (line: string) => void }>()("Sink") {}
export const store = effectInterpreter(Store, {
  get: (key) => (key ? Db.useSync((db) => db.size) : Effect.fail("empty" as const)),
  clear: () => Effect.fail(403 as const),
});
const log = effectInterpreter(Log, { info: (line) => Sink.useSync((sink) => sink.write(line)) });
const program = Store.get("a").flatMap((n) => Log.info(`${n}`).map(() => n));
exact<Effect.Effect<number, "empty" | 403, Db | Sink>>()(program.foldMap(store.or(log)));
exact<Effect.Effect<number, "empty" | 403, Db | Sink>>()(
  program.foldMap(log.around((_, proceed) => Effect.delay(proceed(), 1)).or(store)),
);
// @ts-expect-error Log is not covered
program.foldMap(store);
// @ts-expect-error the answer has the wrong type
effectInterpreter(Store, { get: () => Effect.succeed("a"), clear: () => Effect.void });

// Machines and Cofree.
const sizes = machine(Store, 0, { get: (n, key) => [key.length, n + 1], clear: () => [undefined, 0] });
const lines = machine(Log, [] as readonly string[], { info: (all, line) => [undefined, [...all, line]] });
const [result, final] = sizes.or(lines).pair(program);
exact<number>()(result);
exact<readonly [number, readonly string[]]>()(final.state);
// @ts-expect-error Log is not covered
sizes.pair(program);

const countdown = Cofree.unfold(Option.monad, 3, (n) => (n > 1 ? Some(n - 1) : None));
exact<Option<Cofree<OptionLambda, string>>>()(countdown.map(String).tail());
exact<Either<"a", number>>()(
  mapK({ a: () => Left("a" as const), b: () => Right(1) }, (either) => either).b(),
);
