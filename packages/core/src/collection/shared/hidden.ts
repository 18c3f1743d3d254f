// For a collection whose layout depends on how it was built. Whatever compares, copies or freezes the fields of objects
// is kept from the layout, and finds a field `elements` that computes them. So `assert.deepStrictEqual` and Jest compare
// the elements, lodash copies them, Immer freezes them and replaces their drafts, and Vue has nothing to break.
import { misuse } from "../../value/errors.js";
import { watchDrafts } from "../../value/hosts/immer.js";
import { NO_PROXY } from "../../value/hosts/vue.js";
import { roleOf } from "../../value/containers/roles.js";
import { KIND } from "../../value/protocol.js";

/** What such a collection supplies. Its constructor also calls `showElements`, or sets `shown` to `shownLater`. */
export interface Hiding<T, Layout> {
  readonly [KIND]: string;
  readonly hidden: Hidden<Layout>;
  readonly shown?: object;
  toArray(): T[];
  /** A layout that gives these elements in this order. It must not compare them, since some may be drafts. */
  restore(elements: readonly T[]): Layout;
}

export class Hidden<Layout> {
  #layout: Layout | undefined;

  constructor(layout: Layout) {
    this.#layout = layout;
  }

  get [NO_PROXY](): boolean {
    return true;
  }

  /** A deep copy is empty, and so is one that has been discarded. */
  read(): Layout | undefined {
    return #layout in this ? this.#layout : undefined;
  }

  discard(): void {
    if (#layout in this) this.#layout = undefined;
  }
}

/** What stands in for a missing layout: the elements, and the layout that was made from them when it was first needed. */
const standIns = new WeakMap<object, { readonly elements: readonly unknown[]; layout?: unknown }>();

export function layoutOf<T, Layout>(collection: Hiding<T, Layout>): Layout {
  return collection.hidden.read() ?? restoredLayout(collection);
}

function restoredLayout<T, Layout>(collection: Hiding<T, Layout>): Layout {
  const standIn = standIns.get(collection.hidden) ?? { elements: elementsOfCopy(collection) };
  standIns.set(collection.hidden, standIn);
  standIn.layout ??= collection.restore(standIn.elements as T[]);
  return standIn.layout as Layout;
}

/** In a deep copy, `elements` is a plain array. */
function elementsOfCopy(copy: Hiding<unknown, unknown>): unknown[] {
  const elements: unknown = Object.getOwnPropertyDescriptor(copy.shown ?? copy, "elements")?.value;
  if (Array.isArray(elements)) return elements;
  throw misuse(
    new TypeError(`${copy[KIND]}: a deep proxy or a partial copy cannot be read; use the original`),
  );
}

/** The elements for a stranger. If Immer replaces a draft among them, the collection is laid out anew. */
function shownElements(collection: Hiding<unknown, unknown>): unknown[] {
  const { hidden } = collection;
  const elements = collection.toArray();
  function onReplaced(): void {
    hidden.discard();
    standIns.set(hidden, { elements });
  }
  const hasPairs = roleOf(collection[KIND]) === "map";
  for (const row of hasPairs ? (elements as unknown[][]) : [elements]) watchDrafts(row, onReplaced);
  return elements;
}

/** The same for every instance, so that they all have one shape. */
const ELEMENTS = {
  enumerable: true,
  get(this: Hiding<unknown, unknown>) {
    return shownElements(this);
  },
};

/** Gives a collection its own field `elements`. */
export function showElements(collection: Hiding<unknown, unknown>): void {
  Object.defineProperty(collection, "elements", ELEMENTS);
}

interface Unopened {
  collection?: Hiding<unknown, unknown>;
}

/** Turns `{ collection }` into `{ elements }`, the first time. */
function opened(target: Unopened): object {
  const { collection } = target;
  if (collection === undefined) return target;
  delete target.collection;
  return Object.defineProperty(target, "elements", {
    enumerable: true,
    get: () => shownElements(collection),
  });
}

const OPENING: ProxyHandler<Unopened> = {
  get: (target, key) => Reflect.get(opened(target), key),
  has: (target, key) => Reflect.has(opened(target), key),
  ownKeys: (target) => Reflect.ownKeys(opened(target)),
  getOwnPropertyDescriptor: (target, key) => Reflect.getOwnPropertyDescriptor(opened(target), key),
  preventExtensions: (target) => Reflect.preventExtensions(opened(target)),
};

/**
 * An object that gets the field `elements` when someone first looks at it. Defining a getter costs V8 about 200 ns,
 * three times all the rest of `Vector.appended`, and a proxy costs 15. But `structuredClone` refuses a proxy, so the
 * types that were released with `showElements` keep to that.
 */
export const shownLater = (collection: Hiding<unknown, unknown>): object =>
  new Proxy({ collection }, OPENING);
