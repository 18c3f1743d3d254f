// Runs a plan on one side, and notes when each call began and ended, and how.
import { type EarlyEnd, mismatch } from "@unapply/core/internal";
import * as fc from "fast-check";
import { call, Free, recovering } from "../../../program/free.js";
import { onAnyFailure } from "../../../program/recovery.js";
import { errorOf } from "../../../runtime/stop.js";
import { argumentsOf, type Planned, referencesOf, type Side } from "../plan.js";
import type { Judge, Reply } from "../replies.js";
import type { ConcurrentPlan } from "./plan.js";

/** A call that was made. Times count the beginnings and ends of calls. */
export interface Entry {
  readonly call: Planned;
  readonly began: number;
  /** Infinity, and no reply, if the run ended first. */
  ended: number;
  reply: Reply | undefined;
}

/** A Left or a None is a kind of answer. A Try's Failure holds what was thrown. */
const replyFor = (end: EarlyEnd): Reply =>
  end._tag === "Failed" && end.failure._tag !== "Failure"
    ? { how: "stopped with", value: end.failure }
    : { how: "threw", value: errorOf(end) };

/** Goes on however a call ends, but leaves out a call that needs an answer which never came. */
function programOf(
  { prefix, branches }: Omit<ConcurrentPlan, "seed">,
  side: Side,
  judge: Judge,
  entries: Entry[],
): Free<never, unknown[]> {
  const answers = new Map<Planned, unknown>();
  const reply = judge.replier();
  let time = 0;
  function make(each: Planned): Free<never, unknown> {
    if (!referencesOf(each).every(({ source }) => answers.has(source))) return Free.pure(undefined);
    const args = argumentsOf(each, side, answers);
    const entry: Entry = { call: each, began: time++, ended: Infinity, reply: undefined };
    entries.push(entry);
    function end(how: Reply): void {
      entry.ended = time++;
      entry.reply = how;
    }
    const answered = call(each.operation, args).map((answer) => {
      answers.set(each, answer);
      end(reply(each, args, answer));
      return answer;
    });
    const goOn = onAnyFailure((outcome, again) =>
      fc.PreconditionFailure.isFailure(errorOf(outcome)) ? again : Free.pure(end(replyFor(outcome))),
    );
    return recovering(answered, goOn) as Free<never, unknown>;
  }
  const inTurn = (calls: readonly Planned[]) => Free.traverse(calls, make);
  if (branches.length === 0) return inTurn(prefix);
  return inTurn(prefix).flatMap((first) =>
    Free.traverse(branches, inTurn, { concurrency: Infinity }).map((rest) => [...first, ...rest.flat()]),
  );
}

/** One run of a plan. */
export class History {
  /** In the order in which they began. Undefined until the program has started. */
  entries: Entry[] | undefined;
  private hasEnded = false;
  readonly program: Free<never, unknown[]>;

  constructor(plan: Omit<ConcurrentPlan, "seed">, side: Side, judge: Judge) {
    this.program = Free.defer(() => {
      this.entries = [];
      return programOf(plan, side, judge, this.entries).map((answers) => {
        this.hasEnded = true;
        return answers;
      });
    });
  }

  /** The entries, once the function that was given the program has given `result`. */
  after(side: "model" | "system", result: unknown): Entry[] {
    // No result part of the way through means a promise that was not returned.
    if (!this.entries || (!this.hasEnded && result === undefined))
      throw mismatch("checkInterpreters", `${side} must run the program and return its result`, result);
    return this.entries;
  }
}
