// A collection is opened by its public members alone, so this imports none of them, and serves the values of every installed
// release. A map's contents are a key, its value, a key, and so on.
import type { Described } from "../protocol.js";
import type { Container } from "./container.js";
import { flatEntries } from "./forms.js";
import type { Role } from "./roles.js";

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
const emptied = <A>(value: Collection<A>) => value.filter(() => false);

/** A Heap has no `filter`, and nor has a released Queue. */
function drained(queue: Collection): Collection {
  let rest = queue;
  for (let next = rest.dequeueOption(); next.value; next = rest.dequeueOption()) [, rest] = next.value;
  return rest;
}

const sequence: Container<Collection> = {
  contents: elementsOf,
  refill: (value, contents) => emptied(value).concat(contents),
  resizable: true,
};

const queue: Container<Collection> = {
  contents: elementsOf,
  resizable: true,
  refill: (value, contents) => drained(value).enqueueAll(contents),
};

const set: Container<Collection> = {
  contents: elementsOf,
  resizable: true,
  refill: (value, contents) => emptied(value).union(contents),
};

const entriesOf = (value: Collection<readonly [unknown, unknown]>) => flatEntries(value.toArray());

const map: Container<Collection<readonly [unknown, unknown]>> = {
  contents: entriesOf,
  refill(value, contents) {
    const pairs: [unknown, unknown][] = [];
    for (let i = 0; i < contents.length; i += 2) pairs.push([contents[i], contents[i + 1]]);
    return emptied(value).concat(pairs);
  },
};

export const COLLECTIONS: Readonly<Record<Role, Container>> = { sequence, queue, set, map };
