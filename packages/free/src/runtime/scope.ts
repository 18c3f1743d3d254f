// The translations in force at one point of a run.
import type { Table } from "../operation/table.js";
import { countedDepth, fromSharedTable } from "../releases.js";

/** Handlers that give programs. If `sealed`, they are a whole interpreter's, and let no other operation through. */
export interface Translation {
  readonly entries: Table;
  readonly sealed: boolean;
}

export interface Scope {
  readonly table: Table;
  readonly outer: Scope | undefined;
  /** For each operation's index, the nearest scope that translates it. A look-up costs the same at any depth. */
  readonly nearest: ReadonlyMap<number, Scope>;
  /** How many translations are in force, with this one. */
  readonly depth?: number;
  /** The nearest scope that is a whole interpreter, whose target is Free. No operation passes through it. */
  sealed?: Scope | undefined;
}

export function enter(table: Table, outer: Scope | undefined): Scope {
  const { entries, sealed } = fromSharedTable(table);
  const nearest = new Map(sealed ? undefined : outer?.nearest);
  const scope: Scope = { table, outer, nearest, depth: depthOf(outer) + 1, sealed: outer?.sealed };
  if (sealed) scope.sealed = scope;
  entries.forEach((_, index) => nearest.set(index, scope));
  return scope;
}

export const depthOf = (scope: Scope | undefined): number =>
  scope ? (scope.depth ?? countedDepth(scope)) : 0;

/** The translations of `scope`, placed inside those of `base`. */
export function within(scope: Scope | undefined, base: Scope | undefined): Scope | undefined {
  if (!base) return scope;
  const tables = [];
  for (let at = scope; at; at = at.outer) tables.push(at.table);
  return tables.reduceRight((outer, table) => enter(table, outer), base);
}
