// A check of fields as a chain of steps, for a matcher that is built once and called often. A step has all that it needs
// in one object, and its chain takes the same course as `passes`. With many matchers live, that is a third faster.
import type { Fields } from "../value/protocol.js";
import type { Check, FieldsCheck } from "./check.js";
import { passes } from "./evaluate.js";
import { hasFields } from "./inspect.js";
import type { Memo } from "./memo.js";

const enum Does {
  Compare,
  Bind,
  Enter,
  Check,
}

/** Reads the field `key`, and does something with that and `using`. */
export type Step = {
  readonly key: PropertyKey;
  readonly needsKey: boolean;
  readonly next: Step | undefined;
} & (
  | { readonly does: Does.Compare; readonly using: unknown }
  | { readonly does: Does.Bind; readonly using: number }
  | { readonly does: Does.Enter; readonly using: Step | undefined }
  | { readonly does: Does.Check; readonly using: Check }
);

export function stepsOf({ literals, fields }: FieldsCheck): Step | undefined {
  let next: Step | undefined;
  for (const { key, needsKey, check } of [...fields].reverse()) {
    if (check.op === "bind") next = { key, needsKey, next, does: Does.Bind, using: check.slot };
    else if (check.op === "fields") next = { key, needsKey, next, does: Does.Enter, using: stepsOf(check) };
    else next = { key, needsKey, next, does: Does.Check, using: check };
  }
  for (const { key, value } of [...literals].reverse())
    next = { key, needsKey: false, next, does: Does.Compare, using: value };
  return next;
}

export function passesSteps(first: Step | undefined, value: Fields, slots: unknown[], memo: Memo): boolean {
  for (let step = first; step !== undefined; step = step.next) {
    const held = value[step.key];
    if (step.does === Does.Compare) {
      if (held !== step.using) return false;
    } else if (step.does === Does.Enter) {
      if (!hasFields(held) || !passesSteps(step.using, held, slots, memo)) return false;
    } else if (held === undefined && step.needsKey && !(step.key in value)) return false;
    else if (step.does === Does.Bind) slots[step.using] = held;
    else if (!passes(step.using, held, slots, memo)) return false;
  }
  return true;
}
