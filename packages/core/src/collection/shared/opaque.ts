import { misuse } from "../../value/errors.js";
import { DRAFTABLE, forwardDrafts, type Holder } from "../../value/hosts/immer.js";
import { NO_PROXY } from "../../value/hosts/vue.js";
import { KIND } from "../../value/protocol.js";
import { Linear } from "./linear.js";

/** Keeps a value from whatever compares, copies or freezes the fields of objects. */
class Hidden<V> {
  readonly #value: V;

  constructor(value: V) {
    this.#value = value;
  }

  get [NO_PROXY](): boolean {
    return true;
  }

  /** A deep copy is empty. */
  read(): V | undefined {
    return #value in this ? this.#value : undefined;
  }
}

/** The layouts of deep copies. */
const restored = new WeakMap<object, unknown>();

/** The same for every instance, so that they all have one shape. */
const ELEMENTS = {
  enumerable: true,
  get(this: Opaque<unknown, object>) {
    return forwardDrafts(this.toArray(), () => this.holders());
  },
};

/**
 * A collection whose layout depends on how it was built, and so is hidden. Its own field `elements` computes
 * them, so that `assert.deepStrictEqual` compares those, lodash copies them and Immer freezes them.
 */
// oxlint-disable-next-line no-unused-vars
export abstract class Opaque<out T, out Layout extends object = object> extends Linear<T> {
  /** @internal */
  readonly hidden: Hidden<Layout>;

  /** @internal */
  constructor(layout: Layout) {
    super();
    this.hidden = new Hidden(layout);
    Object.defineProperty(this, "elements", ELEMENTS);
  }

  /** @internal */
  get [DRAFTABLE](): boolean {
    return true;
  }

  /** @internal A layout that gives these elements in this order. */
  abstract restore(elements: readonly T[]): Layout;

  /** @internal Where each element is kept, in any order. */
  abstract holders(): Iterable<Holder<T>>;

  /** @internal */
  layout(): Layout {
    return this.hidden.read() ?? layoutOfCopy(this);
  }

  /** The elements, which `JSON.stringify` writes as an array. */
  toJSON(): T[] {
    return this.toArray();
  }
}

/** In a copy, `elements` is a plain array. */
function layoutOfCopy<T, Layout extends object>(copy: Opaque<T, Layout>): Layout {
  if (!restored.has(copy.hidden)) {
    const elements: unknown = Object.getOwnPropertyDescriptor(copy, "elements")?.value;
    if (!Array.isArray(elements))
      throw misuse(
        new TypeError(`${copy[KIND]}: a deep proxy or a partial copy cannot be read; use the original`),
      );
    restored.set(copy.hidden, copy.restore(elements));
  }
  return restored.get(copy.hidden) as Layout;
}
