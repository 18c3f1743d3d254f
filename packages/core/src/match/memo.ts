// What extractors have given so far in one match, so that each runs once for each value.
import type { Option } from "../data/option.js";
import { checked } from "../value/errors.js";

/** What one function has given. Most see a single value. */
interface Seen {
  readonly value: unknown;
  readonly result: unknown;
  others: Map<unknown, unknown> | undefined;
}

export type Memo = (Seen | undefined)[];

/** Stands for -0, which a Map takes for 0. */
const MINUS_ZERO = {};

/** `f(value)`, unless the memo has it at this place. */
export function recall<A, B>(memo: Memo, place: number, f: (value: A) => B, value: A): B {
  memo[place] ??= { value, result: f(value), others: undefined };
  const seen = memo[place];
  if (Object.is(seen.value, value)) return seen.result as B;
  seen.others ??= new Map();
  const key = Object.is(value, -0) ? MINUS_ZERO : value;
  if (!seen.others.has(key)) seen.others.set(key, f(value));
  return seen.others.get(key) as B;
}

/** As `recall`, for an extractor. */
export const extracted = (memo: Memo, place: number, f: (value: unknown) => unknown, value: unknown) =>
  checked("extractor", "Option", recall(memo, place, f, value)) as Option<unknown>;
