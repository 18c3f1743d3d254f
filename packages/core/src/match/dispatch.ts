// Finds the first case that matches. Neighbouring cases that test one key for a literal share a look-up.
import type { Fields } from "../value/protocol.js";
import type { Check, Equality } from "./check.js";
import { passes } from "./evaluate.js";
import { bare, choices, hasFields, isLiteral, isRecord } from "./inspect.js";
import type { Memo } from "./memo.js";
import { Namesakes } from "./namesakes.js";
import { type Binding, Parser } from "./parse.js";
import { passesSteps, type Step, stepsOf } from "./steps.js";

type Bound = Record<string, unknown>;

/** The arguments of a matcher after its value. */
export type Extra = readonly unknown[];

export type Handler = (bound: Bound, value: unknown, ...extra: Extra) => unknown;

export type Fallback = (value: unknown, ...extra: Extra) => unknown;

export interface Case {
  readonly pattern: unknown;
  readonly guard: Handler | undefined;
  readonly handler: Handler;
  /** For a case of `cases`: the user's function, which takes no bindings. `handler` calls it. */
  readonly direct: Fallback | undefined;
}

export interface ParsedCase extends Case {
  readonly check: Check;
  /** The same, if it is a check of fields and has any. */
  readonly steps: Step | undefined;
  readonly bindings: readonly Binding[];
}

/** Neighbouring cases. If there is a table, they are in it, by the literal under `key` or else by the value itself. */
export interface Group {
  readonly key: string | undefined;
  readonly table: Map<unknown, ParsedCase[]> | undefined;
  readonly cases: ParsedCase[];
}

/** Cases made ready for many values. */
export interface Dispatch {
  readonly groups: readonly Group[];
  readonly slotCount: number;
  /** How many levels the deepest pattern has. */
  readonly deepest: number;
  readonly remembers: boolean;
  readonly fallback: Fallback;
}

/** The key by which to look a case up: that of the cases before it, if it will do. */
function keyOf(shape: Fields, current: string | undefined): string | undefined {
  const keys = Object.keys(shape).filter((key) => choices(shape[key]));
  return current !== undefined && keys.includes(current) ? current : keys[0];
}

export function prepare(cases: readonly Case[], fallback: Fallback, equal: Equality): Dispatch {
  const parser = new Parser(equal, new Namesakes(cases, false));
  const groups: Group[] = [];
  for (const { pattern, guard, handler, direct } of cases) {
    let group = groups.at(-1);
    const shape = bare(pattern);
    const key = isRecord(shape) ? keyOf(shape, group?.key) : undefined;
    const literals = choices(key === undefined ? shape : (shape as Fields)[key]);
    if (!group || group.key !== key || Boolean(group.table) !== Boolean(literals)) {
      group = { key, table: literals ? new Map() : undefined, cases: [] };
      groups.push(group);
    }
    const check = parser.parseCase(pattern, key);
    const steps = check.op === "fields" ? stepsOf(check) : undefined;
    const parsed = { pattern, guard, handler, direct, check, steps, bindings: parser.bindings };
    group.cases.push(parsed);
    for (const literal of new Set(literals)) {
      const filed = group.table!.get(literal);
      if (filed) filed.push(parsed);
      else group.table!.set(literal, [parsed]);
    }
  }
  const { slotCount, deepest, places } = parser;
  return { groups, slotCount, deepest, remembers: places !== undefined, fallback };
}

function boundOf(bindings: readonly Binding[], slots: readonly unknown[]): Bound {
  let bound: Bound = {};
  for (let i = 0; i < bindings.length; i++) {
    const { name, slot } = bindings[i]!;
    // An assignment to this one name would set the prototype.
    if (name === "__proto__") bound = { ...bound, [name]: slots[slot] };
    else bound[name] = slots[slot];
  }
  return bound;
}

/** What to look for in a group's table. */
const lookedUpBy = (key: string | undefined, value: unknown): unknown =>
  key === undefined ? value : (value as Fields | undefined)?.[key];

/** V8 makes an array of a fixed size with no call. */
const slotsFor = (count: number): unknown[] =>
  count <= 4 ? [undefined, undefined, undefined, undefined] : new Array(count);

/** For the matchers that write nothing to their memo. */
const UNUSED: Memo = [];

/** The first matching handler's result, or else the fallback's. A dry run gives `true` in place of a handler's. */
export function run(dispatch: Dispatch, value: unknown, extra: Extra | undefined, dry: boolean): unknown {
  const { groups, fallback } = dispatch;
  let slots: unknown[] | undefined;
  const memo = dispatch.remembers ? [] : UNUSED;
  for (let i = 0; i < groups.length; i++) {
    const { key, table, cases } = groups[i]!;
    const candidates = table ? table.get(lookedUpBy(key, value)) : cases;
    if (candidates === undefined) continue;
    slots ??= slotsFor(dispatch.slotCount);
    for (let j = 0; j < candidates.length; j++) {
      const { check, steps, bindings, guard, handler } = candidates[j]!;
      const passed =
        steps !== undefined && hasFields(value)
          ? passesSteps(steps, value, slots, memo)
          : passes(check, value, slots, memo);
      if (!passed) continue;
      const bound = boundOf(bindings, slots);
      if (guard) {
        const holds = extra ? guard(bound, value, ...extra) : guard(bound, value);
        if (!holds) continue;
      }
      if (dry) return true;
      return extra ? handler(bound, value, ...extra) : handler(bound, value);
    }
  }
  return extra ? fallback(value, ...extra) : fallback(value);
}

/** Whether a literal in the top `levels` of fields already shows that a pattern does not match. */
function ruledOut(pattern: unknown, value: unknown, levels: number): boolean {
  if (isLiteral(pattern)) return pattern !== value;
  if (levels === 0) return false;
  const shape = bare(pattern);
  if (!isRecord(shape)) return false;
  for (const key in shape)
    if (ruledOut(shape[key], (value as Fields | undefined)?.[key], levels - 1)) return true;
  return false;
}

/** Runs cases on one value, and parses only those that it has to try. */
export function runOnce(
  cases: readonly Case[],
  fallback: Fallback,
  equal: Equality,
  value: unknown,
): unknown {
  const parser = new Parser(equal, new Namesakes(cases, true));
  const slots: unknown[] = [];
  const memo: Memo = [];
  for (const { pattern, guard, handler } of cases) {
    if (ruledOut(pattern, value, 2) || !passes(parser.parseCase(pattern), value, slots, memo)) continue;
    const bound = boundOf(parser.bindings, slots);
    if (!guard || guard(bound, value)) return handler(bound, value);
  }
  return fallback(value);
}
