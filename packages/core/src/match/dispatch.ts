// Finds the first case that matches. Neighbouring cases that test one key for a literal share a look-up.
import type { Description } from "../data/pattern.js";
import type { Fields } from "../value/protocol.js";
import {
  type Bound,
  compile,
  hasFields,
  isLiteral,
  isRecord,
  type Memo,
  opOf,
  type Test,
} from "./compile.js";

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

/** A key and the literal that a pattern wants there, preferring the key `usual`; or no key and a literal. */
function discriminant(pattern: unknown, usual?: string): [string | undefined, unknown] | undefined {
  while (opOf(pattern) === "bind" || opOf(pattern) === "case") pattern = (pattern as Description).inner;
  if (isLiteral(pattern)) return [undefined, pattern];
  if (!isRecord(pattern)) return undefined;
  const record = pattern;
  const keys = Object.keys(record).filter((key) => isLiteral(record[key]) && record[key] !== undefined);
  const key = keys.includes(usual!) ? usual : keys[0];
  return key === undefined ? undefined : [key, record[key]];
}

/** Compiles cases. Tables pay for themselves only in a matcher that is `reused`. */
export function dispatcher(cases: readonly Case[], reused: boolean): Run {
  const places = new Map<unknown, number>();
  const stages: Stage[] = [];
  let stage: Stage | undefined;
  for (const { pattern, guard, handler } of cases) {
    const wanted = reused ? discriminant(pattern, stage?.key) : undefined;
    const key = wanted?.[0];
    if (!stage || stage.key !== key || !stage.table !== !wanted)
      stages.push((stage = { key, table: wanted && new Map(), cases: [] }));
    const { table } = stage;
    const bucket = wanted
      ? (table!.get(wanted[1]) ?? table!.set(wanted[1], []).get(wanted[1])!)
      : stage.cases;
    bucket.push({ test: compile(pattern, { names: [], places, depth: 0 }, key), guard, handler });
  }
  const remembers = places.size > 0;

  return (value, fallback, dry) => {
    const memo = (remembers && []) as Memo;
    for (let i = 0; i < stages.length; i++) {
      const { key, table, cases } = stages[i]!;
      const bucket = !table
        ? cases
        : key === undefined
          ? table.get(value)
          : hasFields(value) && table.get((value as Fields)[key]);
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
