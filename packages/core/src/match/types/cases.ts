// The types of `cases`, which takes a function for each of some tags.
import type { At } from "../../data/pattern.js";
import type { IsOneValue, Sequence } from "./basics.js";
import type { Uncovered } from "./coverage.js";
import type { Narrowed } from "./fit.js";

export type KeyOfSome<T> = T extends object ? keyof T & string : never;

type Tagged<Key, Tag> = { readonly [K in Key & string]: Tag };

/** The tags that are left after the rows `Earlier`. */
type TagsOf<T, Key, Earlier> = At<Uncovered<T, Earlier>, Key> & string;

/** What the functions `H` must be. With a key that is no tag they are not, and then the compiler names that key. */
export type CaseHandlers<T, Key, Limit, Args extends Sequence, Earlier, H> = {
  readonly [Tag in TagsOf<T, Key, Earlier>]?: (value: Narrowed<T, Tagged<Key, Tag>>, ...extra: Args) => Limit;
} & ([keyof H] extends [TagsOf<T, Key, Earlier>] ? AllGiven<H> : NoSuchCase);

/** In a compile error: a key is no tag of the type, or under `strict` one that has had its case. */
interface NoSuchCase {
  readonly "~tags": never;
}

type AllGiven<H> = { readonly [K in keyof H]-?: Function };

export type ResultOfCases<H> = H[keyof H] extends infer F
  ? F extends (...args: never) => infer R
    ? R
    : never
  : never;

/** A key that may be one of several covers nothing. */
export type RowsOfCases<Key, H, Tag = keyof H> =
  IsOneValue<Key> extends true ? (Tag extends unknown ? [Tagged<Key, Tag>] : never) : never;
