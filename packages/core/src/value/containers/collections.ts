// The one description of each collection that holds its elements, as a Stream and a View do not. Each is opened by its
// public members alone, so this imports none of them, and serves the values of every installed release.
import type { Described } from "../protocol.js";
import { type Container, flatEntries } from "./container.js";
import { sealed } from "./ours.js";

export interface CollectionType extends Container {
  /** Which patterns take it. A map's elements are pairs, and its contents are a key, its value, a key, and so on. */
  readonly role: "sequence" | "queue" | "set" | "map";
}

interface Collection<A = unknown> extends Described {
  toArray(): A[];
  filter(test: () => boolean): this;
  concat(items: A[]): this;
  union(items: A[]): this;
  enqueueAll(items: A[]): this;
  dequeueOption(): { readonly value?: readonly [unknown, Collection<A>] };
}

const elementsOf = (value: Collection) => value.toArray();

/** It keeps its Order, if it has one. */
const emptied = (value: Collection) => value.filter(() => false);

/** A Heap has no `filter`, and nor has a released Queue. */
function drained(queue: Collection): Collection {
  let rest = queue;
  for (let next = rest.dequeueOption(); next.value; next = rest.dequeueOption()) [, rest] = next.value;
  return rest;
}

const sequence: CollectionType = {
  ...sealed,
  role: "sequence",
  contents: elementsOf,
  refill: (value: Collection, contents) => emptied(value).concat(contents),
  resizable: true,
};

const queue: CollectionType = {
  ...sequence,
  role: "queue",
  refill: (value: Collection, contents) => drained(value).enqueueAll(contents),
};

const set: CollectionType = {
  ...sequence,
  role: "set",
  pairing: "member",
  parts: elementsOf,
  refill: (value: Collection, contents) => emptied(value).union(contents),
};

const entriesOf = (value: Collection<readonly [unknown, unknown]>) => flatEntries(value.toArray());

const map: CollectionType = {
  ...sealed,
  role: "map",
  pairing: "entry",
  parts: entriesOf,
  contents: entriesOf,
  refill(value: Collection, contents) {
    const pairs = [];
    for (let i = 0; i < contents.length; i += 2) pairs.push([contents[i], contents[i + 1]]);
    return emptied(value).concat(pairs);
  },
};

const COLLECTIONS = {
  List: sequence,
  Vector: sequence,
  Queue: queue,
  Heap: queue,
  HashSet: set,
  SortedSet: set,
  HashMap: map,
  SortedMap: map,
};

export type CollectionKind = keyof typeof COLLECTIONS;

/** The description of a kind, if that is one of these. */
export const collectionNamed = (kind: string | undefined): CollectionType | undefined =>
  kind !== undefined && Object.hasOwn(COLLECTIONS, kind) ? COLLECTIONS[kind as CollectionKind] : undefined;
