import { callable, isObject, mismatch } from "@unapply/core/internal";

const EARLIER: unique symbol = Symbol.for("unapply.answerOf");

/** Stands for the whole answer to an earlier call of the operation `Name`. */
export interface EarlierAnswer<out Name> {
  readonly operation: Name;
  readonly pick?: undefined;
}

/** Stands for a part of the answer to an earlier call of the operation `Name`. */
export interface EarlierPart<out Name, in Answer, out Part> {
  readonly operation: Name;
  readonly pick: (answer: Answer) => Part;
}

export type Earlier = EarlierAnswer<string> | EarlierPart<string, unknown, unknown>;

export const isEarlier = (value: unknown): value is Earlier => isObject(value) && EARLIER in value;

/**
 * In place of an argument's arbitrary: the answer to an earlier call of the operation `name`, or the part of it that
 * `pick` gives. It is for ids, handles and tokens. Each side of `checkInterpreters` gets its own, and those are not
 * compared. Shrinking keeps the call that it depends on.
 *
 * @example
 * const Files = algebra("Files", { open: op<() => number>(), close: op<(handle: number) => void>() });
 * const programs = arbProgram(Files, { open: [], close: [answerOf("open")] });
 * const closed = new Set<number>();
 * const files = interpreter(Files, Id.monad, { open: () => 42, close: (handle) => void closed.add(handle) });
 * for (const program of fc.sample(programs, { seed: 1, numRuns: 10 })) program.foldMap(files);
 * [...closed] // => [42]
 */
export function answerOf<const Name extends string>(name: Name): EarlierAnswer<Name>;
export function answerOf<const Name extends string, Answer, Part>(
  name: Name,
  pick: (answer: Answer) => Part,
): EarlierPart<Name, Answer, Part>;
export function answerOf(name: string, pick?: (answer: unknown) => unknown): unknown {
  if (typeof name !== "string") throw mismatch("answerOf", "expected the name of an operation", name);
  return {
    [EARLIER]: true,
    operation: name,
    pick: pick === undefined ? undefined : callable("answerOf", pick),
  };
}
