// The life of one trial: the user's function, the runs that it starts, and how it ends.
import type { Outcome } from "@unapply/core";
import { isMisuse, type Target, targetOf } from "@unapply/core/internal";
import * as fc from "fast-check";
import { mismatch, Misuse } from "../../errors.js";
import type { Table } from "../../operation/table.js";
import { isNode } from "../../runtime/node.js";
import { abortError } from "../../runtime/signal.js";
import type { Lane } from "../lane.js";
import { Agenda } from "./agenda.js";
import type { Turn } from "./call.js";
import type { Chooser } from "./choosers.js";
import { Decisions } from "./decisions.js";
import { POLLING } from "./gaps.js";
import { OpenRun } from "./open-run.js";
import type { Setting } from "./options.js";
import { Pace, type StepLimits } from "./pace.js";
import { after } from "./real-time.js";
import { type Step, Stepper } from "./stepper.js";
import { deadlock, endless } from "./stuck.js";
import { outcomeText } from "./text.js";

/** The user's function. */
export type Body = (run: Trial["run"]) => unknown;

export interface Limits extends StepLimits {
  readonly maxFaults: number;
  /** How many more real ms the blocked calls get, before they are called a deadlock. */
  readonly grace: number;
}

/** The end of one run, which came before the step of that number. */
export interface Ending {
  readonly lane: Lane;
  readonly step: number;
  readonly outcome: string;
}

interface Answering {
  readonly resolve: (outcome: Outcome<unknown>) => void;
  readonly reject: (error: unknown) => void;
}

/** The clean-up of a trial that has failed is given as many steps as the trial took, and this many more. */
const WIND_DOWN_STEPS = 1000;

function targetFor(monad: object): Target {
  const target = targetOf(monad);
  if (target && target.runs !== "computation") return target;
  throw new Misuse(
    "simulate: the interpreter's target must be Id, Option, Either, Try, Async or AsyncEither; move it with mapK",
  );
}

export class Trial {
  readonly steps: Step[] = [];
  readonly endings: Ending[] = [];
  /** The tables of the interpreters that it ran, one for each run. */
  readonly tables: Table[] = [];
  readonly decisions: Decisions;
  failure: { readonly error: unknown } | undefined;
  /** Whether `fc.pre` ruled it out. */
  isSkipped = false;
  isDeadlocked = false;
  /** What the user's function is given. */
  readonly run = Object.assign((program: unknown, interpreter: unknown) => this.start(program, interpreter), {
    now: () => this.agenda.readTime(),
  });

  /** Set once it has ended early: what its runs reject with. */
  private stopped: { readonly error: unknown } | undefined;
  private isOver = false;
  private pumping: Promise<void> | undefined;
  private readonly runs: OpenRun[] = [];
  private readonly open = new Map<OpenRun, Answering>();
  private readonly agenda: Agenda;
  private readonly stepper: Stepper;
  private readonly pace: Pace;

  constructor(
    private readonly setting: Setting,
    chooser: Chooser,
    private readonly limits: Limits,
  ) {
    this.decisions = new Decisions(chooser, limits.maxFaults);
    this.agenda = new Agenda(this.decisions, setting);
    this.stepper = new Stepper(setting, this.agenda, this.decisions);
    this.pace = new Pace(limits);
  }

  /** Runs the user's function, and whatever clean-up it leaves. It never rejects: see `failure`. */
  async perform(body: Body): Promise<void> {
    try {
      const verdict = await body(this.run);
      if (this.open.size > 0)
        throw new Misuse("simulate: the trial ended before its run did; await what run gives");
      if (verdict === false) throw new Error("The trial returned false.");
    } catch (error) {
      this.stop(error);
    }
    if (!this.isOver) this.decisions.close();
    this.isOver = true;
    await this.pumping;
  }

  /** Ends it for the first reason that comes. Its runs are aborted, clean up as far as they can, and then reject. */
  stop(error: unknown): void {
    if (this.isOver) return;
    this.isOver = true;
    this.stopped = { error };
    if (fc.PreconditionFailure.isFailure(error)) this.isSkipped = true;
    else this.failure = { error };
    if (this.open.size > 0) this.decisions.moves?.touchAll();
    this.decisions.close();
    this.stepper.windDown();
    const reason = abortError("simulate: the trial is over", { cause: error });
    for (const run of this.open.keys()) if (!run.outcome()) run.abort(reason);
    for (const run of this.runs) run.abortSignals(reason);
  }

