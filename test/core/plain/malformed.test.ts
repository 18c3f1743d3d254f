import fc from "fast-check";
import { CaseClass, fromPlain, Right, show, toPlain, Tree } from "unapply";
import { expect, test } from "vitest";
import stored from "./fixtures/version-1.json" with { type: "json" };
import { Num, options } from "./support.js";

const table = (...nodes) => ({ unapply: 1, value: [nodes.length - 1], nodes });
const complaint = (data, given = options) => fromPlain(data, given).left?.message;

const NO_TABLE = "expected { unapply: 1, value, nodes } from toPlain, got";

test.each([
  [null, `${NO_TABLE} null`],
  ['{"unapply":1}', `${NO_TABLE} "{`],
  [{ _tag: "None" }, `${NO_TABLE} { _tag: "None" }`],
  [{ unapply: 2, value: 1, nodes: [] }, `${NO_TABLE} { unapply: 2,`],
  [{ unapply: 1, value: 1 }, `${NO_TABLE} { unapply: 1, value: 1 }`],
  [
    { unapply: 1, nodes: [] },
    "at value: expected a JSON primitive, or [index] of an earlier node, got undefined",
  ],
  [table("None"), 'at nodes[0]: expected a node that toPlain could write, got "None"'],
  [table(["Heap", 1, "a"]), "at nodes[0]: Heap: without an Order, values must be all numbers"],
  [table(["Tree", 1, 2]), "at nodes[0]: Tree.of: expected a Tree, got 2"],
  [table(["CaseClass", "Mul"]), 'at nodes[0]: "Mul" is not in { classes }'],
  [
    table(["CaseClass", "Num", "__proto__", null]),
    "at nodes[0]: Num: a field may not hide a built-in member",
  ],
  [table(["CaseClass", "Num", "_tag", "Add"]), "at nodes[0]: expected the constructor of Num to keep"],
])("%j is a Left that says where", (data, message) => {
  expect(complaint(data)).toContain(`fromPlain: ${message}`);
});

test.each([
  ["constructor"],
  ["Some"],
  ["None", 1],
  ["undefined", 1],
  ["number", "1"],
  ["bigint", ""],
  ["bigint", "1.5"],
  ["Date", "01/02/2024"],
  ["Date", "2023-02-30T00:00:00.000Z"],
  ["Object", "a"],
  ["Object", 1, 1],
  ["Object", "a", 1, "a", 2],
  ["Map", 1, 1, 1, 2],
  ["Set", 1, 1],
  ["Error", "boom"],
  ["Invalid"],
  ["Heap", 2, 1],
  ["Tree"],
])("the node that starts %j is a Left that shows it: %#", (...node) => {
  expect(complaint(table(["None"], node))).toBe(
    `fromPlain: at nodes[1]: expected a node that toPlain could write, got ${show(node)}`,
  );
});

test.each([["number"], ["bigint"], ["Date"], ["Object"]])(
  "a much-shared part is not made text for a %s",
  (kind) => {
    const doubled = Array.from({ length: 99 }, (_, i) => ["Array", [i], [i]]);
    expect(complaint(table(["Array"], ...doubled, [kind, [99], 1]))).toContain(
      "at nodes[100]: expected a node",
    );
  },
);

test.each([[[1]], [[2]], [[-1]], [[0.5]], [["0"]], [["length"]], [[0, 0]], [[]], [{}], [NaN]])(
  "%j is no reference to an earlier node",
  (slot) =>
    expect(complaint(table(["None"], ["Some", slot]))).toContain("at nodes[1]: expected a JSON primitive"),
);

test("a damaged file gives a Left that says where, or a value that can be stored again", () => {
  const junk = fc.oneof(
    fc.jsonValue({ maxDepth: 1 }),
    fc.nat(40).map((i) => [i]),
    fc.constantFrom(...stored.nodes.flat()),
  );
  const damage = fc.tuple(
    fc.nat(stored.nodes.length - 1),
    fc.nat(4),
    fc.nat(2),
    fc.array(junk, { maxLength: 2 }),
  );
  const property = fc.property(damage, ([node, at, removed, added]) => {
    const data = structuredClone(stored);
    data.nodes[node].splice(at, removed, ...added);
    fromPlain(data, options).fold(
      (error) =>
        expect(error.message).toMatch(
          /^fromPlain: at nodes\[\d+\]: (expected|.* is not in \{ classes \}$|Tree\.of|Heap:)/,
        ),
      (value) => expect(fromPlain(toPlain(value), options)._tag).toBe("Right"),
    );
  });
  fc.assert(property, { numRuns: 1000 });
});

test("the data is left as it was, and keys beside ours are ignored", () => {
  const data = { _id: 7, ...table(Object.freeze(["Array", 1])) };
  expect(fromPlain(data)).toEqual(Right([1]));
  fromPlain(data).right.push(2);
  expect(data.nodes).toEqual([["Array", 1]]);
});

test("only what is listed is revived", () => {
  expect(complaint(toPlain(new Num()), {})).toContain('"Num" is not in { classes }');
  expect(complaint(toPlain(Tree.of(1)), { classes: [Num] })).toContain('"Tree" is not in { classes }');
  expect(complaint(toPlain(new Num()), [Num])).toContain('"Num" is not in { classes }');
});

test("a constructor may check its fields and add defaults, but may not change what was stored", () => {
  class Age extends CaseClass("Num") {
    constructor(fields) {
      if (fields.value < 0) throw new RangeError("negative age");
      super({ unit: "years", ...fields, value: Math.floor(fields.value) });
    }
  }
  const open = (value) => fromPlain(toPlain(new Num({ value })), { classes: [Age] });
  expect({ ...open(3).right }).toEqual({ _tag: "Num", unit: "years", value: 3 });
  expect(open(-1).left.message).toBe("fromPlain: at nodes[0]: negative age");
  expect(open(-1).left.cause).toBeInstanceOf(RangeError);
  expect(open(3.5).left.message).toContain("expected the constructor of Num to keep the field value, got 3");
});

test.each([
  [{ classes: Num }, "expected an iterable"],
  [{ classes: [Date] }, "expected a case class or Tree, got <function Date>"],
  [{ classes: [undefined] }, "expected a case class or Tree, got undefined"],
  [{ classes: [Num, Num, CaseClass("Num")] }, 'two classes have the same tag, got "Num"'],
])("a mistake in the options throws: %#", (given, message) => {
  expect(() => fromPlain(toPlain(1), given)).toThrow(`fromPlain: ${message}`);
});
