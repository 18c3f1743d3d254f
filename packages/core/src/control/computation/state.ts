import { fnOf } from "../../generator/fn.js";
import type { TypeLambda } from "../../typeclass/kind.js";
import type { Monad } from "../../typeclass/monad.js";
import { mismatch } from "../../value/errors.js";
import { KIND } from "../../value/protocol.js";
import { Computation } from "./computation.js";
import { monadOf } from "./instance.js";
import { type Context, Tag } from "./node.js";
import { evaluate } from "./trampoline.js";

/** `State<S, _>`, for type classes. */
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
  /** Gives `value`, and leaves the state alone. */
  static pure<S, A>(value: A): State<S, A> {
    return new State(Tag.Pure, value);
  }

  /** One step, from a state to the next state and a result. */
  static of<S, A>(step: (state: S) => readonly [state: S, value: A]): State<S, A>;
  static of<S, P extends readonly [S, unknown]>(step: (state: S) => P): State<S, P[1]>;
  static of<S, A>(step: (state: S) => readonly [state: S, value: A]): State<S, A> {
    return new State(Tag.Access, (context: Context<S>) => {
      const [state, value] = stateAndValue("State.of", step(context.state));
      context.state = state;
      return value;
    });
  }

  /** Gives the state. */
  static get<S>(): State<S, S> {
    return new State(Tag.Access, read);
  }

  /** Gives what `f` makes of the state. */
  static inspect<S, A>(f: (state: S) => A): State<S, A> {
    return new State(Tag.Access, (context: Context<S>) => f(context.state));
  }

  /** Replaces the state. */
  static set<S>(state: S): State<S, void> {
    return new State(Tag.Access, write, state);
  }

  /** Replaces the state with what `f` makes of it. */
  static modify<S>(f: (state: S) => S): State<S, void> {
    return new State(Tag.Access, (context: Context<S>) => write(context, f(context.state)));
  }

  /** Puts off making a State until it is run. */
  static defer<S, A>(make: () => State<S, A>): State<S, A> {
    return new State(Tag.Defer, () => make());
  }

  /** A generator in which `yield*` runs a State. It starts afresh on each run. */
  static gen<S, A>(body: () => Generator<State<S, unknown>, A, unknown>): State<S, A> {
    return new State(Tag.Gen, body);
  }

  /** `gen` for a generator function with parameters, which is the fast way to recurse. */
  static fn<S, A, Args extends unknown[] = never>(
    body: (...args: Args) => Generator<State<S, unknown>, A, unknown>,
  ): (...args: Args) => State<S, A> {
    return fnOf("State.fn", body, (start) => new State(Tag.Gen, start));
  }

  /** The Monad instance for states of type `S`. */
  static monad<S>(): Monad<StateLambda<S>> {
    return monadOf("State", (op, a, b) => new State(op, a, b));
  }

  /** @internal */
  get [KIND](): string {
    return "State";
  }

  /** Applies `f` to the result. */
  declare readonly map: <B>(f: (value: A) => B) => State<S, B>;

  /** Goes on with the State that `f` makes from the result. */
  declare readonly flatMap: <B>(f: (value: A) => State<S, B>) => State<S, B>;

  /** Runs from `initial`, and gives the final state and the result. */
  run(initial: S): readonly [state: S, value: A] {
    return evaluate(this, initial);
  }

  /** Runs from `initial`, and gives the final state. */
  runS(initial: S): S {
    return this.run(initial)[0];
  }

  /** Runs from `initial`, and gives the result. */
  runA(initial: S): A {
    return this.run(initial)[1];
  }
}
