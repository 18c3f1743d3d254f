// People have stored data like the fixture. If it stops opening, mend the code and leave the file alone.
import { fromPlain, Order, SortedMap, SortedSet, toPlain, Vector } from "unapply";
import { expect, test } from "vitest";
import { released, SECOND } from "../../support/released.js";
import stored from "./fixtures/version-1-sorted.json" with { type: "json" };

const value = SortedMap.of(
  ["row", Vector.of(3, Vector.empty(), null)],
  ["members", SortedSet.of([2, "a"], [1, "b"])],
);

test("stored Vectors, SortedMaps and SortedSets open, and are written the same", () => {
  expect(fromPlain(stored).getOrThrow()).toStrictEqual(value);
  expect(toPlain(value)).toEqual(stored);
});

test("an Order of one's own cannot be stored", () => {
  const order = Order.reverse(Order.natural);
  expect(() => toPlain([SortedSet.empty(order)])).toThrow(
    "the SortedSet with an Order of its own at value > Array[0]",
  );
  expect(() => toPlain(SortedMap.empty(order))).toThrow("the SortedMap with an Order of its own");
  expect(toPlain(SortedSet.from([1], Order.natural)).nodes).toEqual([["SortedSet", 1]]);
});

test.each([
  [["SortedSet", 2, 1]],
  [["SortedSet", 1, 1]],
  [["SortedSet", 1, "a"]],
  [["SortedSet", 1, [0]]],
  [["SortedSet", null]],
  [["SortedMap", 1]],
  [["SortedMap", 2, 0, 1, 0]],
  [["toString"]],
])("%j is malformed, where the earlier node is NaN", (node) => {
  const result = fromPlain({ unapply: 1, value: [1], nodes: [["number", "NaN"], node] });
  expect(result.left.message).toContain("fromPlain: at nodes[1]: ");
});

test("the second release gives a Left for them", { tags: ["slow"] }, () => {
  expect(released("index", SECOND).fromPlain(stored)._tag).toBe("Left");
});
