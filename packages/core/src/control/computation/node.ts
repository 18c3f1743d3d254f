// Eval, State, Reader, Writer and the transformers are descriptions made of these nodes. Other installed copies
// read them, so the numbers and the fields `op`, `a` and `b` are fixed.
import type { EarlyEnd } from "../../typeclass/outcome.js";

/** What a node does. A const enum, so that the loop loads no imported constants. */
export const enum Tag {
  Pure = 0,
  Access = 1,
  FlatMap = 2,
  Map = 3,
  Defer = 4,
  Gen = 5,
  Ensure = 6,
  Lift = 7,
  Recover = 8,
  Fail = 9,
  Abandon = 10,
  Throw = 11,
  Catch = 12,
}

/** What one run carries along: a state, an environment or a log. */
export interface Context<S = unknown> {
  state: S;
}

/** Puts a context back as it was. After a transformer's own None or Left, what its base has done is kept. */
export type Restore = (keepBase?: boolean) => void;

export type Step = (value: unknown) => unknown;

/** `a` is the result. */
export interface Pure {
  readonly op: Tag.Pure;
  readonly a: unknown;
}

/** `a(context, b)` gives the result, and may change the context. */
export interface Access {
  readonly op: Tag.Access;
  readonly a: (context: Context, b: unknown) => unknown;
  readonly b: unknown;
}

/**
 * Runs `a`. Map applies `b` to its result, and FlatMap goes on with the node that `b` makes from it. Recover,
 * in OptionT and EitherT, does that with its failure instead.
 */
interface Chain {
  readonly op: Tag.Map | Tag.FlatMap | Tag.Recover;
  readonly a: Node;
  readonly b: Step;
}

/** Runs the node that `a` gives. */
interface Defer {
  readonly op: Tag.Defer;
  readonly a: (context: Context) => unknown;
}

/** Drives the generator that `a` starts. */
interface Gen {
  readonly op: Tag.Gen;
  readonly a: () => unknown;
}

/** Runs `a`, then calls `b` however `a` ended. */
interface Ensure {
  readonly op: Tag.Ensure;
  readonly a: Node;
  readonly b: () => void;
}

/** In a transformer: `a` is a value of the base monad. */
export interface Lift {
  readonly op: Tag.Lift;
  readonly a: unknown;
}

/** In OptionT and EitherT: stops with `a`, which is None or what a Left holds. */
export interface Fail {
  readonly op: Tag.Fail;
  readonly a: unknown;
}

/** In a transformer: the base monad has stopped, in the way that its `catching` reported. */
export interface Abandon {
  readonly op: Tag.Abandon;
  readonly a: { readonly outcome: EarlyEnd; readonly again: () => unknown };
}

/** Stops by throwing `a`. */
interface Throw {
  readonly op: Tag.Throw;
  readonly a: unknown;
}

/** The nodes that unwind the stack. */
export type Stop = Fail | Abandon | Throw;

/** Runs `a`, and if it stops in any way, the node that `b` makes. It is made only in a run that `knowsCatch`. */
interface Catch {
  readonly op: Tag.Catch;
  readonly a: Node;
  readonly b: (stop: Stop) => Node;
}

/** A computation as the loop sees it. */
export type Node = Pure | Access | Chain | Defer | Gen | Ensure | Lift | Stop | Catch;

/** Whether a computation is one step, which `runSingleStep` can run without the loop. */
export const isSingleStep = (node: Node): node is Pure | Access =>
  node.op === Tag.Pure || node.op === Tag.Access;

/** The result of a computation that is one step. */
export function runSingleStep(node: Node, context: Context): unknown {
  if (node.op !== Tag.Access) return node.a;
  const { a: access, b: argument } = node;
  return access(context, argument);
}
