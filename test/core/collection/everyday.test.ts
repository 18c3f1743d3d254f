// The small methods that several collections have.
import { execFileSync } from "node:child_process";
import * as unapply from "unapply";
import { describe, expect, test } from "vitest";
import { root } from "../../support/compilers.js";
import { stack, upTo } from "./support.js";

const {
  HashMap,
  HashSet,
  Heap,
  List,
  None,
  Option,
  Queue,
  Some,
  SortedMap,
  SortedSet,
  Stream,
  Vector,
  View,
} = unapply;

const pairs = [
  [1, "a"],
  [2, "b"],
];
const types = { List, Vector, Stream, View, Queue, Heap, HashSet, SortedSet, HashMap, SortedMap };
const hostIterators = Object.getPrototypeOf(Object.getPrototypeOf([].values()));

describe.each(Object.entries(types))("%s", (name, { from }) => {
  test("goes `to` every other", () => {
    for (const other of Object.values(types)) expect([...from(pairs).to(other.from)]).toEqual(pairs);
    expect(() => from(pairs).to(List)).toThrow(`${name}.to: expected a function`);
  });

  test("is `nonEmpty` if it has an element", () => {
    expect([from(pairs).nonEmpty(), from([]).nonEmpty()]).toEqual([true, false]);
  });

  test("has an iterator of the host's kind, also in List.gen", () => {
    const isOfHost = () => hostIterators.isPrototypeOf(from(pairs)[Symbol.iterator]());
    const inGen = List.gen(function* () {
      return [isOfHost(), yield* from(pairs)];
    });
    expect([isOfHost(), ...inGen]).toEqual([true, ...pairs.map((pair) => [true, pair])]);
  });

  test("has an iterator that stays at its end", () => {
    const iterator = from(pairs)[Symbol.iterator]();
    const end = { done: true, value: undefined };
    expect([[...iterator], iterator.next(), iterator.next()]).toEqual([pairs, end, end]);
  });
});

test("their iterators have the host's helpers", () => {
  const script = `import * as u from "unapply";
    const read = (name) => u[name].of([1, 2])[Symbol.iterator]().map(String).next().value;
    console.log(${JSON.stringify(Object.keys(types))}.map(read).join(" "));`;
  const flags = "map" in hostIterators ? [] : ["--harmony-iterator-helpers"];
  const printed = execFileSync(process.execPath, [...flags, "--input-type=module", "--eval", script], {
    cwd: root,
  });
  expect(`${printed}`.trim().split(" ")).toEqual(Object.keys(types).map(() => "1,2"));
});

test("`nonEmpty` looks at one element of an endless Stream", () => {
  let calls = 0;
  expect([Stream.continually(() => calls++).nonEmpty(), calls]).toEqual([true, 1]);
});

describe.each(Object.entries({ List, Vector }))("a %s", (_, { of }) => {
  test("is sorted stably by `sortWith`", () => {
    expect(of("bb", "a", "cc", "d").sortWith((a, b) => a.length > b.length)).toEqual(
      of("bb", "cc", "a", "d"),
    );
  });

  test("is sorted by a tuple, part by part", () => {
    const [ada, bob, eve] = [
      { age: 10, name: "Ada" },
      { age: 10, name: "Bob" },
      { age: 9, name: "Eve" },
    ];
    expect(of(bob, ada, eve).sortBy((p) => [p.age, p.name])).toEqual(of(eve, ada, bob));
    expect(of([1, 2], [], [1], [0, 9]).sorted()).toEqual(of([], [0, 9], [1], [1, 2]));
    expect(() => of([1], ["a"]).sorted()).toThrow("sorted: without an Order");
    expect(() => of([1], 1).sorted()).toThrow("sorted: without an Order");
  });
});

