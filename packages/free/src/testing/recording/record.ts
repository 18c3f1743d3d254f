import type { IdLambda, Monad, Outcome } from "@unapply/core";
import { type EarlyEnd, type Target, targetOf } from "@unapply/core/internal";
import { mismatch } from "../../errors.js";
import type { Interpreter } from "../../interpreter/interpreter.js";
import { contents, isFailed, isResult } from "../../operation/results.js";
import type { SomeAlgebra } from "../../operation/signatures.js";
import { withheldBy } from "../../releases.js";
import { currentCaller } from "../../runtime/caller.js";
import type { Mode, Run } from "../../runtime/run.js";
import { listen, reasonOf } from "../../runtime/signal.js";
import type { BranchOrder } from "../controlled.js";
import { Lanes } from "../lane.js";
import { snapshot } from "../snapshot.js";

/** One call and what came of it, as data. */
export interface RecordedCall {
  readonly algebra: string;
  readonly name: string;
  readonly args: readonly unknown[];
  readonly answer?: unknown;
  /** Set while the call is under way, and for good if it failed. */
  readonly unanswered?: true;
  /** How it failed. */
  readonly outcome?: Exclude<Outcome<never>, { readonly _tag: "Done" }>;
  /** The concurrent branch that made it: "2.1" is the first branch inside the second, and "" is next to a batch. */
  readonly branch?: string;
  /** For a call of a branch: how many such calls were settled, or interrupted, before it. */
  readonly turn?: number;
  /** For a call of a branch: set if it was settled before anything else could run. */
  readonly atOnce?: true;
  /** Set once the target has run the branches of a concurrent batch one after another, as Id and State do. */
  readonly inSequence?: true;
  /** Beside `branch`: how the target starts its branches, if not as Async does. */
  readonly order?: BranchOrder;
  /** For a sleep on the virtual clock: how long the branch slept, after the answer. */
  readonly slept?: number;
  /** Set on the last call before the run was aborted. `turn` is that of the next call to be settled. */
  readonly aborted?: { readonly reason: unknown; readonly turn: number };
}

/** An interpreter, and the calls that it has had so far in the order in which they started. */
export interface Recorder<I> {
  readonly interpreter: I;
  readonly calls: readonly RecordedCall[];
}

type Entry = { -readonly [K in keyof RecordedCall]: RecordedCall[K] };

/** Is told how a call has ended, or with nothing that it was interrupted. */
type Note = (outcome?: Outcome<unknown>) => void;

/** What is known of a run and all its branches. */
interface Family {
  readonly root: Run;
  /** The index of its latest call. */
  latest: number;
  isAborted: boolean;
}

function orderOf({ inTextOrder, inPlace, concurrent }: Mode): BranchOrder | undefined {
  if (!inTextOrder) return undefined;
  if (!inPlace) return "text";
  return concurrent ? "one call" : "races only";
}

class Recording {
  readonly calls: RecordedCall[] = [];
  private readonly lanes = new Lanes();
  private readonly families = new WeakMap<Run, Family>();
  private turns = 0;

  /** Notes the start of a call, and gives the function that notes its end. */
  start({ algebra, name, args }: RecordedCall, run: Run | undefined): Note {
    const { calls } = this;
    const index = calls.length;
    const call: Entry = { algebra, name, args: snapshot(args), unanswered: true };
    if (run && (run.branch || run.batches > 0)) Object.assign(call, this.placeOf(run));
    if (run?.ranBatchInTurn) call.inSequence = true;
    calls.push(call);
    const family = run && this.familyOf(run, index);
    let hasPaused = false;
    if (call.branch) void Promise.resolve().then(() => (hasPaused = true));

    return (outcome) => {
      if (!outcome) return this.noteInterruption(index);
      if (family?.root.signal?.aborted) this.noteAbort(family, reasonOf(family.root.signal));
      const { unanswered: _, ...known } = calls[index]!;
      const settled: Entry = known;
      if (outcome._tag === "Done") settled.answer = snapshot(outcome.value);
      else Object.assign(settled, { unanswered: true, outcome: snapshot(outcome) });
      if (run?.sleepAsked !== undefined) settled.slept = run.sleepAsked;
      if (call.branch) settled.turn = this.turns++;
      if (call.branch && !hasPaused && index === calls.length - 1) settled.atOnce = true;
      calls[index] = settled;
    };
  }

