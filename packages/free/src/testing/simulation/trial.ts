// One trial: the user's function, whose runs make one call at a time as a Chooser says.
import type { Outcome } from "@unapply/core";
import { isMisuse, type Target, targetOf } from "@unapply/core/internal";
import * as fc from "fast-check";
import { mismatch, Misuse } from "../../errors.js";
import { label } from "../../operation/operation.js";
import type { Table } from "../../operation/table.js";
import { isNode } from "../../runtime/node.js";
import { abortError } from "../../runtime/signal.js";
import { ControlledRun, type HeldCall } from "../controlled.js";
import type { Lane } from "../lane.js";
import { outcomeOf } from "../recording/record.js";
import type { Chooser, Fault, Site } from "./choosers.js";
import { callText, outcomeText } from "./timeline.js";

/** What all the trials of a simulation have in common. */
export interface Setting {
  readonly body: (run: (program: unknown, interpreter: unknown) => Promise<Outcome<unknown>>) => unknown;
  /** The faults that can strike an operation, by its index. */
  readonly faults: ReadonlyMap<number, readonly Fault[]>;
  readonly abort: boolean;
  /** The lane whose children are the runs of a trial. */
  readonly lane: Lane;
}

/** One call that was performed. */
export interface Step extends Site {
  readonly call: string;
  readonly possible: readonly Fault[];
  readonly faults: readonly Fault[];
  readonly isSwitch: boolean;
  /** Whether its branch was still waiting for it. */
  readonly isAwaited: boolean;
  /** What came of it, once that is known. */
  reply?: string;
}

/** The end of one run, which came after `steps` steps. */
export interface Ending {
  readonly lane: Lane;
  readonly steps: number;
  readonly outcome: string;
}

/** A call of `run` whose promise is not yet settled. */
interface OpenRun {
  readonly run: ControlledRun;
  readonly lane: Lane;
  readonly target: Target;
  readonly resolve: (outcome: Outcome<unknown>) => void;
  readonly reject: (error: unknown) => void;
  inFlight: number;
  isAborted: boolean;
}

interface Waiting extends Site {
  readonly held: HeldCall;
  readonly owner: OpenRun;
}

/** A branch that has made this many calls in a row lets another go, since it may be polling for that one. */
const PATIENCE = 100;

export class Trial {
  readonly steps: Step[] = [];
  readonly endings: Ending[] = [];
  /** The tables of the interpreters that it ran, one for each run. */
  readonly tables: Table[] = [];
  faults = 0;
  switches = 0;
  /** How many times there was more than one call to choose from. */
  choices = 0;
  failure: { readonly error: unknown } | undefined;
  /** Whether `fc.pre` ruled it out. */
  isSkipped = false;

  private isOver = false;
  private isPumping = false;
  private readonly open = new Set<OpenRun>();
  /** The calls in flight, oldest first. */
  private readonly waiting: Waiting[] = [];
  private readonly callsMade = new Map<Lane, number>();
  private streak = 0;

  constructor(
    private readonly setting: Setting,
    private readonly chooser: Chooser,
    private readonly limits: { readonly maxFaults: number; readonly maxCalls: number },
  ) {}

  /** How many of its calls a fault could have struck. */
  exposed(): number {
    return this.steps.filter(({ possible }) => possible.length > 0).length;
  }

  /** Runs the user's function. It never rejects: see `failure`. */
  async perform(): Promise<void> {
    const { body } = this.setting;
    try {
      const verdict = await body((program, interpreter) => this.run(program, interpreter));
      if (this.open.size > 0)
        throw new Misuse("simulate: the trial ended before its run did; await what run gives");
      if (verdict === false) throw new Error("The trial returned false.");
    } catch (error) {
      this.stop(error);
    }
    this.isOver = true;
  }

  /** Ends it for the first reason that comes, whatever the user's function then does. */
  stop(error: unknown): void {
    if (this.isOver) return;
    this.isOver = true;
    if (fc.PreconditionFailure.isFailure(error)) this.isSkipped = true;
    else this.failure = { error };
  }

  private run(program: unknown, interpreter: unknown): Promise<Outcome<unknown>> {
    const { monad, table } = (interpreter ?? {}) as { readonly monad: object; readonly table?: Table };
    if (!isNode(program)) throw mismatch("simulate", "run expected a program", program);
    if (!table) throw mismatch("simulate", "run expected an interpreter", interpreter);
    const target = targetOf(monad);
    if (!target || target.runs === "computation")
      throw new Misuse(
        "simulate: the interpreter's target must be Id, Option, Either, Try, Async or AsyncEither; move it with mapK",
      );
    if (this.isOver) throw new Misuse("simulate: run was called after its trial had ended");
    const lane = this.setting.lane.child(this.tables.push(table) - 1);

    return new Promise((resolve, reject) => {
      const run = new ControlledRun({ table, lane, hold: (held) => this.hold(held, owner) });
      const owner: OpenRun = { run, lane, target, resolve, reject, inFlight: 0, isAborted: false };
      this.open.add(owner);
      run.start(program);
      this.closeIfEnded(owner);
      if (!this.isPumping) void this.pump();
    });
  }

