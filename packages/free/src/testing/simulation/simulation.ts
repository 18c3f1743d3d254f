// A whole simulation: the search for a trial that fails, and its shrinking, as one property of fast-check's.
import { isMisuse } from "@unapply/core/internal";
import * as fc from "fast-check";
import type { Random } from "./choosers.js";
import { type Attempt, type Attempts, DEFAULT_TRIALS, search } from "./search.js";
import { shrink } from "./shrink.js";
import { type Setting, Trial } from "./trial.js";

export type Parameters = Omit<fc.Parameters<unknown>, "examples">;

/** The first trial is taken never to end after this many calls. */
const MAX_CALLS = 2_000_000;

/** So is a later one after this many, or ten times as many as the first if that is more. */
const MAX_LATER_CALLS = 10_000;

export class Simulation {
  /** The simplest trial so far that failed. */
  failed: Trial | undefined;
  /** How many trials the search has run. Shrinking does not count. */
  trials = 0;
  /** How many of those `fc.pre` did not rule out, and that called `run`. */
  effective = 0;
  /** The indices of the operations that some run had a handler for. */
  readonly handled = new Set<number>();
  private first: Trial | undefined;
  private running: Trial | undefined;

  constructor(
    private readonly setting: Setting,
    private readonly maxFaults: number,
  ) {}

  async perform(parameters: Parameters): Promise<void> {
    const attempts = this.attempts(parameters);
    let next = attempts.next();
    const property = fc.asyncProperty(fc.noShrink(fc.noBias(fc.gen())), async (generate) => {
      // This is how a property tells fast-check that it has had enough runs.
      if (next.done) throw new fc.PreconditionFailure(true);
      const trial = await this.attempt(next.value, (limit) => generate(fc.nat) % limit);
      next = attempts.next(trial);
    });
    // The trials depend on one another, so a path cannot lead to one of them.
    const { path: _, ...rest } = parameters;
    try {
      await fc.assert(property, { ...rest, numRuns: 2 ** 31, endOnFailure: true } as object);
    } catch (report) {
      if (next.done || this.failed) return;
      if (!this.running) throw report;
      // It is fast-check's timeout.
      this.running.stop((report as Error).cause ?? report);
      this.failed = this.running;
      this.trials++;
    } finally {
      this.running?.stop(new Error("fast-check interrupted the trial."));
      attempts.return();
    }
  }

  private *attempts({ numRuns, endOnFailure }: Parameters): Attempts {
    const attempts = search(this.maxFaults, numRuns);
    for (let next = attempts.next(); !next.done && !this.failed;) {
      const trial = yield next.value;
      this.trials++;
      if (!trial.isSkipped && trial.tables.length > 0) this.effective++;
      for (const table of trial.tables) table.forEach((_, index) => this.handled.add(index));
      if (trial.failure) this.failed = trial;
      else next = attempts.next(trial);
    }
    if (!this.failed || endOnFailure || this.mistake()) return;
    yield* shrink(this.failed, numRuns ?? DEFAULT_TRIALS, (simpler) => (this.failed = simpler));
  }

  /** What went wrong in the first trial, if that says nothing of schedules or faults. */
  mistake(): Trial["failure"] {
    const { failure, tables } = this.first ?? {};
    return failure && (isMisuse(failure.error) || tables?.length === 0) ? failure : undefined;
  }

  private async attempt({ chooser, maxFaults }: Attempt, random: Random): Promise<Trial> {
    const walk = chooser(random);
    const maxCalls = this.first ? Math.max(MAX_LATER_CALLS, 10 * this.first.steps.length) : MAX_CALLS;
    const trial = new Trial(this.setting, walk, { maxFaults, maxCalls });
    this.first ??= trial;
    this.running = trial;
    await trial.perform();
    this.running = undefined;
    walk.end?.();
    return trial;
  }
}
