// Which steps a timeline shows. Every fault is among them.
import type { Step } from "./stepper.js";

/** A longer timeline shows only its ends, and the steps around its faults and its first switches. */
const MAX_STEPS = 80;

/** How many steps are shown on each side of those. */
const CONTEXT = 3;

/** A call counts as routine if it comes this many times, and this many routine steps in a row are folded. */
const OFTEN = 3;

const NUMBER = /^-?[\d.]+$/;

/**
 * For each step, a key that it shares with its repeats. Numbers among the arguments are left out if time has passed
 * since the branch last made that call, since a heartbeat passes on the time.
 */
function keysOf(steps: readonly Step[]): string[] {
  const latest = new Map<string, { readonly time: number; readonly key: string }>();
  return steps.map(({ lane, name, args, reply, event, time }) => {
    const call = `${lane.name} ${name} ${reply} ${event}`;
    const likeness = `${call} ${args.filter((arg) => !NUMBER.test(arg)).join()}`;
    const before = latest.get(likeness);
    const key = before && before.time < time ? before.key : `${call} ${args.join()}`;
    latest.set(likeness, { time, key });
    return key;
  });
}

/** The indices of the steps that are left when each long stretch of repeats is folded. A first and a last are no repeats. */
function withoutRepeats(steps: readonly Step[]): number[] {
  const keys = keysOf(steps);
  const spans = new Map<string, { readonly first: number; last: number; count: number }>();
  keys.forEach((key, i) => {
    const span = spans.get(key) ?? { first: i, last: i, count: 0 };
    spans.set(key, Object.assign(span, { last: i, count: span.count + 1 }));
  });

  const kept: number[] = [];
  let repeats: number[] = [];
  steps.forEach(({ faults }, i) => {
    const { first, last, count } = spans.get(keys[i]!)!;
    if (count > OFTEN && i !== first && i !== last && faults.length === 0) {
      repeats.push(i);
      return;
    }
    if (repeats.length < OFTEN) kept.push(...repeats);
    repeats = [];
    kept.push(i);
  });
  return kept;
}

/** The indices of the steps to show, in order. `isChosen` tells of a step that the schedule chose. */
export function excerptOf(steps: readonly Step[], isChosen: (step: Step) => boolean): number[] {
  const kept = withoutRepeats(steps);
  if (kept.length <= MAX_STEPS) return kept;
  const where = (test: (step: Step, i: number) => boolean) =>
    [...kept.keys()].filter((i) => test(steps[kept[i]!]!, i));
  const faults = where((step) => step.faults.length > 0 || step.isResumed);
  const changes = where(({ lane }, i) => i > 0 && lane !== steps[kept[i - 1]!]!.lane);
  const switches = [...new Set([...where(isChosen), ...changes])].slice(0, 8);
  const shown = new Set<number>();
  for (const mark of [0, kept.length - CONTEXT, ...faults, ...switches])
    for (let i = mark - CONTEXT; i <= mark + CONTEXT; i++) shown.add(i);
  return kept.filter((_, i) => shown.has(i));
}
