// A call of a simulated run, and how far it has got.
import type { Outcome } from "@unapply/core";
import { CLOCK, NOW, SLEEP } from "../../operation/clock.js";
import { label } from "../../operation/operation.js";
import type { HeldCall } from "../held-call.js";
import type { Lane } from "../lane.js";
import { outcomeOf } from "../recording/record.js";
import type { OpenRun } from "./open-run.js";

/**
 * One thing that happens to a call: its handler runs, or its branch gets the reply. In a "delay" others go on and time
 * passes, for `maxDelay` at most. A "drift" has no such limit. A function changes the call or its run.
 */
export type Stage = "effect" | "reply" | "delay" | "drift" | ((call: Call) => void);

/** What a handler gave or threw, or what stands in for that. */
export type Reply =
  | { readonly _tag: "Gave"; readonly result: unknown }
  | Extract<Outcome<unknown>, { readonly _tag: "Done" | "Threw" }>;

/** A turn of a call, by which it is known from one trial to the next. */
export interface Site {
  readonly lane: Lane;
  /** How many calls its branch made before this one. */
  readonly ordinal: number;
  /** How many turns the call had before this one. */
  readonly part: number;
}

/** A call's claim to a step. */
export interface Turn extends Site {
  readonly call: Call;
  /** The step at which it began to wait, or became ready. */
  step: number;
  /** Its place among the ready turns, while it is one. */
  index: number;
}

export class Call {
  /** Chosen at its first turn, unless the trial answers it itself. */
  course: readonly Stage[] | undefined;
  /** The index of its next stage. */
  position = 0;
  reply: Reply = { _tag: "Done", value: undefined };
  /** The turn that it waits for, if any. */
  turn: Turn | undefined;
  /** Whether a step has shown it. */
  hasStarted = false;
  /** Whether its latest step left its handler waiting. */
  wasBlocked = false;
  isAnswered = false;
  private turns = 0;

  constructor(
    readonly held: HeldCall,
    readonly run: OpenRun,
    readonly ordinal: number,
  ) {}

  get name(): string {
    const { operation } = this.held;
    return operation.algebra === CLOCK ? `Clock.${operation.name}` : label(operation);
  }

  isSleep(): boolean {
    return this.held.operation.index === SLEEP.index;
  }

  isTimeRead(): boolean {
    return this.held.operation.index === NOW.index;
  }

  nextTurn(step: number): Turn {
    const { held, ordinal } = this;
    this.turn = { lane: held.lane, ordinal, part: this.turns++, call: this, step, index: -1 };
    return this.turn;
  }

  replyWithError(message: string): void {
    this.reply = { _tag: "Threw", error: new Error(`simulate: ${message}`) };
  }

  outcome(): Outcome<unknown> {
    const { reply, run } = this;
    return reply._tag === "Gave" ? outcomeOf(reply.result, run.target) : reply;
  }

  /** Gives its branch the reply, unless it has had one. */
  answer(): void {
    const { reply, held, run } = this;
    if (this.isAnswered) return;
    this.isAnswered = true;
    if (reply._tag === "Gave") held.deliver(run.target, reply.result);
    else if (reply._tag === "Done") held.answer(reply.value);
    else held.fail(reply);
  }

  /** Whether its branch waits for its reply. */
  isAwaited(): boolean {
    return !this.isAnswered && this.held.isAwaited();
  }

  /** Whether it is still to have its turn, and not another since. */
  awaits(turn: Turn): boolean {
    return this.turn === turn;
  }
}
