// Whether a system with several callers is linearizable: every run of a plan must have an order that the model explains.
import { show } from "@unapply/core";
import { isError, isMisuse, outOfRange } from "@unapply/core/internal";
import * as fc from "fast-check";
import { callable, Misuse } from "../../../errors.js";
import { label, type Operation } from "../../../operation/operation.js";
import type { Free } from "../../../program/free.js";
import { type Options, type Setting, settingOf } from "../../simulation/options.js";
import { Simulation } from "../../simulation/simulation.js";
import { timeline } from "../../simulation/timeline.js";
import type { Body, Trial } from "../../simulation/trial.js";
import { falsify, type Parameters } from "../falsify.js";
import { arbDraft, checkLength } from "../plan.js";
import { type Check, Judge, systemArguments } from "../replies.js";
import { type Entry, History } from "./history.js";
import { Model } from "./model.js";
import { Orders, undecided } from "./orders.js";
import { arbConcurrentPlan, callsOf, type ConcurrentPlan, simplerPlans } from "./plan.js";
import { Report } from "./report.js";

/** `touches` is not among them, since the order of calls that do not conflict is part of a history. */
const OF_SIMULATE = [
  "failing",
  "lostReplies",
  "late",
  "slow",
  "maxDelay",
  "abort",
  "crash",
  "maxFaults",
  "blocking",
  "blockedAfter",
] as const;

export type SimulateOptions = Pick<Options, (typeof OF_SIMULATE)[number]>;

export interface ConcurrentCheck extends Check, SimulateOptions {
  readonly concurrency: number;
  readonly system: (program: Free<never, unknown[]>, run: never) => unknown;
  readonly uncertain?: (error: unknown) => boolean;
}

const MAX_BRANCHES = 8;

/** How many schedules of each plan are sampled. */
const SAMPLES = 50;

/** While shrinking, a plan that runs in real time gets this many chances to fail. */
const REAL_TIME_CHANCES = 5;

/** An operation is taken never to answer once this many of its calls have not. */
const MAX_SILENT_CALLS = 20;

/** What a trial throws when the model does not explain its history. */
const UNEXPLAINED = new Error("No order explains the history.");

interface Finding {
  readonly plan: ConcurrentPlan;
  readonly trial: Trial;
  readonly entries: readonly Entry[];
  readonly orders: Orders;
}

class Checker {
  private readonly judge: Judge;
  private readonly setting: Setting;
  private readonly isUncertain: (error: unknown) => boolean;
  private readonly answered = new Set<Operation>();
  /** The calls of each operation that had no answer. */
  private readonly silent = new Map<Operation, Entry[]>();

  constructor(private readonly check: ConcurrentCheck) {
    const options = Object.fromEntries(OF_SIMULATE.map((option) => [option, check[option]]));
    this.setting = { ...settingOf(options), samples: SAMPLES };
    this.judge = new Judge(check);
    this.isUncertain = callable("checkInterpreters: uncertain", check.uncertain ?? (() => true));
  }

  /** The entries as the search for an order is to see them. */
  decided(entries: readonly Entry[]): Entry[] {
    return entries.map((entry) =>
      entry.reply?.how === "threw" && this.isUncertain(entry.reply.value) ? undecided(entry) : entry,
    );
  }

  /** Searches the schedules of a plan. If the system does not use `run`, there is only one. */
  async search(plan: ConcurrentPlan, { chances = 1, shrinksSchedule = false }): Promise<Finding | undefined> {
    const { check, judge } = this;
    const side = systemArguments(callsOf(plan));
    const orders = new Orders(new Model(check, judge), judge, side.counterparts);
    const histories = new WeakMap<object, History>();
    let mistake = undefined as { readonly error: unknown } | undefined;
    const body: Body = async (run) => {
      const history = new History(plan, side, judge);
      histories.set(run, history);
      const entries = history.after("system", await check.system(history.program, run as never));
      try {
        const decided = this.decided(entries);
        this.count(entries, decided);
        if (await orders.explain(decided)) return;
      } catch (error) {
        mistake ??= { error };
      }
      throw UNEXPLAINED;
    };

    for (let chance = 0; chance < chances; chance++) {
      const simulation = new Simulation(body, this.setting);
      await simulation.perform({ seed: plan.seed, endOnFailure: !shrinksSchedule });
      if (mistake) throw mistake.error;
      const { failed: trial } = simulation;
      if (trial) {
        const { entries } = histories.get(trial.run)!;
        if (!entries || isMisuse(trial.failure!.error)) throw trial.failure!.error;
        return { plan, trial, entries, orders };
      }
      if (simulation.skipped === simulation.trials) throw new fc.PreconditionFailure();
      this.checkOptions(simulation);
      if (simulation.effective > 0) break;
    }
    return undefined;
  }

