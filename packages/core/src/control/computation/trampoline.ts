// The one loop under Eval, State, Reader, Writer and the transformers.
import type { Checkpoint } from "../../generator/checkpoint.js";
import { checked } from "../../value/errors.js";
import { type Body, start } from "../../generator/body.js";
import { KIND, kindOf } from "../../value/protocol.js";
import { type Computation, nodeOf } from "./computation.js";
import {
  type Abandon,
  type Context,
  type Fail,
  type Lift,
  type Node,
  type Pure,
  type Restore,
  type Step,
  type Stop,
  Tag,
} from "./node.js";

/** A frame that holds a Checkpoint. Any other has the tag of the node that left it. */
const CHECKPOINT = -1;

/** What waits for a result. The list is immutable, since a base such as List comes back to it for each branch. */
type Frame = { readonly next: Frame | undefined } & (
  | { readonly op: Tag.Map | Tag.FlatMap | Tag.Recover; readonly waiting: Step }
  | { readonly op: Tag.Ensure; readonly waiting: () => void }
  | { readonly op: Tag.Catch; readonly waiting: (stop: Stop) => Node }
  | { readonly op: Tag.Gen; readonly waiting: Body }
  | { readonly op: typeof CHECKPOINT; readonly waiting: Checkpoint }
);

/** Where a run stands. */
export interface Position<S = unknown> extends Context<S> {
  stack: Frame | undefined;
  /** How many Catch frames are in force. It is set to 0 to close a run that cannot go on. */
  catchers: number;
  /** In a transformer whose position lasts for the whole run: notes the base's state, to be put back. */
  readonly saveBase: (() => Restore) | undefined;
}

export const startingAt = <S>(state: S, saveBase?: () => Restore): Position<S> => ({
  state,
  stack: undefined,
  catchers: 0,
  saveBase,
});

/** Passes on what the user's code gave to `method`, once it is known to be a computation of this kind. */
function given(kind: string, method: string, result: unknown): Node {
  if (kindOf(result) !== kind) checked(`${kind}.${method}`, kind, result);
  return result as Node;
}

/**
 * Runs `first`, and then what waits at `position`. Gives the node that the run ended with, or a Lift when a value
 * of the base monad is needed. A throw unwinds through a generator as it would through a call. With
 * `toCheckpoint`, generators can be resumed more than once, and any early stop only closes them.
 */
export function advance(
  kind: string,
  position: Position,
  first: Node,
  toCheckpoint?: (body: () => unknown) => Checkpoint,
): Pure | Fail | Abandon | Lift {
  let node: Node | undefined = first;
  // The `op` and the `a` of the last result or stop, kept apart so that no step allocates a node for them.
  let outcome: (Pure | Stop)["op"] = Tag.Pure;
  let value: unknown;
  for (;;) {
    try {
      // Down to the next result or stop, leaving a frame for whatever waits on it.
      while (node) {
        const current: Node = node;
        const next = position.stack;
        node = undefined;
        switch (current.op) {
          case Tag.Map:
          case Tag.FlatMap:
          case Tag.Recover:
            position.stack = { op: current.op, waiting: current.b, next };
            node = current.a;
            break;
          case Tag.Access: {
            const { a: access, b: argument } = current;
            value = access(position, argument);
            break;
          }
          case Tag.Defer: {
            const make = current.a;
            node = given(kind, "defer", make(position));
            break;
          }
          case Tag.Gen:
            position.stack = toCheckpoint
              ? { op: CHECKPOINT, waiting: toCheckpoint(current.a), next }
              : { op: Tag.Gen, waiting: start(`${kind}.gen`, current.a), next };
            break;
          case Tag.Ensure:
            position.stack = { op: Tag.Ensure, waiting: current.b, next };
            node = current.a;
            break;
          case Tag.Catch:
            position.stack = { op: Tag.Catch, waiting: current.b, next };
            position.catchers++;
            node = current.a;
            break;
          case Tag.Lift:
            return current;
          default:
            outcome = current.op;
            value = current.a;
        }
      }

      // Up by one frame.
      const frame = position.stack;
      if (!frame) break;
      const { op, waiting, next } = frame;
      position.stack = next;
      switch (op) {
        case Tag.Map:
          if (outcome === Tag.Pure) value = waiting(value);
          break;
        case Tag.FlatMap:
          if (outcome === Tag.Pure) node = given(kind, "flatMap", waiting(value));
          break;
        case Tag.Gen: {
          const step = outcome === Tag.Pure ? waiting.next(value) : waiting.throw(value);
          outcome = Tag.Pure;
          value = step.value;
          if (step.done) break;
          position.stack = frame;
          node = given(kind, "gen", value);
          break;
        }
        case CHECKPOINT: {
          if (outcome !== Tag.Pure) {
            waiting.abandon();
            break;
          }
          const step = waiting.next(value);
          value = step.value;
          if (step.done) break;
          position.stack = { op: CHECKPOINT, waiting: step, next };
          node = given(kind, "gen", value);
          break;
        }
        case Tag.Ensure:
          waiting();
          break;
        case Tag.Recover:
          if (outcome !== Tag.Fail) break;
          outcome = Tag.Pure;
          node = given(kind, "flatMap", waiting(value));
          break;
        case Tag.Catch:
          if (position.catchers === 0) break;
          position.catchers--;
          if (outcome === Tag.Pure) break;
          node = waiting({ op: outcome, a: value } as Stop);
          outcome = Tag.Pure;
      }
    } catch (error) {
      outcome = Tag.Throw;
      value = error;
    }
  }
  if (outcome === Tag.Throw) throw value;
  return { op: outcome, a: value } as Pure | Fail | Abandon;
}

/** Runs an Eval, State, Reader or Writer, and gives its final state and its result. */
export function evaluate<S, A>(root: Computation<unknown, A>, state: S): readonly [state: S, value: A] {
  const position = startingAt(state);
  const result = advance(root[KIND], position, nodeOf(root));
  return [position.state, result.a as A];
}
