// The second argument of `simulate`, checked.
import { outOfRange } from "@unapply/core/internal";
import { callable, mismatch, Misuse } from "../../errors.js";
import { duration } from "../../operation/clock.js";
import type { Operation } from "../../operation/operation.js";
import type { SomeAlgebra } from "../../operation/signatures.js";
import type { Free } from "../../program/free.js";
import { isNode, Tag } from "../../runtime/node.js";
import { Lane } from "../lane.js";
import type { Detour, Interruption } from "./faults/fault.js";
import { OF_CALLS, OF_RUNS } from "./faults/index.js";
import { checkedSchedule } from "./schedule.js";

/** An operation of an algebra, such as `Bank.credit`. */
type SomeOperation = (...args: never) => Free<SomeAlgebra, unknown>;

/** A call of any operation. */
interface SomeCall {
  readonly algebra: string;
  readonly name: string;
  readonly args: readonly unknown[];
}

/** The parts of the world that a call has read and written, by keys that are compared with `equals`. */
export interface Touched {
  readonly reads?: readonly unknown[] | undefined;
  readonly writes?: readonly unknown[] | undefined;
}

export type Touches = NonNullable<Options["touches"]>;

/** What a search has covered. */
interface Coverage {
  readonly trials: number;
  /** Whether they stand for every schedule, with every fault that the options allow. */
  readonly complete: boolean;
}

/** What may go wrong in a trial, and what must not. By default only the order of the branches varies. */
export interface Options {
  /** Operations whose calls may throw instead of taking effect. */
  readonly failing?: readonly SomeOperation[];
  /** Operations whose calls may take effect and then throw. */
  readonly lostReplies?: readonly SomeOperation[];
  /** Operations whose calls may throw, and take effect at any later step before `run` answers. */
  readonly late?: readonly SomeOperation[];
  /** Operations whose calls may take virtual time, before or after their effect. */
  readonly slow?: readonly SomeOperation[];
  /** The most virtual milliseconds that a slow call takes. The default is 60,000. */
  readonly maxDelay?: number;
  /** Whether a run may be aborted during any call. */
  readonly abort?: boolean;
  /** Whether a run may stop dead at any call, with no clean-up. It gives `Aborted`, with a reason named "Crash". */
  readonly crash?: boolean;
  /** The most of these faults in one trial. The default is 1. */
  readonly maxFaults?: number;
  /** Operations whose promise may wait for another call, as a lock's does. Other branches go on meanwhile. */
  readonly blocking?: readonly SomeOperation[];
  /** The real milliseconds after which such a call counts as waiting. The default is one turn of the event loop. */
  readonly blockedAfter?: number;
  /** Is called after every step. The trial fails if it throws or returns false. */
  readonly invariant?: () => unknown;
  /**
   * What a call has touched, or undefined for everything. Calls conflict if one writes a key that the other touches,
   * and of the schedules that differ only in the order of calls that do not, one is tried.
   */
  touches?(call: SomeCall, answer: unknown): Touched | undefined;
  /** Whether to go on until nothing is untried, and to reject if `numRuns`, by default 100,000, comes first. */
  readonly exhaustive?: boolean;
  /** Is called when the search has ended with no failure. */
  readonly onReport?: (coverage: Coverage) => unknown;
  /** Runs only the trial for which a report printed this. */
  readonly schedule?: string;
}

