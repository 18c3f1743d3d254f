// Eval, State, Reader, Writer and the transformers are descriptions made of these nodes. Nothing happens
// until the loop runs one, which is why no depth of `flatMap` grows the stack.
import type { Either } from "../../data/either.js";
import { inherit } from "../../data/family.js";
import type { TypeLambda } from "../../typeclass/kind.js";
import type { Monad } from "../../typeclass/monad.js";
import { computationTarget, target, WITH_CONTEXT } from "../../typeclass/target.js";
import { checked, mismatch } from "../../value/errors.js";
import { handOver } from "../../value/handover.js";
import { KIND, PARTS, PRINTED, type Printed } from "../../value/protocol.js";
import { Value } from "../../value/value.js";

/** What a node does. A const enum, so that the loop loads no imported constants. */
export const enum Tag {
  /** `a` is the result. */
  Pure = 0,
  /** `a(context, b)` gives the result, and may change the context. */
  Access = 1,
  /** Runs `a`, then the node that `b` makes from its result. */
  FlatMap = 2,
  /** Runs `a`, and applies `b` to its result. */
  Map = 3,
  /** Runs the node that `a(context)` gives. */
  Defer = 4,
  /** Drives the generator that `a` starts. */
  Gen = 5,
  /** Runs `a`, then calls `b` however `a` ended. */
  Ensure = 6,
  /** Transformers only: `a` is a value of the base monad. */
  Lift = 7,
  /** Transformers only: runs `a`, and if it stops, the node that `b` makes from the failure. */
  Recover = 8,
  /** Transformers only: stops with `a`, a None or a Left. This and those after it unwind the stack. */
  Fail = 9,
  /** Transformers only: the base monad has stopped, and nothing recovers from that. */
  Abandon = 10,
  /** No node has this. It is how the loop notes that something has thrown. */
  Throw = 11,
}

/** A node as the loop sees it. */
export interface Node {
  readonly op: number;
  readonly a?: unknown;
  readonly b?: unknown;
}

/** What one run carries along: a state, an environment or a log. */
export interface Context<S = unknown> {
  state: S;
}

export type Access = (context: Context, b: unknown) => unknown;

/** Passes on what a step of State or StateT gave, once it is known to be a pair. */
export function stateAndValue<P>(operation: string, pair: P): P {
  if (Array.isArray(pair) && pair.length === 2) return pair;
  throw mismatch(operation, "expected [state, value]", pair);
}

/** `Y` is what `yield*` yields, and `A` is the result. */
// oxlint-disable-next-line typescript/no-unsafe-declaration-merging
export abstract class Computation<out Y = unknown, out A = unknown> {
  /** @internal */
  declare readonly op: number;
  /** @internal */
  declare readonly a: unknown;
  /** @internal */
  declare readonly b: unknown;
  /** @internal A transformer's base monad, or a Writer's monoid. */
  declare readonly base: unknown;

  protected constructor(op: number, a: unknown, b?: unknown, base?: unknown) {
    this.op = op;
    this.a = a;
    this.b = b;
    this.base = base;
  }

  /** @internal Makes a node of this type. */
  make<T>(op: number, a: unknown, b?: unknown): T {
    return new (this.constructor as new (...fields: unknown[]) => T)(op, a, b, this.base);
  }

  /** @internal Each subclass declares the types of this and of `flatMap`. */
  map(f: never): unknown {
    return this.make(Tag.Map, this, f);
  }

  /** @internal */
  flatMap(f: never): unknown {
    return this.make(Tag.FlatMap, this, f);
  }

  /** @internal */
  abstract get [KIND](): string;

  /** @internal */
  [PARTS](): readonly unknown[] {
    return [this.op, this.a, this.b];
  }

  /** @internal */
  [PRINTED](): Printed {
    return this.op === Tag.Pure ? [this[KIND], [this.a]] : `${this[KIND]}(<not computed>)`;
  }

  /** Serves `yield*` in `gen`. */
  [Symbol.iterator](): Iterator<Y, A, unknown> {
    return handOver(this);
  }
}

// Not `extends`: one call of `super` fewer for each node that is made.
// oxlint-disable-next-line typescript/no-unsafe-declaration-merging
export interface Computation extends Value {}
inherit(Computation, Value);

/** Makes a node of one type. */
export type Make = (op: number, a: unknown, b?: unknown) => Computation;

/** The Monad instance of the type whose nodes `make` makes. */
export function monadOf<F extends TypeLambda>(kind: string, make: Make): Monad<F> {
  const flatMap = (source: unknown, f: unknown) =>
    make(Tag.FlatMap, checked(`${kind}.monad.flatMap`, kind, source), f);
  return target(computationTarget(kind), {
    pure: (value: unknown) => make(Tag.Pure, value),
    map: (source: unknown, f: unknown) => make(Tag.Map, checked(`${kind}.monad.map`, kind, source), f),
    flatMap,
    tailRecM(seed: unknown, step: (seed: unknown) => unknown) {
      const next = (either: Either<unknown, unknown>): Computation =>
        checked(`${kind}.monad.tailRecM`, "Either", either)._tag === "Right"
          ? make(Tag.Pure, either.merge())
          : flatMap(step(either.merge()), next);
      return make(Tag.Defer, () => flatMap(step(seed), next));
    },
    // With the context, `foldMap` can run the Pure and Access nodes of its handlers in its own loop.
    [WITH_CONTEXT]: (body: unknown) => make(Tag.Defer, body),
    ensuring: (body: () => unknown, cleanUp: () => void) =>
      make(
        Tag.Ensure,
        make(Tag.Defer, () => body()),
        cleanUp,
      ),
  }) as Monad<F>;
}

/** Whether a computation is one step, which `runSingleStep` can run without the loop. */
export const isSingleStep = (node: Node): boolean => node.op <= Tag.Access;

/** The result of a computation that is one step. */
export const runSingleStep = (node: Node, context: Context): unknown =>
  node.op === Tag.Access ? (node.a as Access)(context, node.b) : node.a;
