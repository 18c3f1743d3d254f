// Which call of a recording stands for each call that a program makes.
import { explain, firstDifference } from "@unapply/core/internal";
import { Invocation } from "../../operation/invocation.js";
import type { HeldCall } from "../held-call.js";
import { Precedence } from "./precedence.js";
import { isCall, type RecordedCall } from "./record.js";

export interface Matching {
  readonly anyOrder: boolean;
  readonly matches: (made: RecordedCall, recorded: RecordedCall) => boolean;
}

/** The positions of some calls in the recording, in order. Those before `next` are used. */
interface Positions {
  readonly all: number[];
  next: number;
}

export const textOf = (call: RecordedCall): string => `${new Invocation({ ...call, index: 0 }, call.args)}`;

const inBranch = (branch: string | undefined): string => (branch ? ` in branch ${branch}` : "");

const NO_BRANCHES = "The recording does not say which branch made each call";

export class Script {
  private readonly calls: readonly RecordedCall[];
  private readonly lastBeforeAbort: number;
  /** Set if the run was aborted before it made any call. */
  readonly abortAtStart: RecordedCall["aborted"];
  private readonly isUsed: boolean[];
  private readonly inOrder: Positions;
  private readonly byBranch = new Map<string, Positions>();
  /** For a recording that may be of a concurrent run, and yet has no branches, as those of the first release. */
  private readonly precedence: Precedence | undefined;
  private count = 0;
  private hasServedBranch = false;
  /** Set if the recording ended just where the first branch made a call. */
  endsBeforeBranches = false;
  readonly order: RecordedCall["order"];

  constructor(
    entries: readonly RecordedCall[],
    private readonly matching: Matching,
    /** Whether the recording says which branch made each call. If not, branches must run one after another. */
    readonly hasBranches = entries.some((call) => call.branch !== undefined),
  ) {
    const calls = entries.filter(isCall);
    this.calls = calls;
    this.order = entries.find((call) => call.order)?.order;
    this.abortAtStart = entries.find((entry) => !isCall(entry))?.aborted;
    this.lastBeforeAbort = calls.findIndex(({ aborted }) => aborted);
    this.isUsed = calls.map(() => false);
    this.inOrder = { all: [...calls.keys()], next: 0 };
    if (this.hasBranches)
      calls.forEach(({ branch = "" }, position) => this.positionsOf(branch).all.push(position));
    else if (!calls.some((call) => call.inSequence)) this.precedence = new Precedence();
  }

  /** The recorded call for `held`, and its number. It throws if there is none. */
  take(held: HeldCall): { readonly recorded: RecordedCall; readonly count: number } {
    this.count++;
    const made = new Invocation(held.operation, held.args);
    const position = this.hasBranches
      ? this.findInBranch(made, held.lane.name)
      : this.findInOrder(made, held);
    this.isUsed[position] = true;
    return { recorded: this.calls[position]!, count: this.count };
  }

  /** Whether every call that was made before the abort has been made again. */
  isPastAbort(): boolean {
    return (this.firstUnused(this.inOrder) ?? Infinity) > this.lastBeforeAbort;
  }

  /** Whether `held` is the call that its branch makes next in the recording. */
  expects(held: HeldCall): boolean {
    const next = this.firstUnused(this.hasBranches ? this.positionsOf(held.lane.name) : this.inOrder);
    return next !== undefined && this.fits(new Invocation(held.operation, held.args), next);
  }

  /** Throws if a recorded call is left over. */
  finish(): void {
    const position = this.firstUnused(this.inOrder);
    this.count++;
    if (position !== undefined) throw this.departure(position);
  }

