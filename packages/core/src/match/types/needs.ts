// What one pattern asks of one member of a type, for the search in coverage.ts.
import type { Cons, Nil } from "../../collection/list/cons.js";
import type { Stream } from "../../collection/stream/stream.js";
import type { None, Some } from "../../data/option.js";
import type { CaseIn, Pattern } from "../../data/pattern.js";
import type {
  And,
  Data,
  Guarded,
  Having,
  Is,
  Sets,
  IsUnit,
  IsWild,
  Maps,
  Not,
  Overlap,
  Primitive,
  Sequence,
  Sides,
} from "./basics.js";
import type { IsCase, IsInstance } from "./classes.js";
import type { Covers } from "./coverage.js";
import type { Collections, ElementOf, EntryOf, ItemOf, Records } from "./items.js";
import type { Tags } from "./tags.js";

/**
 * The patterns that the fields of `M` must match for `P` to be sure to match: `{}` if it always does, a
 * union if there are several ways, and `never` if there is none. A pattern whose type is a union is only
 * one of them at run time, so it is sure of nothing.
 */
export type Needs<M, P, Whole = P> = unknown extends P
  ? never
  : P extends unknown
    ? [Whole] extends [P]
      ? P extends Is<string>
        ? Rules<M, P["~arg"], P["~inner"], P> extends Record<P["~op"], infer Found>
          ? Found
          : never
        : P extends Data
          ? Equal<M, P>
          : P extends Sequence
            ? M extends Sequence
              ? Elements<M, P>
              : never
            : OnlyObjects<M> extends true
              ? Tags<P> extends Pick<M, keyof Tags<P> & keyof M>
                ? Fields<M, P>
                : never
              : never
      : never
    : never;

/** No primitive matches an object pattern, though a string is a `{}` and a `{ length: number }`. */
type OnlyObjects<M> = M extends Primitive
  ? false
  : string extends M
    ? false
    : M extends object
      ? true
      : false;

// `P.when`, regular expressions, bounds and `P.exact` have no rule: they never count.
interface Rules<M, Arg, Inner, P> {
  any: {};
  bind: Needs<M, Inner>;
  eq: [Arg] extends [Data] ? Needs<M, Arg> : never;
  is: M extends Arg ? Needs<M, Inner> : never;
  guard: M extends Inner ? {} : never;
  instance: IsInstance<M, Arg, P> extends true ? Needs<M, Inner> : never;
  case: IsCase<M, Arg, P> extends true ? Fields<M, Inner> : never;
  or: OneOf<M, Inner>;
  and: Every<M, Inner>;
  not: Unless<M, Inner>;
  /** As `not`, for a field. An absent key differs too, unless the pattern allows that. */
  differs: Unless<M, Inner>;
  optional: M extends undefined ? {} : Needs<M, Inner>;
  array: M extends Sequence ? Items<M, Inner> : never;
  set: M extends Sets<M> ? Items<M, Inner> : never;
  map: M extends Maps<M> ? Items<M, Inner> : never;
  record: M extends Records<M> & Record<string, unknown> ? AllOf<EntryOf<M, Inner>, Inner> : never;
  forall: M extends Collections<M> ? (M extends Nil ? {} : AllOf<ElementOf<M>, Inner>) : never;
  extract: P extends { readonly "~sole"?: [infer F] } ? Extracted<M, F, Arg, Inner> : never;
  via: Needs<M, Inner>;
  list: true extends IsCase<M, Cons<unknown>> | IsCase<M, Nil> ? Needs<M, Inner> : never;
  last: Inner extends [infer Rest, infer Ps extends Sequence]
    ? false extends IsWild<Rest | Ps[number]>
      ? never
      : Needs<M, AtLeast<Ps>>
    : never;
  streamCons: M extends Stream<unknown>
    ? { "~uncons": Pattern<"case", Some<unknown>, { value: Inner }> }
    : never;
  streamEmpty: M extends Stream<unknown> ? { "~uncons": Pattern<"case", None, {}> } : never;
}

/** What the function `F`, which always gives a Some, gives counts as one more field. */
type Extracted<M, F, Arg, Inner> = Arg extends [infer A, infer B]
  ? M extends A
    ? Covers<B, [Inner]> extends true
      ? {}
      : { "~extracted": Pattern<"via", [F, B], Inner> }
    : never
  : never;

/** Of the data values, only `None` and `Nil` are the one value of their type. */
type Equal<M, V> = M extends V
  ? IsUnit<V> extends true
    ? {}
    : V extends { readonly _tag: "None" | "Nil"; readonly isEmpty: unknown }
      ? {}
      : never
  : never;

type OneOf<M, Ps> = Ps extends Sequence ? { [I in keyof Ps]: Needs<M, Ps[I]> }[number] : never;

type Every<M, Ps, Done = {}> = Ps extends readonly [infer P, ...infer Others]
  ? Every<M, Others, Merged<Done, Needs<M, P>>>
  : Done;

type Merged<A, B> = A extends unknown
  ? B extends unknown
    ? {
        [K in keyof A | keyof B]: K extends keyof A
          ? K extends keyof B
            ? And<[A[K], B[K]]>
            : A[K]
          : B[K & keyof B];
      }
    : never
  : never;

