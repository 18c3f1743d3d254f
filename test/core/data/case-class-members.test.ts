// What a user's class may add to its fields: meta fields, derived fields, arrow methods and parameters.
import fc from "fast-check";
import { CaseClass, equals, fromPlain, hash, matches, P, show, toPlain, TreeShape } from "unapply";
import { describe, expect, test } from "vitest";
import { released } from "../../support/released.js";

const stored = (...node) => ({ unapply: 1, value: [0], nodes: [["CaseClass", ...node]] });
const open = (data, ...classes) => fromPlain(JSON.parse(JSON.stringify(data)), { classes });
const roundTrip = (value, ...others) => open(toPlain(value), value.constructor, ...others).getOrThrow();
const alike = (a, b) => [equals(a, b), hash(a) === hash(b), show(a) === show(b)];
const ALL = [true, true, true];

class Num extends CaseClass("Num", ["value"], { meta: ["at"] }) {}
class Add extends CaseClass("Add", ["left", "right"], { meta: ["at", "origin"] }) {}
const num = (value, at) => new Num({ value, at });
const exprs = TreeShape.caseClasses();
const next = (node) => (node._tag === "Num" ? node.copy({ value: node.value + 1 }) : node);

describe("a meta field", () => {
  test("is passed over by equals, hash and show, whether it is there or not", () => {
    const bare = new Add({ left: new Num({ value: 1 }), right: new Num({ value: 2 }) });
    fc.assert(
      fc.property(fc.anything(), fc.anything(), (a, b) => {
        expect(alike(new Add({ at: a, right: num(2, b), left: num(1, a) }), bare)).toEqual(ALL);
      }),
    );
    expect(equals(num(1, 5), num(2, 5))).toBe(false);
    expect(show(num(1, 5), { indent: 2 })).toBe("Num(value: 1)");
  });

  test("is kept by copy, rewrites and storage, and holds no children", () => {
    const sum = new Add({ left: num(1, 0), right: num(2, 4), at: { line: 3 }, origin: num(9) });
    expect([sum.copy({ left: num(0) }).at, sum.copy({ at: 8 }).at]).toEqual([{ line: 3 }, 8]);
    expect(exprs.children(sum)).toEqual([sum.left, sum.right]);
    expect(exprs.transform(sum, next)).toStrictEqual(new Add({ ...sum, left: num(2, 0), right: num(3, 4) }));
    expect(roundTrip(sum, Num)).toStrictEqual(sum);
  });

  test("can be matched, and needs no list of the other fields", () => {
    class Loose extends CaseClass("Loose", undefined, { meta: ["at"] }) {}
    expect(String(new Loose({ b: 1, at: 5, a: 2 }))).toBe("Loose(1, 2)");
    expect([num(1, 5), num(1, 6)].map(matches(Num.unapply({ at: 5 })))).toEqual([true, false]);
  });

  test("is passed over by the first release too", { tags: ["slow"] }, () => {
    expect([released().equals(num(1, 5), num(1, 6)), released().show(num(1, 5))]).toEqual([true, "Num(1)"]);
  });

  test.each([
    [() => CaseClass("A", "left"), 'CaseClass: expected an array of field names, got "left"'],
    [() => CaseClass("A", { meta: ["at"] }), "CaseClass: expected an array of field names, got { meta"],
    [() => CaseClass("A", [], ["at"]), 'CaseClass: expected options such as { meta }, got ["at"]'],
    [() => CaseClass("A", [], { meta: "at" }), 'CaseClass: expected an array of meta names, got "at"'],
    [() => CaseClass("A", [], { meta: ["copy"] }), 'A: a field may not hide a built-in member, got "copy"'],
    [() => num(1).copy({ line: 1 }), 'Num: expected the fields value,at, got "line"'],
  ])("misuse is refused by name: %#", (misuse, message) => expect(misuse).toThrow(message));
});

