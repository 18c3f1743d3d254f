import type { Stage } from "../call.js";
import type { OpenRun } from "../open-run.js";

interface Named {
  /** The option of `simulate` that allows it. */
  readonly option: string;
  /** Its word in a schedule. Users keep those in their tests, so it never changes. */
  readonly word: string;
  /** What stands for it in a timeline. */
  readonly mark: string;
}

/** A fault that sends a call along another course, in place of its effect and then its reply. */
export interface Detour extends Named {
  readonly course: readonly Stage[];
}

/** A fault that befalls a run while one of its calls is under way. */
export interface Interruption extends Named {
  /** The moment before a reply is also that at which a call begins to be blocked. */
  readonly comes: "before an effect" | "before a reply";
  /** By default it can, until the program has ended. */
  canStrike?(run: OpenRun): boolean;
  strike(run: OpenRun): void;
}

export type Fault = Detour | Interruption;
