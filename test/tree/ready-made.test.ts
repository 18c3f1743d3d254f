import fc from "fast-check";
import {
  CaseClass,
  Failure,
  HashMap,
  HashSet,
  Heap,
  Invalid,
  Left,
  List,
  None,
  Queue,
  Right,
  Some,
  SortedMap,
  SortedSet,
  Stream,
  Vector,
} from "unapply";
import { TreeShape } from "unapply/tree";
import { describe, expect, test } from "vitest";
import { sum, t } from "./support.js";

describe("TreeShape.json", () => {
  const json = TreeShape.json();
  const double = (node) => (typeof node === "number" ? node * 2 : node);

  test("transform agrees with a reviver", () => {
    fc.assert(
      fc.property(fc.json(), (text) => {
        const revived = JSON.parse(text, (_, node) => double(node));
        expect(JSON.stringify(json.transform(JSON.parse(text), double))).toBe(JSON.stringify(revived));
      }),
    );
  });

  test("__proto__ stays a key", () => {
    const edited = json.transform(JSON.parse('{"__proto__":{"a":1}}'), double);
    expect(JSON.stringify(edited)).toBe('{"__proto__":{"a":2}}');
    expect(edited.a).toBeUndefined();
  });

  test("strings and null are leaves", () => {
    expect(json.fold({ a: "text", b: [null, {}] }, (_, sizes) => 1 + sum(sizes))).toBe(5);
  });
});

describe("TreeShape.caseClasses", () => {
  class Num extends CaseClass("Num") {}
  class Box extends CaseClass("Box") {}
  class Arm extends CaseClass("Arm") {}
  const num = (value) => new Num({ value });
  const byValue = (a, b) => a.value - b.value;
  const shape = TreeShape.caseClasses(Num, Box);
  const next = (node) => (node._tag === "Num" ? num(node.value + 1) : node);

  test.each([
    ["fields", (a, b) => ({ a, name: "x", nothing: null, b })],
    ["arrays", (a, b) => ({ rows: [[a], [], [0, b]] })],
    ["records", (a, b) => ({ a, named: { at: new Date(0), b } })],
    ["Maps and Sets", (a, b) => ({ map: new Map([["k", a]]), set: new Set([b]) })],
    ["Options", (a, b) => ({ first: Some(a), none: None, rest: Some([b]) })],
    ["both sides of an Either", (a, b) => ({ sides: [Left(a), Right(b)] })],
    ["the errors of an Invalid", (a, b) => ({ checked: Invalid(a, b) })],
    ["Lists", (a, b) => ({ items: List.of(a, 0, b) })],
    ["Queues", (a, b) => ({ items: Queue.of(a, b) })],
    ["HashMaps and HashSets", (a, b) => ({ map: HashMap.of(["k", a]), set: HashSet.of(b) })],
    ["the keys of maps", (a, b) => ({ native: new Map([[a, 0]]), ours: HashMap.of([b, 0]) })],
    ["Vectors", (a, b) => ({ items: Vector.of(a, 0, b) })],
    ["SortedMaps", (a, b) => ({ map: SortedMap.of(["k", a]), keyed: SortedMap.from([[b, 0]], byValue) })],
    ["SortedSets", (a, b) => ({ set: SortedSet.from([b, a], byValue) })],
    ["Trees", (a, b) => ({ tree: t(a, t(b)) })],
    ["other case classes", (a, b) => ({ arms: [new Arm({ when: a, body: b })] })],
  ])("finds and replaces the nodes in %s", (_, fields) => {
    const box = new Box(fields(num(1), num(2)));
    expect(shape.children(box)).toEqual([num(1), num(2)]);
    expect(shape.transform(box, next)).toStrictEqual(new Box(fields(num(2), num(3))));
    expect(shape.transform(box, (node) => node)).toBe(box);
  });

  test("does not look inside a Heap, a Failure, anything lazy or another class", () => {
    const sealed = [
      Heap.from([num(1)], () => 0),
      Failure(num(1)),
      Stream.of(num(1)),
      new Error("", { cause: num(1) }),
    ];
    expect(shape.children(new Box({ sealed }))).toEqual([]);
  });

  const repeat = (node) =>
    node._tag === "Num"
      ? Array(node.value)
          .fill(0)
          .map((_, i) => num(i + 10))
      : [node];

  test.each([
    ["an array", Array.of],
    ["a Set", (...items) => new Set(items)],
    ["a List", List.of],
    ["a Queue", Queue.of],
    ["a HashSet", HashSet.of],
    ["a Vector", Vector.of],
    ["a SortedSet", (...items) => SortedSet.from(items, (a, b) => `${a}`.localeCompare(`${b}`))],
  ])("flatTransform splices %s, also inside an Option", (_, of) => {
    const [edited] = shape.flatTransform(new Box({ items: Some(of(num(0), "x", num(2))) }), repeat);
    expect([...edited.items.value].map(String).sort()).toEqual(["Num(10)", "Num(11)", "x"]);
    expect(edited.items.value.constructor).toBe(of("x").constructor);
  });

  test.each([
    ["a field", (node) => node],
    ["an Option", Some],
    ["an Invalid", Invalid],
    ["a record in an array", (node) => [{ node }]],
    ["a HashMap", (node) => HashMap.of(["k", node])],
  ])("flatTransform names the field where %s has room for one node", (_, wrap) => {
    for (const count of [0, 2])
      expect(() => shape.flatTransform(new Box({ body: wrap(num(count)) }), repeat)).toThrow(
        `the field "body" has room for exactly one node, got ${count || "none"}`,
      );
  });

  test("shares a container in which nothing changed", () => {
    const box = new Box({ names: ["a"], body: num(1) });
    expect(shape.transform(box, next).names).toBe(box.names);
  });

  test("with no classes, every case class is a node", () => {
    const arm = new Arm({ body: num(1) });
    expect(TreeShape.caseClasses().children(new Box({ arm }))).toEqual([arm]);
  });

  test("refuses what is not a case class", () => {
    expect(() => TreeShape.caseClasses(Date)).toThrow("TreeShape.caseClasses: expected a case class, got <f");
  });
});

test("TreeShape.tree has the subtrees of a Tree as its nodes", () => {
  const prune = (tree) => (tree.value === 2 ? t(2) : tree);
  expect(TreeShape.tree().transformDown(t(1, t(2, t(3)), t(4)), prune)).toEqual(t(1, t(2), t(4)));
});
