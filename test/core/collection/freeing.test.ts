// Weak references to the elements show which cells can be collected.
import { Left, Queue, Right, Some, Stream, View } from "unapply";
import { describe, expect, test } from "vitest";
import { lazySequences, stack } from "./support.js";

interface Item {
  readonly n: number;
}

const PASSED = 200;

function watched() {
  const references: WeakRef<Item>[] = [];
  const make = (): Item => {
    const item = { n: references.length };
    references.push(new WeakRef(item));
    return item;
  };
  /** How many of the first hundred elements are still held. */
  const held = async () => {
    // A WeakRef keeps its target until the present job ends.
    await new Promise(setImmediate);
    gc!();
    expect(references.length).toBeGreaterThanOrEqual(100);
    return references.slice(0, 100).filter((reference) => reference.deref()).length;
  };
  return { make, held };
}

/** It is made in a call of its own, so that the test's frame holds no cell. */
const advanced = (make: () => Iterable<unknown>) =>
  stack(PASSED, make()[Symbol.iterator](), (iterator) => (iterator.next(), iterator));

type Operation = [string, (s: Stream<Item>) => Iterable<unknown>];

const always = () => true;
const early = (item: Item) => item.n < 150;
const number = (item: Item) => item.n;

const operations: Operation[] = [
  ["the source alone", (s) => s],
  ["map", (s) => s.map(number)],
  ["flatMap", (s) => s.flatMap(Some)],
  ["flatten", (s) => s.map(Some).flatten()],
  ["filter", (s) => s.filter(always)],
  ["filterNot", (s) => s.filterNot(early)],
  ["collect", (s) => s.collect(Some)],
  ["take", (s) => s.take(1000)],
  ["drop", (s) => s.drop(150)],
  ["slice", (s) => s.slice(10, 1000)],
  ["takeWhile", (s) => s.takeWhile(always)],
  ["dropWhile", (s) => s.dropWhile(early)],
  ["distinctBy", (s) => s.distinctBy(number)],
  ["grouped", (s) => s.grouped(2)],
  ["sliding", (s) => s.sliding(2)],
  ["groupAdjacentBy", (s) => s.groupAdjacentBy(number)],
  ["zip", (s) => s.zip(s)],
  ["zipWithIndex", (s) => s.zipWithIndex()],
  ["scanLeft", (s) => s.scanLeft(0, () => 0)],
  ["concat", (s) => s.concat([1])],
  ["intersperse", (s) => s.intersperse(0).drop(PASSED)],
];

const streamOperations: Operation[] = [
  ["concat, as the argument", (s) => Stream.of(1).concat(s)],
  ["span, before", (s) => s.span(always)[0]],
  ["span, after", (s) => s.span(early)[1]],
  ["partition", (s) => s.partition(early)[1]],
  ["partitionMap", (s) => s.partitionMap((item) => (early(item) ? Left(item) : Right(item)))[1]],
  ["cons", (s) => Stream.cons<unknown>(0, () => s)],
  ["defer", (s) => Stream.defer(() => s)],
  ["tailRecM", (s) => Stream.monad.tailRecM(s, (seed) => seed.map(Right))],
];

describe.each(lazySequences)("keeping only a %s's iterator frees what it has passed", (name) => {
  test.each(name === "Stream" ? [...operations, ...streamOperations] : operations)(
    "%s",
    async (_, operation) => {
      const { make, held } = watched();
      const source = () => Stream.continually(make);
      const iterator = advanced(() => operation(name === "Stream" ? source() : (View.from(source) as never)));
      expect(await held()).toBe(0);
      expect(iterator.next().done).toBe(false);
    },
  );
});

test("a Stream that is kept holds every computed cell", async () => {
  const { make, held } = watched();
  const stream = Stream.continually(make);
  stream.take(PASSED).size();
  expect(await held()).toBe(100);
  expect(stream.isEmpty()).toBe(false);
});

test("a View that is kept holds nothing", async () => {
  const { make, held } = watched();
  const view = View.from(() => Stream.continually(make)).take(PASSED);
  view.size();
  expect(await held()).toBe(0);
  expect(view.isEmpty()).toBe(false);
});

test("a Queue lets go of what has been dequeued", async () => {
  const { make, held } = watched();
  const queue = stack(
    PASSED,
    Queue.of<Item>({ n: -1 }),
    (q) => q.enqueue(make()).dequeueOption().getOrThrow()[1],
  );
  expect(await held()).toBe(0);
  expect(queue.size()).toBe(1);
});
