// Every instance that core ships, through the suites.
import fc from "fast-check";
import * as unapply from "unapply";
import {
  Async,
  AsyncEither,
  CaseClass,
  composeApplicatives,
  Either,
  EitherT,
  Eval,
  extractor,
  HashMap,
  HashSet,
  Id,
  List,
  Monoid,
  None,
  Option,
  OptionT,
  Order,
  Reader,
  Semigroup,
  Some,
  SortedMap,
  SortedSet,
  State,
  StateT,
  Stream,
  traverse,
  Try,
  Validated,
  Vector,
  Writer,
} from "unapply";
import {
  applicativeLaws,
  arbAsyncEither,
  arbEither,
  arbEitherT,
  arbEval,
  arbFunction,
  arbHashMap,
  arbHashSet,
  arbHeap,
  arbList,
  arbNonEmptyList,
  arbOption,
  arbOptionT,
  arbQueue,
  arbReader,
  arbSortedMap,
  arbSortedSet,
  arbState,
  arbStateT,
  arbStream,
  arbTry,
  arbValidated,
  arbVector,
  arbView,
  arbWriter,
  equalityLaws,
  extractorLaws,
  law,
  monadLaws,
  monadMorphismLaws,
  monoidLaws,
  naturalTransformationLaws,
  orderLaws,
  semigroupLaws,
  traversalLaws,
} from "unapply/testing";
import { describe, expect, test } from "vitest";
import { obeys } from "../../support/laws.js";

const digit = fc.nat(9);
const text = fc.string({ maxLength: 2 });
const short = { maxLength: 3 };

/** Each with its instance, its arbitrary and, if it is opaque, how to run it. */
const bases = {
  Id: [Id.monad, (values) => values],
  Option: [Option.monad, arbOption],
  Either: [Either.monad(), (values) => arbEither(text, values)],
  Try: [Try.monad, arbTry],
  List: [List.monad, (values) => arbList(values, short)],
  Vector: [Vector.monad, (values) => arbVector(values, short)],
  Stream: [Stream.monad, (values) => arbStream(values, short)],
  Eval: [Eval.monad, arbEval, (value) => value.value()],
  State: [State.monad(), (values) => arbState(digit, values), (state) => [0, 1, 7].map((s) => state.run(s))],
  Reader: [Reader.monad(), arbReader, (reader) => [0, 1, 7].map((r) => reader.run(r))],
  Writer: [Writer.monad(Monoid.string), (values) => arbWriter(Monoid.string, text, values), (w) => w.run()],
  Async: [Async.monad, (values) => values.map(async (value) => value)],
  AsyncEither: [AsyncEither.monad(), (values) => arbAsyncEither(text, values)],
};

const transformers = {
  OptionT: [OptionT, arbOptionT],
  EitherT: [EitherT, (base, inBase, values) => arbEitherT(base, inBase, text, values)],
  StateT: [StateT, (base, inBase, values) => arbStateT(base, inBase, digit, values)],
};

describe.each(Object.entries(bases))("%s.monad", (_, [monad, arbitrary, run = (value) => value]) => {
  obeys(monadLaws(monad, { arbitrary, run }));
  describe("as an Applicative", () => obeys(applicativeLaws(monad, { arbitrary, run })));

  test.each(Object.entries(transformers))("under %s, which lifts it lawfully", async (_, [type, over]) => {
    const M = type.monad(monad);
    const options = { run: (value) => run(value.run(3)) };
    const laws = [
      ...monadLaws(M, { ...options, arbitrary: (values) => over(monad, arbitrary, values) }),
      ...monadMorphismLaws(monad, M, M.lift, { ...options, arbitrary }),
    ];
    for (const each of laws) await each.check({ numRuns: 30 });
  });
});

describe("Validated.applicative", () => {
  const arbitrary = (values) => arbValidated(text, values);
  obeys(applicativeLaws(Validated.applicative(), { arbitrary }));
  describe("composed with List", () =>
    obeys(
      applicativeLaws(composeApplicatives(List.monad, Validated.applicative()), {
        arbitrary: (values) => arbList(arbitrary(values), short),
      }),
    ));
});