  private start(program: unknown, interpreter: unknown): Promise<Outcome<unknown>> {
    const { monad, table } = (interpreter ?? {}) as { readonly monad: object; readonly table?: Table };
    if (!isNode(program)) throw mismatch("simulate", "run expected a program", program);
    if (!table) throw mismatch("simulate", "run expected an interpreter", interpreter);
    const target = targetFor(monad);
    if (this.isOver) throw new Misuse("simulate: run was called after its trial had ended");
    if (this.open.size > 0) this.decisions.moves?.touchAll();
    else this.decisions.moves?.begin();
    const run = new OpenRun(
      this.setting.lane.child(this.tables.push(table) - 1),
      target,
      table,
      this.stepper,
    );
    this.runs.push(run);
    const answer = new Promise<Outcome<unknown>>((resolve, reject) =>
      this.open.set(run, { resolve, reject }),
    );
    // A failure rejects every run, and the trial will await one of them at most.
    answer.catch(() => {});
    run.controlled.start(program);
    this.closeIfOver(run);
    this.pumping ??= this.pump();
    return answer;
  }

  /** Answers a run if it is over, and tells whether it was. */
  private closeIfOver(run: OpenRun): boolean {
    const answering = run.isOver() && this.open.get(run);
    if (!answering) return false;
    const outcome = run.outcome()!;
    this.open.delete(run);
    if (!this.stopped)
      this.endings.push({ lane: run.lane, step: this.decisions.step, outcome: outcomeText(outcome) });
    if (
      outcome._tag === "Threw" &&
      (isMisuse(outcome.error) || fc.PreconditionFailure.isFailure(outcome.error))
    )
      this.stop(outcome.error);
    if (this.stopped) answering.reject(this.stopped.error);
    else answering.resolve(outcome);
    return true;
  }

  private async pump(): Promise<void> {
    // Runs that start together are all under way before the first choice.
    await undefined;
    try {
      while (this.open.size > 0 && !this.stopped) {
        const turn = this.agenda.next() ?? (await this.turnAfterGrace());
        if (turn) await this.takeStep(turn);
      }
    } catch (error) {
      this.stop(error);
    }
    if (this.stopped) await this.windDown(this.stopped.error);
    this.pumping = undefined;
  }

  private async takeStep(turn: Turn): Promise<void> {
    const { agenda, decisions, stepper, pace } = this;
    const limit = pace.count(agenda.now);
    if (limit !== undefined) throw endless(limit, [...this.open.keys()], this.runs.length);
    const step = stepper.stepFor(turn);
    this.steps.push(step);
    decisions.moves?.beforeStep(turn, step);
    await stepper.take(turn, step);
    decisions.moves?.afterStep();
    if (stepper.handlers.hasBlocked()) await stepper.hearFromBlocked();
    if (this.stopped) return;
    const { invariant } = this.setting;
    if (invariant && (await invariant()) === false) throw new Error("The invariant returned false.");
    if (agenda.hasLaterMoment() && pace.isPolling(step)) {
      decisions.chooser.missed?.(POLLING);
      agenda.moveTime();
    }
    if (!this.closeIfOver(turn.call.run) || this.open.size === 0) return;
    // What the trial does when one run has answered, it does before another goes on, and it may look at anything.
    decisions.moves?.touchAll();
    await new Promise<void>((done) => after(0, done));
  }

  /** With no turn to take, a blocked call may yet be one that is only slow. */
  private async turnAfterGrace(): Promise<Turn | undefined> {
    await this.stepper.hearFromBlocked(this.limits.grace);
    if (this.stopped) return undefined;
    const turn = this.agenda.next();
    if (turn) return turn;
    this.isDeadlocked = true;
    throw deadlock([...this.open.keys()], this.runs.length);
  }

  /** Lets the aborted runs release what they hold. When none can go on, the oldest call that waits is made to throw. */
  private async windDown(error: unknown): Promise<void> {
    const { agenda, stepper, open } = this;
    const unfinished = () => [...open.keys()].find((run) => !run.isOver());
    for (let left = WIND_DOWN_STEPS + this.steps.length, run; left > 0 && (run = unfinished()); left--) {
      const turn = agenda.next();
      const [oldest] = turn ? [] : run.calls;
      if (turn) await stepper.take(turn, stepper.stepFor(turn));
      else if (oldest) run.cancel(oldest, error);
      else run.stopDead(error);
      run.answerCancelled();
      if (stepper.handlers.hasBlocked()) await stepper.hearFromBlocked();
    }
    for (const run of open.keys()) {
      run.stopDead(error);
      this.closeIfOver(run);
    }
  }
}
