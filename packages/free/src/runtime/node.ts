// What a program is made of, seen without its types. Two installed copies share this layout.
import type { Outcome } from "@unapply/core";
import { mismatch, Misuse } from "../errors.js";
import type { Operation } from "../operation/operation.js";
import type { Failed } from "../operation/results.js";
import type { Table } from "../operation/table.js";
import type { Frame } from "./frames.js";
import type { Binding } from "./locals.js";
import type { Run } from "./run.js";
import type { Ending, Source, Stop } from "./stop.js";

/** A const enum, because the loop is a sixth slower when it has to load imported constants. */
export const enum Tag {
  Pure = 0,
  Call = 1,
  FlatMap = 2,
  Map = 3,
  Defer = 4,
  Gen = 5,
  Batch = 6,
  Translate = 7,
  Resume = 8,
  Fail = 9,
  Recover = 10,
  Bracket = 11,
  Raise = 12,
  Wait = 13,
  Compute = 14,
  Race = 15,
  Sleep = 16,
  Within = 17,
  Inspect = 18,
}

export type Continuation = (value: unknown) => unknown;

/** `a` is the result. `b` is set if that is an array or a record that we made for a batch's results. */
export interface Pure {
  readonly op: Tag.Pure;
  readonly a: unknown;
  readonly b?: true | undefined;
}

/** Performs the operation `a` with the arguments `b`. */
export interface CallNode {
  readonly op: Tag.Call;
  readonly a: Operation;
  readonly b: readonly unknown[];
}

/** Runs `a`. Map applies `b` to its result, and FlatMap goes on with the program that `b` makes from it. */
interface Chain {
  readonly op: Tag.Map | Tag.FlatMap;
  readonly a: Node;
  readonly b: Continuation;
}

/** Defer runs the program that `a` gives, and Gen drives the generator that `a` starts. */
interface Delayed {
  readonly op: Tag.Defer | Tag.Gen;
  readonly a: () => unknown;
}

/** What one fork makes of its branches' endings. */
export interface Join {
  /** Is told of each until one decides. It then gives the fork's own ending, and the other branches are aborted. */
  ended(index: number, ending: Ending): Ending | undefined;
  /** What to go on with if every branch has ended, and none has decided. */
  undecided(): Node;
}

/** Makes the Join for a fork of `count` branches. */
export type JoinPolicy = (count: number) => Join;

/** What kind of race a fork is. `operation` names it in errors. */
export interface Rules {
  readonly operation: string;
  readonly join: JoinPolicy;
  /** Whether what the winner has left in flight counts as a loser's does, so that the race can serve as a time limit. */
  readonly boundsWait?: boolean;
}

/** A program for each item, of which at most `limit` run at once. */
export interface Batch {
  readonly items: readonly unknown[];
  readonly start: (item: unknown) => Node;
  readonly limit: number;
  /** Set for a race. Otherwise all must succeed. */
  readonly race?: Rules;
  /** Whether it is concurrent in a program that is interpreted into Free too, as a race always is. */
  readonly passesThrough?: boolean;
  /** Set if its branches take their work from one source, which counts how often they have asked. */
  readonly source?: { readonly pulls: number };
}

/** Runs `b` as a fork if the target has forks, and else `a`, which does the same in sequence. */
export interface BatchNode {
  readonly op: Tag.Batch;
  readonly a: Node;
  readonly b: Batch;
}

/** Runs `a` as a fork. A target that has none refuses it. */
export interface Race {
  readonly op: Tag.Race;
  readonly a: Batch & { readonly race: Rules };
}

/** Sleeps for `a` milliseconds of virtual time. */
export interface Sleep {
  readonly op: Tag.Sleep;
  readonly a: number;
}

/** Runs `a` with the value that `b` gives a local. */
interface Within {
  readonly op: Tag.Within;
  readonly a: Node;
  readonly b: Binding;
}

/** Goes on with the node that `a` makes from the run. */
interface Inspect {
  readonly op: Tag.Inspect;
  readonly a: (run: Run) => Node;
}

