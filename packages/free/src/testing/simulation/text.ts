// Calls, outcomes and branches as a report prints them. Each keeps to one line.
import { type Outcome, show } from "@unapply/core";
import type { Lane } from "../lane.js";
import type { Call } from "./call.js";

function short(value: unknown): string {
  // Every step of every trial comes here, and most with such a value.
  if (typeof value === "number" && value !== 0) return `${value}`;
  return show(value, { maxLength: 60 }).replaceAll(/\s*[\n\r]\s*/g, " ");
}

export const argumentTexts = ({ held }: Call): string[] => held.args.map(short);

export const applied = (name: string, args: readonly string[]): string => `${name}(${args.join(", ")})`;

export const callText = (call: Call): string => applied(call.name, argumentTexts(call));

/** Empty for the answer of an operation that gives none. */
export function outcomeText(outcome: Outcome<unknown>): string {
  switch (outcome._tag) {
    case "Done":
      return outcome.value === undefined ? "" : short(outcome.value);
    case "Failed":
      return `failed with ${short(outcome.failure)}`;
    case "Threw":
      return `threw ${short(outcome.error)}`;
    case "Aborted":
      return (outcome.reason as Error | undefined)?.name === "Crash" ? "crashed" : "aborted";
  }
}

/** The root's children are the runs of a trial. */
export function laneText(lane: Lane, runs: number): string {
  const [run, ...path] = lane.name.split(".");
  const branch = path.length > 6 ? `….${path.slice(-6).join(".")}` : path.join(".");
  if (runs === 1) return branch ? `branch ${branch}` : "main";
  return branch ? `run ${run}, branch ${branch}` : `run ${run}`;
}

export const counted = (count: number, one: string, many: string): string =>
  `${count || "no"} ${count === 1 ? one : many}`;
