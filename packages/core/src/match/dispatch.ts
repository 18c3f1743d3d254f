// Finds the first case that matches. Neighbouring cases that test one key for a literal share a look-up.
import type { Description } from "../data/pattern.js";
import type { Fields } from "../value/protocol.js";
import { type Bound, compile, isLiteral, isRecord, type Memo, opOf, type Test } from "./compile.js";

export type Handler = (bound: Bound, value: unknown) => unknown;

export interface Case {
  readonly pattern: unknown;
  readonly guard: Handler | undefined;
  readonly handler: Handler;
}

interface Compiled {
  readonly test: Test;
  readonly guard: Handler | undefined;
  readonly handler: Handler;
}

/** Neighbouring cases, by the literal that they want under `key`. Without a key, by the value itself. */
interface Stage {
  readonly key: string | undefined;
  readonly table: Map<unknown, Compiled[]> | undefined;
  readonly cases: Compiled[];
}

/** Gives the first matching handler's result, or else that of `fallback`. A dry run calls no handler. */
export type Run = (value: unknown, fallback: (value: unknown) => unknown, dry?: boolean) => unknown;

/** What a pattern asks of the value itself, under any names and classes. */
function bare(pattern: unknown): unknown {
  for (let op; (op = opOf(pattern)) === "bind" || op === "case";) pattern = (pattern as Description).inner;
  return pattern;
}

/** The literals that a pattern is a choice of, if it is no more than that. */
function choices(pattern: unknown): unknown[] | undefined {
  const sides = opOf(pattern) === "or" ? ((pattern as Description).inner as unknown[]) : [pattern];
  return sides.every(isLiteral) ? sides : undefined;
}

/** Compiles cases for many values. */
export function dispatcher(cases: readonly Case[]): Run {
  const places: unknown[] = [];
  const stages: Stage[] = [];
  let stage: Stage | undefined;
  for (const { pattern, guard, handler } of cases) {
    const shape = bare(pattern) as Fields;
    const key = isRecord(shape) ? Object.keys(shape).find((key) => choices(shape[key])) : undefined;
    const wanted = choices(key === undefined ? shape : shape[key]);
    if (!stage || stage.key !== key || !stage.table !== !wanted)
      stages.push((stage = { key, table: wanted && new Map(), cases: [] }));
    const compiled = { test: compile(pattern, { names: [], places, depth: 0 }, key), guard, handler };
    const { table } = stage;
    if (!table) stage.cases.push(compiled);
    else
      for (const each of new Set(wanted)) (table.get(each) ?? table.set(each, []).get(each)!).push(compiled);
  }
  const remembers = places.length > 0;

  return (value, fallback, dry) => {
    const memo = (remembers && []) as Memo;
    for (let i = 0; i < stages.length; i++) {
      const { key, table, cases } = stages[i]!;
      const bucket = table
        ? table.get(key === undefined ? value : (value as Fields | undefined)?.[key])
        : cases;
      if (!bucket) continue;
      for (let j = 0; j < bucket.length; j++) {
        const { test, guard, handler } = bucket[j]!;
        const bound = {};
        if (test(value, bound, memo) && (!guard || guard(bound, value))) return dry || handler(bound, value);
      }
    }
    return fallback(value);
  };
}

/** Whether a literal in the top `levels` of fields already shows that a pattern does not match. */
function ruledOut(pattern: unknown, value: unknown, levels: number): boolean {
  if (isLiteral(pattern)) return pattern !== value;
  const shape = levels && bare(pattern);
  if (isRecord(shape))
    for (const key in shape)
      if (ruledOut(shape[key], (value as Fields | undefined)?.[key], levels - 1)) return true;
  return false;
}

/** Runs cases on one value, and compiles only those that it has to try. */
export function runOnce(
  cases: readonly Case[],
  value: unknown,
  fallback: (value: unknown) => unknown,
): unknown {
  const places: unknown[] = [];
  const memo: Memo = [];
  for (const { pattern, guard, handler } of cases) {
    if (ruledOut(pattern, value, 2)) continue;
    const bound = {};
    const test = compile(pattern, { names: [], places, depth: 0 });
    if (test(value, bound, memo) && (!guard || guard(bound, value))) return handler(bound, value);
  }
  return fallback(value);
}
