// Runs a test on a value. compile/tests.ts writes the same steps as code, in the same order.
import type { List } from "../collection/list/list.js";
import { equals } from "../value/equals.js";
import { kindOf } from "../value/protocol.js";
import { hasFields } from "./inspect.js";
import { elementsOf } from "./items.js";
import { extracted, type Memo, recall } from "./memo.js";
import type { EachTest, FieldsTest, SequenceTest, Test } from "./test.js";

/** Whether `value` passes. What the test binds is left in `slots`. */
export function passes(test: Test, value: unknown, slots: unknown[], memo: Memo): boolean {
  switch (test.op) {
    case "fields":
      return passesFields(test, value, slots, memo);
    case "bind":
      slots[test.slot] = value;
      return true;
    case "any":
      return true;
    case "literal":
      return value === test.value;
    case "call": {
      const { call, place } = test;
      return Boolean(place === undefined ? call(value) : recall(memo, place, call, value));
    }
    case "and":
      for (const part of test.tests) if (!passes(part, value, slots, memo)) return false;
      return true;
    case "or":
      for (const side of test.tests) if (passes(side, value, slots, memo)) return true;
      return false;
    case "array":
      return Array.isArray(value) && passesArray(test, value, slots, memo);
    case "staged":
      return passes(test.first, value, slots, memo) && passes(test.test, value, slots, memo);
    case "extract": {
      const result = extracted(memo, test.place, test.extract, value);
      return result._tag === "Some" && passes(test.test, result.value, slots, memo);
    }
    case "not":
      return !passes(test.test, value, slots, memo);
    case "optional":
      return passes(value === undefined ? test.otherwise : test.test, value, slots, memo);
    case "unset":
      for (const slot of test.slots) slots[slot] = undefined;
      return true;
    case "equal":
      return test.value === undefined ? value === undefined : equals(test.value, value);
    case "same": {
      const { equal, slot } = test;
      return Boolean(equal(slots[slot], value));
    }
    case "list":
      return kindOf(value) === "List" && passesList(test, value as List<unknown>, slots, memo);
    case "each":
      return passesEach(test, value, slots, memo);
    case "exists":
      for (const item of elementsOf(value) ?? []) if (passes(test.test, item, slots, memo)) return true;
      return false;
  }
}

function passesFields(
  { literals, fields }: FieldsTest,
  value: unknown,
  slots: unknown[],
  memo: Memo,
): boolean {
  if (!hasFields(value)) return false;
  for (let i = 0; i < literals.length; i++) {
    const literal = literals[i]!;
    if (value[literal.key] !== literal.value) return false;
  }
  for (let i = 0; i < fields.length; i++) {
    const { key, test, mayBeAbsent } = fields[i]!;
    const held = value[key];
    if (held === undefined && !mayBeAbsent && !(key in value)) return false;
    if (test.op === "bind") slots[test.slot] = held;
    else if (!passes(test, held, slots, memo)) return false;
  }
  return true;
}

/** The rest that a test cuts out of an array. */
export function restOf({ tests, rest, place }: SequenceTest, items: readonly unknown[], memo: Memo): unknown {
  const after = tests.length - rest - 1;
  return recall(memo, place!, () => items.slice(rest, items.length - after), items);
}

function passesArray(test: SequenceTest, items: readonly unknown[], slots: unknown[], memo: Memo): boolean {
  const { tests, rest } = test;
  const surplus = items.length - tests.length;
  if (rest < 0 ? surplus !== 0 : surplus < -1) return false;
  for (let i = 0; i < tests.length; i++) {
    const inner = tests[i]!;
    if (inner.op === "any") continue;
    const item = i === rest ? restOf(test, items, memo) : items[i < rest ? i : i + surplus];
    if (!passes(inner, item, slots, memo)) return false;
  }
  return true;
}

/** The rest that a test cuts out of a List, from the cell at which it starts. */
export function middleOf({ tests, rest, place }: SequenceTest, list: List<unknown>, memo: Memo): unknown {
  return recall(memo, place!, () => list.dropRight(tests.length - rest - 1), list);
}

function passesList(test: SequenceTest, list: List<unknown>, slots: unknown[], memo: Memo): boolean {
  const { tests, rest } = test;
  const after = tests.length - rest - 1;
  for (let i = 0; i < tests.length; i++) {
    const inner = tests[i]!;
    if (i === rest && after === 0) return passes(inner, list, slots, memo);
    if (list._tag !== "Cons") return false;
    if (i !== rest) {
      if (!passes(inner, list.head, slots, memo)) return false;
      list = list.tail;
      continue;
    }
    if (inner.op !== "any" && !passes(inner, middleOf(test, list, memo), slots, memo)) return false;
    list = list.takeRight(after);
  }
  return list._tag === "Nil";
}

function passesEach(
  { itemsOf, test, columns }: EachTest,
  value: unknown,
  slots: unknown[],
  memo: Memo,
): boolean {
  const items = itemsOf(value);
  if (!items) return false;
  const gathered = columns.map((): unknown[] => []);
  for (const item of items) {
    if (!passes(test, item, slots, memo)) return false;
    for (let i = 0; i < columns.length; i++) gathered[i]!.push(slots[columns[i]!.slot]);
  }
  return columns.every((column, i) => passes(column.test, gathered[i], slots, memo));
}
