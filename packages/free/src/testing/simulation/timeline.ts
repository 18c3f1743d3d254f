// A trial as text: a line for each call, in the column of its branch.
import { type Outcome, show } from "@unapply/core";
import { label } from "../../operation/operation.js";
import type { HeldCall } from "../controlled.js";
import { compareLanes, type Lane } from "../lane.js";
import type { Fault } from "./choosers.js";
import type { Step, Trial } from "./trial.js";

/** The room for all columns. A line has one cell, so a long one can run on under the next column. */
const WIDTH = 110;
const MAX_COLUMNS = 8;
/** A longer timeline shows only its ends, and the calls around its first faults and switches. */
const MAX_STEPS = 60;

const MARKS: Readonly<Record<Fault, string>> = {
  failure: "FAILS",
  "lost reply": "REPLY LOST",
  abort: "ABORT",
};

const short = (value: unknown): string => show(value, { maxLength: 60 }).replaceAll(/\s*[\n\r]\s*/g, " ");

export const callText = ({ operation, args }: HeldCall): string =>
  `${label(operation)}(${args.map(short).join(", ")})`;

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
      return "aborted";
  }
}

function cellOf({ call, reply = "no reply yet", faults, isAwaited }: Step): string {
  const parts = [call];
  if (reply && !faults.includes("failure")) parts.push(`→ ${reply}`);
  for (const fault of faults) parts.push(`✗ ${MARKS[fault]}`);
  if (!isAwaited) parts.push("(already in flight)");
  return parts.join(" ");
}

/** The root's children are the runs of a trial. */
function headingOf(lane: Lane, runs: number): string {
  const [run, ...path] = lane.name.split(".");
  const branch = path.length > 6 ? `….${path.slice(-6).join(".")}` : path.join(".");
  if (runs === 1) return branch ? `branch ${branch}` : "main";
  return branch ? `run ${run}, branch ${branch}` : `run ${run}`;
}

/** The indices of the steps to show, in order. */
function shownOf(steps: readonly Step[]): number[] {
  const all = [...steps.keys()];
  if (steps.length <= MAX_STEPS) return all;
  const faults = all.filter((i) => steps[i]!.faults.length > 0);
  const turns = all.filter((i) => i > 0 && steps[i]!.lane !== steps[i - 1]!.lane);
  const switches = turns.filter((i) => steps[i]!.isSwitch);
  const marks = [0, steps.length - 3, ...[...new Set([...faults, ...switches, ...turns])].slice(0, 8)];
  return all.filter((i) => marks.some((mark) => Math.abs(i - mark) <= 3));
}

interface Layout {
  readonly headings: string;
  /** Puts a cell in its lane. */
  place(lane: Lane, cell: string): string;
}

/** With too many lanes for columns, a cell follows its lane's name. */
function layoutOf(steps: readonly Step[], runs: number): Layout {
  const lanes = [...new Set(steps.map(({ lane }) => lane))].sort(compareLanes);
  const headings = new Map(lanes.map((lane) => [lane, headingOf(lane, runs)]));
  if (lanes.length > MAX_COLUMNS) {
    const width = Math.max(...[...headings.values()].map(({ length }) => length)) + 2;
    return { headings: "", place: (lane, cell) => headings.get(lane)!.padEnd(width) + cell };
  }
  const margins = new Map<Lane, number>();
  let line = "";
  for (const [lane, heading] of headings) {
    const widest = Math.max(...steps.filter((step) => step.lane === lane).map((step) => cellOf(step).length));
    margins.set(lane, line.length);
    line += heading.padEnd(Math.max(heading.length, Math.min(widest, Math.floor(WIDTH / lanes.length))) + 2);
  }
  return { headings: line, place: (lane, cell) => " ".repeat(margins.get(lane)!) + cell };
}

export function timeline({ steps, endings, tables }: Trial): string {
  const shown = shownOf(steps);
  const { headings, place } = layoutOf(
    shown.map((i) => steps[i]!),
    tables.length,
  );
  const digits = String(steps.length).length;
  const line = (number: number | string, text: string) =>
    `  ${String(number).padStart(digits)}  ${text}`.trimEnd();
  const lines = headings ? [line("", headings)] : [];

  let ended = 0;
  function addEndings(before: number): void {
    for (; ended < endings.length && endings[ended]!.steps <= before; ended++) {
      const { lane, outcome } = endings[ended]!;
      const run = tables.length === 1 ? "the run" : `run ${lane.name}`;
      lines.push(line("", outcome ? `${run} ended: ${outcome}` : `${run} ended`));
    }
  }

  let next = 0;
  for (const index of shown) {
    if (index > next) lines.push(line("", `… ${index - next} more …`));
    addEndings(index);
    lines.push(line(index + 1, place(steps[index]!.lane, cellOf(steps[index]!))));
    next = index + 1;
  }
  addEndings(Infinity);
  return lines.join("\n");
}
