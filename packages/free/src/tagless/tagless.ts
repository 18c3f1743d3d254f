// Tagless final: an implementation is an object whose methods all return values of one effect.
import type { AnyKind, Kind, Monad, TargetOf, TypeLambda } from "@unapply/core";
import { type Algebra, algebra, op } from "../program/algebra.js";
import type { EffectOf, Inside, Refill } from "./inference.js";
import { callable, mismatch, Misuse } from "../errors.js";
import { type Answer, type FunctionK, type Interpreter, interpreter } from "../interpreter/interpreter.js";
import type { ReturnsOf, Signature } from "../operation/signatures.js";
import type { Handler } from "../operation/table.js";

type Methods<H> = { [K in keyof H & string]: H[K] extends Signature ? K : never }[keyof H & string];

type Args<H, K> = K extends keyof H ? (H[K] extends (...args: infer A) => unknown ? A : never) : never;

/** The effect that the methods of `H` share. */
type Source<H> = EffectOf<ReturnsOf<H, Methods<H>>>;

/** What the method `K` gives inside that effect. */
type Result<H, K> = Inside<Source<H>, ReturnsOf<H, K>>;

/** What an object inherits from, nearest first. The last is left out: it is `Object.prototype`, of any realm. */
function prototypesOf(object: object): object[] {
  const chain: object[] = [];
  for (let at = Object.getPrototypeOf(object); at; at = Object.getPrototypeOf(at)) chain.push(at);
  return chain.slice(0, -1);
}

/** An object's methods by name, inherited ones too, each bound to it. No getter is run. */
function methodsOf(caller: string, implementation: unknown): Map<string, Handler> {
  if (typeof implementation !== "object" || !implementation)
    throw mismatch(caller, "expected an object of methods", implementation);
  const methods = new Map<string, Handler>();
  const seen = new Set<string>();
  for (const at of [implementation, ...prototypesOf(implementation)]) {
    for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(at))) {
      if (typeof value === "function" && name !== "constructor" && !seen.has(name))
        methods.set(name, value.bind(implementation));
      seen.add(name);
    }
  }
  return methods;
}

const derive = (methods: Map<string, Handler>, f: (method: Handler, name: string) => unknown) =>
  Object.fromEntries([...methods].map(([name, method]) => [name, f(method, name)]));

/**
 * Moves an implementation to another effect, by applying `f` to what each method returns. The types are inferred
 * for promises and for our own effects; for any other, declare `f` as a `FunctionK`.
 *
 * @example
 * const parser = { json: (text: string) => Try.of((): unknown => JSON.parse(text)) };
 * mapK(parser, (result) => result.toOption()).json("{") // => None
 */
export function mapK<H extends object, F extends TypeLambda, G extends TypeLambda>(
  implementation: H,
  f: FunctionK<F, G> & Fits<H, F>,
): { readonly [K in Methods<H>]: (...args: Args<H, K>) => Kind<G, TargetOf<F, ReturnsOf<H, K>>> };
export function mapK<H extends object, Out>(
  implementation: H,
  f: (fa: Kind<Source<H>, Answer>) => Out,
): { readonly [K in Methods<H>]: (...args: Args<H, K>) => Refill<Out, Result<H, K>> };
export function mapK(implementation: object, move: unknown): unknown {
  const f = callable("mapK", move as Handler);
  return derive(
    methodsOf("mapK", implementation),
    (method) =>
      (...args: unknown[]) =>
        f(method(...args)),
  );
}

/** Refuses a function from which no effect was inferred, or another effect than that of `H`. */
type Fits<H, F extends TypeLambda> = TypeLambda extends F
  ? never
  : [ReturnsOf<H, Methods<H>>] extends [AnyKind<F>]
    ? unknown
    : never;

/** The arguments `A`, with those of the effect `F` moved to `G`. */
type Moved<A, F extends TypeLambda, G extends TypeLambda> = {
  [I in keyof A]: [A[I]] extends [Kind<F, unknown>] ? Kind<G, TargetOf<F, A[I]>> : A[I];
};

type Refilled<A, F extends TypeLambda, Out> = {
  [I in keyof A]: [A[I]] extends [Kind<F, unknown>] ? Refill<Out, Inside<F, A[I]>> : A[I];
};

