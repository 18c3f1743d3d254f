// Runs a program while the recorded events happen to it again, in their order.
import type { Outcome } from "@unapply/core";
import type { Node } from "../../runtime/node.js";
import { PriorityQueue } from "../../tasks/priority-queue.js";
import { ControlledRun, isOneCallAtATime } from "../controlled.js";
import type { HeldCall } from "../held-call.js";
import { snapshot } from "../snapshot.js";
import type { RecordedCall } from "./record.js";
import { type Script, textOf } from "./script.js";

/** A call whose recording has no answer, and its number. */
interface Unanswered {
  readonly held: HeldCall;
  readonly recorded: RecordedCall;
  readonly count: number;
}

export class Playback {
  private readonly run: ControlledRun;
  /** What happened to the recorded run from outside, by turn: a call was settled, or the run was aborted. */
  private readonly events = new PriorityQueue<() => void>();
  private readonly inFlight = new Set<HeldCall>();
  private readonly unanswered: Unanswered[] = [];
  /** The recorded abort, from when the last call before it is made until it happens. */
  private comingAbort: { readonly reason: unknown } | undefined;
  private departure: { readonly error: unknown } | undefined;

  constructor(private readonly script: Script) {
    const { hasBranches, order } = script;
    this.run = new ControlledRun({ hold: (held) => this.hold(held), inSequence: !hasBranches, order });
  }

  /** Throws if the program departs from the recording, once its `finally` blocks have run. */
  outcomeOf(program: Node): Outcome<unknown> {
    const { run, events, script } = this;
    if (script.abortAtStart) run.abort(script.abortAtStart.reason);
    run.start(program);
    while (!run.outcome && !this.departure) {
      const next = events.first();
      if (next) {
        events.delete(next);
        next.item();
      } else this.goOnWithNoEvent();
    }
    if (this.departure) throw this.departure.error;
    script.finish();
    return run.outcome!;
  }

  private hold(held: HeldCall): void {
    this.inFlight.add(held);
    if (this.departure) return this.refuse(held, this.departure.error);
    const { script, comingAbort } = this;
    // The program itself aborted its run, so this is a call of its clean-up or else one that it never made.
    const isAfterAbort = comingAbort !== undefined && script.isPastAbort();
    if (isAfterAbort) this.abort();
    if (isAfterAbort && !script.expects(held)) return this.refuse(held, comingAbort.reason);
    let taken;
    try {
      taken = script.take(held);
    } catch (error) {
      return this.depart(error);
    }
    this.schedule({ held, ...taken });
  }

  private schedule(call: Unanswered): void {
    const { events } = this;
    const { held, recorded } = call;
    const { aborted, turn = Infinity } = recorded;
    if (aborted) {
      this.comingAbort = aborted;
      if (aborted.when === "in handler") this.abort();
      else events.add(() => this.abort(), aborted.when ? Infinity : aborted.turn - 0.5);
    }
    const isOpen = recorded.unanswered && !recorded.outcome;
    const isAtOnce = !isOneCallAtATime(this.script.order) && (recorded.atOnce || !recorded.branch);
    if (isOpen && turn < Infinity) events.add(() => this.drop(call), turn);
    else if (isOpen) this.unanswered.push(call);
    else if (aborted ? aborted.when === "after answer" : isAtOnce) this.settle(held, recorded);
    else events.add(() => this.settle(held, recorded), turn);
  }

  private settle(held: HeldCall, { answer, outcome, slept }: RecordedCall): void {
    this.inFlight.delete(held);
    if (slept !== undefined) held.sleepAfter(slept);
    if (outcome) held.fail(snapshot(outcome));
    else held.answer(snapshot(answer));
  }

  /** Effect interrupts a call that nothing waits for, so its clean-up starts without an answer. */
  private drop(call: Unanswered): void {
    if (call.held.isAwaited()) this.unanswered.push(call);
    else if (this.inFlight.delete(call.held)) call.held.answer(undefined);
  }

  private abort(): void {
    const { comingAbort } = this;
    this.comingAbort = undefined;
    if (comingAbort) this.run.abort(comingAbort.reason);
  }

  private goOnWithNoEvent(): void {
    const { unanswered } = this;
    const [first] = unanswered;
    if (!first) this.depart(new Error("replay: the program sleeps for ever, and the recording has no abort"));
    else if (unanswered.every(({ held }) => held.isAwaited()))
      this.depart(
        new Error(
          `replay: call ${first.count}, ${textOf(first.recorded)}, had no answer when it was recorded`,
        ),
      );
    else for (const call of unanswered.splice(0)) this.drop(call);
  }

  /** Aborts the run, and refuses every call from now on. */
  private depart(error: unknown): void {
    this.departure = { error };
    this.run.abort(error);
    for (const held of this.inFlight) this.refuse(held, error);
  }

  private refuse(held: HeldCall, reason: unknown): void {
    if (this.inFlight.delete(held)) held.fail({ _tag: "Aborted", reason });
  }
}
