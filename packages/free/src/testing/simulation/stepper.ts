// Takes the calls of a trial along their courses, one step at a time, and notes each step.
import type { Task } from "../../tasks/task.js";
import type { HeldCall } from "../held-call.js";
import type { Lane } from "../lane.js";
import type { Agenda } from "./agenda.js";
import { Call, type Site, type Stage, type Turn } from "./call.js";
import type { Decisions } from "./decisions.js";
import type { Fault, Interruption } from "./faults/fault.js";
import { Handlers } from "./handlers.js";
import type { Listener, OpenRun } from "./open-run.js";
import type { Setting } from "./options.js";
import { argumentTexts, outcomeText } from "./text.js";

/** A turn that was taken. */
export interface Step extends Site {
  /** Its number among the decisions' steps, and the virtual time. */
  readonly step: number;
  readonly time: number;
  readonly name: string;
  readonly args: readonly string[];
  /** Whether an earlier step was of the same call. */
  readonly isResumed: boolean;
  readonly faults: Fault[];
  /** What its handler gave, if that became known in this step. */
  reply: string | undefined;
  /** What else happened, if it was not just an effect and its reply. */
  event: Event | undefined;
}

export type Event =
  | "time is read"
  | "ends"
  | "waits"
  | "already in flight"
  | "takes effect now"
  | "reply held back"
  | "replies"
  | "throws";

const USUAL_COURSE: readonly Stage[] = ["effect", "reply"];

export class Stepper implements Listener {
  readonly handlers: Handlers;
  /** Set once the trial has failed. Only calls that a branch still waits for then take effect. */
  private isWindingDown = false;
  private readonly callsMade = new Map<Lane, number>();

  constructor(
    private readonly setting: Setting,
    private readonly agenda: Agenda,
    private readonly decisions: Decisions,
  ) {
    this.handlers = new Handlers(setting);
  }

  called(held: HeldCall, run: OpenRun): void {
    const { agenda, callsMade } = this;
    const { index } = held.operation;
    const call = new Call(held, run, callsMade.get(held.lane) ?? 0);
    callsMade.set(held.lane, call.ordinal + 1);
    run.add(call);
    if (call.isSleep()) return this.sleep(call);
    if (!call.isTimeRead() || this.setting.detours[index]) return agenda.add(call);
    call.course = ["reply"];
    call.reply = { _tag: "Done", value: agenda.readTime() };
    agenda.arrive(call);
  }

  branchEnded(task: Task, lane: Lane): void {
    this.agenda.branchEnded(task);
    this.decisions.moves?.branchEnded(task, lane);
  }

  dropped(call: Call): void {
    this.agenda.drop(call);
    this.handlers.forget(call);
  }

  windDown(): void {
    this.isWindingDown = true;
    this.handlers.hurry();
  }

  /** The note of a turn that is about to be taken. */
  stepFor({ lane, ordinal, part, call }: Turn): Step {
    const { step, time } = this.decisions;
    const isResumed = call.hasStarted;
    call.hasStarted = true;
    const args = argumentTexts(call);
    const { name } = call;
    return {
      lane,
      ordinal,
      part,
      step: step - 1,
      time,
      name,
      args,
      isResumed,
      faults: [],
      reply: undefined,
      event: undefined,
    };
  }

  /** Takes a call on until it has to wait for another turn, or its course ends. */
  async take(turn: Turn, step: Step): Promise<void> {
    const { agenda, handlers } = this;
    const { call } = turn;
    if (!call.course && this.interrupt(turn, step, "before an effect")) {
      // Any clean-up that this has started may go first.
      if (call.run.calls.has(call)) agenda.add(call);
      return;
    }
    const course = (call.course ??= this.courseFor(turn, step));
    let hasTakenEffect = false;
    if (call.wasBlocked) step.reply = replyText(call);
    call.wasBlocked = false;

    while (call.run.calls.has(call)) {
      const stage = course[call.position++];
      if (stage === undefined) return call.run.drop(call);
      if (stage === "delay") return agenda.float(call, this.setting.maxDelay);
      if (stage === "drift") return agenda.float(call, Infinity);
      if (stage === "effect") {
        if (this.isWindingDown && !call.isAwaited()) continue;
        if (!call.isAwaited()) step.event = call.isAnswered ? "takes effect now" : "already in flight";
        step.reply = "no reply yet";
        const running = this.perform(call);
        if (running) await running;
        this.decisions.moves?.performed(call, handlers.isBlocked(call));
        if (handlers.isBlocked(call)) return this.block(turn, step);
        if (!this.isWindingDown) step.reply = replyText(call);
        hasTakenEffect = true;
      } else if (stage === "reply") {
        if (hasTakenEffect && agenda.holdsBack(turn)) {
          call.position--;
          step.event ??= "reply held back";
          return;
        }
        this.reply(turn, step);
      } else stage(call);
    }
  }

  /** Gives a turn to each blocked call that has settled, or that does within `blockedAfter` and `extra` ms. */
  async hearFromBlocked(extra?: number): Promise<void> {
    for (const call of await this.handlers.unblocked(extra)) {
      this.decisions.moves?.touchAll();
      this.agenda.arrive(call);
    }
  }

  private perform(call: Call): Promise<void> | undefined {
    if (!call.isTimeRead()) return this.handlers.perform(call);
    call.reply = { _tag: "Done", value: this.agenda.readTime() };
    return undefined;
  }

  /** As under `systemClock`, an abort ends a sleep at once. */
  private sleep(call: Call): void {
    const stopListening = call.held.listen((reason) => call.run.cancel(call, reason));
    call.course = [stopListening, "reply"];
    this.agenda.sleep(call, call.held.args[0] as number);
  }

  private courseFor(turn: Turn, step: Step): readonly Stage[] {
    const possible = this.setting.detours[turn.call.held.operation.index];
    const detour = possible ? this.decisions.fault(turn, possible) : undefined;
    if (detour) step.faults.push(detour);
    return detour?.course ?? USUAL_COURSE;
  }

  private block(turn: Turn, step: Step): void {
    turn.call.wasBlocked = true;
    if (this.isWindingDown) return;
    step.reply = undefined;
    step.event = "waits";
    this.interrupt(turn, step, "before a reply");
  }

  private reply(turn: Turn, step: Step): void {
    const { call } = turn;
    if (step.reply === undefined) step.event ??= eventOfReply(call, step);
    this.interrupt(turn, step, "before a reply");
    if (call.run.calls.has(call)) call.answer();
    this.agenda.replied();
  }

  /** Tells whether a fault has struck the run. */
  private interrupt(turn: Turn, step: Step, moment: Interruption["comes"]): boolean {
    const { run } = turn.call;
    const { interruptions } = this.setting;
    if (interruptions.length === 0 || run.outcome()) return false;
    const possible = interruptions.filter((each) => each.comes === moment && (each.canStrike?.(run) ?? true));
    const fault = this.decisions.fault(turn, possible);
    if (!fault) return false;
    step.faults.push(fault);
    this.decisions.moves?.touchAll();
    fault.strike(run);
    return true;
  }
}

const replyText = (call: Call): string => outcomeText(call.outcome());

/** What to say of a reply whose handler ran in another step, or not at all. */
function eventOfReply(call: Call, step: Step): Event | undefined {
  if (step.isResumed) return call.outcome()._tag === "Threw" ? "throws" : "replies";
  if (call.isSleep()) return "ends";
  return call.reply._tag === "Done" ? "time is read" : undefined;
}