describe.each([
  ["listed", (tag, ...names) => CaseClass(tag, names)],
  ["not listed", (tag) => CaseClass(tag)],
])("with fields that are %s,", (form, base) => {
  test("a derived field is worked out again, even where it becomes undefined", () => {
    class Square extends base("Square", "side") {
      area = this.side ** 2;
      note = this.side > 2 ? "large" : undefined;
    }
    const large = new Square({ side: 3 });
    expect({ ...large.copy({ side: 2 }) }).toStrictEqual({ ...new Square({ side: 2 }) });
    expect(roundTrip(large)).toStrictEqual(large);
    expect(JSON.stringify(toPlain(large)).includes("area")).toBe(form !== "listed");
  });

  test("arrow methods and other helpers do not count, and belong to the new instance", () => {
    class Word extends base("Word", "text") {
      shout = () => this.text.toUpperCase();
      pattern = new RegExp(this.text);
    }
    const word = new Word({ text: "a" });
    for (const other of [new Word({ text: "a" }), word.copy(), roundTrip(word)])
      expect(alike(word, other)).toEqual(ALL);
    const changed = word.copy({ text: "b" });
    expect([changed.shout(), changed.pattern, String(changed)]).toEqual(["B", /b/, 'Word("b")']);
  });

  test("a field that holds a function still counts", () => {
    class Task extends base("Task", "run") {}
    const task = new Task({ run: () => 1 });
    expect([task.equals(task.copy()), task.equals(new Task({ run: () => 1 }))]).toEqual([true, false]);
    expect(() => toPlain(task)).toThrow("cannot store the function");
  });

  test("a derived field holds no children", () => {
    class Pair extends base("Pair", "a", "b") {
      both = [this.a, this.b];
    }
    const pair = new Pair({ a: num(1), b: num(2) });
    expect(exprs.children(pair)).toEqual([num(1), num(2)]);
    expect(exprs.transform(pair, next).both).toEqual([num(2), num(3)]);
  });

  test("a constructor's further parameters are passed again", () => {
    class Token extends base("Token", "text") {
      constructor(
        fields,
        readonly line,
        readonly file = "stdin",
      ) {
        super(fields);
        if (!Number.isInteger(line)) throw new RangeError("no line");
        this.label = `${this.file}:${line} ${this.text}`;
      }
    }
    class Keyword extends Token {}
    class Marked extends Token {
      constructor(
        fields,
        readonly mark,
        line,
      ) {
        super(fields, line);
      }
    }
    for (const make of [
      (text) => new Token({ text }, 7, "a.js"),
      (text) => new Token({ text }, 0),
      (text) => new Keyword({ text }, 7, "a.js"),
      (text) => new Marked({ text }, "!", 7),
    ]) {
      expect(make("a").copy({ text: "b" })).toStrictEqual(make("b"));
      expect(roundTrip(make("a"))).toStrictEqual(make("a"));
    }
    expect(new Token({ text: "a" }, 1).equals(new Token({ text: "a" }, 2))).toBe(false);
  });

  test("so is one with a default, one that is a function, and one that becomes a field", () => {
    class Logged extends base("Logged", "n") {
      constructor(
        { n },
        readonly log = String,
      ) {
        super({ n });
      }
    }
    class Placed extends base("Placed", "n", "line") {
      constructor(fields, line) {
        super({ ...fields, line });
      }
    }
    expect(new Logged({ n: 1 }, Number).copy({ n: 2 }).log).toBe(Number);
    expect(() => toPlain(new Logged({ n: 1 }))).toThrow("cannot store the function");
    const placed = new Placed({ n: 1 }, 7);
    expect([placed.copy({ n: 2 }).line, placed.copy({ line: 8 }).line]).toEqual([7, 8]);
  });

  test("a parameter that no property keeps is refused where the copy would differ", () => {
    class Scaled extends base("Scaled", "n") {
      constructor(fields, scale = 1) {
        super(fields);
        this.size = this.n * scale;
      }
    }
    expect(new Scaled({ n: 2 }).copy({ n: 3 }).size).toBe(3);
    expect(() => new Scaled({ n: 2 }, 10).copy({ n: 3 })).toThrow(
      "Scaled.copy: the constructor must take one object of fields, and keep each further parameter",
    );
  });

  test("a subclass may take a field of its own from the same object", () => {
    class Call extends base("Call", "callee") {}
    class Labelled extends Call {
      constructor({ label, ...fields }) {
        super(fields);
        this.label = label;
      }
    }
    const call = new Labelled({ callee: num(1), label: num(5) });
    expect(exprs.transform(call, next)).toStrictEqual(new Labelled({ callee: num(2), label: num(6) }));
    expect(roundTrip(call, Num)).toStrictEqual(call);
    expect(call.equals(call.copy({ label: num(0) }))).toBe(false);
  });

  test("copy runs a constructor of one parameter just once", () => {
    let made = 0;
    class Fresh extends base("Fresh", "a", "b") {
      constructor({ a, b }) {
        super({ a, b });
        this.id = ++made;
      }
    }
    expect(new Fresh({ a: 1, b: 2 }).copy().copy().id).toBe(3);
  });
});