  /** What waited for the call goes on from here, as it does under Async once the call has settled. */
  private noteInterruption(index: number): void {
    const call = this.calls[index]!;
    if (call.branch && call.turn === undefined) this.calls[index] = { ...call, turn: this.turns++ };
  }

  private placeOf(run: Run): Pick<RecordedCall, "branch" | "order"> {
    const order = orderOf(run.mode);
    return { branch: this.lanes.of(run).name, ...(order && { order }) };
  }

  private familyOf(run: Run, latest: number): Family {
    let root = run;
    while (root.branch && !this.families.has(root)) root = root.branch.parent;
    const known = this.families.get(root);
    const family = known ?? { root, latest, isAborted: false };
    if (!known) this.watch(family);
    this.families.set(run, family);
    family.latest = latest;
    return family;
  }

  /** Listens for what happens to a run between its calls. */
  private watch(family: Family): void {
    const { root } = family;
    this.families.set(root, family);
    root.onBatch = () => {
      this.calls[family.latest] = { ...this.placeOf(root), ...this.calls[family.latest]! };
    };
    // The user's own signal may outlive the run, so that one is only looked at.
    if (root.ownSignal() !== root.signal)
      listen(root.ownSignal(), (reason) => this.noteAbort(family, reason));
  }

  private noteAbort(family: Family, reason: unknown): void {
    if (family.isAborted) return;
    family.isAborted = true;
    const turn = Math.max(0, this.turns - withheldBy(family.root));
    this.calls[family.latest] = { ...this.calls[family.latest]!, aborted: { reason, turn } };
  }
}

/** How a call ended, from what its handler gave under `target`. */
export function outcomeOf(result: unknown, { wrapper }: Target): Outcome<unknown> {
  if (!wrapper || !isResult(result)) return { _tag: "Done", value: result };
  return isFailed(result) ? { _tag: "Failed", failure: result } : { _tag: "Done", value: contents(result) };
}

/** A handler's value, which tells `note` how it ends. */
function observed(monad: Monad<IdLambda>, effect: unknown, note: Note): unknown {
  const target = targetOf(monad);
  if (target?.runs === "promise") {
    // Watching from the side, and not chaining, leaves the order in which the program gets its answers as it was.
    const promise = Promise.resolve(effect);
    promise.then(
      (result) => note(outcomeOf(result, target)),
      (error) => note({ _tag: "Threw", error }),
    );
    return promise;
  }
  const answered = monad.map(effect, (value) => {
    note({ _tag: "Done", value });
    return value;
  });
  function failed(outcome: EarlyEnd, again: () => unknown): unknown {
    note(outcome);
    return again();
  }
  const caught = monad.catching ? monad.catching(() => answered, failed) : answered;
  // Effect ends an interrupted call without a word to `catching`.
  return monad.concurrently && monad.ensuring ? monad.ensuring(() => caught, note) : caught;
}

/**
 * The same interpreter, noting each call: its branch, and its answer or how it failed. Arguments and answers are
 * noted as they were at the time, except for instances of your own classes.
 *
 * @example
 * const Dice = algebra("Dice", { roll: op<(sides: number) => number>() });
 * const recorder = record(interpreter(Dice, Async.monad, { roll: async (sides) => sides }));
 * await Dice.roll(6).foldMap(recorder.interpreter);
 * recorder.calls // => [{ algebra: "Dice", name: "roll", args: [6], answer: 6 }]
 */
export function record<I extends { readonly monad: unknown; readonly around: unknown }>(
  interpreter: I,
): Recorder<I>;
export function record(interpreter: Interpreter<SomeAlgebra, IdLambda>): Recorder<unknown> {
  if (typeof interpreter?.around !== "function")
    throw mismatch("record", "expected an interpreter", interpreter);
  const recording = new Recording();
  return {
    calls: recording.calls,
    interpreter: interpreter.around((call: RecordedCall, proceed) => {
      const note = recording.start(call, currentCaller()?.run);
      try {
        return observed(interpreter.monad, proceed(), note) as ReturnType<typeof proceed>;
      } catch (error) {
        note({ _tag: "Threw", error });
        throw error;
      }
    }),
  };
}
