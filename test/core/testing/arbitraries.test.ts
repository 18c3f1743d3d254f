import fc from "fast-check";
import {
  equals,
  Eval,
  Heap,
  Invalid,
  Left,
  List,
  Monoid,
  None,
  Option,
  Order,
  Queue,
  Some,
  Stream,
  Success,
} from "unapply";
import * as testing from "unapply/testing";
import { describe, expect, test } from "vitest";

const kit = { ...testing };
const { arbEither, arbFunction, arbHeap, arbList, arbNonEmptyList, arbOption, arbQueue, arbStream } = kit;
const { arbAsyncEither, arbEval, arbReader, arbState, arbTry, arbValidated, arbView, arbWriter } = kit;
const { arbSortedMap, arbSortedSet, arbVector } = kit;
const { arbCofree, arbEitherT, arbHashMap, arbHashSet, arbOptionT, arbStateT } = kit;
const nat = fc.nat(99);

/** The counterexample as fast-check reports it, when `fails` marks the values that fail. */
function smallest(arbitrary, fails, parameters) {
  const { counterexample } = fc.check(
    fc.property(arbitrary, (value) => !fails(value)),
    parameters,
  );
  return fc.stringify(counterexample[0]);
}

const big = (n) => n >= 5;
const anyBig = (items) => items.exists(big);

test.each([
  ["Some(5)", arbOption(nat), anyBig],
  ["None", arbOption(nat), () => true],
  ["Right(5)", arbEither(nat, nat), (either) => either.fold(() => false, big)],
  ["Left(0)", arbEither(nat, nat), () => true],
  ["Success(5)", arbTry(nat), (result) => big(result.getOrElse(() => 0))],
  ["Invalid(5)", arbValidated(nat, nat), (result) => result.errors?.some(big)],
  ["List(5)", arbList(nat), anyBig],
  ["List(5)", arbNonEmptyList(nat), anyBig],
  ["List(0)", arbNonEmptyList(nat), () => true],
  ["Stream(5)", arbStream(nat), anyBig],
  ["View(5)", arbView(nat), anyBig],
  ["Queue(5)", arbQueue(nat), anyBig],
  ["Heap(5)", arbHeap(nat), anyBig],
  [
    "List(Some([5]))",
    arbList(arbOption(fc.tuple(nat))),
    (list) => list.flatMap((o) => o).exists(([n]) => big(n)),
  ],
  ["Vector(5)", arbVector(nat), anyBig],
  ["SortedSet(5)", arbSortedSet(nat), anyBig],
  ["SortedMap([0, 5])", arbSortedMap(nat, nat), (map) => map.values().some(big)],
  ["HashSet(5)", arbHashSet(nat), anyBig],
  ["Some(Stream(5))", arbOption(arbStream(nat)), (option) => option.exists(anyBig)],
  [
    "List(Right(View(5)))",
    arbList(arbEither(nat, arbView(nat))),
    (list) => list.exists((e) => e.exists(anyBig)),
  ],
  [
    "Some({ items: Stream(5) })",
    arbOption(arbStream(nat).map((items) => ({ items }))),
    (o) => o.exists(({ items }) => anyBig(items)),
  ],
  ["Some(() => 5)", arbOption(arbFunction(nat)), (option) => option.exists((f) => big(f(0)))],
  ["OptionT.of(Eval.now(Some(5)))", arbOptionT(Eval.monad, arbEval, nat), (t) => anyBig(t.run().value())],
  ["EitherT.of(List(Right(5)))", arbEitherT(List.monad, arbList, nat, nat), (t) => t.run().exists(anyBig)],
  ["StateT.of(() => Some([0, 5]))", arbStateT(Option.monad, arbOption, nat, nat), (t) => anyBig(t.runA(0))],
  [
    "Cofree(0, Some(Cofree(5, None)))",
    arbCofree(Option.monad, nat, { tails: arbOption, leaf: None }),
    (cofree) => cofree.tail().exists((next) => big(next.head)),
  ],
  ["() => 5", arbFunction(nat), (f) => big(f(0))],
  ["Eval.now(5)", arbEval(nat), (value) => big(value.value())],
  ["State.of(() => [0,5])", arbState(nat, nat), (state) => big(state.runA(0))],
  ["Reader.of(() => 5)", arbReader(nat), (reader) => big(reader.run(0))],
  ["Writer(0, 5)", arbWriter(Monoid.sum, nat, nat), (writer) => big(writer.run()[1])],
  ["AsyncEither.of(Left(0))", arbAsyncEither(nat, nat), () => true],
])("a counterexample shrinks to %s", (text, arbitrary, fails) => {
  expect(smallest(arbitrary, fails)).toBe(text);
});

test.each([
  ["Some(5)", arbOption(nat), Some(77), anyBig],
  ["Left(5)", arbEither(nat, nat), Left(77), (either) => big(either.left)],
  ["Success(5)", arbTry(nat), Success(77), (result) => big(result.value)],
  ["Invalid(5)", arbValidated(nat, nat), Invalid(1, 77), (result) => result.errors?.some(big)],
  ["List(5)", arbList(nat), List.of(1, 77), anyBig],
  ["Queue(5)", arbQueue(nat), Queue.of(1, 77), anyBig],
  ["Heap(5)", arbHeap(nat), Heap.of(1, 77), anyBig],
])("a user's example shrinks to %s", (text, arbitrary, example, fails) => {
  expect(smallest(arbitrary, fails, { examples: [[example]], numRuns: 1 })).toBe(text);
});

