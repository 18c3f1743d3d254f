// The one loop under Eval, State, Reader, Writer and the transformers.
import type { Checkpoint } from "../value/checkpoint.js";
import { checked } from "../value/errors.js";
import { type Body, start } from "../value/generator.js";
import { KIND, kindOf } from "../value/protocol.js";
import {
  ACCESS,
  type Access,
  type Computation,
  type Context,
  DEFER,
  ENSURE,
  FAIL,
  GEN,
  LIFT,
  MAP,
  type Node,
  PURE,
  RECOVER,
  THROW,
} from "./computation.js";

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
 * Runs `node`, and then what waits at `position`. Gives a PURE or a FAIL node at the end, or a LIFT node when a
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
  // Whether `value` is a result (PURE), a None or a Left (FAIL), or an error (THROW).
  let outcome = PURE;
  let value: unknown;
  for (;;) {
    try {
      while (node) {
        const { op, a, b }: Node = node;
        if (op === LIFT) return node;
        node = undefined;
        if (op === PURE || op >= FAIL) {
          outcome = op;
          value = a;
        } else if (op === ACCESS) value = (a as Access)(position, b);
        else if (op === DEFER) node = given("defer", (a as Step)(position));
        else if (op === GEN) push(op, open(`${kind}.gen`, a as () => unknown));
        else {
          push(op, b);
          node = a as Node;
        }
      }
      if (!position.stack) break;
      const { op, waiting, next } = position.stack;
      position.stack = next;
      if (op === ENSURE) (waiting as () => void)();
      else if (op === GEN) {
        if (outcome !== PURE && open !== start) (waiting as Checkpoint).abandon();
        else {
          const step = outcome === PURE ? (waiting as Body).next(value) : (waiting as Body).throw(value);
          outcome = PURE;
          value = step.value;
          if (!step.done) {
            push(op, open === start ? waiting : step);
            node = given("gen", value);
          }
        }
      } else if (outcome === (op === RECOVER ? FAIL : PURE)) {
        outcome = PURE;
        value = (waiting as Step)(value);
        if (op !== MAP) node = given("flatMap", value);
      }
    } catch (error) {
      outcome = THROW;
      value = error;
    }
  }
  if (outcome === THROW) throw value;
  return { op: outcome, a: value };
}

/** Runs an Eval, State, Reader or Writer, and gives its final state and its result. */
export function evaluate<S, A>(root: Computation<unknown, A>, state?: S): readonly [S, A] {
  const position = { state, stack: undefined };
  const { a } = advance(root, position, root);
  return [position.state as S, a as A];
}
