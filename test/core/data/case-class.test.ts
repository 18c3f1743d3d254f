import assert from "node:assert";
import { inspect } from "node:util";
import fc from "fast-check";
import { CaseClass, caseFamily, equals, hash, None, Option, show, Some } from "unapply";
import { describe, expect, test } from "vitest";

class Num extends CaseClass("Num") {}
class Neg extends CaseClass("Neg") {}
class Add extends CaseClass("Add") {
  swapped() {
    return this.copy({ left: this.right, right: this.left });
  }
}
class Empty extends CaseClass("Empty") {}
const num = (value) => new Num({ value });
const sum = new Add({ left: num(1), right: new Neg({ operand: num(2) }) });

describe("construction", () => {
  test("the tag and the fields are own and enumerable, and the class knows its tag", () => {
    expect(Object.entries(num(1))).toEqual([
      ["_tag", "Num"],
      ["value", 1],
    ]);
    expect(JSON.stringify(new Empty())).toBe('{"_tag":"Empty"}');
    expect(Num.tag).toBe("Num");
  });

  test("fields spread from another case do not bring its tag", () => {
    expect(new Neg({ ...num(1) })._tag).toBe("Neg");
  });

  test("bad input is refused by name", () => {
    expect(() => CaseClass()).toThrow("CaseClass: expected a name, got undefined");
    expect(() => new Num(1)).toThrow("Num: expected an object of fields, got 1");
    expect(() => new Num({ copy: 1 })).toThrow('Num: a field may not hide a built-in member, got "copy"');
    expect(() => new Num(JSON.parse('{"__proto__":{}}'))).toThrow('got "__proto__"');
    expect(() => num(1).copy(2)).toThrow("Num.copy: expected an object of fields, got 2");
    for (const fields of [1, [1], Some(1), Num.unapply()])
      expect(() => Num.unapply(fields)).toThrow("Num.unapply: expected an object of fields");
  });
});

describe("copy", () => {
  test("keeps the subclass and leaves the original alone", () => {
    const swapped = sum.swapped();
    expect(swapped).toBeInstanceOf(Add);
    expect(`${swapped} ${sum}`).toBe("Add(Neg(Num(2)), Num(1)) Add(Num(1), Neg(Num(2)))");
    expect(sum.copy()).toStrictEqual(sum);
  });

  test("runs the constructor's checks again", () => {
    class Age extends CaseClass("Age") {
      constructor(fields) {
        super(fields);
        if (this.years < 0) throw new RangeError("negative");
      }
    }
    expect(() => new Age({ years: 1 }).copy({ years: -1 })).toThrow("negative");
  });

  test("refuses a constructor that takes its fields one by one", () => {
    class Point extends CaseClass("Point") {
      constructor(x, y) {
        super({ x, y });
      }
    }
    expect(() => new Point(1, 2).copy({ x: 3 })).toThrow("Point.copy: the constructor must take one object");
  });
});

describe("equality", () => {
  test("is that of the fields as a plain object, in any order", () => {
    const fields = fc.dictionary(fc.constantFrom("a", "b", "c"), fc.constantFrom(0, NaN, undefined));
    fc.assert(
      fc.property(fields, fields, (a, b) => {
        const reversed = new Empty(Object.fromEntries(Object.entries(a).toReversed()));
        assert.deepStrictEqual(reversed, new Empty(a));
        expect(reversed.hashCode()).toBe(hash(new Empty(a)));
        expect(reversed.toString()).toBe(show(new Empty(a)));
        expect(reversed.equals(new Empty(b))).toBe(equals(a, b));
      }),
    );
  });

  test("tells apart tags, plain objects and our own types", () => {
    class Other extends CaseClass("Some") {}
    expect(equals(num(1), new Neg({ value: 1 }))).toBe(false);
    expect(equals(num(1), { _tag: "Num", value: 1 })).toBe(false);
    expect(equals(new Other({ value: 1 }), Some(1))).toBe(false);
    expect(num(1)).not.toEqual(num(2));
  });

  test("ends on a cycle", () => {
    const loop = () => {
      const node = num([]);
      node.value.push(node);
      return node;
    };
    expect([equals(loop(), loop()), hash(loop()) === hash(loop())]).toEqual([true, true]);
  });

  test("holds, with hashing and printing, a million levels deep", { tags: ["slow"] }, () => {
    const [a, b] = [0, 0].map(() => {
      let node = num(0);
      for (let i = 0; i < 1_000_000; i++) node = new Neg({ operand: node });
      return node;
    });
    expect([a.equals(b), a.equals(b.operand), hash(a) === hash(b)]).toEqual([true, false, true]);
    expect(show(a).length).toBe(5_000_006);
  });
});

describe("printing", () => {
  test("follows the declared order, whatever the first instance was, and refuses other fields", () => {
    class Minus extends CaseClass("Minus", ["left", "right"]) {}
    expect(String(new Minus({ right: 2, left: 1 }))).toBe("Minus(1, 2)");
    expect(String(new Minus({ ...new Minus({ left: 1, right: 2 }), left: 3 }))).toBe("Minus(3, 2)");
    expect(() => new Minus({ lhs: 1, right: 2 })).toThrow('Minus: expected the fields left,right, got "lhs"');
  });

  test("gives the values in one order, however they were written", () => {
    expect(inspect(new Add({ right: 2, left: 1 }))).toBe("Add(1, 2)");
    expect(show(new Empty())).toBe("Empty()");
  });

  test("gives an indented tree with field names", () => {
    expect(show(sum, { indent: 2 })).toBe(
      "Add(\n  left: Num(value: 1),\n  right: Neg(\n    operand: Num(value: 2)\n  )\n)",
    );
  });

  test("prints a chosen type differently", () => {
    const override = (value) =>
      Option.is(value)
        ? Some(
            value.fold(
              () => "<none>",
              (value) => ({ value }),
            ),
          )
        : None;
    expect(show(new Add({ left: Some(1), right: None }), { override })).toBe("Add(1, <none>)");
  });
});

test("the cases of a family share their meta fields", () => {
  const Syntax = caseFamily({ line: true });
  class Name extends Syntax("Name", ["text"]) {}
  class Hole extends Syntax("Hole", []) {}
  const name = new Name({ text: "a", line: 7 });
  expect([name.equals(new Name({ text: "a" })), name.copy({ text: "b" }).line]).toEqual([true, 7]);
  expect([show(name), show(new Hole({ line: 1 }))]).toEqual(['Name("a")', "Hole()"]);
  expect(() => caseFamily(["line"])).toThrow("caseFamily: expected the meta fields, as in { line: true }");
});