  private hold(held: HeldCall, owner: OpenRun): void {
    const { lane } = held;
    const ordinal = this.callsMade.get(lane) ?? 0;
    this.callsMade.set(lane, ordinal + 1);
    owner.inFlight++;
    this.waiting.push({ lane, ordinal, held, owner });
  }

  /** A run is over when its program has ended, and the calls that it left in flight have taken effect. */
  private closeIfEnded(owner: OpenRun): void {
    const { outcome } = owner.run;
    if (!outcome || owner.inFlight > 0) return;
    this.open.delete(owner);
    this.endings.push({ lane: owner.lane, steps: this.steps.length, outcome: outcomeText(outcome) });
    if (
      outcome._tag === "Threw" &&
      (isMisuse(outcome.error) || fc.PreconditionFailure.isFailure(outcome.error))
    ) {
      this.stop(outcome.error);
      owner.reject(outcome.error);
    } else owner.resolve(outcome);
  }

  private async pump(): Promise<void> {
    const { maxCalls } = this.limits;
    this.isPumping = true;
    try {
      // Runs that start together are all under way before the first choice.
      await undefined;
      while (this.waiting.length > 0 && !this.isOver) {
        if (this.steps.length === maxCalls)
          throw new Error(`The program has made ${maxCalls} calls, and has not ended.`);
        await this.takeStep();
      }
    } catch (error) {
      this.stop(error);
      for (const { reject } of this.open) reject(error);
    }
    this.isPumping = false;
  }

  private async takeStep(): Promise<void> {
    const { next, isSwitch } = this.chooseCall();
    const { lane, ordinal, held, owner } = next;
    const { possible, faults } = this.chooseFaults(next);
    const step: Step = {
      lane,
      ordinal,
      call: callText(held),
      possible,
      faults,
      isSwitch,
      isAwaited: held.isAwaited(),
    };
    this.steps.push(step);

    const { target, run } = owner;
    let result: unknown;
    let thrown: { error: unknown } | undefined;
    try {
      if (faults.includes("failure")) throw new Error(`simulate: ${label(held.operation)} failed`);
      result = target.runs === "promise" ? await held.perform() : held.perform();
    } catch (error) {
      thrown = { error };
    }
    step.reply = outcomeText(thrown ? { _tag: "Threw", ...thrown } : outcomeOf(result, target));
    if (faults.includes("lost reply"))
      thrown = { error: new Error(`simulate: the reply to ${label(held.operation)} was lost`) };
    if (faults.includes("abort")) {
      owner.isAborted = true;
      run.abort(abortError("simulate: the run was aborted"));
    }
    owner.inFlight--;
    if (thrown) held.fail({ _tag: "Threw", ...thrown });
    else held.deliver(target, result);
    this.closeIfEnded(owner);
  }

  private chooseCall(): { readonly next: Waiting; readonly isSwitch: boolean } {
    const { waiting } = this;
    const last = this.steps.at(-1)?.lane;
    const current = waiting.findIndex(({ lane }) => lane === last);
    const isChoice = waiting.length > 1 && (current < 0 || this.streak < PATIENCE);
    const index = isChoice ? this.chooser.branch(waiting, current) : 0;
    const isSwitch = isChoice && current >= 0 && index !== current;
    if (isChoice) this.choices++;
    if (isSwitch) this.switches++;
    this.streak = index === current ? this.streak + 1 : 1;
    return { next: waiting.splice(index, 1)[0]!, isSwitch };
  }

  /** A call may fail or lose its reply, and the run may be aborted during it too. */
  private chooseFaults(call: Waiting): Pick<Step, "possible" | "faults"> {
    const { held, owner } = call;
    const ofCall = this.setting.faults.get(held.operation.index) ?? [];
    const mayAbort = this.setting.abort && !owner.isAborted && !owner.run.outcome;
    const possible: readonly Fault[] =
      this.limits.maxFaults === 0 ? [] : mayAbort ? [...ofCall, "abort"] : ofCall;
    const faults: Fault[] = [];
    let left = possible;
    while (left.length > 0 && this.faults < this.limits.maxFaults) {
      const fault = this.chooser.fault(call, left);
      if (!fault) break;
      faults.push(fault);
      this.faults++;
      left = fault === "abort" || !mayAbort ? [] : ["abort"];
    }
    return { possible, faults };
  }
}