test.each([
  [["None", "Some"], arbOption(nat)],
  [["Left", "Right"], arbEither(nat, nat)],
  [["Failure", "Success"], arbTry(nat)],
  [["Invalid", "Valid"], arbValidated(nat, nat)],
])("of %j, the first comes one time in four", ([first, second], arbitrary) => {
  const tags = fc.sample(arbitrary, { numRuns: 2000, unbiased: true }).map((value) => value._tag);
  expect(new Set(tags)).toEqual(new Set([first, second]));
  expect(tags.filter((tag) => tag === first).length / 2000).toBeCloseTo(0.25, 1);
});

test.each(["List", "NonEmptyList", "Stream", "View", "Vector", "Queue", "Heap", "HashSet", "SortedSet"])(
  "arb%s keeps to its sizes",
  (name) => {
    const sizes = (options) =>
      new Set(fc.sample(kit[`arb${name}`](nat, options), 200).map((each) => each.size()));
    expect(sizes({ minLength: 2, maxLength: 4 })).toEqual(new Set([2, 3, 4]));
    expect(sizes({ minLength: 0, maxLength: 1 })).toEqual(new Set(name === "NonEmptyList" ? [1] : [0, 1]));
  },
);

test("arbHashMap counts keys that are equal as one, and shrinks", () => {
  const maps = arbHashMap(arbList(fc.nat(1), { maxLength: 2 }), nat, { minLength: 3, maxLength: 4 });
  expect(new Set(fc.sample(maps, 100).map((map) => map.size()))).toEqual(new Set([3, 4]));
  expect(smallest(arbHashMap(nat, nat), (map) => map.exists(([, n]) => big(n)))).toMatch(
    /^HashMap\(\D*0\D+5\D*\)$/,
  );
});

test("arbCofree keeps to maxDepth, and refuses a shape that cannot end", () => {
  const shape = { tails: arbList, leaf: List.empty(), maxDepth: 3 };
  const depth = (cofree) => cofree.fold((_, below) => 1 + Math.max(0, ...below));
  expect(new Set(fc.sample(arbCofree(List.monad, nat, shape), 100).map(depth))).toEqual(new Set([1, 2, 3]));
  expect(() => arbCofree(List.monad, nat, { tails: arbList })).toThrow("arbCofree: expected { tails, leaf }");
  expect(() => arbCofree(List.monad, nat, { ...shape, maxDepth: Infinity })).toThrow("maxDepth must be");
});

test("arbHeap takes an order", () => {
  const order = Order.reverse(Order.by(([n]) => n));
  for (const heap of fc.sample(arbHeap(fc.tuple(nat), { order })))
    expect(heap.toArray()).toEqual(heap.toArray().sort(order));
});

test("a type that recurs through arbOption ends, and keeps to maxDepth", () => {
  const depth = (option) =>
    option.fold(
      () => 0,
      (pair) => 1 + Math.max(...pair.map(depth)),
    );
  const deepest = (options) => {
    const { tree } = fc.letrec((tie) => ({ tree: arbOption(fc.tuple(tie("tree"), tie("tree")), options) }));
    return Math.max(...fc.sample(tree, 300).map(depth));
  };
  expect(deepest({ maxDepth: 3 })).toBe(3);
  expect(deepest()).toBeLessThan(20);
});

test("an instance of a user's class prints its fields", () => {
  class Money {
    cents = 5;
  }
  expect(smallest(arbOption(fc.constant(new Money())), (o) => o !== None)).toMatch(
    /^Some\(Money.*cents: 5.*\)$/,
  );
});

describe("printing forces nothing", () => {
  test("of a generated Stream, which still prints in full", () => {
    const [stream] = fc.sample(arbStream(fc.constant(1), { minLength: 2, maxLength: 2 }), 1);
    expect([fc.stringify(stream), `${stream}`]).toEqual(["Stream(1, 1)", "Stream(<not computed>)"]);
  });

  test("when a property fails on an endless Stream", () => {
    let forced = 0;
    const endless = nat.map((start) => Stream.iterate(start, (n) => (forced++, n + 1)));
    const property = fc.property(endless, arbOption(endless), (_, option) => option === None);
    expect(() => fc.assert(property, { verbose: 2 })).toThrow(
      "Counterexample: [Stream(0, <not computed>),Some(Stream(0, <not computed>))]",
    );
    expect(forced).toBe(0);
  });
});

describe("arbFunction", () => {
  const lazily = (n) => Stream.defer(() => Stream.of(n));
  const varies = (functions) =>
    fc.sample(functions, 100).filter((f) => new Set([1, 2, 3, 4].map((n) => f(lazily(n)))).size > 1).length;

  test("tells apart arguments that print alike, where fc.func is constant", () => {
    expect(varies(fc.func(nat))).toBe(0);
    expect(varies(arbFunction(nat))).toBeGreaterThan(50);
  });

  test("gives equal arguments the same result", () => {
    fc.assert(
      fc.property(arbFunction(nat), fc.clone(arbList(fc.jsonValue()), 2), (f, [a, b]) => equals(f(a), f(b))),
    );
  });
});

test.each([
  "Option",
  "Either",
  "Try",
  "Validated",
  "List",
  "NonEmptyList",
  "Stream",
  "View",
  "Vector",
  "SortedSet",
  "Queue",
  "Heap",
  "Function",
  "Eval",
  "State",
  "Reader",
  "AsyncEither",
])("arb%s refuses what is not an arbitrary", (name) => {
  expect(() => kit[`arb${name}`](fc.nat, nat)).toThrow(`arb${name}: expected a fast-check arbitrary`);
});

test("what cannot be empty refuses a maxLength of 0", () => {
  expect(() => arbNonEmptyList(nat, { maxLength: 0 })).toThrow(
    "arbNonEmptyList: maxLength must be at least 1, got 0",
  );
});
