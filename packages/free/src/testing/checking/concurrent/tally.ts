// Notices a check that passes only because it had nothing to compare.
import { label, type Operation } from "../../../operation/operation.js";
import { warn } from "../../warn.js";
import type { Entry } from "./history.js";
import type { ConcurrentPlan } from "./plan.js";

/** What has not happened in this many chances is taken never to. */
const CHANCES = 20;

export class Tally {
  private readonly answered = new Set<Operation>();
  /** For each operation, how many of its calls had an unknown effect, and what the first one threw. */
  private readonly silent = new Map<Operation, { count: number; readonly cause: unknown }>();
  private runsWithBranches = 0;
  private hasOverlapped = false;

  /** `decided` are the same entries, without the replies that leave an effect unknown. */
  add({ branches }: ConcurrentPlan, entries: readonly Entry[], decided: readonly Entry[]): void {
    if (branches.length > 1) this.runsWithBranches++;
    for (const [i, { call, began, ended, reply }] of entries.entries()) {
      this.hasOverlapped ||= ended > began + 1;
      const silence = this.silent.get(call.operation);
      if (decided[i]!.reply) this.answered.add(call.operation);
      else if (silence) silence.count++;
      else this.silent.set(call.operation, { count: 1, cause: reply?.value });
    }
  }

  /** Any order explains a call with no answer, so a system that always throws would pass. */
  check(): void {
    for (const [operation, { count, cause }] of this.silent) {
      if (this.answered.has(operation) || count < CHANCES) continue;
      throw new Error(
        `checkInterpreters: ${label(operation)} never answered in ${count} calls, so it was not checked; if it is meant to fail, say so with uncertain`,
        { cause },
      );
    }
    if (this.runsWithBranches >= CHANCES && !this.hasOverlapped)
      warn(
        "checkInterpreters: no two calls ever overlapped, so no race could show. Run the program with run, or under an asynchronous target.",
      );
  }
}
