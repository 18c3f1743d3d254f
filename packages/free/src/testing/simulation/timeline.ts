// A trial as text: a line for each step, in the column of its branch.
import { compareLanes, type Lane } from "../lane.js";
import { excerptOf } from "./excerpt.js";
import type { Step } from "./stepper.js";
import { applied, laneText } from "./text.js";
import type { Trial } from "./trial.js";

/** The most characters in a line. */
const WIDTH = 110;
const MAX_COLUMNS = 8;

/** The most operations that the line for some steps left out names. */
const MAX_NAMED = 3;

function clipped(text: string, room: number): string {
  return text.length <= room
    ? text
    : `${text.slice(0, Math.max(0, room - 1)).replace(/[\uD800-\uDBFF]$/, "")}…`;
}

/** Where there is too little room, it is the call and the reply that are cut, and not what befell them. */
function cellOf({ name, args, isResumed, reply, faults, event }: Step, room = Infinity): string {
  const call = (isResumed ? "… " : "") + applied(name, args);
  const answer = reply ? ` → ${reply}` : "";
  const remark = event && event !== "time is read" ? ` (${event})` : "";
  const end = faults.map(({ mark }) => ` ✗ ${mark}`).join("") + remark;
  const left = room - end.length;
  const start = clipped(call, Math.max(left - answer.length, Math.ceil(left * 0.6)));
  return start + clipped(answer, left - start.length) + end;
}

interface Layout {
  readonly headings: string;
  /** Puts a step in its lane. */
  place(step: Step): string;
}

/** A line has one cell, so a long one can run on under the next column. Gives nothing if even so they do not fit. */
function inColumns(
  steps: readonly Step[],
  headings: ReadonlyMap<Lane, string>,
  room: number,
): Layout | undefined {
  if (headings.size > MAX_COLUMNS) return undefined;
  const columns = [...headings].map(([lane, heading]) => {
    const widest = steps.reduce(
      (most, step) => Math.max(most, step.lane === lane ? cellOf(step).length : 0),
      0,
    );
    return { lane, heading, widest };
  });
  for (let most = Math.floor(room / columns.length); most > 0; most--) {
    const margins = new Map<Lane, number>();
    let line = "";
    let width = 0;
    for (const { lane, heading, widest } of columns) {
      margins.set(lane, line.length);
      width = Math.max(width, line.length + Math.max(widest, heading.length));
      line += heading.padEnd(Math.max(heading.length, Math.min(widest, most)) + 2);
    }
    if (width <= room || columns.length === 1)
      return { headings: line, place: (step) => " ".repeat(margins.get(step.lane)!) + cellOf(step, room) };
  }
  return undefined;
}

/** Each cell follows its lane's name. */
function inLines(headings: ReadonlyMap<Lane, string>, room: number): Layout {
  const width = [...headings.values()].reduce((most, { length }) => Math.max(most, length), 0) + 2;
  return {
    headings: "",
    place: (step) => headings.get(step.lane)!.padEnd(width) + cellOf(step, room - width),
  };
}

function layoutOf(steps: readonly Step[], runs: number, room: number): Layout {
  const lanes = [...new Set(steps.map(({ lane }) => lane))].sort(compareLanes);
  const headings = new Map(lanes.map((lane) => [lane, laneText(lane, runs)]));
  return (lanes.length > 0 && inColumns(steps, headings, room)) || inLines(headings, room);
}

function omission(steps: readonly Step[]): string {
  const counts = new Map<string, number>();
  for (const { name } of steps) counts.set(name, (counts.get(name) ?? 0) + 1);
  if (counts.size === 1 || counts.size > MAX_NAMED) return `… ${steps.length} more …`;
  return `… ${steps.length} more: ${[...counts].map(([name, count]) => `${name} ×${count}`).join(", ")} …`;
}

const timeText = (ms: number): string => `${Math.round(ms * 1000) / 1000} ms`;

export function timeline(trial: Trial): string {
  const { endings, tables, decisions } = trial;
  const isShown = ({ event, faults }: Step) => event !== "time is read" || faults.length > 0;
  const steps = trial.steps.filter(isShown);
  const chosen = new Set(decisions.departures.map(({ step }) => step));
  const shown = excerptOf(steps, ({ step }) => chosen.has(step));

  const digits = String(steps.length).length;
  const hasTime = (steps.at(-1)?.time ?? 0) > 0;
  const timeWidth = hasTime ? Math.max(...shown.map((i) => timeText(steps[i]!.time).length)) + 2 : 0;
  const room = WIDTH - digits - timeWidth - 4;
  const line = (text: string, number: number | string = "", time = "") =>
    `  ${String(number).padStart(digits)}${time.padStart(timeWidth)}  ${text}`.trimEnd();
  const { headings, place } = layoutOf(
    shown.map((i) => steps[i]!),
    tables.length,
    room,
  );
  const lines = headings ? [line(headings)] : [];

  let ended = 0;
  function addEndings(before: number): void {
    for (; ended < endings.length && endings[ended]!.step <= before; ended++) {
      const { lane, outcome } = endings[ended]!;
      const run = tables.length === 1 ? "the run" : `run ${lane.name}`;
      lines.push(line(clipped(outcome ? `${run} ended: ${outcome}` : `${run} ended`, room)));
    }
  }

  let next = 0;
  let time: number | undefined;
  for (const index of shown) {
    const step = steps[index]!;
    if (index > next) lines.push(line(clipped(omission(steps.slice(next, index)), room)));
    addEndings(step.step);
    lines.push(line(place(step), index + 1, hasTime && step.time !== time ? timeText(step.time) : ""));
    time = step.time;
    next = index + 1;
  }
  addEndings(Infinity);
  return lines.join("\n");
}
