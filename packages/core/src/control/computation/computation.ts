// What Eval, State, Reader, Writer and the transformers inherit. Each of their values is a node, and nothing
// happens until the loop runs one, which is why no depth of `flatMap` grows the stack.
import { inherit } from "../../value/inherit.js";
import { handOver } from "../../generator/handover.js";
import { FOR_YIELD, KIND, PARTS, PRINTED, type Printed } from "../../value/protocol.js";
import { Value } from "../../value/value.js";
import { type Node, Tag } from "./node.js";

/** `Y` is what `yield*` yields, and `A` is the result. */
// oxlint-disable-next-line typescript/no-unsafe-declaration-merging
export abstract class Computation<out Y = unknown, out A = unknown> {
  /** @internal */
  declare readonly op: Tag;
  /** @internal */
  declare readonly a: unknown;
  /** @internal */
  declare readonly b: unknown;
  /** @internal A transformer's base monad, or a Writer's monoid. */
  declare readonly base: unknown;

  protected constructor(op: Tag, a: unknown, b?: unknown, base?: unknown) {
    this.op = op;
    this.a = a;
    this.b = b;
    this.base = base;
  }

  /** @internal Makes a node of this type. */
  make<T>(op: Tag, a: unknown, b?: unknown): T {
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

  /** @internal */
  get [FOR_YIELD](): boolean {
    return true;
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
export type Make<C = Computation> = (op: Tag, a: unknown, b?: unknown) => C;

/** A computation's fields, with the types that its `op` gives them. */
export const nodeOf = (computation: Computation): Node => computation as Node;
