// One run of one program, or of one branch of a concurrent batch. Every runner drives it through `advance`.
import type { Context } from "@unapply/core/internal";
import type { Operation } from "../operation/operation.js";
import { callHandler, type Table } from "../operation/table.js";
import { acquire, proceed } from "./brackets.js";
import { ambient, type Caller } from "./caller.js";
import type { Frame } from "./frames.js";
import type { Locals } from "./locals.js";
import {
  type CallNode,
  type Node,
  type Pending,
  raise,
  type Sequel,
  sleepFor,
  Tag,
  type Wait,
} from "./node.js";
import type { Scope } from "./scope.js";
import { type Controller, listen, newController, type OnAbort, reasonOf, type Signal } from "./signal.js";
import { steps } from "./steps.js";
import { aborted, isAbort, type Stop, thrown } from "./stop.js";
import { isOpen, type Tally } from "./tally.js";
import { unwind } from "./unwind.js";

/** How a run treats what it meets. */
export interface Mode {
  readonly table: Table;
  /** Whether the loop calls the handlers itself. If not, it hands each call to the runner. */
  readonly inPlace: boolean;
  /** The type that handlers called in place must give, unless they give plain values. */
  readonly kind: string | undefined;
  /** Set if the runner may resume twice from one point: whether generators are then replayed or refuse. */
  readonly replay: boolean | undefined;
  /** Whether a concurrent batch is a fork. Where each call ends at once, only a clock gives a reason for one. */
  readonly concurrent: boolean;
  /** Whether every fork starts its branches as a race does: each, with all that it forks, until it has to wait. */
  readonly inTextOrder: boolean;
  /** Set if the runner cannot leave one branch waiting while another goes on. It names the target, for the error. */
  readonly raceless: (() => string) | undefined;
}

/** Every mode has all the fields, in one order, so that the loop meets one hidden class. */
export const modeOf = (table: Table, options: Partial<Omit<Mode, "table">>): Mode => ({
  table,
  inPlace: options.inPlace ?? false,
  kind: options.kind,
  replay: options.replay,
  concurrent: options.concurrent ?? false,
  inTextOrder: options.inTextOrder ?? options.inPlace ?? false,
  raceless: options.raceless,
});

/** A recorder's table, which is told of each run that is no branch, as that is made. */
export type Watched = Table & { onRun?: (root: Run) => void };

/** Where a run stands in a concurrent batch. */
export interface Branch {
  readonly parent: Run;
  /** How many batches the parent had started before this one. */
  readonly batch: number;
  readonly index: number;
  readonly isRace: boolean;
}

export class Run implements Caller {
  stack: Frame | undefined = undefined;
  /** The translations around the node that `advance` starts from or stops at. */
  scope: Scope | undefined;
  locals: Locals | undefined;
  /** How many acquires and clean-ups are under way. An abort waits until there are none. */
  shields = 0;
  calling: Operation | undefined = undefined;
  isTranslating = false;
  /** The calls beneath it that an abort has left in flight, but for those of races' losers. */
  leftBehind: Tally | undefined = undefined;
  /** Those of races' losers, since the innermost bracket or generator began. */
  stragglers: Tally | undefined = undefined;
  /** The run that is no branch, and that this one is or is beneath. */
  readonly root: Run;
  /** In the root: the time on the virtual clock. */
  now = 0;
  /** For how long the virtual clock's handler has asked it to sleep, once the present call has its answer. */
  sleepAsked: number | undefined = undefined;
  /** Under State, Eval, Reader and Writer, what their single steps read and change. */
  context: Context | undefined;
  /** Whether the stack has ever held a frame that an early end matters to. */
  guarded = false;
  /** Whether it has met a concurrent batch, and has had to run it in sequence. */
  ranBatchInTurn = false;
  /** How many concurrent batches it has started. */
  batches = 0;
  /** Called when the scheduler opens one. A recording needs to know, even if no branch gets as far as a call. */
  onBatch: (() => void) | undefined = undefined;
  /** In the root: called when it or a branch ends early, which a recording needs to know for the same reason. */
  onEarlyEnd: ((run: Run) => void) | undefined = undefined;
  /** How many answers have come, and wait for the end of a pause. A recording needs to know if an abort overtakes them. */
  withheld = 0;

  /** Once `advance` has given undefined: how the run ended early, if it did, and otherwise its result. */
  stop: Stop | undefined = undefined;
  value: unknown = undefined;

  private abortedBy: Stop | undefined = undefined;
  private controller: Controller | undefined = undefined;
  private onAbort: OnAbort | undefined = undefined;
  /** Whether this is a branch of a batch in an acquire or a clean-up. A race's branch there can be aborted. */
  private readonly inShield: boolean;

  constructor(
    readonly mode: Mode,
    /** A signal to look at before each step, for a runner that cannot listen to it. */
    readonly signal?: Signal,
    readonly branch?: Branch,
  ) {
    this.scope = branch?.parent.scope;
    this.locals = branch?.parent.locals;
    this.root = branch?.parent.root ?? this;
    this.context = branch?.parent.context;
    this.inShield = branch !== undefined && !branch.isRace && branch.parent.shielded;
    if (!branch) (mode.table as Watched).onRun?.(this);
  }

