import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Cofree, Free, machine, None, Option, show, Some } from "unapply";
import { arrays, thunks } from "../support/instances.js";
import { Log, Store, Tick } from "./support.js";

const chain = (length) => Cofree.unfold(Option.monad, length, (n) => (n > 1 ? Some(n - 1) : None));
const divisors = (n) => Array.from({ length: n - 1 }, (_, i) => i + 1).filter((d) => n % d === 0);
const nested = (tree) => tree.fold((head, results) => [head, ...results]);

describe("Cofree", () => {
  test("fold, map and coflatMap agree with plain recursion", () => {
    const model = (n, f) => [f(n), ...divisors(n).map((d) => model(d, f))];
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 60 }), (n) => {
        const tree = Cofree.unfold(arrays, n, divisors);
        expect(nested(tree.map(String))).toEqual(model(n, String));
        expect(nested(tree.coflatMap((node) => node.tail().length))).toEqual(
          model(n, (m) => divisors(m).length),
        );
        expect(nested(tree.coflatMap((node) => node.head))).toEqual(nested(tree));
      }),
    );
  });

  test("each tail is computed once, when asked for", () => {
    const asked = [];
    const naturals = Cofree.unfold(Option.monad, 0, (n) => (asked.push(n), Some(n + 1)));
    const doubled = naturals.map((n) => n * 2);
    expect([show(doubled), asked]).toEqual(["Cofree(0, …)", []]);
    expect([doubled.tail().value.head, naturals.tail().value.head, asked]).toEqual([2, 1, [0]]);
  });

  test("a million levels fold, and 100,000 maps stack", { tags: ["slow"] }, () => {
    expect(chain(1e6).fold((_, rest) => 1 + rest.getOrElse(() => 0))).toBe(1e6);
    let mapped = chain(2);
    for (let i = 0; i < 100_000; i++) mapped = mapped.map((n) => n + 1);
    expect(mapped.tail().value.head).toBe(100_001);
  });

  test("of builds a node from a head and a tail, which it computes once, when asked for", () => {
    let asked = 0;
    const leaf = (head) => Cofree.of(arrays, head, () => []);
    const tree = Cofree.of(arrays, 1, () => (asked++, [leaf(2), Cofree.unfold(arrays, 3, divisors)]));
    expect(asked).toBe(0);
    expect([nested(tree.map(String)), nested(tree), asked]).toEqual([
      ["1", ["2"], ["3", ["1"]]],
      [1, [2], [3, [1]]],
      1,
    ]);

    const ring = Cofree.of(Option.monad, "a", () => Some(ring));
    expect(ring.tail().value).toBe(ring);
    expect(() => Cofree.of(arrays, 1, [])).toThrow("Cofree.of: expected a function, got []");
    expect(() => Cofree.of(Option, 1, () => None)).toThrow("Cofree.of: expected a Functor");
  });

  test("a test runner tells unknown tails apart, and compares known ones", () => {
    const forced = (tree) => (tree.fold(() => 0), tree);
    expect(Cofree.of(arrays, 1, () => [])).not.toEqual(Cofree.unfold(arrays, 1, (n) => [n]));
    expect(forced(chain(3))).toEqual(forced(chain(3)));
    expect(forced(chain(3))).not.toEqual(forced(Cofree.of(Option.monad, 3, () => None)));
  });

  test("a lazy functor is refused by fold", () => {
    const lazy = Cofree.unfold(thunks, 0, (n) => () => n + 1);
    expect(() => lazy.fold((_, result) => result())).toThrow("Cofree.fold: the functor must map eagerly");
  });
});

describe("machine", () => {
  const counter = machine(Tick, 0, { next: (n, by) => [n, n + by] });
  const log = machine(Log, [], { info: (lines, line) => [undefined, [...lines, line]] });

  test("answers an operation and gives the next machine, unchanged itself", () => {
    const [answer, next] = counter.pair(Tick.next(5));
    expect([answer, next.state, next.pair(Tick.next(1))[0], counter.state]).toEqual([0, 5, 5, 0]);
  });

  test("two combine for two algebras", () => {
    const [result, final] = counter
      .or(log)
      .pair(Free.traverse([1, 2], (by) => Tick.next(by).flatMap(Log.info)));
    expect([result.length, final.state]).toEqual([2, [3, [0, 1]]]);
  });

  test("pairs with a million operations", { tags: ["slow"] }, () => {
    expect(counter.pair(Free.traverse(new Array(1e6).fill(1), Tick.next))[1].state).toBe(1e6);
  });

  test("misuse is named", () => {
    expect(() => counter.pair(Store.get("a"))).toThrow("no handler for Store.get, only for Tick");
    expect(() => counter.or(counter)).toThrow("Machine.or: both sides handle an algebra named Tick");
    expect(() => machine(Tick, 0, { next: () => 1 }).pair(Tick.next())).toThrow(
      "Tick.next: the handler must return [answer, state], got 1",
    );
  });
});
