// What a pattern makes of a type: the part that it can match, and what it binds.
import type { Cons, Nil } from "../../collection/list/cons.js";
import type { List } from "../../collection/list/list.js";
import type { Stream } from "../../collection/stream/stream.js";
import type { At, CaseIn } from "../../data/pattern.js";
import type { Data, Is, IsOpaque, Known, MayBeAbsent, Overlap, Sequence, Sets, Within } from "./basics.js";
import type { Names, Uncovered } from "./coverage.js";
import type { Candidates } from "./tags.js";

/** One way to match: the value's narrowed type, and a union of `[name, type]` for what is bound. */
interface Hit<out V = unknown, out B = never> {
  readonly value: V;
  readonly bound: B;
}

type ValueOf<H> = H extends { readonly value: unknown } ? H["value"] : never;
type BoundOf<H> = H extends { readonly bound: unknown } ? H["bound"] : never;
type NamesOf<B> = B extends readonly [infer Name, unknown] ? Name : never;
type TypeOf<B, Name> = B extends readonly [Name, unknown] ? B[1] : never;

/** The part of `T` that the pattern `P` can match. */
export type Narrowed<T, P> = ValueOf<Fit<T, P>>;

/** What a handler gets for the pattern `P` on the type `T`. */
export type Bindings<T, P, B = BoundOf<Fit<T, P>>> = {
  [Name in NamesOf<B> & string]: TypeOf<B, Name>;
} & {};

/** The ways in which `P` can match `T`: a union of hits, or `never`. */
export type Fit<T, P> = unknown extends P
  ? Hit<T>
  : P extends Is<string>
    ? Rules<T, P["~arg"], P["~inner"]> extends Record<P["~op"], infer Hits>
      ? Hits
      : Hit<T>
    : P extends Data
      ? FitEqual<T, P>
      : P extends Sequence
        ? number extends P["length"]
          ? FitEqual<T, P>
          : FitArray<Known<T>, P>
        : P extends Function
          ? never
          : FitObject<Candidates<Known<T>, P>, P>;

/** One rule for each pattern of `P`. Only the one that is looked up is computed. */
interface Rules<T, Arg, Inner> {
  any: Hit<T>;
  bind: Named<Fit<T, Inner>, Arg>;
  eq: FitEqual<T, Arg>;
  is: FitAny<Overlap<Known<T>, Arg>, Inner>;
  instance: FitAny<Overlap<Known<T>, Arg>, Inner>;
  case: FitObject<CaseIn<Known<T>, Arg>, Inner>;
  when: Within<T, Arg> extends true ? (unknown extends Inner ? Hit<T> : FitGuard<Known<T>, Inner>) : never;
  extract: Within<T, At<Arg, "0">> extends true ? Keeping<T, Fit<At<Arg, "1">, Inner>> : never;
  regex: FitText<Overlap<Known<T>, string>, Inner>;
  or: Fit<T, (Inner & Sequence)[number]>;
  and: FitAll<T, Inner>;
  // A name under `not` is a comparison, which any value may fail.
  not: [Names<Inner>] extends [never] ? Each<Uncovered<T, [Inner]>> : Hit<T>;
  optional: FitOptional<T, Fit<Exclude<T, undefined>, Inner>>;
  rest: never;
  array: FitItems<Overlap<Known<T>, Sequence>, Inner>;
  set: FitItems<Sets<Known<T>>, Inner>;
  map: FitItems<Overlap<Known<T>, ReadonlyMap<unknown, unknown>>, Inner>;
  record: FitItems<Records<Known<T>>, Inner>;
  list: FitAny<CaseIn<Known<T>, Cons<unknown>> | CaseIn<Known<T>, Nil>, Inner>;
  last: FitLast<T, At<Inner, "0">, At<Inner, "1">>;
  streamCons: FitStream<Overlap<Known<T>, Stream<unknown>>, Inner>;
  streamEmpty: Each<Overlap<Known<T>, Stream<unknown>>>;
}

type Each<T> = T extends unknown ? Hit<T> : never;

type FitAny<T, P> = T extends unknown ? Fit<T, P> : never;

type FitEqual<T, V> = Within<V, T> extends true ? Hit<V> : Each<Overlap<T, V>>;

type FitGuard<T, U> = [Overlap<T, U>] extends [never] ? Each<Extract<T, object> & U> : Each<Overlap<T, U>>;

type Named<H, Name> =
  H extends Hit<unknown, unknown> ? Hit<H["value"], H["bound"] | [Name, H["value"]]> : never;

/** The bindings of `H`, for a value that stays a `T`. */
type Keeping<T, H, More = never> = [H] extends [never] ? never : Hit<T, BoundOf<H> | More>;

type FitText<T, P> = T extends unknown
  ? Keeping<T, Fit<P extends Sequence | Is<string> ? string[] : Record<string, string>, P>>
  : never;

type FitAll<T, Ps, B = never> = Ps extends readonly [infer P, ...infer Others]
  ? Fit<T, P> extends infer H
    ? [H] extends [never]
      ? never
      : FitAll<ValueOf<H>, Others, B | BoundOf<H>>
    : never
  : Hit<T, B>;

type FitOptional<T, H> = [H] extends [never]
  ? undefined extends T
    ? Hit<undefined>
    : never
  : Hit<ValueOf<H> | Overlap<undefined, T>, BoundOf<H> | Unset<NamesOf<BoundOf<H>>>>;