describe("traverse", () => obeys(traversalLaws(traverse, { arbitrary: fc.array })));

describe.each([
  ["Try to Option", Try.monad, Option.monad, (result) => result.toOption(), arbTry],
  ["Try to Either", Try.monad, Either.monad(), (result) => result.toEither(), arbTry],
  ["Option to List", Option.monad, List.monad, List.from, arbOption],
  ["List to Stream", List.monad, Stream.monad, Stream.from, arbList],
])("%s", (_, from, to, transform, arbitrary) => obeys(monadMorphismLaws(from, to, transform, { arbitrary })));

describe("headOption", () =>
  obeys(
    naturalTransformationLaws(List.monad, Option.monad, (list) => list.headOption(), { arbitrary: arbList }),
  ));

const byLength = Order.by((word) => word.length);
const boxed = [(value) => ({ value }), (box) => box.value];

const semigroups = {
  first: [Semigroup.first(), text],
  last: [Semigroup.last(), text],
  min: [Semigroup.min(byLength), text],
  max: [Semigroup.max(), fc.double()],
  imap: [Semigroup.imap(Monoid.string, ...boxed), fc.record({ value: text })],
};

describe.each(Object.entries(semigroups))("Semigroup.%s", (_, [semigroup, arbitrary]) => {
  obeys(semigroupLaws(semigroup, { arbitrary }));
  describe("in Option.monoid", () =>
    obeys(monoidLaws(Option.monoid(semigroup), { arbitrary: arbOption(arbitrary) })));
});

const monoids = {
  sum: [Monoid.sum, fc.integer()],
  product: [Monoid.product, fc.integer({ min: -999, max: 999 })],
  string: [Monoid.string, text],
  array: [Monoid.array(), fc.array(fc.oneof(digit, fc.array(digit)))],
  tuple: [Monoid.tuple(Monoid.sum, Monoid.string), fc.tuple(digit, text)],
  record: [Monoid.record({ n: Monoid.sum, s: Monoid.string }), fc.record({ n: digit, s: text })],
  map: [
    Monoid.map(Monoid.string),
    fc
      .uniqueArray(fc.tuple(digit, text), { selector: ([key]) => key })
      .map((rows) => new Map(rows.map(([key, value]) => [Some(key), value]))),
  ],
  function: [Monoid.function(Monoid.string), arbFunction(text), (f) => [0, 1, 2].map((n) => f(n))],
  imap: [Monoid.imap(Monoid.string, ...boxed), fc.record({ value: text })],
};

describe.each(Object.entries(monoids))("Monoid.%s", (_, [monoid, arbitrary, run]) =>
  obeys(monoidLaws(monoid, { arbitrary, run })),
);

describe("List.monoid", () => obeys(monoidLaws(List.monoid(), { arbitrary: arbList(digit) })));
describe("Vector.monoid", () =>
  obeys(monoidLaws(Vector.monoid(), { arbitrary: arbVector(digit, { size: "medium" }) })));
describe("SortedSet.monoid", () =>
  obeys(monoidLaws(SortedSet.monoid(), { arbitrary: arbSortedSet(digit, short) })));
describe("SortedMap.monoid", () =>
  obeys(monoidLaws(SortedMap.monoid(Monoid.string), { arbitrary: arbSortedMap(digit, text, short) })));
describe("HashSet.monoid", () =>
  obeys(monoidLaws(HashSet.monoid(), { arbitrary: arbHashSet(digit, short) })));
describe("HashMap.monoid", () =>
  obeys(monoidLaws(HashMap.monoid(Monoid.string), { arbitrary: arbHashMap(digit, text, short) })));

