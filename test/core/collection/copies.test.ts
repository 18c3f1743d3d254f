// Frozen, proxied and copied collections. The tests against Vue, Immer and lodash themselves are in test/hosts.
import {
  equals,
  HashMap,
  HashSet,
  Heap,
  List,
  Queue,
  show,
  SortedMap,
  SortedSet,
  Stream,
  Vector,
  View,
} from "unapply";
import { describe, expect, test } from "vitest";
import { naturals, stack, upTo } from "./support.js";

function deepFreeze<T extends object>(value: T): T {
  const found = new Set<object>([value]);
  for (const object of found)
    for (const field of Object.values(Object.freeze(object)))
      if (typeof field === "object" && field) found.add(field);
  return value;
}

const items = upTo(10);

const makers: Record<string, () => Iterable<unknown>> = {
  List: () => List.from(items),
  Stream: () =>
    naturals()
      .flatMap((n) => [n])
      .take(5)
      .concat(items.slice(5)),
  View: () => View.from(items).map((n) => n),
  // Part of its front is still to be built.
  Queue: () => stack(10, Queue.empty<number>(), (queue, n) => queue.enqueue(n)),
  Heap: () => Heap.from(items.toReversed()),
  Vector: () => Vector.from(items.slice(1)).prepended(0),
  SortedSet: () => SortedSet.from(items),
  SortedMap: () => SortedMap.from(items.entries()),
  HashSet: () => HashSet.from(items),
  HashMap: () => HashMap.from(items.entries()),
};

describe.each<[string, <T extends object>(value: T) => T]>([
  ["Object.freeze", Object.freeze],
  ["a deep freeze", deepFreeze],
  ["a Proxy", (value) => new Proxy(value, {})],
  ["a shallow copy", (value) => Object.assign(Object.create(Object.getPrototypeOf(value)), value)],
])("after %s", (_, change) => {
  test.each(Object.entries(makers))("a %s and its original both read rightly", (_name, make) => {
    const original = make();
    const changed = change(original);
    for (const value of [changed, original, changed]) expect([...value]).toEqual([...make()]);
    expect(equals(changed, make())).toBe(true);
  });
});

test("a frozen Stream still computes each cell once, and prints it", () => {
  let calls = 0;
  const stream = deepFreeze(Stream.continually(() => ++calls));
  expect([stream.take(2).toArray(), stream.take(2).toArray(), calls]).toEqual([[1, 2], [1, 2], 2]);
  expect(show(stream)).toBe("Stream(1, 2, <not computed>)");
});

test("a proxy that reaches into a hidden layout is refused by name", () => {
  const deep = <T>(value: T): T =>
    typeof value === "object" && value
      ? new Proxy(value, { get: (target, key) => deep(target[key]) })
      : value;
  expect(() => deep(Queue.of(1)).size()).toThrow("Queue: a deep proxy or a partial copy cannot be read");
  expect(() => deep(Vector.of(1)).size()).toThrow("Vector: a deep proxy or a partial copy cannot be read");
});