/**
 * `mapK` for an implementation whose methods also take the effect as an argument. Arguments that pass `isEffect`
 * are values of the new effect, and go through `from`; results go through `to`.
 *
 * @example
 * const maths = { halve: (n: Try<number>) => n.map((value) => value / 2) };
 * const optional = imapK(maths, (t) => t.toOption(), (o) => o.toTry(() => "absent"), Option.is);
 * optional.halve(Some(4)) // => Some(2)
 */
export function imapK<H extends object, F extends TypeLambda, G extends TypeLambda>(
  implementation: H,
  to: FunctionK<F, G> & Fits<H, F>,
  from: NoInfer<FunctionK<G, F>>,
  isEffect: (argument: unknown) => boolean,
): {
  readonly [K in Methods<H>]: (...args: Moved<Args<H, K>, F, G>) => Kind<G, TargetOf<F, ReturnsOf<H, K>>>;
};
export function imapK<H extends object, Out>(
  implementation: H,
  to: (fa: Kind<Source<H>, Answer>) => Out,
  from: (ga: Out) => Kind<Source<H>, Answer>,
  isEffect: (argument: unknown) => boolean,
): {
  readonly [K in Methods<H>]: (...args: Refilled<Args<H, K>, Source<H>, Out>) => Refill<Out, Result<H, K>>;
};
export function imapK(implementation: object, ...functions: unknown[]): unknown {
  const functionAt = (index: number) => callable("imapK", functions[index] as Handler);
  const to = functionAt(0);
  const from = functionAt(1);
  const isEffect = functionAt(2);
  return derive(
    methodsOf("imapK", implementation),
    (method) =>
      (...args: unknown[]) =>
        to(method(...args.map((arg) => (isEffect(arg) ? from(arg) : arg)))),
  );
}

/**
 * Runs implementations side by side. Each method that they all have calls them from left to right, and gives
 * their results as a tuple.
 *
 * @example
 * productK({ one: () => Some(1) }, { one: () => Right(1) }).one() // => [Some(1), Right(1)]
 */
export function productK<All extends readonly [object, ...object[]]>(
  ...implementations: All
): {
  readonly [K in Methods<All[0]> & keyof All[number]]: (
    ...args: Shared<All[number], K>
  ) => Readonly<{ [I in keyof All]: ReturnsOf<All[I], K> }>;
};
export function productK(...implementations: object[]): object {
  const all = implementations.map((implementation) => methodsOf("productK", implementation));
  const shared = new Map([...(all[0] ?? [])].filter(([name]) => all.every((methods) => methods.has(name))));
  if (!shared.size) throw new Misuse("productK: the implementations have no method in common");
  return derive(
    shared,
    (_, name) =>
      (...args: unknown[]) =>
        all.map((methods) => methods.get(name)!(...args)),
  );
}

/** The arguments that the method `K` of every member of `H` accepts. */
type Shared<H, K extends keyof H> = [H[K]] extends [(...args: infer A) => unknown] ? A : never;

type Lifted<Name extends string, H, F extends TypeLambda> = Algebra<
  Name,
  { [K in Methods<H>]: (...args: Args<H, K>) => TargetOf<F, ReturnsOf<H, K>> }
>;

/**
 * Lifts an implementation into Free. `algebra` has the same methods, which give programs, and `interpreter` runs
 * those with the original. A recursive tagless program run with `Free.monad()` and `algebra` is stack-safe.
 *
 * @example
 * const lifted = liftK("Counter", Try.monad, { next: (n: number) => Success(n + 1) });
 * lifted.algebra.next(1).foldMap(lifted.interpreter) // => Success(2)
 */
export function liftK<const Name extends string, F extends TypeLambda, H extends object>(
  name: Name,
  monad: Monad<F>,
  implementation: H,
): { readonly algebra: Lifted<Name, H, F>; readonly interpreter: Interpreter<Lifted<Name, H, F>, F> };
export function liftK(name: string, monad: Monad<TypeLambda>, implementation: object): object {
  const lifted = algebra(name, derive(methodsOf("liftK", implementation), op) as {});
  return { algebra: lifted, interpreter: interpreter(lifted, monad, implementation) };
}
