// What a search and the simulation that runs it say to one another.
import type { Chooser } from "./choosers.js";
import type { Random } from "./random.js";
import type { Trial } from "./trial.js";

/** One trial to run. */
export interface Attempt {
  readonly maxFaults: number;
  chooser(random: Random): Chooser;
  /** Whether the search is to hear of its failure. Otherwise that ends it. */
  readonly mayFail?: boolean;
}

/** Yields attempts, and is given the trial that each one came to. */
export type Attempts<Result = void> = Generator<Attempt, Result, Trial>;

/** How a search ended. With none of these, it has tried everything. */
export interface Conclusion {
  /** Why it has not. */
  readonly gap?: string | undefined;
  readonly failed?: Trial;
  /** What is wrong with the options. */
  readonly mistake?: Error;
}

export type Search = Attempts<Conclusion>;
