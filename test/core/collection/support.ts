import { List, Stream, Vector, View } from "unapply";

export const MILLION = 1_000_000;

export const upTo = (length: number): number[] => Array.from({ length }, (_, i) => i);

export const naturals = (): Stream<number> => Stream.iterate(0, (n) => n + 1);

/** These share their operations' signatures, so tests of them all are typed as tests of Stream. */
export const sequences = Object.entries({ List, Stream, View, Vector }) as [
  string,
  Pick<typeof Stream, "of" | "from">,
][];

export const lazySequences = sequences.slice(1, 3);

/** Applies `f` to its own result `times` times. */
export function stack<T>(times: number, value: T, f: (value: T, index: number) => T): T {
  for (let i = 0; i < times; i++) value = f(value, i);
  return value;
}

function partsOf(root: object): Set<object> {
  const parts = new Set([root]);
  for (const part of parts)
    for (const field of Object.values(part)) if (typeof field === "object" && field) parts.add(field);
  return parts;
}

/** How many of the objects that make up `next` are not in `old`. */
export function newParts(old: object, next: object): number {
  const known = partsOf(old);
  return [...partsOf(next)].filter((part) => !known.has(part)).length;
}