type Items<M, P> = AllOf<ItemOf<M>, P>;

type AllOf<Item, P> = Covers<Item, [P]> extends true ? {} : never;

type AtLeast<Ps> = Ps extends readonly [unknown, ...infer Others]
  ? { _tag: "Cons"; tail: AtLeast<Others> }
  : Pattern<"any">;

// Objects

/** The keys under which `P` asks something of `M` that is not plainly so. */
type Asked<M, P, K> = K extends keyof P & keyof M
  ? M extends Having<K>
    ? IsWild<P[K]> extends true
      ? never
      : P[K] extends string
        ? [M[K], P[K]] extends [P[K], M[K]]
          ? {} extends Needs<M[K], P[K]>
            ? never
            : K
          : K
        : K
    : K
  : never;

type Fields<M, P> = keyof P extends keyof M ? Pick<P, Asked<M, P, keyof P>> : never;

/** What makes sure that `P` does not match. */
type Unless<M, P> = unknown extends P
  ? never
  : [P] extends [Primitive]
    ? Apart<M, P>
    : [P] extends [Is<"or">]
      ? P["~inner"] extends infer Ps extends Sequence
        ? Every<M, { [I in keyof Ps]: Not<Ps[I]> }>
        : never
      : [P] extends [Is<"not">]
        ? Needs<M, P["~inner"]>
        : [P] extends [Is<"optional">]
          ? undefined extends M
            ? never
            : Unless<M, P["~inner"]>
          : [P] extends [Is<"is" | "refined" | "instance" | "eq" | "guard">]
            ? P extends Is<"guard">
              ? [Guarded<M, P["~inner"]>] extends [never]
                ? {}
                : never
              : Apart<M, P["~arg"]>
            : [P] extends [Is<"case">]
              ? [CaseIn<M, P["~arg"]>] extends [never]
                ? {}
                : Differing<M, P["~inner"]>
              : [P] extends [Is<string> | Data | Sequence]
                ? never
                : M extends Primitive
                  ? {}
                  : Differing<M, P>;

type Apart<M, U> = [Overlap<M, U>] extends [never] ? {} : never;

type Differing<M, P, K = keyof P> = K extends keyof P & keyof M
  ? { [Key in K]: Pattern<"differs", unknown, P[K]> }
  : never;

// Arrays

/** The lengths of the array patterns in `P`. */
type Lengths<P> = 0 extends 1 & P
  ? never
  : P extends Sequence
    ? number extends P["length"]
      ? never
      : P["length"]
    : P extends Is<"or" | "and">
      ? Lengths<Sides<P>>
      : P extends Is<"bind" | "optional" | "instance" | "via">
        ? Lengths<P["~inner"]>
        : never;

/** Tuples of `E`, up to twice the longest pattern. From there on, no pattern's start meets another's end. */
type Runs<E, Wanted, Half extends Sequence = []> = [Wanted] extends [never]
  ? never
  : [...Half, ...Half] | [...Half, ...Half, E] | Runs<E, Exclude<Wanted, Half["length"]>, [...Half, E]>;

type Tuples<M extends Sequence, Wanted> = M extends readonly []
  ? []
  : M extends readonly [infer First, ...infer Others]
    ? [First, ...Tuples<Others, Wanted>]
    : M extends readonly [...infer Others, infer Last]
      ? [...Tuples<Others, Wanted>, Last]
      : "0" extends keyof M
        ? M extends readonly [unknown?, ...infer Others]
          ? [] | [M[0], ...Tuples<Others, Wanted>]
          : never
        : Runs<M[number], Wanted>;

/** `T`, with each array as tuples of enough lengths to stand for all as far as the patterns `P` can tell. */
export type Shapes<T, P> = [Lengths<P>] extends [never] ? T : T extends Sequence ? Tuples<T, Lengths<P>> : T;

/** Lines a pattern up with the tuple `M`, with wildcards for the rest. */
type Aligned<M extends Sequence, Ps, Done extends Sequence = []> = Ps extends readonly [
  infer P,
  ...infer Others,
]
  ? [P] extends [Is<"rest">]
    ? Covers<M[number][], [P["~inner"]]> extends true
      ? Stretched<M, Done, Others>
      : never
    : Aligned<M, Others, [...Done, P]>
  : Ps extends readonly []
    ? Done["length"] extends M["length"]
      ? Done
      : never
    : never;

type Stretched<M extends Sequence, Front extends Sequence, Back extends Sequence> = keyof [
  ...Front,
  ...Back,
] extends keyof M
  ? [...Front, ...Back]["length"] extends M["length"]
    ? [...Front, ...Back]
    : Stretched<M, [...Front, Pattern<"any">], Back>
  : never;

type Elements<M extends Sequence, Ps> = number extends M["length"]
  ? never
  : Aligned<M, Ps> extends infer Row
    ? Row extends Sequence
      ? Pick<Row, Asked<M, Row, keyof Row & `${number}`>>
      : never
    : never;
