import type { Elements } from "../collection/shared/elements.js";
import { Left, Right } from "../data/either.js";
import type { Option } from "../data/option.js";
import { asApplicative, markHandled, type Untyped } from "../typeclass/compose.js";
import type { AnyKind, Kind, TargetOf, TypeLambda } from "../typeclass/kind.js";
import type { Applicative, Monad } from "../typeclass/monad.js";
import { leaves, pairwise } from "../typeclass/pairwise.js";
import { targetOf } from "../typeclass/target.js";
import { roleOf } from "../value/containers/roles.js";
import { iterable, mismatch } from "../value/errors.js";
import { classTag, isObject, kindOf } from "../value/protocol.js";

/** Whether `M` is one of our monads that start by themselves, and run each step only once. */
function runsOnce(M: Monad<TypeLambda>): boolean {
  const runs = targetOf(M)?.runs;
  return !M.branching && (runs === "now" || runs === "promise");
}

/** Gives the item at an index. Indexes are first asked for in order. */
type Read<A> = (index: number) => IteratorResult<A>;

/** Reads each item once and keeps it, or what reading it threw, for a monad that comes back to an index. */
function remembering<A>(iterator: Iterator<A>): Read<A> {
  const items: A[] = [];
  let failure: { readonly error: unknown } | undefined;
  return (index) => {
    if (index < items.length) return { value: items[index] as A };
    if (failure) throw failure.error;
    try {
      const step = iterator.next();
      if (!step.done) items.push(step.value);
      return step;
    } catch (error) {
      failure = { error };
      throw error;
    }
  };
}

/** Runs `f` on each item in turn. `next` makes the new result from the one so far and the answer to `f`. */
function fold<A, B>(
  operation: string,
  M: Monad<TypeLambda>,
  items: Elements<A>,
  initial: B,
  f: (result: B, item: A) => unknown,
  next: (result: B, answer: unknown) => B,
): unknown {
  type Progress = { readonly index: number; readonly result: B };
  if (!M?.tailRecM) throw mismatch(operation, "expected a Monad", M);
  // An array is copied, since the caller may change it before the last step runs.
  const source: Iterable<A> = Array.isArray(items) ? [...items] : iterable(operation, items);
  const iterator = source[Symbol.iterator]();

  const run = (read: Read<A>) =>
    M.tailRecM<Progress, B>({ index: 0, result: initial }, ({ index, result }) => {
      const step = read(index);
      if (step.done) return M.pure(Right(result));
      return M.map(f(result, step.value), (answer) =>
        Left<Progress>({ index: index + 1, result: next(result, answer) }),
      );
    });

  if (!runsOnce(M) || !M.ensuring) return run(remembering(iterator));
  return M.ensuring(
    () => run(() => iterator.next()),
    () => iterator.return?.(),
  );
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
  items: Elements<A>,
  initial: B,
  f: (result: B, item: A) => Kind<F, NoInfer<B>>,
): Kind<F, B>;
export function foldM(
  monad: Monad<TypeLambda>,
  items: Elements<unknown>,
  initial: unknown,
  f: (result: unknown, item: unknown) => unknown,
): unknown {
  return fold("foldM", monad, items, initial, f, (_, answer) => answer);
}

/** Results so far. They are joined, not pushed: branches and repeated runs share what came before them. */
type Joined = Leaf | readonly [Joined, Joined] | typeof START;

interface Leaf {
  readonly value: unknown;
}

/** What both routes start from. It is the first leaf, and is dropped. */
const START = 0;

const leaf = (value: unknown): Leaf => ({ value });

const resultsIn = (joined: unknown): unknown[] =>
  leaves<Leaf>(joined)
    .slice(1)
    .map((each) => each.value);

const isMonad = (instance: Untyped): instance is Monad<TypeLambda> =>
  Boolean((instance as Partial<Monad<TypeLambda>> | undefined)?.tailRecM);

function collect<A>(
  operation: string,
  instance: Untyped,
  items: Elements<A>,
  f: (item: A) => unknown,
): unknown {
  if (isMonad(instance)) {
    const append = (earlier: Joined, value: unknown): Joined => [earlier, leaf(value)];
    const joined = fold<A, Joined>(operation, instance, items, START, (_, item) => f(item), append);
    return instance.map(joined, resultsIn);
  }
  const F = asApplicative(operation, instance);
  const results = pairwise<unknown>({ combine: (a, b) => F.map2(a, b, (left, right) => [left, right]) });
  results.add(F.pure(START));
  for (const item of iterable(operation, items)) results.add(F.map(f(item), leaf));
  return F.map(results.total(), resultsIn);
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
  items: Elements<A>,
  f: (item: A) => Kind<F, B>,
): Kind<F, B[]>;
export function traverse<F extends TypeLambda, A, FB extends AnyKind<F>>(
  instance: Applicative<F> | Monad<F>,
  items: Elements<A>,
  f: (item: A) => FB,
): Kind<F, TargetOf<F, FB>[]>;
export function traverse(
  instance: Untyped,
  items: Elements<unknown>,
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
export function sequence<F extends TypeLambda, FA extends AnyKind<F>>(
  instance: Applicative<F> | Monad<F>,
  effect: Option<FA>,
): Kind<F, TargetOf<F, FA>[]>;
export function sequence<F extends TypeLambda, A = never>(
  instance: Applicative<F> | Monad<F>,
  effects: Elements<Kind<F, A>>,
): Kind<F, A[]>;
export function sequence<F extends TypeLambda, Effects extends Iterable<AnyKind<F>>>(
  instance: Applicative<F> | Monad<F>,
  effects: Effects,
): Kind<F, TargetOf<F, Effects extends Iterable<infer FA> ? FA : never>[]>;
export function sequence(instance: Untyped, effects: Elements<unknown>): unknown {
  // A lazy source makes each promise only when its turn comes. In any other, all are under way already.
  if (holdsItsItems(effects)) for (const effect of iterable("sequence", effects)) markHandled(effect);
  return collect("sequence", instance, effects, (effect) => effect);
}

/** Whether reading `items` to the end computes nothing, and uses nothing up. */
function holdsItsItems(items: unknown): boolean {
  if (Array.isArray(items) || (isObject(items) && classTag(items) === "[object Set]")) return true;
  return roleOf(kindOf(items)) !== undefined;
}
