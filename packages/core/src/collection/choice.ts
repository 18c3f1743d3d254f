// A collection's iterator has two jobs: to give its elements, and to hand it to `List.gen` on `yield*`.
// They are told apart by how the language calls `next`: `yield*` passes an argument, and loops pass none.

/** Registered, so that `List.gen` takes the collections of another installed copy. */
const CHOICE = Symbol.for("unapply.choice");

type Phase = "running" | "closing";

const shared = globalThis as { [CHOICE]?: Phase | undefined };

/** Runs one step of a `List.gen` body, or its `finally` blocks. */
export function choosing<T>(phase: Phase, step: () => T): T {
  const before = shared[CHOICE];
  shared[CHOICE] = phase;
  try {
    return step();
  } finally {
    shared[CHOICE] = before;
  }
}

/** The collection that a `yield*` handed over, if `yielded` is one. Its answer is `[element]`. */
export const offered = (yielded: unknown): Iterable<unknown> | undefined =>
  (yielded as { [CHOICE]?: Iterable<unknown> } | undefined)?.[CHOICE];

function misplaced(): never {
  throw new Error(
    "List.gen: here yield* chooses from a collection, so another generator must loop over it with for…of",
  );
}

function offering<A>(iterator: Iterator<A>): Iterator<A> {
  let mode: "loop" | "choice" | undefined;
  const elements: IterableIterator<A> = {
    [Symbol.iterator]: () => elements,
    next(...answer: [] | [A[] | undefined]) {
      if (mode === "choice") return { done: true, value: (answer[0] ?? misplaced())[0] };
      mode ??= answer.length && shared[CHOICE] ? "choice" : "loop";
      return mode === "loop"
        ? iterator.next()
        : { done: false, value: { [CHOICE]: { [Symbol.iterator]: () => iterator } } as A };
    },
    return: (value) =>
      mode === "choice" && shared[CHOICE] === "running"
        ? misplaced()
        : (iterator.return?.(value) ?? { done: true, value }),
  };
  return elements;
}

/** `iterator` itself, unless a `List.gen` body is running. */
export const choosable = <A>(iterator: Iterator<A>): Iterator<A> =>
  shared[CHOICE] ? offering(iterator) : iterator;