/** Runs `a` with the handlers in `b`. */
interface Translate {
  readonly op: Tag.Translate;
  readonly a: Node;
  readonly b: Table;
}

/** Gives the answer `b` to the frames `a`, which `step` saved. */
interface Resume {
  readonly op: Tag.Resume;
  readonly a: Frame | undefined;
  readonly b: unknown;
}

/** Stops with `a` as the program's own failure. */
interface Fail {
  readonly op: Tag.Fail;
  readonly a: Failed;
}

/** What `either`, `attempt` and the like do about an early end. They are never shown an abort or a misuse. */
export interface Recovery {
  catches(stop: Stop, source: Source): boolean;
  recover(stop: Stop): Node;
}

/** Runs `a`, and if it stops in a way that `b` catches, goes on as `b` says. */
interface Recover {
  readonly op: Tag.Recover;
  readonly a: Node;
  readonly b: Recovery;
}

/** What `Free.bracket` does with a resource. */
export interface Usage {
  readonly use: Continuation;
  readonly release: (resource: unknown, outcome: Outcome<unknown>) => unknown;
}

/** Acquires a resource by running `a`. */
export interface Bracket {
  readonly op: Tag.Bracket;
  readonly a: Node;
  readonly b: Usage;
}

/** Unwinds the stack with `a`. */
export interface Raise {
  readonly op: Tag.Raise;
  readonly a: Stop;
}

/** What may have to wait for the operations that an abort left in flight. */
export type Sequel = "recovery" | "clean-up";

/** For the runner: go on with `a` once nothing holds up `b`. */
export interface Wait {
  readonly op: Tag.Wait;
  readonly a: Node;
  readonly b: Sequel;
}

/** For the runner: `a` is a State, Eval, Reader or Writer of several steps, which the handler of `b` gave. */
export interface Compute {
  readonly op: Tag.Compute;
  readonly a: unknown;
  readonly b: Operation;
}

export type Node =
  | Pure
  | CallNode
  | Chain
  | Delayed
  | BatchNode
  | Race
  | Sleep
  | Within
  | Inspect
  | Translate
  | Resume
  | Fail
  | Recover
  | Bracket
  | Raise;

/** What a run cannot do by itself, and hands to its runner. */
export type Pending = CallNode | BatchNode | Race | Sleep | Wait | Compute;

/** For what a run's mode keeps it from handing to its runner. */
export const unforeseen = ({ op }: Pending): Error =>
  new Misuse(`Free: this target cannot run a node of the kind ${op}`);

/** For a node or a frame whose number is none of ours. */
export const unreadable = (): Error =>
  new Misuse("Free: this program comes from a later release, and this one cannot read it");

export const BRAND: unique symbol = Symbol.for("unapply.Free");

/** A node that no user sees, and that so needs none of a program's methods. */
class InnerNode {
  constructor(
    readonly op: Tag,
    readonly a: unknown,
    readonly b: unknown,
  ) {}

  get [BRAND](): boolean {
    return true;
  }
}

/** Gives a node the brand that the loop asks of whatever a continuation gives, and the hidden class of its kin. */
export const inner = <N extends Node>(node: N): N =>
  new InnerNode(node.op, node.a, (node as { readonly b?: unknown }).b) as unknown as N;

export const pure = (value: unknown): Node => inner({ op: Tag.Pure, a: value });

/** The results of a batch, in a new array or record. */
export const gathered = (results: unknown): Node => inner({ op: Tag.Pure, a: results, b: true });

export const sleepFor = (ms: number): Sleep => inner({ op: Tag.Sleep, a: ms });

export const raise = (stop: Stop): Raise => inner({ op: Tag.Raise, a: stop });

export const isNode = (value: unknown): value is Node =>
  (value as { readonly [BRAND]?: boolean } | undefined)?.[BRAND] === true;

/** Passes on what user code gave to `operation`, once it is known to be a program. */
export function checked(operation: string, value: unknown): Node {
  if (!isNode(value)) throw mismatch(operation, "expected a Free program", value);
  return value;
}
