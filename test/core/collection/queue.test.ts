import fc from "fast-check";
import { Heap, None, Option, Order, Queue, Some } from "unapply";
import { describe, expect, test } from "vitest";
import { MILLION, stack, upTo } from "./support.js";

const rest = <Q extends Queue<number> | Heap<number>>(queue: Q) => queue.dequeueOption().getOrThrow()[1] as Q;

const steps = fc.array(
  fc.record({
    name: fc.constantFrom("enqueue", "enqueueAll", "dequeue", "dequeue", "merge"),
    items: fc.array(fc.nat(20), { minLength: 1, maxLength: 4 }),
    on: fc.nat(2),
    other: fc.nat(),
  }),
  { maxLength: 40, size: "max" },
);

test.each([
  ["Queue", Queue.empty<number>() as unknown as Heap<number>, (items: number[]) => items],
  ["Heap", Heap.empty<number>(), (items: number[]) => items.toSorted((a, b) => a - b)],
])("%s agrees with an array, and old versions never change", (kind, empty, arrange) => {
  fc.assert(
    fc.property(steps, (steps) => {
      const versions: [Heap<number>, number[]][] = [[empty, []]];
      for (const { name, items, on, other } of steps) {
        const [queue, model] = versions.at(-1 - on) ?? versions[0]!;
        const [that, more] = versions[other % versions.length]!;
        const add = (next: Heap<number>, added: number[]) =>
          versions.push([next, arrange([...model, ...added])]);
        if (name === "enqueue") add(queue.enqueue(items[0]!), [items[0]!]);
        else if (name === "enqueueAll") add(queue.enqueueAll(items), items);
        else if (name === "merge") add(kind === "Heap" ? queue.merge(that) : queue.enqueueAll(that), more);
        else {
          const next = queue.dequeueOption();
          expect(next.map(([item]) => item)).toEqual(Option.fromNullable(model[0]));
          next.forEach(([, rest]) => versions.push([rest, model.slice(1)]));
        }
      }
      for (const [queue, model] of versions.reverse()) {
        expect([queue.toArray(), queue.size(), queue.isEmpty()]).toEqual([
          model,
          model.length,
          !model.length,
        ]);
        expect(queue.headOption()).toEqual(Option.fromNullable(model[0]));
      }
    }),
    { numRuns: 300 },
  );
});

describe("Queue", () => {
  test("takes a million elements in and out", { tags: ["slow"] }, () => {
    const full = stack(MILLION, Queue.empty<number>(), (queue, i) => queue.enqueue(i));
    expect(stack(MILLION - 2, full, rest).toArray()).toEqual([MILLION - 2, MILLION - 1]);
  });

  test("takes constant time for each reuse of an old version, even one whose rear is due to be moved", () => {
    const size = 2 ** 18 - 2;
    const due = stack(size, Queue.empty<number>(), (queue, i) => queue.enqueue(i));
    const oneInFront = stack(size / 2 - 1, due, rest);
    let total = 0;
    // At O(n) a reuse, this would be ten billion steps.
    for (let i = 0; i < 50_000; i++)
      for (const version of [due, oneInFront])
        total += rest(rest(version.enqueue(i)))
          .headOption()
          .getOrThrow();
    expect(total).toBe(50_000 * (2 + size / 2 + 1));
  });

  test("holds undefined like any other element", () => {
    expect(Queue.of(undefined).dequeueOption()).toEqual(Some([undefined, Queue.empty()]));
    expect(Queue.from(None).dequeueOption()).toBe(None);
  });
});

describe("Heap", () => {
  test("takes a million elements, rising or falling", { tags: ["slow"] }, () => {
    for (const items of [upTo(MILLION), upTo(MILLION).reverse()])
      expect(stack(1000, Heap.from(items), rest).headOption()).toEqual(Some(1000));
    const added = stack(100_000, Heap.empty<number>(), (heap, i) => heap.enqueue(i));
    expect(added.toArray()).toEqual(upTo(100_000));
  });

  test("is built in linear time, and each later step is logarithmic", () => {
    let comparisons = 0;
    const order = (a: number, b: number) => (comparisons++, a - b);
    const cost = (action: () => unknown) => ((comparisons = 0), action(), comparisons);
    const scrambled = upTo(2 ** 14).map((i) => (i * 7919) % 2 ** 14);
    expect(cost(() => Heap.from(scrambled, order))).toBeLessThan(3 * scrambled.length);
    const heap = Heap.from(scrambled, order);
    expect(cost(() => heap.headOption())).toBe(0);
    for (const action of [() => heap.enqueue(1e9), () => heap.dequeueOption(), () => heap.merge(heap)])
      expect(cost(action)).toBeLessThanOrEqual(30);
  });

  test("merges a Heap of another order into its own", () => {
    const falling = Heap.from([1, 5, 3], Order.reverse(Order.natural));
    expect(falling.merge(Heap.of(2, 4)).toArray()).toEqual([5, 4, 3, 2, 1]);
    expect(Heap.of(2, 4).merge(falling).toArray()).toEqual([1, 2, 3, 4, 5]);
  });
});