  private checkOptions(simulation: Simulation): void {
    if (simulation.effective > 0) return simulation.checkListed("checkInterpreters");
    const unused = OF_SIMULATE.find((option) => this.check[option]);
    if (unused)
      throw new Misuse(`checkInterpreters: ${unused} does nothing unless system runs the program with run`);
  }

  private count(entries: readonly Entry[], decided: readonly Entry[]): void {
    entries.forEach((entry, i) => {
      const { operation } = entry.call;
      if (decided[i]!.reply) this.answered.add(operation);
      else if (!this.silent.has(operation)) this.silent.set(operation, [entry]);
      else if (!this.answered.has(operation)) this.silent.get(operation)!.push(entry);
    });
  }

  /** Any order explains a call with no answer, so a system that always throws would pass. */
  checkAnswered(): void {
    for (const [operation, entries] of this.silent) {
      if (this.answered.has(operation) || entries.length < MAX_SILENT_CALLS) continue;
      throw new Error(
        `checkInterpreters: ${label(operation)} never answered in ${entries.length} calls, so it was not checked; if it is meant to throw, say so with uncertain`,
        { cause: entries[0]!.reply?.value },
      );
    }
  }
}

async function reportOf(
  checker: Checker,
  { plan, trial, entries, orders }: Finding,
  seed: string,
): Promise<Error> {
  const { error } = trial.failure!;
  const isUnexplained = error === UNEXPLAINED;
  const culprit = isUnexplained ? await orders.culprit(checker.decided(entries)) : undefined;
  const report = new Report(plan);
  const paragraphs = [
    `checkInterpreters: ${isUnexplained ? "no order of these calls explains their answers" : "the system failed"}`,
    report.table(entries, culprit?.entry.call),
    culprit && report.verdict(culprit),
    !isUnexplained &&
      (isError(error) ? error.message.trimEnd() : `It threw ${show(error, { maxLength: 1000 })}`),
    trial.steps.length > 0 && `The steps beneath:\n${timeline(trial)}`,
    seed,
  ];
  return new Error(paragraphs.filter(Boolean).join("\n\n"), isUnexplained ? undefined : { cause: error });
}

export async function checkTogether(
  algebra: unknown,
  check: ConcurrentCheck,
  parameters: Parameters,
): Promise<void> {
  const { concurrency, maxLength = 5 } = check;
  const draft = arbDraft("checkInterpreters", algebra, check.args);
  checkLength("checkInterpreters", "maxLength", maxLength, 1);
  if (!Number.isInteger(concurrency) || concurrency < 1 || concurrency > MAX_BRANCHES)
    throw outOfRange(
      "checkInterpreters",
      `concurrency must be an integer from 1 to ${MAX_BRANCHES}`,
      concurrency,
    );
  const checker = new Checker(check);
  const failure = await falsify(
    {
      plans: arbConcurrentPlan(draft, concurrency, maxLength),
      attempt: (plan, isShrinking) => checker.search(plan, { chances: isShrinking ? REAL_TIME_CHANCES : 1 }),
      simpler: ({ plan }) => simplerPlans(plan),
    },
    parameters,
  );
  if (!failure) return checker.checkAnswered();
  const { found, seed } = failure;
  const hasSchedule = found.trial.steps.length > 0 && !parameters.endOnFailure;
  const simplest = hasSchedule ? await checker.search(found.plan, { shrinksSchedule: true }) : undefined;
  throw await reportOf(checker, simplest ?? found, seed);
}
