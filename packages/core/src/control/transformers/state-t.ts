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

/**
 * StateT with its result type left open, for code that works with any Monad: `Kind<StateTLambda<F, S>, A>` is
 * `StateT<F, S, A>`.
 *
 * @example
 * const M = StateT.monad<OptionLambda, number>(Option.monad);
 * const label: Kind<StateTLambda<OptionLambda, number>, string> = M.inspect((n) => `id${n}`);
 * label.runA(7) // => Some("id7")
 */
export interface StateTLambda<F extends TypeLambda, S> extends TypeLambda {
  readonly type: StateT<F, S, this["Target"]>;
}

/**
 * The Monad instance over one base monad and state type, with the ways to make its StateTs.
 *
 * @example
 * const M: StateTMonad<OptionLambda, number> = StateT.monad(Option.monad);
 * traverse(M, [1, 2], (n) => M.modify((sum) => sum + n)).runS(10) // => Some(13)
 */
export interface StateTMonad<F extends TypeLambda, S> extends Monad<StateTLambda<F, S>> {
  /**
   * One step, from a state to the next state and a result in the base monad.
   *
   * @example
   * const M = StateT.monad<OptionLambda, string>(Option.monad);
   * const letter = M.of<string>((text) => (text ? Some([text.slice(1), text.charAt(0)] as const) : None));
   * letter.run("abc") // => Some(["bc", "a"])
   * letter.run("") // => None
   */
  of<A = never>(step: (state: S) => Kind<F, readonly [state: S, value: A]>): StateT<F, S, A>;
  /**
   * A value of the base monad, which leaves the state alone.
   *
   * @example
   * StateT.monad<OptionLambda, number>(Option.monad).lift(Some("a")).run(7) // => Some([7, "a"])
   */
  lift<A = never>(value: Kind<F, A>): StateT<F, S, A>;
  /**
   * Gives the state.
   *
   * @example
   * StateT.monad<OptionLambda, number>(Option.monad).get().run(7) // => Some([7, 7])
   */
  get(): StateT<F, S, S>;
  /**
   * Gives what `f` makes of the state.
   *
   * @example
   * StateT.monad<OptionLambda, string>(Option.monad).inspect((text) => text.length).run("abc") // => Some(["abc", 3])
   */
  inspect<A>(f: (state: S) => A): StateT<F, S, A>;
  /**
   * Replaces the state.
   *
   * @example
   * StateT.monad<OptionLambda, number>(Option.monad).set(9).runS(0) // => Some(9)
   */
  set(state: S): StateT<F, S, void>;
  /**
   * Replaces the state with what `f` makes of it.
   *
   * @example
   * StateT.monad<OptionLambda, number>(Option.monad).modify((n) => n + 1).runS(1) // => Some(2)
   */
  modify(f: (state: S) => S): StateT<F, S, void>;
  /**
   * A generator in which `yield*` runs a StateT. It starts afresh on each run.
   *
   * @example
   * const M = StateT.monad<OptionLambda, number>(Option.monad);
   * M.gen(function* () { yield* M.set(9); return yield* M.lift(Some("a")); }).run(0) // => Some([9, "a"])
   */
  gen<A>(body: () => Generator<StateT<F, S, unknown>, A, unknown>): StateT<F, S, A>;
  /**
   * `gen` for a generator function with parameters, which is the fast way to recurse.
   *
   * @example
   * const M = StateT.monad<OptionLambda, number>(Option.monad);
   * const spend = M.fn(function* (cost: number) {
   *   const balance = yield* M.get();
   *   yield* (cost > balance ? M.lift(None) : M.set(balance - cost));
   * });
   * [spend(3).runS(10), spend(30).runS(10)] // => [Some(7), None]
   */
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
  /**
   * The Monad instance over `base`, for states of type `S`.
   *
   * @example
   * StateT.monad<ListLambda, number>(List.monad).lift(List.of("a", "b")).run(0) // => List.of([0, "a"], [0, "b"])
   */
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

  /**
   * Applies `f` to the result.
   *
   * @example
   * StateT.monad<OptionLambda, number>(Option.monad).get().map((n) => `id${n}`).run(7) // => Some([7, "id7"])
   */
  declare readonly map: <B>(f: (value: A) => B) => StateT<F, S, B>;

  /**
   * Goes on with the StateT that `f` makes from the result.
   *
   * @example
   * const M = StateT.monad<OptionLambda, number>(Option.monad);
   * M.get().flatMap((n) => M.set(n * 2)).runS(4) // => Some(8)
   */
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

  /**
   * Runs from `initial`, and gives the final state and the result in the base monad.
   *
   * @example
   * StateT.monad<OptionLambda, number>(Option.monad).set(9).map(() => "a").run(0) // => Some([9, "a"])
   */
  run(initial: S): Kind<F, readonly [state: S, value: A]> {
    return runInBase(this, initial, (state, end) => [state, end.a]);
  }

  /**
   * Runs from `initial`, and gives the final state in the base monad.
   *
   * @example
   * StateT.monad<OptionLambda, number>(Option.monad).set(9).map(() => "a").runS(0) // => Some(9)
   */
  runS(initial: S): Kind<F, S> {
    return runInBase(this, initial, (state) => state);
  }

  /**
   * Runs from `initial`, and gives the result in the base monad.
   *
   * @example
   * StateT.monad<OptionLambda, number>(Option.monad).set(9).map(() => "a").runA(0) // => Some("a")
   */
  runA(initial: S): Kind<F, A> {
    return runInBase(this, initial, (_, end) => end.a);
  }
}
