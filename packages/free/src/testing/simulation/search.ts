// Which trials to run, in what order, and whether they were all that there are.
import type { Attempt, Search } from "./attempt.js";
import type { Departure } from "./decisions.js";
import { Explored } from "./explored.js";
import { isFinal, OUT_OF_RUNS } from "./gaps.js";
import type { Setting } from "./options.js";
import { following } from "./plan.js";
import { reduced } from "./reduction/reduced.js";
import { sample } from "./sample.js";

/** The defaults of `numRuns` with `touches`, and with `exhaustive`. */
const REDUCED_TRIALS = 2000;
const EXHAUSTIVE_TRIALS = 100_000;

/** Unless it must be exhaustive, a reduced search gives way to samples after this share of the trials. */
const REDUCED_SHARE = 0.75;

/** First the branches in turn with no fault, then that with each single fault, and then samples. */
function* sampled(maxFaults: number, trials: number, explored: Explored, mayRepeat = false): Search {
  const inTurn = (...faults: Departure[]): Attempt => ({
    maxFaults,
    chooser: (random) => explored.walk(following([], faults), Infinity, random),
  });
  const plain = yield inTurn();
  for (const { possible, ...site } of plain.decisions.openings)
    for (const what of possible) yield inTurn({ ...site, step: 0, time: 0, what });

  const bounds = { maxFaults, maxSwitches: Infinity, trials };
  let count = yield* sample(bounds, plain, explored);
  while (mayRepeat && count < trials) count += yield* sample({ ...bounds, trials: trials - count }, plain);
  return { gap: gapIn(explored) };
}

const gapIn = (explored: Explored): string | undefined =>
  explored.gap ?? (explored.hasUntried(Infinity) ? OUT_OF_RUNS : undefined);

/** Samples find most bugs sooner, so they come first. Then it goes through what they have left. */
function* everything({ maxFaults, samples }: Setting): Search {
  const explored = new Explored();
  yield* sampled(maxFaults, samples, explored);
  while (explored.hasUntried(Infinity) && !isFinal(explored.gap))
    yield { maxFaults, chooser: () => explored.firstUntried() };
  return { gap: gapIn(explored) };
}

/** Ends a search that asks for more than `most` trials. */
function* atMost(most: number, unbounded: Search): Search {
  let next = unbounded.next();
  for (let count = 0; !next.done; count++) {
    if (count >= Math.max(1, most) && !next.value.mayFail) return { gap: OUT_OF_RUNS };
    next = unbounded.next(yield next.value);
  }
  return next.value;
}

export function* search(setting: Setting, numRuns: number | undefined): Search {
  const { maxFaults, touches, isExhaustive, samples } = setting;
  if (isExhaustive) {
    const unbounded = touches ? reduced(setting, touches) : everything(setting);
    return yield* atMost(numRuns ?? EXHAUSTIVE_TRIALS, unbounded);
  }
  // Whoever asks for a number of runs gets it, since a trial may vary in ways of its own.
  if (!touches) return yield* sampled(maxFaults, numRuns ?? samples, new Explored(), numRuns !== undefined);

  const trials = numRuns ?? REDUCED_TRIALS;
  const share = Math.ceil(trials * REDUCED_SHARE);
  const conclusion = yield* atMost(share, reduced(setting, touches));
  if (conclusion.gap === undefined || share === trials) return conclusion;
  const { gap } = yield* sampled(maxFaults, trials - share - 1, new Explored());
  return { gap: conclusion.gap === OUT_OF_RUNS ? gap : conclusion.gap };
}
