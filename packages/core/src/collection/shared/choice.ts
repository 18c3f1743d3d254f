// A collection's iterator has two jobs: to give its elements, and to hand it to `List.gen` on `yield*`.
// They are told apart by how the language calls `next`: `yield*` passes an argument, and loops pass none.
import { HostIterator } from "./host-iterator.js";

/** Registered, so that `List.gen` takes the collections of another installed copy. */
const CHOICE = Symbol.for("unapply.choice");

const shared = globalThis as { [CHOICE]?: boolean | undefined };

/** Runs a `List.gen` body. */
export function choosing<T>(run: () => T): T {
  const before = shared[CHOICE];
  shared[CHOICE] = true;
  try {
    return run();
  } finally {
    shared[CHOICE] = before;
  }
}

/** Takes the elements that a `yield*` handed over, if `yielded` is such an offer. Its answer is `[element]`. */
export const accept = (yielded: unknown): Iterable<unknown> | undefined =>
  (yielded as { [CHOICE]?: () => Iterable<unknown> } | undefined)?.[CHOICE]?.();

function misplaced(): never {
  throw new Error(
    "List.gen: a yield* inside finally or another generator cannot choose; loop over it with for…of",
  );
}

/** What `yield*` iterates. An offer that is neither accepted nor, in a replay, answered has gone astray. */
function* offer(items: Iterable<unknown>): Iterator<unknown, unknown, unknown> {
  let isTakenUp = false;
  function handOverItems(): Iterable<unknown> {
    isTakenUp = true;
    return items;
  }
  try {
    const answer = yield { [CHOICE]: handOverItems };
    isTakenUp = Boolean(answer);
    return (answer as [element: unknown] | undefined)?.[0];
  } finally {
    if (!isTakenUp) misplaced();
  }
}

/** `iterator` itself, unless a `List.gen` body is running. */
export function choosable<A>(items: Iterable<A>, iterator: Iterator<A>): Iterator<A> {
  if (!shared[CHOICE]) return iterator;
  let chosen: Iterator<A> | undefined;
  const either: Iterator<A> = {
    next(...answer) {
      const isFromYield = answer.length > 0;
      chosen ??= isFromYield ? (offer(items) as Iterator<A>) : iterator;
      return chosen.next(...answer);
    },
    return: (value) => chosen?.return?.(value) ?? { done: true, value },
  };
  return Object.assign(new HostIterator(), either);
}
