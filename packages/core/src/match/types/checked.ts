// Whether a pattern may be tried on a type, and the compile error if not.
import type { At, CaseIn, Pattern } from "../../data/pattern.js";
import type { Data, Is, IsOpaque, Known, Maps, MayBeAbsent, Overlap, Sequence, Sets } from "./basics.js";
import type { Covers } from "./coverage.js";
import type { AsPartial } from "./extractors.js";
import type { Fit, Narrowed } from "./fit.js";
import type { Unfit } from "./inputs.js";
import type { Collections, ElementOf, EntryOf, ItemOf, Records, Searchable } from "./items.js";
import type { Candidates } from "./tags.js";

/**
 * What a pattern `P` must be: anything, if it can match `T` and is safe on it. Where a type parameter leaves the
 * question open, the index reads the constraint and lets the pattern in.
 */
export type Checked<T, P, Earlier = never> = ([P] extends [infer Q] ? Verdict<T, Q, Earlier> : never)[0];

type Verdict<T, P, Earlier> = [P, Earlier] extends [T & string, never]
  ? [unknown]
  : [Fit<T, P>] extends [never]
    ? Refusal<T, P>
    : [Dead<T, P> | Unfit<T, P>] extends [never]
      ? Novelty<T, P, Earlier>
      : Refusal<T, P>;

/** Under `strict`, the rows `Earlier` must leave something of what `P` can match. */
type Novelty<T, P, Earlier> = [Earlier] extends [never]
  ? [unknown]
  : Covers<Narrowed<T, P>, AsPartial<Earlier, true>> extends true
    ? [AlreadyCovered]
    : [unknown];

/** In a compile error: the earlier cases take every value that this one could match. */
interface AlreadyCovered extends Is<"refused"> {
  readonly "an earlier case takes every value that this one matches": true;
}

/** A type that `P` is not, chosen for what the compiler will say. As an interface, it is worked out only if needed. */
interface Refusal<T, P> {
  0: [Unfit<T, P>] extends [never]
    ? [P] extends [Spelt<T, P>]
      ? CannotMatch<T> & KnownKeys<T, P>
      : Spelt<T, P>
    : TestCannotTake<At<Unfit<T, P>, 0>> & KnownKeys<T, P>;
}

/** Lets the compiler name a key that is misspelt, and only such a key. */
type KnownKeys<T, P> = [P] extends [Is<string> | Data | Sequence]
  ? unknown
  : { readonly [K in KeysOf<Likely<T, P>, P>]?: unknown };

type KeysOf<M, P> = M extends Data ? never : [keyof M] extends [never] ? keyof P : keyof M;

/** What a `T` must be for the pattern `P` to be tried on it: anything, if that is safe. */
export type Taken<T, P> = ([Unfit<T, P>] extends [never]
  ? [unknown]
  : [TestCannotTake<At<Unfit<T, P>, 0>>])[0];

/** In a compile error: a test or an extractor in the pattern could be given a `T`, which it does not take. */
interface TestCannotTake<T> extends Is<"refused"> {
  readonly "~given": T;
}

/** In a compile error: no value of type `T` matches the pattern, or one of its alternatives. */
interface CannotMatch<T> extends Is<"refused"> {
  readonly "no value of this type matches the pattern": T;
}

/** `P` with the strings that `T` has in place of any that it has not. From these the compiler suggests one. */
type Spelt<T, P> = unknown extends P
  ? unknown
  : [P] extends [string]
    ? [Overlap<T, P>] extends [never]
      ? [Extract<T, string>] extends [never]
        ? unknown
        : Extract<T, string>
      : unknown
    : [P] extends [Is<string>]
      ? { readonly "~inner": SpeltInside<T, P["~op"], P["~arg"], P["~inner"]> }
      : [P] extends [Data]
        ? unknown
        : true extends IsOpaque<P>
          ? unknown
          : [Stray<Likely<T, P>, P>] extends [never]
            ? { readonly [K in keyof P]: Spelt<Under<Likely<T, P>, P extends Sequence ? number : K>, P[K]> }
            : Keys<KeysOf<Likely<T, P>, P>>;