const orders = {
  natural: [Order.natural, fc.oneof(fc.double(), fc.constant(NaN), digit, digit.map(BigInt))],
  by: [Order.by((n) => new Date(n || NaN)), digit],
  reverse: [Order.reverse(Order.natural), text],
  orElse: [Order.orElse(byLength, Order.natural), text],
  tuple: [Order.tuple(Order.natural, byLength), fc.tuple(fc.nat(2), text)],
  option: [Order.option(Order.natural), arbOption(digit)],
};

describe("Order.natural on tuples", () =>
  obeys(orderLaws(Order.natural, { arbitrary: fc.array(fc.nat(2), short) })));

describe.each(Object.entries(orders))("Order.%s", (_, [order, arbitrary]) =>
  obeys(orderLaws(order, { arbitrary })),
);

test("no shipped instance is left out", () => {
  const having = (member) =>
    Object.entries(unapply)
      .flatMap(([name, value]) => (value[member] ? [name] : []))
      .sort();
  // Free has its turn in test/free.
  expect(having("monad")).toEqual([...Object.keys({ ...bases, ...transformers }), "Free"].sort());
  expect([having("applicative"), having("monoid")]).toEqual([
    ["Validated"],
    ["HashMap", "HashSet", "List", "Option", "SortedMap", "SortedSet", "Vector"],
  ]);
  expect([Semigroup, Monoid, Order].map(Object.keys)).toEqual([semigroups, monoids, orders].map(Object.keys));
});

class Point extends CaseClass("Point") {}
const bit = fc.constantFrom(0, -0, 1, NaN);

describe.each(
  Object.entries({
    Option: arbOption(bit),
    Either: arbEither(bit, bit),
    Try: arbTry(bit, bit),
    Validated: arbValidated(bit, bit, short),
    List: arbList(bit, short),
    NonEmptyList: arbNonEmptyList(bit, short),
    Stream: arbStream(bit, short),
    View: arbView(bit, short),
    Vector: arbVector(bit, short),
    SortedSet: arbSortedSet(bit, { maxLength: 2 }),
    SortedMap: arbSortedMap(bit, bit, { maxLength: 2, order: Order.reverse(Order.natural) }),
    Queue: arbQueue(bit, short),
    Heap: arbHeap(bit, short),
    HashSet: arbHashSet(bit, short),
    HashMap: arbHashMap(bit, bit, short),
    "case classes": fc.record({ x: bit, y: arbOption(bit) }).map((fields) => new Point(fields)),
    "built-in values": fc.anything({ maxDepth: 2, maxKeys: 2, withMap: true, withSet: true, withDate: true }),
  }),
)("equals and hash on %s", (_, arbitrary) => obeys(equalityLaws({ arbitrary })));

describe("an extractor", () => {
  const Pair = extractor((list) => (list.size() === 2 ? Some(list.toArray()) : None));
  obeys(
    extractorLaws(Pair, { build: List.from, parts: fc.tuple(digit, digit), inputs: arbList(digit, short) }),
  );
});

describe("where a type bends a law, as its docs say", () => {
  test("Try catches what a function throws, which the bare call does not", async () => {
    const f = () => {
      throw new Error("no");
    };
    const leftIdentity = law("left identity", { a: digit }, ({ a }) => [
      Try.monad.flatMap(Try.monad.pure(a), f),
      f(a),
    ]);
    expect(Try.monad.flatMap(Try.monad.pure(1), f).isFailure()).toBe(true);
    await expect(leftIdentity.check()).rejects.toThrow("it threw Error");
  });

  test("Async flattens a promise that is given as a value", async () => {
    const f = async (value) => value instanceof Promise;
    const inner = Promise.resolve(1);
    expect([await Async.monad.flatMap(Async.monad.pure(inner), f), await f(inner)]).toEqual([false, true]);
  });

  test("sums of fractions are not associative", async () => {
    const [associativity] = monoidLaws(Monoid.sum, { arbitrary: digit.map((n) => n / 10) });
    await expect(associativity.check()).rejects.toThrow("the two sides differ");
  });
});
