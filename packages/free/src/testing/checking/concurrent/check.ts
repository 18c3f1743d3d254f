// Whether a system with several callers is linearizable: every run of a plan must have an order that the model explains.
import { isMisuse, outOfRange } from "@unapply/core/internal";
import * as fc from "fast-check";
import { Misuse } from "../../../errors.js";
import type { Free } from "../../../program/free.js";
import { type Options, type Setting, settingOf } from "../../simulation/options.js";
import { thrownText } from "../../simulation/report.js";
import { type Parameters, Simulation, type TimeLimits } from "../../simulation/simulation.js";
import { timeline } from "../../simulation/timeline.js";
import type { Body, Trial } from "../../simulation/trial.js";
import { falsify } from "../falsify.js";
import { arbDraft, checkLength } from "../plan.js";
import { type Check, Judge, systemArguments } from "../replies.js";
import { type Entry, History } from "./history.js";
import { Model } from "./model.js";
import { Orders, undecided } from "./orders.js";
import { arbConcurrentPlan, callsOf, type ConcurrentPlan, simplerPlans } from "./plan.js";
import { Report } from "./report.js";
import { Tally } from "./tally.js";
import { type Uncertainty, uncertaintyOf } from "./uncertainty.js";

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

const OPTIONS = [
  "args",
  "model",
  "system",
  "equals",
  "maxLength",
  "concurrency",
  "uncertain",
  ...OF_SIMULATE,
];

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
  private readonly isUncertain: Uncertainty;
  readonly tally = new Tally();

  constructor(
    private readonly check: ConcurrentCheck,
    /** The real ms that one run of the system may take. */
    private readonly timeout: number | undefined,
  ) {
    const options = Object.fromEntries(OF_SIMULATE.map((option) => [option, check[option]]));
    this.setting = { ...settingOf(options), samples: SAMPLES };
    this.judge = new Judge(check);
    this.isUncertain = uncertaintyOf(check.uncertain);
  }

  /** The entries as the search for an order is to see them. */
  decided(entries: readonly Entry[]): Entry[] {
    return entries.map((entry) => (entry.reply && this.isUncertain(entry.reply) ? undecided(entry) : entry));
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
        this.tally.add(plan, entries, decided);
        if (await orders.explain(decided)) return;
      } catch (error) {
        mistake ??= { error };
      }
      throw UNEXPLAINED;
    };

    for (let chance = 0; chance < chances; chance++) {
      const simulation = new Simulation(body, this.setting);
      await simulation.perform({ seed: plan.seed, endOnFailure: !shrinksSchedule, timeout: this.timeout });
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
    !isUnexplained && thrownText(error),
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
  const stray = Object.keys(check).find((option) => !OPTIONS.includes(option));
  if (stray) throw new Misuse(`checkInterpreters: there is no option ${stray}`);
  // The simulation sees to the time limit, so that it can say which calls had not ended.
  const { timeout } = { ...fc.readConfigureGlobal(), ...parameters } as TimeLimits;
  const checker = new Checker(check, timeout);
  const failure = await falsify(
    {
      plans: arbConcurrentPlan(draft, concurrency, maxLength),
      attempt: (plan, isShrinking) => checker.search(plan, { chances: isShrinking ? REAL_TIME_CHANCES : 1 }),
      simpler: ({ plan }) => simplerPlans(plan),
    },
    { ...parameters, timeout: undefined } as object,
  );
  if (!failure) return checker.tally.check();
  const { found, seed } = failure;
  const hasSchedule = found.trial.steps.length > 0 && !parameters.endOnFailure;
  const simplest = hasSchedule ? await checker.search(found.plan, { shrinksSchedule: true }) : undefined;
  throw await reportOf(checker, simplest ?? found, seed);
}
