import fc from "fast-check";
import { TreeShape } from "unapply/tree";
import { describe, expect, test } from "vitest";

const isNode = (value) => typeof value?.type === "string";
const shape = TreeShape.byFields(isNode);
const leaf = (name) => ({ type: "leaf", name });
const shout = (node) => (node.type === "leaf" ? leaf(node.name.toUpperCase()) : node);

describe("on nodes with fields of every sort", () => {
  const { node: nodes } = fc.letrec((tie) => ({
    node: fc.tuple(fc.nat(3), fc.array(tie("field"), { maxLength: 5 })).map(([size, fields]) => ({
      type: "node",
      size,
      ...Object.fromEntries(fields.map((f, i) => [`f${i}`, f])),
    })),
    field: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(null, undefined, 0, "text", /a/, { inner: leaf("hidden") }),
      tie("node"),
      fc.array(tie("field"), { maxLength: 5 }),
    ),
  }));

  test("the children are the nodes in fields and arrays, in order", () => {
    fc.assert(
      fc.property(nodes, (node) => {
        expect(shape.children(node)).toStrictEqual(Object.values(node).flat(Infinity).filter(isNode));
      }),
    );
  });

  /** By recursion. `f` gives a group for a node in an array, and of that a field takes the last. */
  function naive(node, f) {
    const inList = (item) => (isNode(item) ? naive(item, f) : [inField(item)]);
    function inField(value) {
      if (Array.isArray(value)) return value.flatMap(inList);
      if (!isNode(value)) return value;
      const group = naive(value, f);
      if (group.length !== 1) throw new RangeError("no room");
      return group[0];
    }
    return f(Object.fromEntries(Object.entries(node).map(([key, value]) => [key, inField(value)])));
  }

  test("transform and flatTransform agree with recursion, and leave the input alone", () => {
    const grow = (node) => (node.size ? node : { ...node, size: 9 });
    const resize = (node) => [[], [node, leaf("added")]][node.size] ?? [node];
    const outcome = (run) => {
      try {
        return run();
      } catch (error) {
        return error.name;
      }
    };
    fc.assert(
      fc.property(nodes, (node) => {
        const before = structuredClone(node);
        expect([shape.transform(node, grow)]).toStrictEqual(naive(node, (each) => [grow(each)]));
        expect(outcome(() => shape.flatTransform(node, resize))).toStrictEqual(
          outcome(() => naive(node, resize)),
        );
        expect(node).toEqual(before);
      }),
    );
  });
});

test("a rebuilt node keeps its class and every property, and runs no constructor or setter", () => {
  const MARK = Symbol("mark");
  let calls = 0;
  class Block {
    constructor(first) {
      calls++;
      const own = (value, enumerable) => ({ value, enumerable, writable: true });
      Object.defineProperties(this, { type: own("block", true), first: own(first, true), id: own(7, false) });
      Object.defineProperty(this, "alias", { get: () => "old" });
      this[MARK] = "kept";
      this.rest = Object.assign([leaf("b")], { pos: 4, end: 9 });
      this.untouched = [{ type: "other" }];
    }
    set first(_) {
      calls++;
    }
  }
  const block = Object.freeze(new Block(leaf("a")));
  const edited = shape.transform(block, shout);
  expect(edited).toBeInstanceOf(Block);
  expect(Reflect.ownKeys(edited).sort((a, b) => String(a).localeCompare(String(b)))).toEqual(
    Reflect.ownKeys(block).sort((a, b) => String(a).localeCompare(String(b))),
  );
  expect(Object.keys(edited)).toEqual(Object.keys(block));
  expect([edited.first, edited.id, edited.alias, edited[MARK], calls]).toEqual([
    leaf("A"),
    7,
    "old",
    "kept",
    1,
  ]);
  expect({ ...edited.rest }).toEqual({ 0: leaf("B"), pos: 4, end: 9 });
  expect(edited.untouched).toBe(block.untouched);
});

test("inherited fields hold no children, and __proto__ stays a key", () => {
  const heir = Object.assign(Object.create({ shared: leaf("x") }), { type: "heir", own: leaf("a") });
  expect(shape.children(heir)).toEqual([leaf("a")]);
  expect(shape.transform(heir, shout).shared).toEqual(leaf("x"));
  const odd = JSON.parse('{"type":"odd","__proto__":{"type":"leaf","name":"a"}}');
  expect(JSON.stringify(shape.transform(odd, shout))).toBe(JSON.stringify(odd).replace('"a"', '"A"'));
});

test("a pointer to the parent is a cycle, unless it is ignored", () => {
  const root = { type: "root", body: [] };
  root.body.push({ type: "item", parent: root, inner: leaf("a") });
  expect(() => shape.preOrder(root).size()).toThrow("TreeShape.preOrder: found a cycle");
  const ignore = ["parent"];
  const ignoring = TreeShape.byFields(isNode, { ignore });
  ignore.pop();
  const [item] = ignoring.transform(root, shout).body;
  expect(item.inner).toEqual(leaf("A"));
  expect(item.parent).toBe(root);
});

test("an array that holds itself is refused", () => {
  const items = [];
  items.push(items);
  expect(() => shape.children({ type: "a", items })).toThrow("TreeShape.byFields: found a cycle");
});

const pair = { type: "pair", left: leaf("a"), right: leaf("b") };
const replacing = (name, group) => (node) => (node.name === name ? group : [node]);

test.each([
  [
    () => shape.flatTransform(pair, replacing("a", [])),
    'the field "left" has room for exactly one node, got none',
  ],
  [
    () => shape.flatTransform(pair, replacing("b", [pair, pair])),
    'field "right" has room for exactly one node, got 2',
  ],
  [
    () => shape.rebuild(pair, [leaf("a")]),
    "TreeShape.byFields: rebuild needs 2 children for this node, got 1",
  ],
  [() => TreeShape.byFields("type"), 'TreeShape.byFields: expected a function, got "type"'],
  [() => TreeShape.byFields(isNode, ["parent"]), "TreeShape.byFields: expected options such as { ignore }"],
  [() => TreeShape.byFields(isNode, { ignore: "parent" }), "ignore must be an array of field names"],
])("misuse is refused by name: %#", (misuse, message) => expect(misuse).toThrow(message));
