import type { IdLambda, Monad, Outcome } from "@unapply/core";
import { type EarlyEnd, type Target, targetOf } from "@unapply/core/internal";
import { mismatch } from "../../errors.js";
import type { Interpreter } from "../../interpreter/interpreter.js";
import { contents, isFailed, isResult } from "../../operation/results.js";
import type { SomeAlgebra } from "../../operation/signatures.js";
import { withheldBy } from "../../releases.js";
import { currentCaller } from "../../runtime/caller.js";
import type { Mode, Run, Watched } from "../../runtime/run.js";
import { listen, reasonOf } from "../../runtime/signal.js";
import type { Task } from "../../tasks/task.js";
import type { BranchOrder } from "../controlled.js";
import { Lanes } from "../lane.js";
import { snapshot } from "../snapshot.js";

/**
 * One call and what came of it, as data.
 *
 * @example
 * const Dice = algebra("Dice", { roll: op<(sides: number) => number>() });
 * const call: RecordedCall = { algebra: "Dice", name: "roll", args: [6], answer: 4 };
 * replay(Dice.roll(6), [call]) // => 4
 */
export interface RecordedCall {
  /** The name of the operation's algebra. */
  readonly algebra: string;
  /** The name of the operation. */
  readonly name: string;
  /** The arguments, as they were at the time of the call. */
  readonly args: readonly unknown[];
  /** The answer, as it was at the time. It is absent while the call is under way, and if it failed. */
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
  readonly aborted?: {
    readonly reason: unknown;
    readonly turn: number;
    /** Set if it was not while the program waited: the handler itself did it, or the program did with the answer. */
    readonly when?: "in handler" | "after answer";
  };
}

/**
 * An interpreter, and the calls that it has had so far in the order in which they started.
 *
 * @example
 * const recorder: Recorder<Interpreter<Clock, IdLambda>> = record(virtualClock(Id.monad));
 * Clock.sleep(5).flatMap(() => Clock.now()).foldMap(recorder.interpreter);
 * recorder.calls.map((call) => call.name) // => ["sleep", "now"]
 */
export interface Recorder<I> {
  /** The interpreter to run programs with. It answers as the original does, and notes each call. */
  readonly interpreter: I;
  /** The calls so far, in the order in which they started. The array grows as more are made. */
  readonly calls: readonly RecordedCall[];
}

type Entry = { -readonly [K in keyof RecordedCall]: RecordedCall[K] };

/** Is told how a call has ended, or with nothing that it was interrupted. */
type Note = (outcome?: Outcome<unknown>) => void;

/** What is known of a run and all its branches. */
interface Family {
  readonly root: Run;
  /** The index of its latest call. */
  latest: number | undefined;
  /** Whether that call's handler is running. */
  isInHandler: boolean;
  isAborted: boolean;
}

/** Stands where a run that made no call needs an entry, to say how it was aborted or how it started its branches. */
const NO_CALL: RecordedCall = { algebra: "unapply.Run", name: "start", args: [] };

export const isCall = ({ algebra }: RecordedCall): boolean => algebra !== NO_CALL.algebra;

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

  /** Notes a call whose handler `perform` runs. That is given the function that notes its end. */
  noting<A>(call: RecordedCall, run: Run | undefined, perform: (note: Note) => A): A {
    const family = run && this.familyOf(run);
    if (family) this.lookAtSignal(family);
    const note = this.start(call, run, family);
    if (family) family.isInHandler = true;
    try {
      return perform(note);
    } catch (error) {
      note({ _tag: "Threw", error });
      throw error;
    } finally {
      if (family) family.isInHandler = false;
    }
  }

  /** Listens for what happens to a run between its calls. */
  watch(root: Run): Family {
    const family: Family = { root, latest: undefined, isInHandler: false, isAborted: false };
    this.families.set(root, family);
    root.onBatch = () => {
      if (family.latest !== undefined) this.place(family.latest, root);
    };
    root.onEarlyEnd = (run) => {
      if (run.stop?.outcome._tag === "Aborted") this.lookAtSignal(family);
      // Which of several failures comes first depends on how the target starts batches within batches.
      if (run.branch && family.latest === undefined && isAmongNested(run))
        this.place(this.latestOf(family), root);
    };
    // The user's own signal may outlive the run, so that one is only looked at.
    if (root.ownSignal() !== root.signal)
      listen(root.ownSignal(), (reason) => this.noteAbort(family, reason));
    return family;
  }

  private start(
    { algebra, name, args }: RecordedCall,
    run: Run | undefined,
    family: Family | undefined,
  ): Note {
    const { calls } = this;
    const last = calls.at(-1);
    if (last && !isCall(last) && !last.aborted && family?.latest === calls.length - 1) calls.pop();
    const index = calls.length;
    const call: Entry = { algebra, name, args: snapshot(args), unanswered: true };
    if (run && (run.branch || run.batches > 0)) Object.assign(call, this.placeOf(run));
    if (run?.ranBatchInTurn) call.inSequence = true;
    calls.push(call);
    if (family) family.latest = index;
    let hasPaused = false;
    if (call.branch) void Promise.resolve().then(() => (hasPaused = true));

    return (outcome) => {
      if (!outcome) return this.noteInterruption(index);
      if (family) this.lookAtSignal(family);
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

  private place(index: number, root: Run): void {
    this.calls[index] = { ...this.placeOf(root), ...this.calls[index]! };
  }

  /** A copy of an earlier release does not tell of its runs, so those are met at their first call. */
  private familyOf(run: Run): Family {
    let root = run;
    while (root.branch && !this.families.has(root)) root = root.branch.parent;
    const family = this.families.get(root) ?? this.watch(root);
    this.families.set(run, family);
    return family;
  }

  private latestOf(family: Family): number {
    family.latest ??= this.calls.push(NO_CALL) - 1;
    return family.latest;
  }

  private lookAtSignal(family: Family): void {
    const { signal } = family.root;
    if (signal?.aborted) this.noteAbort(family, reasonOf(signal));
  }

  private noteAbort(family: Family, reason: unknown): void {
    if (family.isAborted) return;
    family.isAborted = true;
    const index = this.latestOf(family);
    const call = this.calls[index]!;
    const withheld = withheldBy(family.root);
    const isAnswered = !call.branch && withheld === 0 && ("answer" in call || "outcome" in call);
    const when = family.isInHandler ? "in handler" : isAnswered ? "after answer" : undefined;
    const turn = Math.max(0, this.turns - withheld);
    this.calls[index] = { ...call, aborted: { reason, turn, ...(when && { when }) } };
  }
}

/** Whether a branch is in a batch within a batch, or is beside one that has opened a batch of its own. */
function isAmongNested(run: Run): boolean {
  const fork = (run as Task).branch?.fork;
  return (
    !!fork && (fork.depth > 0 || run.batches > 0 || fork.running.toArray().some(({ batches }) => batches > 0))
  );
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
  const noting = interpreter.around((call: RecordedCall, proceed) =>
    recording.noting(
      call,
      currentCaller()?.run,
      (note) => observed(interpreter.monad, proceed(), note) as ReturnType<typeof proceed>,
    ),
  );
  const { table } = noting as object as { readonly table: Watched };
  table.onRun = (root) => void recording.watch(root);
  return { calls: recording.calls, interpreter: noting };
}