type Unset<Name> = Name extends unknown ? [Name, undefined] : never;

// Objects

type FitField<M, K, P> = K extends keyof M
  ? true extends IsOpaque<P>
    ? FitEqual<M[K], P>
    : Fit<M[K], P>
  : [keyof M] extends [never]
    ? Fit<unknown, P>
    : MayBeAbsent<P> extends true
      ? Fit<undefined, P>
      : never;

type FitObject<M, P> =
  M extends Exclude<Data, object>
    ? never
    : FitFields<M, { -readonly [K in keyof P]-?: FitField<M, K, P[K]> }>;

type Failed<F, K> = K extends keyof F ? ([F[K]] extends [never] ? K : never) : never;

/** The keys under which the hits `F` say more than `M` does. */
type Changed<M, F, K> = K extends keyof F
  ? K extends keyof M
    ? Within<M[K], ValueOf<F[K]>> extends true
      ? never
      : K
    : K
  : never;

type Refined<M, F, K extends keyof F> = [K] extends [never] ? M : M & { [Key in K]: ValueOf<F[Key]> };

type FitFields<M, F> = [Failed<F, keyof F>] extends [never]
  ? Hit<Refined<M, F, Changed<M, F, keyof F>>, BoundOf<F[keyof F]>>
  : never;

// Sequences

/** `[first, others]` for an array or a tuple, or `never` if it is empty. */
type First<M extends Sequence> = M extends readonly []
  ? never
  : M extends readonly [unknown?, ...infer Others]
    ? "0" extends keyof M
      ? [M[0], Others]
      : [M[number], M[number][]]
    : [M[number], M[number][]];

/** `[last, others]` for an array or a tuple, or `never` if it is empty. */
type Last<M extends Sequence> = M extends readonly []
  ? never
  : M extends readonly [...infer Others, infer L]
    ? [L, Others]
    : [M[number], M[number][]];

/** Matches from both ends towards the rest. `Front` and `Back` hold the narrowed elements. */
type FitElements<M, Ps, Front extends Sequence, Back extends Sequence, B> = M extends Sequence
  ? Ps extends readonly [infer P, ...infer Others]
    ? P extends Is<"rest">
      ? Others extends [...infer Middle, infer Q]
        ? Take<Last<M>, Q> extends [infer H, infer Left]
          ? [H] extends [never]
            ? never
            : FitElements<Left, [P, ...Middle], Front, [ValueOf<H>, ...Back], B | BoundOf<H>>
          : never
        : Keeping<[...Front, ...M, ...Back], Fit<[...M], P["~inner"]>, B>
      : Take<First<M>, P> extends [infer H, infer Left]
        ? [H] extends [never]
          ? never
          : FitElements<Left, Others, [...Front, ValueOf<H>], Back, B | BoundOf<H>>
        : never
    : [] extends M
      ? Hit<Front, B>
      : never
  : never;

type Take<Pair extends [unknown, unknown], P> = [Pair] extends [never]
  ? [never, never]
  : [Fit<Pair[0], P>, Pair[1]];

type FitArray<T, Ps> = T extends Sequence
  ? FitElements<T, Ps, [], [], never> extends infer H
    ? Keeping<T extends unknown[] ? ValueOf<H> : Readonly<ValueOf<H>>, H>
    : never
  : unknown[] extends T
    ? FitArray<unknown[], Ps>
    : never;

/** A List that ends in the elements `Ps`, after a rest that matches `Rest`. */
type FitLast<T, Rest, Ps> = T extends { readonly head: infer E }
  ? Fit<E[], Ps> extends infer H
    ? [H] extends [never]
      ? never
      : Keeping<T, Fit<List<E>, Rest>, BoundOf<H>>
    : never
  : never;

type FitStream<T, Ps> = T extends Stream<infer E> ? Keeping<T, Fit<[E, Stream<E>], Ps>> : never;

// Collections

/** The members of `T` that may be plain objects. */
export type Records<T> = T extends Data | Sequence | Function
  ? never
  : [keyof T] extends [never]
    ? Record<string, unknown>
    : T;

/** What a collection's pattern is tried on: elements, or entries. */
export type ItemOf<M> = M extends Sequence
  ? M[number]
  : M extends ReadonlyMap<infer K, infer V>
    ? [K, V]
    : M extends ReadonlySet<infer E>
      ? E
      : [keyof M extends string ? keyof M : string, M[keyof M]];

/** A collection like `M` whose items are `I`. */
type Holding<M, I> = M extends Sequence
  ? M extends unknown[]
    ? I[]
    : readonly I[]
  : M extends ReadonlyMap<unknown, unknown>
    ? ReadonlyMap<At<I, 0>, At<I, 1>> & M
    : M extends ReadonlySet<unknown>
      ? ReadonlySet<I> & M
      : string extends keyof M
        ? Record<string, At<I, 1>>
        : M;

type Gathered<B, Name> = Name extends unknown ? [Name, TypeOf<B, Name>[]] : never;

type FitItems<M, P> = M extends unknown
  ? Fit<ItemOf<M>, P> extends infer H
    ? [H] extends [never]
      ? never
      : Hit<
          Within<ItemOf<M>, ValueOf<H>> extends true ? M : Holding<M, ValueOf<H>>,
          Gathered<BoundOf<H>, NamesOf<BoundOf<H>>>
        >
    : never
  : never;