  get run(): this {
    return this;
  }

  get shielded(): boolean {
    return this.shields > 0 || this.inShield;
  }

  /**
   * Runs `node`, or else gives `value` to what waits for it. Stops at the end, or at what the runner must deal with.
   * A throw is one of the ways in which a program stops, and is found in `stop`.
   */
  advance(node: Node | undefined, value?: unknown): Pending | undefined {
    if (this.sleepAsked !== undefined) node = this.withSleep(node);
    if (node?.op !== Tag.Raise && this.isInterrupted()) node = raise(this.abort());
    const outer = ambient.caller;
    if (this.mode.inPlace) ambient.caller = this;
    try {
      const reached = steps(this, node, value);
      return reached?.op === Tag.Call && !this.isInterrupted() ? reached : this.goOnFrom(reached);
    } catch (error) {
      return this.goOnAfter(error);
    } finally {
      if (this.mode.inPlace) ambient.caller = outer;
    }
  }

  /** Unwinds with what the program or a handler has thrown, and with whatever clean-up throws in its turn. */
  private goOnAfter(error: unknown): Pending | undefined {
    for (;;) {
      const { calling, stack } = this;
      this.calling = undefined;
      const stop = thrown(error, calling);
      try {
        return this.goOnFrom(raise(calling ? this.faulted(stop) : stop));
      } catch (next) {
        // If not one frame was unwound, JavaScript's own stack has no room left.
        const madeProgress = this.stack !== stack;
        if (!madeProgress) throw next;
        error = next;
      }
    }
  }

  /** Deals with brackets and early ends, which `steps` leaves to us, until something is for the runner. */
  private goOnFrom(reached: ReturnType<typeof steps>): Pending | undefined {
    for (;;) {
      let node: Node | Wait | undefined;
      if (!reached) {
        this.stop = undefined;
        node = this.stack && proceed(this, this.stack, this.value);
      } else if (reached.op === Tag.Bracket) node = acquire(this, reached);
      else if (reached.op === Tag.Raise) node = unwind(this, reached.a);
      else if (this.isInterrupted()) node = raise(this.abort());
      else return reached;
      if (!node || node.op === Tag.Wait) return node;
      reached = steps(this, node, undefined);
    }
  }

  /** Calls the handler for a call that `advance` gave. */
  perform({ a: operation, b: args }: CallNode): unknown {
    const outer = ambient.caller;
    ambient.caller = this;
    this.calling = operation;
    try {
      return callHandler(this.mode.table, operation, args);
    } finally {
      this.calling = undefined;
      ambient.caller = outer;
    }
  }

  /** What follows a call whose handler has asked for a sleep: that sleep, unless the run goes on with `node` instead. */
  withSleep(node?: Node): Node {
    const ms = this.sleepAsked ?? 0;
    this.sleepAsked = undefined;
    return node ?? sleepFor(ms);
  }

  /** Whether `sequel` must wait for an operation that is still in flight, though nothing wants its answer. */
  holdsUp(sequel: Sequel): boolean {
    return isOpen(this.leftBehind) || (sequel === "clean-up" && isOpen(this.stragglers));
  }

  /** Makes the run stop at its next step outside an acquire or a clean-up. Tells whether this was news. */
  markAborted(stop: Stop): boolean {
    if (this.abortedBy) return false;
    this.abortedBy = stop;
    return true;
  }

  /** Tells the handlers that asked for `currentSignal()` of the abort. Their listeners run now. */
  fireSignal(): void {
    const outcome = this.abortedBy?.outcome;
    if (outcome?._tag !== "Aborted") return;
    const { onAbort } = this;
    this.onAbort = undefined;
    onAbort?.(outcome.reason);
    this.controller?.abort(outcome.reason);
  }

  /** As `listen` on `ownSignal()`. One listener needs no signal, which would cost more than all the rest of a race. */
  listen(onAbort: OnAbort): () => void {
    if (this.onAbort || this.signal || this.abortedBy) return listen(this.ownSignal(), onAbort);
    this.onAbort = onAbort;
    return () => {
      if (this.onAbort === onAbort) this.onAbort = undefined;
    };
  }

  /** Whether it has been aborted, and nothing holds that off. */
  isInterrupted(): boolean {
    return (this.abortedBy !== undefined || this.signal?.aborted === true) && this.shields === 0;
  }

  /** The abort that an interrupted run goes on with. */
  abort(): Stop {
    return this.abortedBy ?? aborted(this.signal && reasonOf(this.signal));
  }

  /** What the run goes on with when a call has ended early. If an abort came first, only a misuse still counts. */
  faulted(stop: Stop): Stop {
    this.sleepAsked = undefined;
    const isMisuse = !stop.recoverable && !isAbort(stop);
    return this.isInterrupted() && !isMisuse ? this.abort() : stop;
  }

  /** The signal for a handler outside any acquire or clean-up. */
  ownSignal(): Signal {
    if (this.signal) return this.signal;
    this.controller ??= newController();
    this.fireSignal();
    return this.controller.signal;
  }
}