/** What all the trials of a simulation have in common. */
export interface Setting {
  /** The operations that some option lists, each with that option. */
  readonly listed: readonly (readonly [option: string, operation: Operation])[];
  /** The detours that an operation's calls may take, by its index. */
  readonly detours: readonly (readonly Detour[] | undefined)[];
  readonly interruptions: readonly Interruption[];
  readonly maxFaults: number;
  readonly maxDelay: number;
  /** The indices of the operations that may block. */
  readonly blocking: ReadonlySet<number>;
  readonly blockedAfter: number;
  readonly invariant: (() => unknown) | undefined;
  readonly touches: Touches | undefined;
  readonly isExhaustive: boolean;
  /** How many trials are sampled, unless `numRuns` says. */
  readonly samples: number;
  /** By what factor the limits on waiting and on steps are raised, for a search that is to try long waits too. */
  readonly leeway: number;
  readonly onReport: Options["onReport"];
  readonly schedule: string | undefined;
  /** The lane whose children are the runs of a trial. */
  readonly lane: Lane;
  /** The operations that have been warned of. */
  readonly warned: Set<string>;
}

/** An operation makes a call node whatever its arguments, and the node names it. */
function operationsOf(option: string, given: unknown = []): Operation[] {
  const refusal = (value: unknown) =>
    mismatch("simulate", `${option} must be an array of operations, such as [Bank.credit]`, value);
  if (!Array.isArray(given)) throw refusal(given);
  return given.map((each) => {
    let node: unknown;
    try {
      node = each();
    } catch {
      throw refusal(each);
    }
    if (!isNode(node) || node.op !== Tag.Call) throw refusal(each);
    return node.a;
  });
}

function isOn(option: string, given: unknown = false): boolean {
  if (typeof given !== "boolean") throw mismatch("simulate", `${option} must be true or false`, given);
  return given;
}

const optionalFunction = <F>(option: string, given: F): F =>
  given === undefined ? given : callable(`simulate: ${option}`, given);

function finiteDuration(option: string, ms: number): number {
  if (ms === Infinity) throw outOfRange("simulate", `${option} must be finite`, ms);
  return duration(`simulate: ${option}`, ms);
}

/** The faults that these options allow, which must be options of faults. */
function faultsOf(options: Readonly<Record<string, unknown>>) {
  const [stray] = Object.keys(options).filter(
    (key) => ![...OF_CALLS, ...OF_RUNS].some(({ option }) => option === key),
  );
  if (stray)
    throw new Misuse(`simulate: there is no option ${stray}; fast-check's parameters are the third argument`);

  const interruptions = OF_RUNS.filter(({ option }) => isOn(option, options[option]));
  const listed: [string, Operation][] = [];
  const detours: Detour[][] = [];
  for (const fault of OF_CALLS)
    for (const operation of operationsOf(fault.option, options[fault.option])) {
      listed.push([fault.option, operation]);
      detours[operation.index] = [...new Set(detours[operation.index]).add(fault)];
    }
  return { listed, detours, interruptions };
}

export function settingOf(options: Options): Setting {
  const {
    maxFaults = 1,
    maxDelay = 60_000,
    blocking,
    blockedAfter = 0,
    invariant,
    touches,
    exhaustive,
    onReport,
    schedule,
    ...rest
  } = options;
  const { listed, detours, interruptions } = faultsOf(rest);
  if (Math.trunc(maxFaults) !== maxFaults)
    throw outOfRange("simulate", "maxFaults must be an integer", maxFaults);
  const mayBlock = operationsOf("blocking", blocking);
  return {
    detours,
    interruptions,
    listed: [...listed, ...mayBlock.map((operation) => ["blocking", operation] as const)],
    maxFaults: Math.max(0, maxFaults),
    maxDelay: finiteDuration("maxDelay", maxDelay),
    blocking: new Set(mayBlock.map(({ index }) => index)),
    blockedAfter: finiteDuration("blockedAfter", blockedAfter),
    invariant: optionalFunction("invariant", invariant),
    touches: optionalFunction("touches", touches),
    isExhaustive: isOn("exhaustive", exhaustive),
    samples: 1000,
    leeway: touches || exhaustive ? 10 : 1,
    onReport: optionalFunction("onReport", onReport),
    schedule:
      schedule === undefined ? undefined : checkedSchedule(schedule, [...detours.flat(), ...interruptions]),
    lane: new Lane(),
    warned: new Set(),
  };
}
