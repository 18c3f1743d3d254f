// What a recording notes is safe from later changes, whatever holds it.
import fc from "fast-check";
import {
  algebra,
  CaseClass,
  HashMap,
  HashSet,
  Id,
  interpreter,
  Invalid,
  Left,
  List,
  op,
  Queue,
  Some,
  SortedMap,
  Tree,
  Vector,
} from "unapply";
import { assertEqual, record } from "unapply/testing";
import { expect, test } from "vitest";

const Source = algebra("Source", { read: op() });

function noted(answer) {
  const recorder = record(interpreter(Source, Id.monad, { read: () => answer }));
  Source.read().foldMap(recorder.interpreter);
  return recorder.calls[0].answer;
}

class Box extends CaseClass("Box", ["item"]) {}

const ordered = [
  (x) => [x],
  (x) => ({ x }),
  (x) => new Map([["k", x]]),
  Some,
  Left,
  Invalid,
  List.of,
  Queue.of,
  Vector.of,
  (x) => SortedMap.of([1, x]),
  Tree.of,
  (item) => new Box({ item }),
  (x) => HashMap.of(["k", x]),
];
const hashed = [(x) => new Set([x]), (x) => new Map([[x, 1]]), HashSet.of, (x) => HashMap.of([x, 1])];
const nestings = (wrappers) => fc.array(fc.constantFrom(...wrappers), { maxLength: 4 });
const nest = (wrappers, inner) => wrappers.reduce((value, wrap) => wrap(value), inner);

test("through every container inside every other", () =>
  fc.assert(
    fc.property(nestings([...ordered, ...hashed]), (wrappers) => {
      const items = [1];
      const copy = noted(nest(wrappers, items));
      items.push(2);
      assertEqual(copy, nest(wrappers, [1]));
    }),
    { numRuns: 300 },
  ));

test("and round a cycle, wherever that is entered", () =>
  fc.assert(
    fc.property(nestings(ordered), nestings(ordered), (outer, inner) => {
      function ring() {
        const items = [];
        const root = nest(outer, items);
        items.push(nest(inner, root), 1);
        return { root, items };
      }
      const { root, items } = ring();
      const copy = noted(root);
      items.push(2);
      assertEqual(copy, ring().root);
    }),
    { numRuns: 300 },
  ));

test("URLs and bytes are copied", () => {
  const make = () => [new URL("https://example.com/a"), Uint8Array.of(1), Buffer.of(1)];
  const [url, bytes, buffer] = make();
  const copy = noted([url, bytes, buffer]);
  url.pathname = "/b";
  bytes[0] = buffer[0] = 2;
  assertEqual(copy, make());
});

test("what cannot change, and what cannot be copied, is shared", () => {
  class Registry extends Map {}
  for (const value of [List.of(Some(1)), new Registry(), new Error("a")])
    expect(noted([value])[0]).toBe(value);
});
