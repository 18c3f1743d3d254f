// Runs a check on a value. compile/checks.ts writes the same steps as code, in the same order.
import type { List } from "../collection/list/list.js";
import { equals } from "../value/equals.js";
import { kindOf } from "../value/protocol.js";
import type { Check, EachCheck, FieldsCheck, SequenceCheck } from "./check.js";
import { hasFields } from "./inspect.js";
import { elementsOf } from "./items.js";
import { extracted, type Memo, recall } from "./memo.js";

/** Whether `value` passes. What the check binds is left in `slots`. */
export function passes(check: Check, value: unknown, slots: unknown[], memo: Memo): boolean {
  switch (check.op) {
    case "fields":
      return passesFields(check, value, slots, memo);
    case "bind":
      slots[check.slot] = value;
      return true;
    case "any":
      return true;
    case "literal":
      return value === check.value;
    case "call": {
      const { call, place } = check;
      return Boolean(place === undefined ? call(value) : recall(memo, place, call, value));
    }
    case "and":
      for (const part of check.checks) if (!passes(part, value, slots, memo)) return false;
      return true;
    case "or":
      for (const side of check.checks) if (passes(side, value, slots, memo)) return true;
      return false;
    case "array":
      return Array.isArray(value) && passesArray(check, value, slots, memo);
    case "staged":
      return passes(check.first, value, slots, memo) && passes(check.check, value, slots, memo);
    case "extract": {
      const result = extracted(memo, check.place, check.extract, value);
      return result._tag === "Some" && passes(check.check, result.value, slots, memo);
    }
    case "not":
      return !passes(check.check, value, slots, memo);
    case "optional":
      return passes(value === undefined ? check.otherwise : check.check, value, slots, memo);
    case "unset":
      for (const slot of check.slots) slots[slot] = undefined;
      return true;
    case "equal":
      return check.value === undefined ? value === undefined : equals(check.value, value);
    case "same": {
      const { equal, slot } = check;
      return Boolean(equal(slots[slot], value));
    }
    case "list":
      return kindOf(value) === "List" && passesList(check, value as List<unknown>, slots, memo);
    case "each":
      return passesEach(check, value, slots, memo);
    case "exists":
      for (const item of elementsOf(value) ?? []) if (passes(check.check, item, slots, memo)) return true;
      return false;
  }
}

function passesFields(
  { literals, fields }: FieldsCheck,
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
    const { key, check, needsKey } = fields[i]!;
    const held = value[key];
    if (held === undefined && needsKey && !(key in value)) return false;
    if (check.op === "bind") slots[check.slot] = held;
    else if (!passes(check, held, slots, memo)) return false;
  }
  return true;
}

/** The rest that a check cuts out of an array. */
export function restOf(
  { checks, rest, place }: SequenceCheck,
  items: readonly unknown[],
  memo: Memo,
): unknown {
  const after = checks.length - rest - 1;
  return recall(memo, place!, () => items.slice(rest, items.length - after), items);
}

function passesArray(check: SequenceCheck, items: readonly unknown[], slots: unknown[], memo: Memo): boolean {
  const { checks, rest } = check;
  const surplus = items.length - checks.length;
  // A rest may stand for no items, which leaves one fewer than there are checks.
  const fits = rest < 0 ? surplus === 0 : surplus >= -1;
  if (!fits) return false;
  for (let i = 0; i < checks.length; i++) {
    const inner = checks[i]!;
    if (inner.op === "any") continue;
    const index = i < rest ? i : i + surplus;
    const item = i === rest ? restOf(check, items, memo) : items[index];
    if (!passes(inner, item, slots, memo)) return false;
  }
  return true;
}

/** The rest that a check cuts out of a List, from the cell at which it starts. */
export function middleOf({ checks, rest, place }: SequenceCheck, list: List<unknown>, memo: Memo): unknown {
  return recall(memo, place!, () => list.dropRight(checks.length - rest - 1), list);
}

function passesList(check: SequenceCheck, list: List<unknown>, slots: unknown[], memo: Memo): boolean {
  const { checks, rest } = check;
  const after = checks.length - rest - 1;
  for (let i = 0; i < checks.length; i++) {
    const inner = checks[i]!;
    if (i === rest && after === 0) return passes(inner, list, slots, memo);
    if (list._tag !== "Cons") return false;
    if (i !== rest) {
      if (!passes(inner, list.head, slots, memo)) return false;
      list = list.tail;
      continue;
    }
    if (inner.op !== "any" && !passes(inner, middleOf(check, list, memo), slots, memo)) return false;
    list = list.takeRight(after);
  }
  return list._tag === "Nil";
}

function passesEach(
  { itemsOf, check, columns }: EachCheck,
  value: unknown,
  slots: unknown[],
  memo: Memo,
): boolean {
  const items = itemsOf(value);
  if (!items) return false;
  const gathered = columns.map((): unknown[] => []);
  for (const item of items) {
    if (!passes(check, item, slots, memo)) return false;
    for (let i = 0; i < columns.length; i++) gathered[i]!.push(slots[columns[i]!.slot]);
  }
  return columns.every((column, i) => passes(column.check, gathered[i], slots, memo));
}
