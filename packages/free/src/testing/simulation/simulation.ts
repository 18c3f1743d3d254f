// A whole simulation: the search for a trial that fails, and its shrinking, as one property of fast-check's.
import { isMisuse } from "@unapply/core/internal";
import * as fc from "fast-check";
import { Misuse } from "../../errors.js";
import { NOW } from "../../operation/clock.js";
import { label } from "../../operation/operation.js";
import type { Attempt, Attempts, Conclusion, Search } from "./attempt.js";
import { INTERRUPTED, ONE_SCHEDULE } from "./gaps.js";
import type { Setting } from "./options.js";
import { randomFrom } from "./random.js";
import { isDoneWithin, now } from "./real-time.js";
import { scheduled, scheduleText } from "./schedule.js";
import { search } from "./search.js";
import { shrink } from "./shrink.js";
import { type Body, type Limits, Trial } from "./trial.js";

export type Parameters = Omit<fc.Parameters<unknown>, "examples">;

/** Parameters of fast-check 4 that version 5 lacks. We see to these two ourselves, so they work under both. */
export interface TimeLimits {
  readonly timeout?: number | undefined;
  readonly skipAllAfterTimeLimit?: number;
}

/** The first trial is taken never to end after this many calls. */
const MAX_CALLS = 2_000_000;

/** So is a later one after this many with no time passing, or ten times as many as the first if that is more. */
const MAX_LATER_CALLS = 10_000;

/** With time passing, it may make this many. */
const MAX_CALLS_OVER_TIME = 200_000;

/** The real ms that blocked calls get before they are called a deadlock, in case they are only slow. */
const GRACE = 30;

/** The real ms that a trial which has run out of time gets to clean up. */
const CLEAN_UP = 2000;

export class Simulation {
  /** The simplest trial so far that failed. */
  failed: Trial | undefined;
  /** Whether that one passed when it was run again. */
  isErratic = false;
  conclusion: Conclusion = { gap: INTERRUPTED };
  /** How many trials the search has run. Shrinking does not count. */
  trials = 0;
  /** How many of those `fc.pre` ruled out. */
  skipped = 0;
  /** How many of the others called `run`. */
  effective = 0;
  /** The indices of the operations that some run had a handler for. */
  private readonly handled = new Set([NOW.index]);
  private first: Trial | undefined;
  private running: { readonly trial: Trial; readonly done: Promise<void> } | undefined;
  private hasTimedOut = false;

  constructor(
    private readonly body: Body,
    private readonly setting: Setting,
  ) {}

  async perform(parameters: Omit<Parameters, "timeout"> & TimeLimits): Promise<void> {
    const { timeout, skipAllAfterTimeLimit = Infinity } = parameters;
    const deadline = now() + skipAllAfterTimeLimit;
    const attempts = this.attempts(parameters);
    let next = attempts.next();
    const isDone = () => next.done || this.hasTimedOut || (this.trials > 0 && now() >= deadline);
    const property = fc.asyncProperty(fc.noShrink(fc.noBias(fc.integer())), async (seed) => {
      // This is how a property tells fast-check that it has had enough runs.
      if (next.done || isDone()) throw new fc.PreconditionFailure(true);
      next = attempts.next(await this.attempt(next.value, seed, timeout));
    });
    // The trials depend on one another, so a path cannot lead to one of them.
    const ours = { path: undefined, timeout: undefined, skipAllAfterTimeLimit: undefined };
    try {
      await fc.assert(property, { ...parameters, ...ours, numRuns: 2 ** 31, endOnFailure: true } as object);
    } catch (report) {
      if (isDone() || this.failed) return;
      if (!this.running) throw report;
      // It is the timeout of a plug-in.
      this.failed = this.running.trial;
      this.failed.stop((report as Error).cause ?? report);
      this.trials++;
    } finally {
      attempts.return();
      await this.interrupt(new Error("fast-check interrupted the trial."));
    }
  }

  /** What went wrong in the first trial, if that says nothing of schedules or faults. */
  mistake(): Trial["failure"] {
    const { failure, tables } = this.first ?? {};
    return failure && (isMisuse(failure.error) || tables?.length === 0) ? failure : undefined;
  }

  /** Refuses an option that lists an operation which no run could have called. */
  checkListed(caller: string): void {
    const [option, unhandled] = this.setting.listed.find(([, { index }]) => !this.handled.has(index)) ?? [];
    if (unhandled)
      throw new Misuse(
        `${caller}: no interpreter given to run handles ${label(unhandled)}, so ${option} did nothing to it; for an operation that is translated, list those that it becomes`,
      );
  }

  private *attempts({ numRuns, endOnFailure }: Pick<Parameters, "numRuns" | "endOnFailure">): Attempts {
    const { schedule, samples } = this.setting;
    const attempts = schedule === undefined ? search(this.setting, numRuns) : only(schedule);
    let next = attempts.next();
    while (!next.done && !this.failed) {
      const trial = yield next.value;
      this.trials++;
      if (trial.isSkipped) this.skipped++;
      else if (trial.tables.length > 0) this.effective++;
      for (const table of trial.tables) table.forEach((_, index) => this.handled.add(index));
      if (trial.failure && (!next.value.mayFail || this.hasTimedOut)) this.failed = trial;
      else next = attempts.next(trial);
    }
    if (next.done) this.conclusion = next.value;
    this.failed ??= this.conclusion.failed;
    if (!this.failed || this.mistake() || schedule !== undefined) return;
    // So long a trial is not worth running again.
    if (this.failed.steps.length >= MAX_CALLS) return;
    if (!endOnFailure) yield* shrink(this.failed, numRuns ?? samples, (simpler) => (this.failed = simpler));
    const again = yield once(scheduleText(this.failed.decisions.departures));
    this.isErratic = !again.failure;
  }

  private async attempt({ chooser, maxFaults }: Attempt, seed: number, timeout?: number): Promise<Trial> {
    const trial = new Trial(this.setting, chooser(randomFrom(seed)), this.limits(maxFaults));
    this.first ??= trial;
    const done = trial.perform(this.body);
    this.running = { trial, done };
    if (timeout === undefined) await done;
    else if (!(await isDoneWithin(timeout, done))) {
      this.hasTimedOut = true;
      await this.interrupt(new Error(`Property timeout: exceeded limit of ${timeout} milliseconds`));
    }
    this.running = undefined;
    return trial;
  }

  private async interrupt(error: Error): Promise<void> {
    const { running } = this;
    running?.trial.stop(error);
    if (running?.trial.tables.length) await isDoneWithin(CLEAN_UP, running.done);
  }

  private limits(maxFaults: number): Limits {
    const later = MAX_LATER_CALLS * this.setting.leeway;
    const atOneTime = this.first ? Math.max(later, 10 * this.first.steps.length) : MAX_CALLS;
    const inAll = Math.max(atOneTime, MAX_CALLS_OVER_TIME);
    return { maxFaults, atOneTime, inAll, grace: this.failed?.isDeadlocked ? 0 : GRACE };
  }
}

const once = (schedule: string): Attempt => ({ maxFaults: Infinity, chooser: () => scheduled(schedule) });

function* only(schedule: string): Search {
  yield once(schedule);
  return { gap: ONE_SCHEDULE };
}