  private findInBranch(made: RecordedCall, branch: string): number {
    const own = this.positionsOf(branch);
    const first = this.firstUnused(this.inOrder);
    // What is outside every branch comes after all that was recorded before it, and before all the rest.
    const next = branch ? this.firstUnused(own) : first;
    const nextOutside = this.firstUnused(this.positionsOf("")) ?? Infinity;
    const isEarly = branch !== "" && next !== undefined && next > nextOutside;
    const expected = isEarly ? first : next;
    if (this.matching.anyOrder) {
      const found = this.search(made, own) ?? this.search(made, this.inOrder);
      if (found !== undefined) return found;
    } else if (expected !== undefined && (this.calls[expected]!.branch ?? "") === branch) {
      if (this.fits(made, expected)) return expected;
    }
    throw this.departure(expected, made, inBranch(branch));
  }

  private findInOrder(made: RecordedCall, { task }: HeldCall): number {
    const { precedence, inOrder } = this;
    const first = this.firstUnused(inOrder);
    this.endsBeforeBranches = first === undefined && !!task.branch && !this.hasServedBranch;
    this.hasServedBranch ||= !!task.branch;
    const floor = precedence?.latestBefore(task) ?? -1;
    const mayBeConcurrent = precedence !== undefined && task.branch !== undefined;
    let found: number | undefined;
    if (mayBeConcurrent) found = this.search(made, inOrder, floor + 1);
    else if (first !== undefined && this.fits(made, first)) found = first;
    if (this.matching.anyOrder) found ??= this.search(made, inOrder);
    if (found === undefined) {
      const doubt = mayBeConcurrent
        ? `\n${NO_BRANCHES}, so it may be ambiguous. If so, record it again.`
        : "";
      throw this.departure(first, made, doubt);
    }
    if (mayBeConcurrent) this.refuseAmbiguity(made, found, floor, precedence.latest);
    precedence?.note(task, found);
    return found;
  }

  /** Throws if another branch took a call that could as well have been this one, and that had another answer. */
  private refuseAmbiguity(made: RecordedCall, found: number, floor: number, latest: number): void {
    const ending = (position: number) => [this.calls[position]!.answer, this.calls[position]!.unanswered];
    for (let other = floor + 1; other <= latest; other++) {
      if (!this.isUsed[other] || !this.fits(made, other) || !firstDifference(ending(other), ending(found)))
        continue;
      throw new Error(
        `replay: the recording is ambiguous. Concurrent branches call ${textOf(made)}, and its recorded calls ` +
          `${other + 1} and ${found + 1} have different answers. ${NO_BRANCHES}: record it again.`,
      );
    }
  }

  private positionsOf(branch: string): Positions {
    if (!this.byBranch.has(branch)) this.byBranch.set(branch, { all: [], next: 0 });
    return this.byBranch.get(branch)!;
  }

  private firstUnused(positions: Positions): number | undefined {
    const { all } = positions;
    while (positions.next < all.length && this.isUsed[all[positions.next]!]) positions.next++;
    return all[positions.next];
  }

  /** The first unused call among `positions` that fits, not counting the first `skipped` of them. */
  private search(made: RecordedCall, positions: Positions, skipped = 0): number | undefined {
    const { all, next } = positions;
    for (let i = Math.max(next, skipped); i < all.length; i++)
      if (!this.isUsed[all[i]!] && this.fits(made, all[i]!)) return all[i];
    return undefined;
  }

  private fits(made: RecordedCall, position: number): boolean {
    const call = this.calls[position]!;
    return call.algebra === made.algebra && call.name === made.name && this.matching.matches(made, call);
  }

  private departure(position: number | undefined, made?: RecordedCall, remark = ""): Error {
    const call = position === undefined ? undefined : this.calls[position];
    const recorded = call ? textOf(call) + inBranch(call.branch) : "no more calls";
    const printAlike = call !== undefined && made !== undefined && textOf(call) === textOf(made);
    const hidden = printAlike ? firstDifference(call.args, made.args) : undefined;
    return new Error(
      `replay: the program departs from the recording at call ${this.count}\n` +
        `  recorded: ${recorded}\n` +
        `  program:  ${made ? textOf(made) : "no more calls"}${remark}` +
        (hidden ? `\nThe arguments print alike, but differ: ${explain(hidden)}` : ""),
    );
  }
}
