import { mismatch } from "../value/errors.js";
import { classTag, isObject } from "../value/protocol.js";
import type { Kind, TypeLambda } from "./kind.js";
import type { Applicative, Monad } from "./monad.js";

/**
 * One type inside another, with the inner one's contents left open: `Kind<ComposedLambda<F, G>, A>` is `F<G<A>>`.
 *
 * @example
 * const nested: Kind<ComposedLambda<OptionLambda, ListLambda>, number> = Some(List.of(1, 2));
 * nested.map((list) => list.size()) // => Some(2)
 */
export interface ComposedLambda<F extends TypeLambda, G extends TypeLambda> extends TypeLambda {
  readonly type: Kind<F, Kind<G, this["Target"]>>;
}

/** A promise or an AsyncEither runs before its turn. If it rejects meanwhile, that must not count as unhandled. */
export function markHandled(effect: unknown): void {
  const promise = (effect as { promise?: unknown } | undefined)?.promise ?? effect;
  if (!isObject(promise) || classTag(promise) !== "[object Promise]") return;
  try {
    // Our own `then` takes a native promise of any realm. It refuses a lazy thenable that only claims the tag, whose
    // own `then` would start its work.
    Promise.prototype.then.call(promise, undefined, () => {});
  } catch {
    // What has not started cannot reject.
  }
}

/** An Applicative as it is, or the one that a Monad implies. */
export function asApplicative<F extends TypeLambda>(
  operation: string,
  instance: Applicative<F> | Monad<F>,
): Applicative<F> {
  if ((instance as Applicative<F>)?.map2) return instance as Applicative<F>;
  const M = instance as Monad<F>;
  if (!M?.flatMap) throw mismatch(operation, "expected an Applicative or a Monad", M);
  return {
    pure: (a) => M.pure(a),
    map: (fa, f) => M.map(fa, f),
    map2<A, B, C>(fa: Kind<F, A>, fb: Kind<F, B>, f: (a: A, b: B) => C) {
      markHandled(fb);
      return M.flatMap<A, C>(fa, (a) => M.map<B, C>(fb, (b) => f(a, b)));
    },
  };
}

/**
 * The Applicative for one type inside another. It is never a Monad, so `traverse` calls its function on
 * every item.
 *
 * @example
 * const both = composeApplicatives(Option.monad, Validated.applicative<string>());
 * sequence(both, [Some(Invalid("a")), Some(Invalid("b"))]) // => Some(Invalid("a", "b"))
 */
export function composeApplicatives<F extends TypeLambda, G extends TypeLambda>(
  outer: Applicative<F> | Monad<F>,
  inner: Applicative<G> | Monad<G>,
): Applicative<ComposedLambda<F, G>>;
export function composeApplicatives(outer: Untyped, inner: Untyped): Applicative<TypeLambda> {
  const F = asApplicative("composeApplicatives", outer);
  const G = asApplicative("composeApplicatives", inner);
  return {
    pure: (a) => F.pure(G.pure(a)),
    map: (fga, f) => F.map(fga, (ga) => G.map(ga, f)),
    map2: (fga, fgb, f) => F.map2(fga, fgb, (ga, gb) => G.map2(ga, gb, f)),
  };
}

/** An instance whose values are all `unknown`. */
export type Untyped = Applicative<TypeLambda> | Monad<TypeLambda>;
