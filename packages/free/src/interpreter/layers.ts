// The handlers that `mapK` and `around` make of others. Either may be stacked many times.
import { Misuse } from "../errors.js";
import { Invocation } from "../operation/invocation.js";
import { label, type Operation } from "../operation/operation.js";
import type { Handler } from "../operation/table.js";
import { ambient, keptCaller } from "../runtime/caller.js";

type Move = (result: unknown) => unknown;

/** What `followedBy` made a handler of. */
const sources = /* @__PURE__ */ new WeakMap<Handler, { readonly handler: Handler; readonly move: Move }>();

/** The innermost handler under `outermost`, and what is done to its result, in order. */
function unstacked(outermost: Handler): { readonly innermost: Handler; readonly moves: readonly Move[] } {
  const moves = [];
  let innermost = outermost;
  for (let source = sources.get(innermost); source; source = sources.get(innermost)) {
    moves.push(source.move);
    innermost = source.handler;
  }
  return { innermost, moves: moves.reverse() };
}

function afterAll(moves: readonly Move[], result: unknown): unknown {
  for (const move of moves) result = move(result);
  return result;
}

/** `handler`, with `move` applied to what it gives. A stack of these runs as one loop. */
export function followedBy(handler: Handler, move: Move): Handler {
  let stack: ReturnType<typeof unstacked> | undefined;
  function moved(...args: readonly unknown[]): unknown {
    stack ??= unstacked(moved);
    const { innermost, moves } = stack;
    return afterAll(moves, innermost(...args));
  }
  sources.set(moved, { handler, move });
  return moved;
}

/** About as many wrappers as Node's default stack has room for. */
const MOST_WRAPPERS = 2000;

/** How many wrappers are inside their `proceed` now. */
let proceeding = 0;

const tooManyWrappers = (operation: Operation): Misuse =>
  new Misuse(
    `Interpreter.around: ${label(operation)} is called through more than ${MOST_WRAPPERS} wrappers at once, ` +
      "which the stack cannot hold; let one wrapper loop over the others' work",
  );

/** `handler`, called by `wrap` through its `proceed`. */
export function wrapped(handler: Handler, operation: Operation, wrap: Handler, inTarget: Move): Handler {
  // A `mapK` between two wrappers then takes no room on the stack.
  const { innermost, moves } = unstacked(handler);
  return (...args) => {
    // `wrap` may await before it proceeds, and the handler must still get its signal.
    const caller = keptCaller();
    return wrap(new Invocation(operation, args), () => {
      if (proceeding === MOST_WRAPPERS) throw tooManyWrappers(operation);
      const outer = ambient.caller;
      ambient.caller = caller;
      proceeding++;
      try {
        return inTarget(afterAll(moves, innermost(...args)));
      } finally {
        proceeding--;
        ambient.caller = outer;
      }
    });
  };
}
