// Writes a check as statements that fall through if the value passes, and `break` to the label `fail` if not.
// They take the steps of match/evaluate.ts in the same order, down to each read of a field.
import type { Check, EachCheck, FieldsCheck, SequenceCheck } from "../match/check.js";
import { middleOf, restOf } from "../match/evaluate.js";
import { elementsOf } from "../match/items.js";
import { extracted, recall } from "../match/memo.js";
import { equals } from "../value/equals.js";
import { kindOf } from "../value/protocol.js";
import type { Code } from "./code.js";

/** The variable that stands for a slot. */
export const slotName = (slot: number): string => `slot${slot}`;

/** The memo, which is made when it is first needed. */
const MEMO = "(memo ??= [])";

/** As `hasFields`. */
export const isObjectCode = (value: string): string =>
  `typeof ${value} === "object" ? ${value} !== null : typeof ${value} === "function"`;

/** If no primitive has the key that is compared first, that turns them all away, and `typeof` is spared. */
export const mayTakePrimitive = (key: PropertyKey | undefined): boolean =>
  key === undefined ||
  /^\d/.test(String(key)) ||
  ["", 0, 0n, true, Symbol()].some((each) => key in Object(each));

/** `value` and `fail` are names in the code. */
export function writeCheck(code: Code, check: Check, value: string, fail: string): void {
  const require = (condition: string) => code.line(`if (!(${condition})) break ${fail};`);
  switch (check.op) {
    case "any":
      return;
    case "bind":
      return code.line(`${slotName(check.slot)} = ${value};`);
    case "literal":
      return require(`${value} === ${code.refer(check.value)}`);
    case "equal":
      if (check.value === undefined) return require(`${value} === undefined`);
      return require(`${code.refer(equals)}(${code.refer(check.value)}, ${value})`);
    case "same":
      return require(`${code.refer(check.equal)}(${slotName(check.slot)}, ${value})`);
    case "call":
      if (check.place === undefined) return require(`${code.refer(check.call)}(${value})`);
      return require(`${code.refer(recall)}(${MEMO}, ${check.place}, ${code.refer(check.call)}, ${value})`);
    case "extract": {
      const result = code.store(
        `${code.refer(extracted)}(${MEMO}, ${check.place}, ${code.refer(check.extract)}, ${value})`,
      );
      require(`${result}._tag === "Some"`);
      return writePart(code, check.check, `${result}.value`, fail);
    }
    case "staged":
      writeCheck(code, check.first, value, fail);
      return writeCheck(code, check.check, value, fail);
    case "and":
      for (const part of check.checks) writeCheck(code, part, value, fail);
      return;
    case "or": {
      const found = code.fresh();
      return code.block(`${found}:`, () => {
        for (const side of check.checks) writeAttempt(code, side, value, found);
        code.line(`break ${fail};`);
      });
    }
    case "not":
      return writeAttempt(code, check.check, value, fail);
    case "optional":
      code.block(`if (${value} !== undefined)`, () => writeCheck(code, check.check, value, fail));
      return code.block("else", () => writeCheck(code, check.otherwise, value, fail));
    case "unset":
      for (const slot of check.slots) code.line(`${slotName(slot)} = undefined;`);
      return;
    case "exists": {
      const found = code.fresh();
      const item = code.fresh();
      return code.block(`${found}:`, () => {
        code.block(`for (const ${item} of ${code.refer(elementsOf)}(${value}) ?? [])`, () =>
          writeAttempt(code, check.check, item, found),
        );
        code.line(`break ${fail};`);
      });
    }
    case "fields":
      require(mayTakePrimitive(check.literals[0]?.key) ? isObjectCode(value) : `${value} != null`);
      return writeFields(code, check, value, fail);
    case "array":
      return writeArray(code, check, value, fail);
    case "list":
      return writeList(code, check, value, fail);
    case "each":
      return writeEach(code, check, value, fail);
    default:
      return check satisfies never;
  }
}

/** The other way round: it breaks to the label `passed` if the value passes, and falls through if not. */
function writeAttempt(code: Code, check: Check, value: string, passed: string): void {
  const next = code.fresh();
  code.block(`${next}:`, () => {
    writeCheck(code, check, value, next);
    code.line(`break ${passed};`);
  });
}

/** Checks the value of an expression. The block lets the engine reuse the variable's room. */
function writePart(code: Code, check: Check, expression: string, fail: string): void {
  code.block("", () => writeCheck(code, check, code.store(expression), fail));
}

/** For a value that is known to be an object or a function. */
export function writeFields(
  code: Code,
  { literals, fields }: FieldsCheck,
  value: string,
  fail: string,
): void {
  for (const literal of literals)
    code.line(`if (${value}[${code.refer(literal.key)}] !== ${code.refer(literal.value)}) break ${fail};`);
  for (const field of fields) {
    const key = code.refer(field.key);
    code.block("", () => {
      const held = code.store(`${value}[${key}]`);
      if (field.needsKey) code.line(`if (${held} === undefined && !(${key} in ${value})) break ${fail};`);
      writeCheck(code, field.check, held, fail);
    });
  }
}

function writeArray(code: Code, check: SequenceCheck, value: string, fail: string): void {
  const { checks, rest } = check;
  code.line(`if (!Array.isArray(${value})) break ${fail};`);
  const surplus = code.store(`${value}.length - ${checks.length}`);
  code.line(`if (${surplus} ${rest < 0 ? "!== 0" : "< -1"}) break ${fail};`);
  for (const [i, inner] of checks.entries()) {
    if (inner.op === "any") continue;
    const isAfterRest = rest >= 0 && i > rest;
    const index = isAfterRest ? `${i} + ${surplus}` : i;
    const item =
      i === rest ? `${code.refer(restOf)}(${code.refer(check)}, ${value}, ${MEMO})` : `${value}[${index}]`;
    writePart(code, inner, item, fail);
  }
}

function writeList(code: Code, check: SequenceCheck, value: string, fail: string): void {
  const { checks, rest } = check;
  const after = checks.length - rest - 1;
  const list = code.fresh();
  code.line(`if (${code.refer(kindOf)}(${value}) !== "List") break ${fail};`);
  code.line(`let ${list} = ${value};`);
  for (const [i, inner] of checks.entries()) {
    if (i === rest && after === 0) return writeCheck(code, inner, list, fail);
    code.line(`if (${list}._tag !== "Cons") break ${fail};`);
    if (i !== rest) {
      writePart(code, inner, `${list}.head`, fail);
      code.line(`${list} = ${list}.tail;`);
      continue;
    }
    if (inner.op !== "any")
      writePart(code, inner, `${code.refer(middleOf)}(${code.refer(check)}, ${list}, ${MEMO})`, fail);
    code.line(`${list} = ${list}.takeRight(${after});`);
  }
  code.line(`if (${list}._tag !== "Nil") break ${fail};`);
}

function writeEach(code: Code, { itemsOf, check, columns }: EachCheck, value: string, fail: string): void {
  const items = code.store(`${code.refer(itemsOf)}(${value})`);
  code.line(`if (!${items}) break ${fail};`);
  const gathered = columns.map((column) => ({ ...column, array: code.store("[]") }));
  const item = code.fresh();
  code.block(`for (const ${item} of ${items})`, () => {
    writeCheck(code, check, item, fail);
    for (const { array, slot } of gathered) code.line(`${array}.push(${slotName(slot)});`);
  });
  for (const column of gathered) writeCheck(code, column.check, column.array, fail);
}