/** The keys of the pattern `P` that it needs, and that no member of `T` has. */
type Stray<T, P, K = Exclude<keyof P, KeysOf<T, P>>> = P extends Sequence
  ? never
  : [KeysOf<T, P>] extends [never]
    ? never
    : K extends keyof P
      ? MayBeAbsent<P[K]> extends true
        ? never
        : K
      : never;

/** No pattern has this type. The compiler says so by naming the pattern's stray key, and the nearest of the keys `K`. */
type Keys<K extends PropertyKey> = { readonly [Key in K | "~keys"]: unknown };

type SpeltInside<T, Op, Arg, Inner> = Op extends "or" | "and"
  ? { readonly [I in keyof Inner]: Spelt<T, Inner[I]> }
  : Op extends "bind" | "not" | "optional" | "exact"
    ? Spelt<T, Inner>
    : Op extends "case"
      ? Spelt<CaseIn<T, Arg>, Inner>
      : Op extends "array" | "set" | "exists"
        ? Spelt<ItemOf<Searchable<T>>, Inner>
        : Op extends "forall"
          ? Spelt<ElementOf<Collections<T>>, Inner>
          : unknown;

/** The members of `T` with the tag of `P`, or all of them if that is what is misspelt. */
type Likely<T, P> = [Candidates<T, P>] extends [never] ? T : Candidates<T, P>;

/** The sides of an `or` or a `not` in `P`, and its patterns for items, that nothing in `T` matches. They are most likely misspelt. */
type Dead<T, P> = unknown extends P
  ? never
  : P extends Is<string>
    ? P["~op"] extends keyof Rules<unknown, unknown, unknown>
      ? Rules<T, P["~arg"], P["~inner"]>[P["~op"]]
      : never
    : P extends Data
      ? never
      : P extends Sequence
        ? number extends P["length"]
          ? never
          : DeadField<T, P, number>
        : DeadField<Candidates<T, P>, P, keyof P>;

interface Rules<T, Arg, Inner> {
  or: DeadSide<T, (Inner & Sequence)[number]>;
  // To rule out null where the type has none is careful, and no slip.
  not: Inner extends null | undefined | Pattern<"is", null | undefined> ? never : DeadSide<T, Inner>;
  optional: DeadSide<T, Inner>;
  bind: Dead<T, Inner>;
  list: Dead<T, Inner>;
  case: Dead<CaseIn<T, Arg>, Inner>;
  array: DeadItem<ItemOf<Overlap<Known<T>, Sequence>>, Inner>;
  set: DeadItem<ItemOf<Sets<Known<T>>>, Inner>;
  map: DeadItem<ItemOf<Maps<Known<T>>>, Inner>;
  forall: DeadItem<ElementOf<Collections<Known<T>>>, Inner>;
  exact: Dead<T, Inner>;
  record: DeadItem<EntryOf<Records<Known<T>>, Inner>, Inner>;
}

type DeadItem<Item, P> = [Fit<Item, P>] extends [never] ? [P] : never;

type DeadSide<T, P> = P extends unknown ? ([Fit<T, P>] extends [never] ? [P] : Dead<T, P>) : never;

/** The patterns that plainly have no sides. */
type Plain = Data | Is<"any" | "is"> | { readonly "~op": "bind"; readonly "~inner": Is<"any" | "is"> };

type DeadField<T, P, K> = K extends keyof P
  ? P[K] extends Plain
    ? never
    : true extends (P extends Sequence ? never : IsOpaque<P[K]>)
      ? never
      : Dead<Under<T, K>, P[K]>
  : never;

type Under<T, K> = T extends unknown
  ? K extends keyof T
    ? T[K]
    : [keyof T] extends [never]
      ? unknown
      : never
  : never;