test("a subclass's pattern and shape leave out the instances of its parent", () => {
  class Call extends CaseClass("Call", ["callee"]) {}
  class TailCall extends Call {}
  const [call, tail] = [new Call({ callee: "f" }), new TailCall({ callee: "f" })];
  expect([call, tail].map(matches(TailCall.unapply({ callee: P.string })))).toEqual([false, true]);
  expect([call, tail].map(matches(Call.unapply()))).toEqual([true, true]);
  const outer = new TailCall({ callee: [call, tail] });
  expect(TreeShape.caseClasses(TailCall).children(outer)).toStrictEqual([tail]);
});

describe("stored data", () => {
  test("teaches a class no order, whether it is accepted, copied or refused", () => {
    class Sub extends CaseClass("Sub") {}
    const backwards = stored("Sub", "right", 3, "left", 5);
    expect(open({ ...backwards, value: [9] }, Sub).isLeft()).toBe(true);
    expect(open(backwards, Sub).right.copy({ right: 4 }).right).toBe(4);
    const first = new Sub({ left: num(5), right: num(3) });
    expect(exprs.fold(first, (node, [a, b]) => node.value ?? a - b)).toBe(2);
    expect(String(open(backwards, Sub).right)).toBe("Sub(5, 3)");
  });

  test("has children before the program has made an instance of its own", () => {
    const Writer = CaseClass("Neg");
    class Neg extends CaseClass("Neg") {}
    const opened = open(toPlain(new Writer({ operand: num(1) })), Neg, Num).right;
    expect(String(exprs.transform(opened, next))).toBe("Neg(Num(2))");
  });

  test("does not turn an arrow method into a field", () => {
    class Word extends CaseClass("Word") {
      shout = () => this.text;
    }
    open(stored("Word", "text", "a", "shout", 1), Word);
    expect(alike(new Word({ text: "a" }), new Word({ text: "a" }))).toEqual(ALL);
  });

  test(
    "from the first release opens with its derived fields, and a field that nothing keeps is refused",
    { tags: ["slow"] },
    () => {
      const square = ({ CaseClass }) =>
        class extends CaseClass("Square", ["side"]) {
          area = this.side ** 2;
        };
      const [Old, Square] = [square(released()), square({ CaseClass })];
      expect(open(released().toPlain(new Old({ side: 3 })), Square).right.area).toBe(9);
      expect(open(stored("Square", "side", 3, "area", 1), Square).right.area).toBe(9);
      expect(open(stored("Square", "side", 3, "colour", "red"), Square).left.message).toContain(
        'Square: expected the fields side, got "colour"',
      );
    },
  );
});

test("instances of the first release are stored, opened and rewritten", { tags: ["slow"] }, () => {
  class Old extends released().CaseClass("Old") {}
  const old = new Old({ inner: num(1) });
  expect(roundTrip(old, Num)).toStrictEqual(old);
  expect(exprs.transform(old, next)).toStrictEqual(new Old({ inner: num(2) }));
});
