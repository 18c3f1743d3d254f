import { type Either, Left, Right } from "../data/either.js";
import { asApplicative, markHandled, type Untyped } from "../typeclass/compose.js";
import type { AnyKind, Kind, TargetOf, TypeLambda } from "../typeclass/kind.js";
import type { Applicative, Monad } from "../typeclass/monad.js";
import { leaves, pairwise } from "../typeclass/pairwise.js";
import { iterable, mismatch } from "../value/errors.js";
import { structureOf } from "../value/protocol.js";

/** Whether `M` is one of our monads that start by themselves, and run each step only once. */
const runsOnce = (M: object): boolean =>
  /Id|Option|Either|Try|Async/.test((M as Record<symbol, string>)[Symbol.for("unapply.target")]!);

function fold<A, B>(
  operation: string,
  M: Monad<TypeLambda>,
  items: Iterable<A>,
  initial: B,
  f: (result: B, item: A) => unknown,
  next: (result: B, answer: unknown) => B,
): unknown {
  if (!M?.tailRecM) throw mismatch(operation, "expected a Monad", M);
  const once = runsOnce(M);
  const iterator = (Array.isArray(items) ? [...(items as A[])] : iterable(operation, items))[
    Symbol.iterator
  ]();
  // Any other monad may come back to a position, on another branch or in another run.
  const seen: A[] = [];
  let failure: [error: unknown] | undefined;
  const run = () =>
    M.tailRecM([0, initial] as readonly [number, B], ([index, result]) => {
      const at = once ? 0 : index;
      if (once || index === seen.length) {
        if (failure) throw failure[0];
        try {
          const step = iterator.next();
          if (step.done) return M.pure(Right(result));
          seen[at] = step.value;
        } catch (error) {
          failure = [error];
          throw error;
        }
      }
      return M.map(f(result, seen[at]!), (answer): Either<readonly [number, B], B> =>
        Left([index + 1, next(result, answer)]),
      );
    });
  return once ? M.ensuring!(run, () => iterator.return?.()) : run();
}

/**
 * Folds from the left with a step that has an effect, and stops at the first failure. Items are read as they
 * are needed, so they may be endless. Id, Option, Either, Try, Async and AsyncEither hold one item at a time
 * and close the source; any other monad may run again, so the items read so far are kept.
 *
 * @example
 * foldM(Option.monad, [2, 5], 100, (n, divisor) => (divisor ? Some(n / divisor) : None)) // => Some(10)
 */
export function foldM<F extends TypeLambda, A, B>(
  monad: Monad<F>,
  items: Iterable<A>,
  initial: B,
  f: (result: B, item: A) => Kind<F, NoInfer<B>>,
): Kind<F, B>;
export function foldM(
  monad: Monad<TypeLambda>,
  items: Iterable<unknown>,
  initial: unknown,
  f: (result: unknown, item: unknown) => unknown,
): unknown {
  return fold("foldM", monad, items, initial, f, (_, answer) => answer);
}

function collect<A>(
  operation: string,
  instance: Untyped,
  items: Iterable<A>,
  f: (item: A) => unknown,
): unknown {
  // Results are joined, not pushed: branches and repeated runs share what came before them.
  const leaf = (value: unknown) => ({ value });
  let joined;
  if ((instance as Monad<TypeLambda>)?.tailRecM) {
    joined = fold<A, unknown>(
      operation,
      instance as Monad<TypeLambda>,
      items,
      0,
      (_, item) => f(item),
      (tree, value) => [tree, leaf(value)],
    );
  } else {
    const F = asApplicative(operation, instance);
    const results = pairwise<unknown>({ combine: (a, b) => F.map2(a, b, (left, right) => [left, right]) });
    results.add(F.pure(0));
    for (const item of iterable(operation, items)) results.add(F.map(f(item), leaf));
    joined = results.total();
  }
  // The 0 that both routes start from is dropped here.
  return instance.map(joined, (tree) =>
    leaves<{ value: unknown }>(tree)
      .slice(1)
      .map((each) => each.value),
  );
}

// In each pair of signatures, the first serves code that is generic in `F`. Once `F` is known, TypeScript
// cannot infer from `Kind<F, B>`: `B` falls back to `never`, and the second signature takes over.

/**
 * Applies `f` to each item, left to right, and gathers the results inside the effect. Under a Monad, `f` is
 * called only once the item before has succeeded. Under an Applicative, it is called on every item at once.
 *
 * @example
 * traverse(Option.monad, ["1", "2"], (text) => Some(Number(text))) // => Some([1, 2])
 */
export function traverse<F extends TypeLambda, A, B = never>(
  instance: Applicative<F> | Monad<F>,
  items: Iterable<A>,
  f: (item: A) => Kind<F, B>,
): Kind<F, B[]>;
export function traverse<F extends TypeLambda, A, FB extends AnyKind<F>>(
  instance: Applicative<F> | Monad<F>,
  items: Iterable<A>,
  f: (item: A) => FB,
): Kind<F, TargetOf<F, FB>[]>;
export function traverse(
  instance: Untyped,
  items: Iterable<unknown>,
  f: (item: unknown) => unknown,
): unknown {
  return collect("traverse", instance, items, f);
}

/**
 * Turns many effects into one that gives all their results, left to right.
 *
 * @example
 * sequence(Either.monad<string>(), [Right(1), Left("a"), Left("b")]) // => Left("a")
 */
export function sequence<F extends TypeLambda, A = never>(
  instance: Applicative<F> | Monad<F>,
  effects: Iterable<Kind<F, A>>,
): Kind<F, A[]>;
export function sequence<F extends TypeLambda, Effects extends Iterable<AnyKind<F>>>(
  instance: Applicative<F> | Monad<F>,
  effects: Effects,
): Kind<F, TargetOf<F, Effects extends Iterable<infer FA> ? FA : never>[]>;
export function sequence(instance: Untyped, effects: Iterable<unknown>): unknown {
  // A lazy source makes each promise only when its turn comes. In these, all are under way already.
  if (/^(\[]|Set|List|Queue)$/.test(structureOf(Object(effects))!))
    for (const effect of effects) markHandled(effect);
  return collect("sequence", instance, effects, (effect) => effect);
}
