// The translations in force at one point of a run.
import type { Table } from "../operation/table.js";

export interface Scope {
  readonly table: Table;
  readonly outer: Scope | undefined;
  /** For each operation's index, the nearest scope that translates it. A look-up costs the same at any depth. */
  readonly nearest: ReadonlyMap<number, Scope>;
}

export function enter(table: Table, outer: Scope | undefined): Scope {
  const nearest = new Map(outer?.nearest);
  const scope = { table, outer, nearest };
  table.forEach((_, index) => nearest.set(index, scope));
  return scope;
}

/** The translations of `scope`, placed inside those of `base`. */
export function within(scope: Scope | undefined, base: Scope | undefined): Scope | undefined {
  if (!base) return scope;
  const tables = [];
  for (let at = scope; at; at = at.outer) tables.push(at.table);
  return tables.reduceRight((outer, table) => enter(table, outer), base);
}
