// Every container inside every other, with sharing and cycles, through every walk.
import { inspect } from "node:util";
import { runInNewContext } from "node:vm";
import { containerOf } from "@unapply/core/internal";
import fc from "fast-check";
import { equals, fromPlain, hash, Heap, List, Order, show, Some, Stream, toPlain } from "unapply";
import { describe, expect, test } from "vitest";
import { released } from "../../support/released.js";
import { containersOf, counter, makers, options } from "./containers.js";

const names = Object.keys(makers);
const agree = (a, b) => [equals(a, b), equals(b, a), hash(a) === hash(b)];
const times = (length, f) => Array.from({ length }, (_, i) => f(i));

test.each(names)("every container inside %s", (outer) => {
  for (const inner of names) {
    const make = (n) => makers[outer](n, makers[inner](n, "x"));
    expect(agree(make(1), make(1)), inner).toEqual([true, true, true]);
    expect(agree(make(1), makers[outer](1, makers[inner](1, "y"))), inner).toEqual([false, false, false]);
    expect(new Set(times(50, (n) => hash(make(n)))).size, inner).toBe(50);
    expect(show(fromPlain(toPlain(make(1)), options).getOrThrow())).toBe(show(make(1)));
  }
});

describe("graphs of containers", () => {
  const SIZE = 40;
  /** Each node holds two of the three before it, so the graph stands for a tree of at least 2^13 nodes. */
  const graphs = (kinds) =>
    fc.array(fc.tuple(fc.constantFrom(...kinds), fc.nat(2), fc.nat(2)), { minLength: SIZE, maxLength: SIZE });

  function build(plan, watched, leaf) {
    const nodes = [leaf];
    for (const [kind, ...back] of plan) {
      const parts = back.map((by) => nodes[Math.max(0, nodes.length - 1 - by)]);
      nodes.push(makers[kind](...parts.map((part) => watched(() => part))));
    }
    return nodes.at(-1);
  }

  // A small subtree is cheaper to walk again than to remember, which is what the factor allows for.
  const LINEAR = 100 * SIZE;

  test("with sharing, each walk is linear", () => {
    const { watched, stepsOf } = counter();
    const property = fc.property(graphs(names), (plan) => {
      let a, b, other, stored;
      stepsOf(() => ([a, b, other] = [1, 1, 2].map((leaf) => build(plan, watched, leaf))));
      expect(stepsOf(() => expect(agree(a, b)).toEqual([true, true, true]))).toBeLessThan(4 * LINEAR);
      expect(stepsOf(() => expect(agree(a, other)).toEqual([false, false, false]))).toBeLessThan(4 * LINEAR);
      expect(stepsOf(() => (stored = toPlain(a)))).toBeLessThanOrEqual(2 * SIZE);
      expect(stepsOf(() => show(a, { maxLength: 200 }))).toBeLessThan(200);
      expect(equals(fromPlain(stored, options).getOrThrow(), b)).toBe(true);
    });
    fc.assert(property, { numRuns: 40 });
  });

  test("with a cycle from every leaf to the root, each walk ends", () => {
    const { watched, stepsOf } = counter();
    // A key must not change once it has been hashed, so no cycle can pass through one.
    const kinds = names.filter((name) => name !== "HashKey" && name !== "HashSet");
    const tied = (plan, label) => {
      const leaf = { label };
      leaf.root = build(plan, watched, leaf);
      return leaf;
    };
    const property = fc.property(graphs(kinds), (plan) => {
      const [a, b, other] = [1, 1, 2].map((label) => tied(plan, label));
      expect(stepsOf(() => expect(agree(a, b)).toEqual([true, true, true]))).toBeLessThan(4 * LINEAR);
      expect(stepsOf(() => expect(agree(a, other)).toEqual([false, false, false]))).toBeLessThan(4 * LINEAR);
      expect(() => toPlain(a)).toThrow("toPlain: cannot store the cycle");
      expect(show(a, { maxLength: 3000 })).toContain("<cycle>");
    });
    fc.assert(property, { numRuns: 40 });
  });
});

