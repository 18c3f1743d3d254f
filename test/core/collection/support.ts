import { List, Stream, View } from "unapply";

export const MILLION = 1_000_000;

export const upTo = (length: number): number[] => Array.from({ length }, (_, i) => i);

export const naturals = (): Stream<number> => Stream.iterate(0, (n) => n + 1);

/** The three share their operations' signatures, so tests of all three are typed as tests of Stream. */
export const sequences = Object.entries({ List, Stream, View }) as [
  string,
  Pick<typeof Stream, "of" | "from">,
][];

export const lazySequences = sequences.slice(1);

/** Applies `f` to its own result `times` times. */
export function stack<T>(times: number, value: T, f: (value: T, index: number) => T): T {
  for (let i = 0; i < times; i++) value = f(value, i);
  return value;
}
