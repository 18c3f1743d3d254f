import { mismatch } from "../value/errors.js";
import { type Body, start } from "../value/generator.js";
import { KIND, kindOf } from "../value/protocol.js";
import {
  ACCESS,
  type Access,
  type Computation,
  type Context,
  DEFER,
  ENSURE,
  FLAT_MAP,
  GEN,
  MAP,
  PURE,
} from "./computation.js";

type Step = (value: unknown) => unknown;

/** Passes on a node that user code gave to the operation `op`, once it is known to be of the type `kind`. */
export function nodeFrom(kind: string, op: number, node: unknown): Computation {
  if (kindOf(node) === kind) return node as Computation;
  throw op === GEN
    ? mismatch(`${kind}.gen`, `can only yield* ${kind} values`, node)
    : mismatch(
        `${kind}.${op === DEFER ? "defer" : "flatMap"}`,
        `the function must return ${kind} values`,
        node,
      );
}

/** Runs an Eval, State, Reader or Writer. A throw unwinds through generators as it would through calls. */
export function evaluate(root: Computation, context: Context): unknown {
  const kind = root[KIND];
  // What waits for a result, in pairs: a function or a generator, then the operation that it belongs to.
  const stack: unknown[] = [];
  let node: Computation | undefined = root;
  let value: unknown;
  let thrown = false;
  for (;;) {
    try {
      while (node) {
        const { op, a, b }: Computation = node;
        node = undefined;
        if (op === PURE) value = a;
        else if (op === ACCESS) value = (a as Access)(context, b);
        else if (op === DEFER) node = nodeFrom(kind, op, (a as Step)(context));
        else if (op === GEN) stack.push(start(`${kind}.gen`, a as () => unknown), op);
        else {
          stack.push(b, op);
          node = a as Computation;
        }
      }
      if (!stack.length) break;
      const op = stack.pop();
      const waiting = stack.pop();
      if (op === GEN) {
        const step = thrown ? (waiting as Body).throw(value) : (waiting as Body).next(value);
        thrown = false;
        value = step.value;
        if (!step.done) {
          stack.push(waiting, op);
          node = nodeFrom(kind, op, value);
        }
      } else if (op === ENSURE) (waiting as () => void)();
      else if (thrown) continue;
      else if (op === MAP) value = (waiting as Step)(value);
      else node = nodeFrom(kind, FLAT_MAP, (waiting as Step)(value));
    } catch (error) {
      thrown = true;
      value = error;
    }
  }
  if (thrown) throw value;
  return value;
}