describe.each([
  ["HashSet", upTo(100), (n) => n],
  ["SortedSet", upTo(100), (n) => n],
  ["HashMap", upTo(100).map((n) => [n, `${n}`]), ([n]) => n],
  ["SortedMap", upTo(100).map((n) => [n, `${n}`]), ([n]) => n],
])("a %s", (name, items, numberIn) => {
  const { from } = types[name];
  const all = from(items);
  const withRemainder = (...remainders) =>
    from(items.filter((item) => remainders.includes(numberIn(item) % 3)));

  test("has `partition`, which asks once about each element", () => {
    const asked = [];
    const parts = all.partition((...args) => asked.push(args) && numberIn(args[0]) % 3 === 0);
    expect(parts).toStrictEqual([withRemainder(0), withRemainder(1, 2)]);
    expect(asked).toEqual([...all].map((item) => [item]));
  });

  test("has `groupBy`, whose groups are of its type", () => {
    const groups = all.groupBy((item) => [numberIn(item) % 3]);
    expect([groups.size, groups.get([1]), groups.get([3])]).toStrictEqual([3, withRemainder(1), undefined]);
  });

  test("has `collect`", () => {
    const next = (item) => Option.when(numberIn(item) % 3 === 1, () => items[numberIn(item) + 1]);
    expect(all.collect(next)).toStrictEqual(withRemainder(2));
    expect(() => all.collect((item) => [item])).toThrow(`${name}.collect: expected an Option`);
  });
});

describe("a Queue", () => {
  test("has `map` and `filter`", () => {
    const queue = Queue.of(1, 2).enqueue(3);
    expect(queue.map((...args) => args).enqueue([4])).toEqual(Queue.of([1], [2], [3], [4]));
    expect(queue.filter((n) => n !== 2).dequeueOption()).toEqual(Some([1, Queue.of(3)]));
  });

  test("knows its last element without reading the others", () => {
    const full = stack(100_000, Queue.empty(), (queue, i) => {
      const next = queue.enqueue(i);
      Object.defineProperty(next, "iterator", { value: () => expect.unreachable() });
      if (next.lastOption().value !== i) expect.unreachable();
      return next;
    });
    const rest = (queue) => queue.dequeueOption().value[1];
    expect(
      [rest(full), rest(Queue.of(1)), Queue.of(1, undefined)].map((queue) => queue.lastOption()),
    ).toEqual([Some(99_999), None, Some(undefined)]);
  });
});

test("View.range counts anew for each traversal, and may be endless", () => {
  const view = View.range(10, 0, -4);
  expect([view.toArray(), view.toArray(), View.range(3, 1).toArray()]).toEqual([[10, 6, 2], [10, 6, 2], []]);
  expect(View.range(1, Infinity).take(2).toArray()).toEqual([1, 2]);
  expect(() => View.range(0, 1, 0)).toThrow("View.range: start, end and step must be integers");
});

test.each([
  [Some(1), [1]],
  [None, []],
])("wherever items are traversed, %s is %j", async (option, items) => {
  const {
    AsyncEither,
    Either,
    foldM,
    foldMap,
    Free,
    Id,
    Monoid,
    Right,
    sequence,
    Success,
    traverse,
    Try,
    Valid,
    Validated,
  } = unapply;
  const run = (program) => program.foldMap(unapply.virtualClock(Id.monad));
  const results = [
    traverse(Option.monad, option, Some),
    traverse(Validated.applicative(), option, Valid),
    sequence(Option.monad, option.map(Some)),
    foldM(Option.monad, option, [], (seen, n) => Some([...seen, n])),
    Option.traverse(option, Some),
    Either.traverse(option, Right),
    Try.traverse(option, Success),
    Validated.traverse(option, Valid),
    await AsyncEither.traverse(option, Right),
  ];
  for (const result of results) expect(result.getOrThrow()).toEqual(items);
  expect(run(Free.traverse(option, Free.pure))).toEqual(items);
  expect(Option.firstSuccess(option, Some)).toEqual(option);
  expect([foldMap(Monoid.sum, option, () => 1), foldMap(List.monoid(), option, List.of).size()]).toEqual([
    items.length,
    items.length,
  ]);
});
