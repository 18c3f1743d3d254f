// The one loop under Eval, State, Reader, Writer and the transformers.
import type { Checkpoint } from "../../value/checkpoint.js";
import { checked } from "../../value/errors.js";
import { type Body, start } from "../../value/generator.js";
import { KIND, kindOf } from "../../value/protocol.js";
import { type Access, type Computation, type Context, type Node, Tag } from "./computation.js";

type Step = (value: unknown) => unknown;

/** What waits for a result. The list is immutable, since a base such as List comes back to it for each branch. */
interface Frame {
  readonly op: number;
  readonly waiting: unknown;
  readonly next: Frame | undefined;
}

/** Where a run stands. */
export interface Position extends Context {
  stack?: Frame | undefined;
}

/**
 * Runs `node`, and then what waits at `position`. Gives a Pure or a Fail node at the end, or a Lift node when a
 * value of the base monad is needed. A throw unwinds through a generator as it would through a call, but only
 * closes a Checkpoint.
 */
export function advance(
  root: Computation,
  position: Position,
  node: Node | undefined,
  open: (operation: string, body: () => unknown) => Body | Checkpoint = start,
): Node {
  const kind = root[KIND];
  const given = (method: string, result: unknown) =>
    (kindOf(result) === kind ? result : checked(`${kind}.${method}`, kind, result)) as Node;
  const push = (op: number, waiting: unknown) => (position.stack = { op, waiting, next: position.stack });
  // Whether `value` is a result (Pure), a None or a Left (Fail), or an error (Throw).
  let outcome: number = Tag.Pure;
  let value: unknown;
  for (;;) {
    try {
      while (node) {
        const { op, a, b }: Node = node;
        if (op === Tag.Lift) return node;
        node = undefined;
        if (op === Tag.Pure || op >= Tag.Fail) {
          outcome = op;
          value = a;
        } else if (op === Tag.Access) value = (a as Access)(position, b);
        else if (op === Tag.Defer) node = given("defer", (a as Step)(position));
        else if (op === Tag.Gen) push(op, open(`${kind}.gen`, a as () => unknown));
        else {
          push(op, b);
          node = a as Node;
        }
      }
      if (!position.stack) break;
      const { op, waiting, next } = position.stack;
      position.stack = next;
      if (op === Tag.Ensure) (waiting as () => void)();
      else if (op === Tag.Gen) {
        if (outcome !== Tag.Pure && open !== start) (waiting as Checkpoint).abandon();
        else {
          const step = outcome === Tag.Pure ? (waiting as Body).next(value) : (waiting as Body).throw(value);
          outcome = Tag.Pure;
          value = step.value;
          if (!step.done) {
            push(op, open === start ? waiting : step);
            node = given("gen", value);
          }
        }
      } else if (outcome === (op === Tag.Recover ? Tag.Fail : Tag.Pure)) {
        outcome = Tag.Pure;
        value = (waiting as Step)(value);
        if (op !== Tag.Map) node = given("flatMap", value);
      }
    } catch (error) {
      outcome = Tag.Throw;
      value = error;
    }
  }
  if (outcome === Tag.Throw) throw value;
  return { op: outcome, a: value };
}

/** Runs an Eval, State, Reader or Writer, and gives its final state and its result. */
export function evaluate<S, A>(root: Computation<unknown, A>, state?: S): readonly [S, A] {
  const position = { state, stack: undefined };
  const { a } = advance(root, position, root);
  return [position.state as S, a as A];
}
