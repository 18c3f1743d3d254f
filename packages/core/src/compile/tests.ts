// Writes a test as statements that fall through if the value passes, and `break` to the label `fail` if not.
// They take the steps of match/evaluate.ts in the same order, down to each read of a field.
import { middleOf, restOf } from "../match/evaluate.js";
import { elementsOf } from "../match/items.js";
import { extracted, recall } from "../match/memo.js";
import type { EachTest, FieldsTest, SequenceTest, Test } from "../match/test.js";
import { equals } from "../value/equals.js";
import { kindOf } from "../value/protocol.js";
import type { Code } from "./code.js";

/** The variable that stands for a slot. */
export const slotName = (slot: number): string => `slot${slot}`;

/** The memo, which is made when it is first needed. */
const MEMO = "(memo ??= [])";

/** `value` and `fail` are names in the code. */
export function writeTest(code: Code, test: Test, value: string, fail: string): void {
  const require = (condition: string) => code.line(`if (!(${condition})) break ${fail};`);
  switch (test.op) {
    case "any":
      return;
    case "bind":
      return code.line(`${slotName(test.slot)} = ${value};`);
    case "literal":
      return require(`${value} === ${code.refer(test.value)}`);
    case "equal":
      if (test.value === undefined) return require(`${value} === undefined`);
      return require(`${code.refer(equals)}(${code.refer(test.value)}, ${value})`);
    case "same":
      return require(`${code.refer(test.equal)}(${slotName(test.slot)}, ${value})`);
    case "call":
      if (test.place === undefined) return require(`${code.refer(test.call)}(${value})`);
      return require(`${code.refer(recall)}(${MEMO}, ${test.place}, ${code.refer(test.call)}, ${value})`);
    case "extract": {
      const result = code.store(
        `${code.refer(extracted)}(${MEMO}, ${test.place}, ${code.refer(test.extract)}, ${value})`,
      );
      require(`${result}._tag === "Some"`);
      return writePart(code, test.test, `${result}.value`, fail);
    }
    case "staged":
      writeTest(code, test.first, value, fail);
      return writeTest(code, test.test, value, fail);
    case "and":
      for (const part of test.tests) writeTest(code, part, value, fail);
      return;
    case "or": {
      const found = code.fresh();
      return code.block(`${found}:`, () => {
        for (const side of test.tests) writeAttempt(code, side, value, found);
        code.line(`break ${fail};`);
      });
    }
    case "not":
      return writeAttempt(code, test.test, value, fail);
    case "optional":
      code.block(`if (${value} !== undefined)`, () => writeTest(code, test.test, value, fail));
      return code.block("else", () => writeTest(code, test.otherwise, value, fail));
    case "unset":
      for (const slot of test.slots) code.line(`${slotName(slot)} = undefined;`);
      return;
    case "exists": {
      const found = code.fresh();
      const item = code.fresh();
      return code.block(`${found}:`, () => {
        code.block(`for (const ${item} of ${code.refer(elementsOf)}(${value}) ?? [])`, () =>
          writeAttempt(code, test.test, item, found),
        );
        code.line(`break ${fail};`);
      });
    }
    case "fields":
      return writeFields(code, test, value, fail);
    case "array":
      return writeArray(code, test, value, fail);
    case "list":
      return writeList(code, test, value, fail);
    case "each":
      return writeEach(code, test, value, fail);
    default:
      return test satisfies never;
  }
}

/** The other way round: it breaks to the label `passed` if the value passes, and falls through if not. */
function writeAttempt(code: Code, test: Test, value: string, passed: string): void {
  const next = code.fresh();
  code.block(`${next}:`, () => {
    writeTest(code, test, value, next);
    code.line(`break ${passed};`);
  });
}

/** Tests the value of an expression. The block lets the engine reuse the variable's room. */
function writePart(code: Code, test: Test, expression: string, fail: string): void {
  code.block("", () => writeTest(code, test, code.store(expression), fail));
}

function writeFields(code: Code, { literals, fields }: FieldsTest, value: string, fail: string): void {
  code.line(
    `if (typeof ${value} === "object" ? ${value} === null : typeof ${value} !== "function") break ${fail};`,
  );
  for (const literal of literals)
    code.line(`if (${value}[${code.refer(literal.key)}] !== ${code.refer(literal.value)}) break ${fail};`);
  for (const field of fields) {
    const key = code.refer(field.key);
    code.block("", () => {
      const held = code.store(`${value}[${key}]`);
      if (!field.mayBeAbsent) code.line(`if (${held} === undefined && !(${key} in ${value})) break ${fail};`);
      writeTest(code, field.test, held, fail);
    });
  }
}

function writeArray(code: Code, test: SequenceTest, value: string, fail: string): void {
  const { tests, rest } = test;
  code.line(`if (!Array.isArray(${value})) break ${fail};`);
  const surplus = code.store(`${value}.length - ${tests.length}`);
  code.line(`if (${surplus} ${rest < 0 ? "!== 0" : "< -1"}) break ${fail};`);
  for (const [i, inner] of tests.entries()) {
    if (inner.op === "any") continue;
    if (i === rest)
      writePart(code, inner, `${code.refer(restOf)}(${code.refer(test)}, ${value}, ${MEMO})`, fail);
    else
      writePart(code, inner, rest < 0 || i < rest ? `${value}[${i}]` : `${value}[${i} + ${surplus}]`, fail);
  }
}

function writeList(code: Code, test: SequenceTest, value: string, fail: string): void {
  const { tests, rest } = test;
  const after = tests.length - rest - 1;
  const list = code.fresh();
  code.line(`if (${code.refer(kindOf)}(${value}) !== "List") break ${fail};`);
  code.line(`let ${list} = ${value};`);
  for (const [i, inner] of tests.entries()) {
    if (i === rest && after === 0) return writeTest(code, inner, list, fail);
    code.line(`if (${list}._tag !== "Cons") break ${fail};`);
    if (i !== rest) writePart(code, inner, `${list}.head`, fail);
    else if (inner.op !== "any")
      writePart(code, inner, `${code.refer(middleOf)}(${code.refer(test)}, ${list}, ${MEMO})`, fail);
    code.line(`${list} = ${list}.${i === rest ? `takeRight(${after})` : "tail"};`);
  }
  code.line(`if (${list}._tag !== "Nil") break ${fail};`);
}

function writeEach(code: Code, { itemsOf, test, columns }: EachTest, value: string, fail: string): void {
  const items = code.store(`${code.refer(itemsOf)}(${value})`);
  code.line(`if (!${items}) break ${fail};`);
  const gathered = columns.map((column) => ({ ...column, array: code.store("[]") }));
  const item = code.fresh();
  code.block(`for (const ${item} of ${items})`, () => {
    writeTest(code, test, item, fail);
    for (const { array, slot } of gathered) code.line(`${array}.push(${slotName(slot)});`);
  });
  for (const column of gathered) writeTest(code, column.test, column.array, fail);
}
