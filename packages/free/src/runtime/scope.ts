// The translations in force at one point of a run.
import { isSealed, type Table } from "../operation/table.js";

export interface Scope {
  readonly table: Table;
  readonly outer: Scope | undefined;
  /** For each operation's index, the nearest scope that translates it. A look-up costs the same at any depth. */
  readonly nearest: ReadonlyMap<number, Scope>;
  /** How many translations are in force, with this one. The first release's scopes do not say. */
  readonly depth?: number;
  /** The nearest scope that is a whole interpreter, whose target is Free. No operation passes through it. */
  sealed?: Scope | undefined;
}

export function enter(table: Table, outer: Scope | undefined): Scope {
  const nearest = new Map(isSealed(table) ? undefined : outer?.nearest);
  const scope: Scope = { table, outer, nearest, depth: depthOf(outer) + 1, sealed: outer?.sealed };
  if (isSealed(table)) scope.sealed = scope;
  table.forEach((_, index) => nearest.set(index, scope));
  return scope;
}

export function depthOf(scope: Scope | undefined): number {
  let uncounted = 0;
  let at = scope;
  for (; at && at.depth === undefined; at = at.outer) uncounted++;
  return uncounted + (at?.depth ?? 0);
}

/** The translations of `scope`, placed inside those of `base`. */
export function within(scope: Scope | undefined, base: Scope | undefined): Scope | undefined {
  if (!base) return scope;
  const tables = [];
  for (let at = scope; at; at = at.outer) tables.push(at.table);
  return tables.reduceRight((outer, table) => enter(table, outer), base);
}