test.each(names.filter((name) => name !== "HashKey" && name !== "HashSet"))(
  "a %s that holds itself",
  (name) => {
    const make = () => {
      const holder = new Map();
      return holder.set("self", makers[name](holder, 1));
    };
    expect(agree(make(), make())).toEqual([true, true, true]);
    expect(show(make())).toContain("<cycle>");
    expect(inspect(Some(make()), { depth: null })).toContain("Circular");
  },
);

test("on any small graph, equals is bisimilarity, and hash agrees", () => {
  const node = fc.tuple(fc.constantFrom("array", "Set", "Map"), fc.uniqueArray(fc.nat(6), { maxLength: 3 }));
  const property = fc.property(fc.array(node, { minLength: 7, maxLength: 7 }), (plan) => {
    const nodes = plan.map(([kind]) => (kind === "array" ? [] : kind === "Set" ? new Set() : new Map()));
    plan.forEach(([kind, edges], i) => {
      for (const to of edges) {
        if (kind === "array") nodes[i].push(nodes[to]);
        else if (kind === "Set") nodes[i].add(nodes[to]);
        else nodes[i].set(nodes[to], nodes[edges[0]]);
      }
    });
    // The model: split the nodes into classes by their children's classes, until nothing changes.
    let classes = plan.map(() => 0);
    for (let round = 0; round < plan.length; round++) {
      const before = classes;
      const texts = plan.map(([kind, edges]) => {
        const parts = edges.map((to) => (kind === "Map" ? `${before[to]}:${before[edges[0]]}` : before[to]));
        return kind + (kind === "array" ? parts : parts.sort());
      });
      classes = texts.map((text) => texts.indexOf(text));
    }
    return nodes.every((a, i) =>
      nodes.every((b, j) => (classes[i] === classes[j] ? agree(a, b).every(Boolean) : !equals(a, b))),
    );
  });
  fc.assert(property, { numRuns: 500 });
});

describe("the work of equals", () => {
  test.each([
    ["the Set", (children) => children],
    ["an object", (children) => ({ children })],
  ])("is linear for children that point to %s that holds them", (_, parentOf) => {
    const { watched, stepsOf } = counter();
    const family = (ids) => {
      const children = new Set();
      const parent = parentOf(children);
      for (const id of ids) children.add(watched(() => ({ id, parent })));
      return parent;
    };
    const ids = times(500, (i) => i);
    expect(stepsOf(() => expect(equals(family(ids), family(ids.toReversed()))).toBe(true))).toBeLessThan(
      10_000,
    );
  });

  test("is linear for two rings of different lengths", () => {
    const { watched, stepsOf } = counter();
    const ring = (length) => {
      const nodes = times(length, (i) => watched(() => nodes[(i + 1) % length]));
      return new Set([nodes[0]]);
    };
    expect(stepsOf(() => expect(equals(ring(1000), ring(1001))).toBe(true))).toBeLessThan(10_000);
  });

  test("ends on a cycle through a getter that makes a new array each time", () => {
    const make = () => {
      const node = counter().watched(() => [node]);
      return node;
    };
    expect(agree(make(), make())).toEqual([true, true, true]);
  });
});

test("hashes spread over sets, maps, fractions, Buffers and symbol keys", () => {
  const key = Symbol("key");
  const shapes = [
    (i) => new Set([i % 40, 100 + Math.floor(i / 40)]),
    (i) => new Map([[i, i]]),
    (i) => i / 1024,
    (i) => Buffer.from(`${i}`),
    (i) => ({ [key]: i }),
  ];
  for (const shape of shapes) expect(new Set(times(1000, (i) => hash(shape(i)))).size).toBe(1000);
});

