// Graphs whose nodes all look the same for many steps, and hold their neighbours in Sets.
import fc from "fast-check";
import { equals, Stream } from "unapply";
import { expect, test } from "vitest";
import { counter } from "./containers.js";

/** The first node of a ring. */
function ring(labels, node = (label) => ({ label })) {
  const nodes = labels.map(node);
  for (const [i, each] of nodes.entries())
    each.near = new Set([nodes.at(i - 1), nodes[(i + 1) % nodes.length]]);
  return nodes[0];
}

const marked = (length, ...places) => Array.from({ length }, (_, i) => Number(places.includes(i)));

test.each([
  [[], [500], false],
  [[400], [500], false],
  [[300, 500], [300, 501], false],
  [[400], [600], true],
  [[], [], true],
])("rings of 1,000 with marks at %j and %j take a linear number of steps", (left, right, expected) => {
  const { watched, stepsOf } = counter();
  const [a, b] = [left, right].map((places) =>
    ring(marked(1000, ...places), (label) => watched(() => label)),
  );
  expect(stepsOf(() => expect(equals(a, b)).toBe(expected))).toBeLessThan(100_000);
});

test("two rings are equal if they read the same in either direction", () => {
  const places = fc.array(fc.integer({ min: 30, max: 90 }), { maxLength: 2 });
  const property = fc.property(places, places, fc.boolean(), (some, others, isMirror) => {
    const left = marked(120, ...some);
    const right = marked(120, ...(isMirror ? some.map((place) => 120 - place) : others));
    const readings = [right, right.map((_, i) => right.at(-i))];
    expect(equals(ring(left), ring(right))).toBe(readings.some((labels) => labels.join() === left.join()));
  });
  fc.assert(property);
});

test("an endless Stream that comes after the difference is not read", () => {
  const [a, b] = [[], [100]].map((places) => [
    ring(marked(200, ...places)),
    Stream.continually(() => expect.unreachable()),
  ]);
  expect(equals(a, b)).toBe(false);
});
