// People have stored data like the fixture. If one of these tests fails, mend the code and leave the file alone.
import { deepStrictEqual } from "node:assert";
import { readFileSync } from "node:fs";
import {
  Failure,
  fromPlain,
  Heap,
  Invalid,
  Left,
  List,
  Nil,
  None,
  Queue,
  Right,
  Some,
  Success,
  toPlain,
  Tree,
  Valid,
} from "unapply";
import { expect, test } from "vitest";
import { Add, Num, options } from "./support.js";

const stored = JSON.parse(readFileSync(new URL("fixtures/version-1.json", import.meta.url), "utf8"));

const error = Object.assign(new RangeError("too far", { cause: None }), { code: 7 });
error.stack = "RangeError: too far\n    at step";
const [one, leaf] = [new Num({ value: 1 }), Tree.of("b")];
const dates = [new Date(Date.UTC(2001, 1, 3, 4, 5, 6, 7)), new Date(NaN)];

const value = {
  atoms: [null, true, 1.5, "é😀\ud800", undefined, NaN, Infinity, -Infinity, -0, -(2n ** 64n) - 1n],
  builtIn: [new Map([dates, ["k", 1]]), new Set([2, 1]), { __proto__: null, ["__proto__"]: "a key" }],
  option: Some(None),
  success: Success(Right(Left("l"))),
  failure: Failure(error),
  list: List.of(Valid(1), Invalid("a", "b"), Nil),
  expr: new Add({ left: one, right: one }),
  tree: Tree.of("a", [leaf, leaf]),
  lookalike: { _tag: "Some", value: ["Some", [0]] },
  queue: Queue.of(1).enqueue(2),
  heap: Heap.of("b", "a"),
};

test("version 1 opens", () => {
  const opened = fromPlain(stored, options).getOrThrow();
  expect(opened).toStrictEqual(value);
  deepStrictEqual(opened.failure, value.failure);
  expect(opened.failure.error.stack).toBe(error.stack);
  expect(opened.expr.left).toBe(opened.expr.right);
});

test("version 1 is what is written", () => {
  /** The nodes in place of their indices, since the order of the table is no part of the format. */
  const expand = (slot, nodes) =>
    Array.isArray(slot) ? nodes[slot[0]].map((part) => expand(part, nodes)) : slot;
  const nested = (plain) => ({
    ...plain,
    value: expand(plain.value, plain.nodes),
    nodes: plain.nodes.length,
  });
  expect(nested(toPlain(value))).toStrictEqual(nested(stored));
});

test("the manual and the fixture have the same kinds of node", () => {
  const manual = readFileSync(new URL("../../../docs/serialisation.md", import.meta.url), "utf8");
  const documented = [...manual.split("## The format")[1].matchAll(/`\["(\w+)"/g)].map((found) => found[1]);
  expect(new Set(documented)).toEqual(new Set(stored.nodes.map(([kind]) => kind)));
});
