import { fnOf } from "../../generator/fn.js";
import type { TypeLambda } from "../../typeclass/kind.js";
import type { Monad } from "../../typeclass/monad.js";
import { mismatch } from "../../value/errors.js";
import { KIND } from "../../value/protocol.js";
import { Computation } from "./computation.js";
import { monadOf } from "./instance.js";
import { type Context, Tag } from "./node.js";
import { evaluate } from "./trampoline.js";

/**
 * State with its result type left open, for code that works with any Monad: `Kind<StateLambda<S>, A>` is `State<S, A>`.
 *
 * @example
 * const label: Kind<StateLambda<number>, string> = State.inspect((n: number) => `id${n}`);
 * label.runA(7) // => "id7"
 */
export interface StateLambda<S> extends TypeLambda {
  readonly type: State<S, this["Target"]>;
}

const read = (context: Context) => context.state;

function write(context: Context, state: unknown): void {
  context.state = state;
}

/** Passes on what a step of State or StateT gave, once it is known to be a pair. */
export function stateAndValue<P>(operation: string, pair: P): P {
  if (Array.isArray(pair) && pair.length === 2) return pair;
  throw mismatch(operation, "expected [state, value]", pair);
}

/**
 * A computation that reads and replaces a state `S` on the way to its result. Nothing runs until `run`.
 * Stack-safe.
 *
 * @example
 * const next = State.of((n: number) => [n + 1, `id${n}`]);
 * next.flatMap(() => next).run(0) // => [2, "id1"]
 */
export class State<in out S, out A> extends Computation<State<S, unknown>, A> {
  /**
   * Gives `value`, and leaves the state alone.
   *
   * @example
   * State.pure<number, string>("a").run(0) // => [0, "a"]
   */
  static pure<S, A>(value: A): State<S, A> {
    return new State(Tag.Pure, value);
  }

  /**
   * One step, from a state to the next state and a result.
   *
   * @example
   * State.of((n: number) => [n + 1, `id${n}`]).run(7) // => [8, "id7"]
   */
  static of<S, A>(step: (state: S) => readonly [state: S, value: A]): State<S, A>;
  static of<S, P extends readonly [S, unknown]>(step: (state: S) => P): State<S, P[1]>;
  static of<S, A>(step: (state: S) => readonly [state: S, value: A]): State<S, A> {
    return new State(Tag.Access, (context: Context<S>) => {
      const [state, value] = stateAndValue("State.of", step(context.state));
      context.state = state;
      return value;
    });
  }

  /**
   * Gives the state.
   *
   * @example
   * State.get<number>().run(7) // => [7, 7]
   */
  static get<S>(): State<S, S> {
    return new State(Tag.Access, read);
  }

  /**
   * Gives what `f` makes of the state.
   *
   * @example
   * State.inspect((text: string) => text.length).run("abc") // => ["abc", 3]
   */
  static inspect<S, A>(f: (state: S) => A): State<S, A> {
    return new State(Tag.Access, (context: Context<S>) => f(context.state));
  }

  /**
   * Replaces the state.
   *
   * @example
   * State.set(9).runS(0) // => 9
   */
  static set<S>(state: S): State<S, void> {
    return new State(Tag.Access, write, state);
  }

  /**
   * Replaces the state with what `f` makes of it.
   *
   * @example
   * State.modify((n: number) => n + 1).runS(1) // => 2
   */
  static modify<S>(f: (state: S) => S): State<S, void> {
    return new State(Tag.Access, (context: Context<S>) => write(context, f(context.state)));
  }

  /**
   * Puts off making a State until it is run.
   *
   * @example
   * const down = (n: number): State<string, string> => (n ? State.defer(() => down(n - 1)) : State.get());
   * down(100_000).runA("done") // => "done"
   */
  static defer<S, A>(make: () => State<S, A>): State<S, A> {
    return new State(Tag.Defer, () => make());
  }

  /**
   * A generator in which `yield*` runs a State. It starts afresh on each run.
   *
   * @example
   * const next = State.of((n: number) => [n + 1, `id${n}`]);
   * State.gen(function* () { return [yield* next, yield* next]; }).run(0) // => [2, ["id0", "id1"]]
   */
  static gen<S, A>(body: () => Generator<State<S, unknown>, A, unknown>): State<S, A> {
    return new State(Tag.Gen, body);
  }

  /**
   * `gen` for a generator function with parameters, which is the fast way to recurse.
   *
   * @example
   * const fresh = State.fn(function* (prefix: string) {
   *   yield* State.modify((n: number) => n + 1);
   *   return prefix + (yield* State.get<number>());
   * });
   * fresh("tmp").run(0) // => [1, "tmp1"]
   */
  static fn<S, A, Args extends unknown[] = never>(
    body: (...args: Args) => Generator<State<S, unknown>, A, unknown>,
  ): (...args: Args) => State<S, A> {
    return fnOf("State.fn", body, (start) => new State(Tag.Gen, start));
  }

  /**
   * The Monad instance for states of type `S`.
   *
   * @example
   * const numbered = (word: string) => State.of((n: number) => [n + 1, `${n}. ${word}`]);
   * traverse(State.monad<number>(), ["a", "b"], numbered).runA(1) // => ["1. a", "2. b"]
   */
  static monad<S>(): Monad<StateLambda<S>> {
    return monadOf("State", (op, a, b) => new State(op, a, b));
  }

  /** @internal */
  get [KIND](): string {
    return "State";
  }

  /**
   * Applies `f` to the result.
   *
   * @example
   * State.get<number>().map((n) => `id${n}`).run(7) // => [7, "id7"]
   */
  declare readonly map: <B>(f: (value: A) => B) => State<S, B>;

  /**
   * Goes on with the State that `f` makes from the result.
   *
   * @example
   * State.get<number>().flatMap((n) => State.set(n * 2)).runS(4) // => 8
   */
  declare readonly flatMap: <B>(f: (value: A) => State<S, B>) => State<S, B>;

  /**
   * Runs from `initial`, and gives the final state and the result.
   *
   * @example
   * State.of((n: number) => [n + 1, `id${n}`]).run(7) // => [8, "id7"]
   */
  run(initial: S): readonly [state: S, value: A] {
    return evaluate(this, initial);
  }

  /**
   * Runs from `initial`, and gives the final state.
   *
   * @example
   * State.of((n: number) => [n + 1, `id${n}`]).runS(7) // => 8
   */
  runS(initial: S): S {
    return this.run(initial)[0];
  }

  /**
   * Runs from `initial`, and gives the result.
   *
   * @example
   * State.of((n: number) => [n + 1, `id${n}`]).runA(7) // => "id7"
   */
  runA(initial: S): A {
    return this.run(initial)[1];
  }
}
