// People have stored data like the fixture. If it stops opening, mend the code and leave the file alone.
import { equals, fromPlain, HashMap, HashSet, List, Some, toPlain } from "unapply";
import { expect, test } from "vitest";
import { released } from "../../support/released.js";
import stored from "./fixtures/version-1-hash.json" with { type: "json" };
import { roundTrip } from "./support.js";

test("stored HashMaps and HashSets open, and find their keys", () => {
  const map = fromPlain(stored).getOrThrow();
  const members = HashSet.of("a", List.of(1, 2), null);
  const expected = HashMap.of(["members", members], [Some(1), HashMap.empty()], [HashSet.empty(), undefined]);
  expect(equals(map, expected)).toBe(true);
  expect(map.get("members").value.contains(List.of(1, 2))).toBe(true);
  expect(map.contains(HashSet.empty())).toBe(true);
});

test("they are written flat", () => {
  expect(toPlain(HashMap.of(["a", HashSet.of(1)])).nodes).toEqual([
    ["HashSet", 1],
    ["HashMap", "a", [0]],
  ]);
});

test("a large one comes back equal", () => {
  const map = HashMap.from(Array.from({ length: 5000 }, (_, i) => [[i], i]));
  expect(equals(roundTrip(map), map)).toBe(true);
});

test.each([[["HashMap", 1]], [["HashMap", [0], 1, [1], 2]], [["HashSet", [0], [1]]], [["HashSet", 1, 1, 2]]])(
  "%j is malformed, where both earlier nodes are Some(1)",
  (node) => {
    const result = fromPlain({ unapply: 1, value: [2], nodes: [["Some", 1], ["Some", 1], node] });
    expect(result.left.message).toContain("at nodes[2]: expected a node that toPlain could write");
  },
);

test("the first release gives a Left for them", { tags: ["slow"] }, () => {
  expect(released().fromPlain(stored)._tag).toBe("Left");
});
