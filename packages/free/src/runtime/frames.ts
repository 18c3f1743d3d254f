// What waits for a result. The list is immutable, so a branching target and `step` can come back to it.
import type { Pause } from "@unapply/core/internal";
import type { Locals } from "./locals.js";
import type { Continuation, Recovery, Usage } from "./node.js";
import { type Scope, within } from "./scope.js";
import type { Stop } from "./stop.js";
import type { Tally } from "./tally.js";

/** The numbers up to Resume are shared with other installed copies, whose `step` may have saved the frames. */
export const enum Waiter {
  Replayable = -1,
  FlatMap = 2,
  Map = 3,
  Generator = 5,
  Resume = 8,
  Recover = 10,
  Acquiring = 11,
  Using = 12,
  Releasing = 13,
  CleaningUp = 14,
  Reshield = 15,
  Closing = 16,
  Bound = 17,
  Rebind = 18,
  SetAside = 19,
}

/** A resource in use. */
export interface Held {
  readonly resource: unknown;
  readonly release: Usage["release"];
}

/** What each kind of frame holds. */
interface Contents {
  [Waiter.FlatMap]: Continuation;
  [Waiter.Map]: Continuation;
  /** A generator that is resumed once from each `yield*`, so that one Pause serves for all of them. */
  [Waiter.Generator]: Pause;
  /** A generator in a run that may come back to this `yield*`. */
  [Waiter.Replayable]: Pause;
  /** Frames that `step` saved. */
  [Waiter.Resume]: Frame | undefined;
  [Waiter.Recover]: Recovery;
  /** Under a bracket's `acquire`. */
  [Waiter.Acquiring]: Usage;
  /** Under a bracket's `use`. */
  [Waiter.Using]: Held;
  /** Under a `release` that follows success: the result of `use`. */
  [Waiter.Releasing]: unknown;
  /** Under a `release` or a `finally` block that follows an early end: that end, which goes on afterwards. */
  [Waiter.CleaningUp]: Stop;
  /** On top of frames that `step` saved inside `acquire` or clean-up: how many of those it was inside. */
  [Waiter.Reshield]: number;
  /** A generator and its helpers, whose `finally` blocks are being run after an early end. */
  [Waiter.Closing]: Pause;
  /** Under the program of a local's `within`. */
  [Waiter.Bound]: undefined;
  /** On top of frames that `step` saved inside a `within`: the locals there. */
  [Waiter.Rebind]: Locals;
  /** Under a bracket or a generator: the stragglers of earlier races. */
  [Waiter.SetAside]: Tally;
}

interface FrameOf<W extends Waiter> {
  readonly op: W;
  readonly waiting: Contents[W];
  /** The translations in force where the frame was left. */
  readonly scope: Scope | undefined;
  readonly next: Frame | undefined;
}

export type Frame<W extends Waiter = Waiter> = { [K in Waiter]: FrameOf<K> }[W];

export const frame = <W extends Waiter>(
  op: W,
  waiting: Contents[W],
  scope: Scope | undefined,
  next: Frame | undefined,
): Frame => ({ op, waiting, scope, next }) as Frame;

/** Moves the first saved frame out of a Resume frame, which is how two stacks are joined in constant time. */
export function unpack({ waiting: first, scope, next }: Frame<Waiter.Resume>): Frame | undefined {
  if (!first) return next;
  const rest = first.next ? frame(Waiter.Resume, first.next, scope, next) : next;
  return frame(first.op, first.waiting, within(first.scope, scope), rest);
}
