// The operations of `Clock`, which the run time knows of.
import { outOfRange } from "@unapply/core/internal";
import { operationOf } from "./operation.js";
import type { Table } from "./table.js";

/** Qualified, since an algebra is known by its name, and "Clock" is one that users give theirs. */
export const CLOCK = "unapply.Clock";

export const SLEEP = /* @__PURE__ */ operationOf(CLOCK, "sleep");

export const NOW = /* @__PURE__ */ operationOf(CLOCK, "now");

export const hasClock = (table: Table): boolean => SLEEP.index in table;

/** Passes on a number of milliseconds, with 0 for a negative one. */
export function duration(operation: string, ms: number): number {
  if (typeof ms !== "number" || Number.isNaN(ms))
    throw outOfRange(operation, "expected a number of milliseconds", ms);
  return Math.max(0, ms);
}
