import type { Kind, TypeLambda } from "../../typeclass/kind.js";
import type { Monad } from "../../typeclass/monad.js";
import { callable, checked, mismatch } from "../../value/errors.js";
import { KIND } from "../../value/protocol.js";
import { Computation } from "../computation/computation.js";
import { Tag } from "../computation/node.js";
import { State, stateAndValue } from "../computation/state.js";
import { transformerMonad } from "./instance.js";
import { orElseOver } from "./or-else.js";
import { type Base, runInBase } from "./run.js";

/** `StateT<F, S, _>`, for type classes. */
export interface StateTLambda<F extends TypeLambda, S> extends TypeLambda {
  readonly type: StateT<F, S, this["Target"]>;
}

/** The Monad instance over one base monad and state type, with the ways to make its StateTs. */
export interface StateTMonad<F extends TypeLambda, S> extends Monad<StateTLambda<F, S>> {
  /** One step, from a state to the next state and a result in the base monad. */
  of<A = never>(step: (state: S) => Kind<F, readonly [state: S, value: A]>): StateT<F, S, A>;
  /** A value of the base monad, which leaves the state alone. */
  lift<A = never>(value: Kind<F, A>): StateT<F, S, A>;
  /** Gives the state. */
  get(): StateT<F, S, S>;
  /** Gives what `f` makes of the state. */
  inspect<A>(f: (state: S) => A): StateT<F, S, A>;
  /** Replaces the state. */
  set(state: S): StateT<F, S, void>;
  /** Replaces the state with what `f` makes of it. */
  modify(f: (state: S) => S): StateT<F, S, void>;
  /** A generator in which `yield*` runs a StateT. It starts afresh on each run. */
  gen<A>(body: () => Generator<StateT<F, S, unknown>, A, unknown>): StateT<F, S, A>;
  /** `gen` for a generator function with parameters, which is the fast way to recurse. */
  fn<A, Args extends unknown[] = never>(
    body: (...args: Args) => Generator<StateT<F, S, unknown>, A, unknown>,
  ): (...args: Args) => StateT<F, S, A>;
}

/**
 * A computation in a base monad `F` that also carries a state `S`. Make one with `StateT.monad<F, S>(base)`.
 * Stack-safe whenever the base's `tailRecM` is.
 *
 * @example
 * const M = StateT.monad<OptionLambda, number>(Option.monad);
 * M.modify((n) => n + 1).flatMap(() => M.lift(Some("a"))).run(1) // => Some([2, "a"])
 */
export class StateT<in out F extends TypeLambda, in out S, out A> extends Computation<
  StateT<F, S, unknown>,
  A
> {
  /** The Monad instance over `base`, for states of type `S`. */
  static monad<F extends TypeLambda, S = unknown>(base: Monad<F>): StateTMonad<F, S> {
    const make = <A>(op: Tag, a: unknown, b?: unknown) => new StateT<F, S, A>(op, a, b, base);
    // The single steps are those of State.
    const single = <A>({ op, a, b }: State<S, A>) => make<A>(op, a, b);
    return transformerMonad<StateTLambda<F, S>, StateTMonad<F, S>>("StateT", base, make, {
      get: () => single(State.get()),
      set: (state) => single(State.set(state)),
      modify: (f) => single(State.modify(f)),
      inspect: (f) => single(State.inspect(f)),
      of: <A>(step: (state: S) => Kind<F, readonly [S, A]>) =>
        single(State.inspect(step))
          .flatMap((effect) => make<readonly [S, A]>(Tag.Lift, effect))
          .flatMap((pair) => single(State.of(() => stateAndValue("StateT.of", pair)))),
    });
  }

  /** @internal */
  get [KIND](): string {
    return "StateT";
  }

  /** Applies `f` to the result. */
  declare readonly map: <B>(f: (value: A) => B) => StateT<F, S, B>;

  /** Goes on with the StateT that `f` makes from the result. */
  declare readonly flatMap: <B>(f: (value: A) => StateT<F, S, B>) => StateT<F, S, B>;

  /**
   * Goes on with `alternative` if the base monad fails or has no answers, from the state that this started with:
   * a parser backtracks. A throw counts as failing only over Try and Async.
   *
   * @example
   * const M = StateT.monad<OptionLambda, number>(Option.monad);
   * M.set(9).flatMap(() => M.lift(None)).orElse(() => M.get()).run(1) // => Some([1, 1])
   */
  orElse<B>(alternative: () => StateT<F, S, B>): StateT<F, S, A | B> {
    const operation = "StateT.orElse";
    const base = this.base as Base;
    callable(operation, alternative);
    if (!base.catching) throw mismatch(operation, "the base monad needs a `catching` member", base);
    const make = (op: Tag, a: unknown, b?: unknown) => new StateT<F, S, A | B>(op, a, b, base);
    return orElseOver<StateT<F, S, A | B>>(base, make, this, () =>
      checked(operation, "StateT", alternative()),
    );
  }

  /** Runs from `initial`, and gives the final state and the result in the base monad. */
  run(initial: S): Kind<F, readonly [state: S, value: A]> {
    return runInBase(this, initial, (state, end) => [state, end.a]);
  }

  /** Runs from `initial`, and gives the final state in the base monad. */
  runS(initial: S): Kind<F, S> {
    return runInBase(this, initial, (state) => state);
  }

  /** Runs from `initial`, and gives the result in the base monad. */
  runA(initial: S): Kind<F, A> {
    return runInBase(this, initial, (_, end) => end.a);
  }
}