describe("other people's classes", () => {
  const buffer = Buffer.from("a");

  test("a Buffer equals only a Buffer with the same bytes", () => {
    expect(agree(buffer, Buffer.from("a"))).toEqual([true, true, true]);
    for (const other of [
      Buffer.from("b"),
      new Error("a"),
      new URL("about:blank"),
      Uint8Array.of(97),
      [97],
      "a",
    ])
      expect([equals(buffer, other), equals(other, buffer)]).toEqual([false, false]);
  });

  test("the answer is the same either way round, and a method that refuses a stranger gives false", () => {
    class Anything {
      equals = () => true;
    }
    class Secret {
      #n = 1;
      equals(that) {
        return this.#n === that.#n;
      }
    }
    const values = [new Anything(), new Secret(), new Error("a")];
    for (const a of values) for (const b of values) expect(equals(a, b)).toBe(a === b);
    expect(equals(new Secret(), new Secret())).toBe(true);
  });

  test("show calls a toString once, and ends if it comes back", () => {
    let calls = 0;
    class Box {
      constructor(held) {
        this.held = held;
      }
      toString() {
        calls++;
        return `Box(${this.held})`;
      }
    }
    show(times(18, (i) => i).reduce((value) => Some(new Box(value)), 1));
    expect(calls).toBe(18);
    const box = new Box();
    box.held = Some(box);
    expect(show(box)).toBe("Box(Some(<cycle>))");
  });
});

describe("refill", () => {
  const rebuilt = (value, f) => {
    const container = containerOf(value);
    if (!container) return f(value);
    const contents = container.contents(value).map((part) => rebuilt(part, f));
    return container.refill(value, contents);
  };
  const next = (leaf) => (typeof leaf === "number" ? leaf + 1 : leaf);

  test("makes each of today's containers again", () => expectMadeAgain(makers));

  test("makes each of the first release's containers again", { tags: ["slow"] }, () =>
    expectMadeAgain(containersOf(released()).makers),
  );

  function expectMadeAgain(all) {
    for (const make of Object.values(all)) {
      const original = make(1, 5);
      expect(agree(rebuilt(original, next), make(2, 6))).toEqual([true, true, true]);
      expect(equals(original, make(1, 5))).toBe(true);
    }
  }

  test("keeps a Heap's Order and a key named __proto__, opens other realms, and forces no Stream", () => {
    expect(rebuilt(Heap.from([1, 5], Order.reverse(Order.natural)), next).toArray()).toEqual([6, 2]);
    expect(Object.entries(rebuilt({ ["__proto__"]: 1 }, next))).toEqual([["__proto__", 2]]);
    expect(
      equals(rebuilt(runInNewContext("new Map([[1, { a: [2] }]])"), next), new Map([[2, { a: [3] }]])),
    ).toBe(true);
    expect(show(rebuilt(List.of(Stream.iterate(1, next)), next))).toBe(
      show(List.of(Stream.iterate(1, next))),
    );
  });
});

test("the first release and this one read each other's values", { tags: ["slow"] }, () => {
  const old = released();
  const theirs = containersOf(old).makers;
  for (const outer of Object.keys(theirs)) {
    for (const inner of Object.keys(theirs)) {
      const [a, b] = [makers[outer](1, theirs[inner](2, 3)), theirs[outer](1, makers[inner](2, 3))];
      expect(agree(a, b)).toEqual([true, true, true]);
      expect([old.equals(a, b), old.hash(a) === old.hash(b), old.show(a)]).toEqual([true, true, show(b)]);
      expect(toPlain(a)).toEqual(old.toPlain(b));
    }
  }
  for (const name of names) expect(old.equals(makers[name](1, 2), makers[name](1, 2))).toBe(true);
});

test("what a failed pairing in a Set took to be equal is forgotten", () => {
  // With no hashCode they all collide, so the search tries the wrong partner first.
  class Blind {
    constructor(n) {
      this.n = n;
    }
    equals(that) {
      return this.n === that.n;
    }
  }
  const [x1, x2, y1, y2] = [1, 2, 1, 2].map((n) => [new Blind(n)]);
  expect(equals([new Set([x1, x2]), x2], [new Set([y2, y1]), y2])).toBe(true);
  expect(equals([new Set([x1, x2]), x2], [new Set([y2, y1]), y1])).toBe(false);
});
