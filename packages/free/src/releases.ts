// What this package concedes to copies of other releases, whose programs, saved steps and monads may meet its own.
// Recordings of the first release have no branches: testing/recording/precedence.ts reads those.
import type { Table } from "./operation/table.js";
import type { Scope, Translation } from "./runtime/scope.js";

/**
 * A translation as a node or a scope holds it. Released loops expect the table itself there, and know a sealed one
 * by a mark on the array.
 */
export const toSharedTable = ({ entries, sealed }: Translation): Table =>
  sealed ? Object.assign([], entries, { sealed }) : entries;

export const fromSharedTable = (table: Table): Translation => ({ entries: table, sealed: "sealed" in table });

/** The depth of a scope that a `step` of the first release saved, and that does not say. */
export function countedDepth(scope: Scope): number {
  let uncounted = 0;
  let at: Scope | undefined = scope;
  for (; at && at.depth === undefined; at = at.outer) uncounted++;
  return uncounted + (at?.depth ?? 0);
}

/** A run of 6f69a61, which a recorder of ours may watch, never holds answers back and has no count of them. */
export const withheldBy = (run: { readonly withheld?: number }): number => run.withheld ?? 0;

/** Whether a run that calls our handlers is of a release before races: it has no virtual time, and no `listen`. */
export const isOfEarlierRelease = (run: object): boolean => !("root" in run);
