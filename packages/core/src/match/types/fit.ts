// What a pattern makes of a type: the part that it can match, and what it binds.
import type { Cons, Nil } from "../../collection/list/cons.js";
import type { List } from "../../collection/list/list.js";
import type { Stream } from "../../collection/stream/stream.js";
import type { At, CaseIn } from "../../data/pattern.js";
import type {
  Data,
  Guarded,
  Is,
  IsOpaque,
  Known,
  Maps,
  MayBeAbsent,
  Overlap,
  Sequence,
  Sets,
  Within,
} from "./basics.js";
import type { Uncovered } from "./coverage.js";
import type { Collections, ElementOf, EntryOf, Holding, ItemOf, Records, Searchable } from "./items.js";
import type { AlwaysBinds, Calls, Guards, Notes, Uneven } from "./names.js";
import type { Candidates } from "./tags.js";

/** One way to match: the value's narrowed type, and a union of `[name, type]` for what is bound, with any remarks. */
interface Hit<out V = unknown, out B = never> {
  readonly value: V;
  readonly bound: B;
}

/** A remark: some side of an `or` does not bind these names. */
interface Lacking<out Names = unknown> {
  readonly names: Names;
}

/** A remark from a probe of inputs.ts: a function that takes a `Taken` is given a `Given`. */
export interface Sighting<out Given = unknown, out Taken = unknown> {
  readonly given: Given;
  readonly taken: Taken;
}

type ValueOf<H> = H extends { readonly value: unknown } ? H["value"] : never;
export type BoundOf<H> = H extends { readonly bound: unknown } ? H["bound"] : never;
type NamesOf<B> = B extends readonly [infer Name, unknown] ? Name : never;

/** What `Name` stands for among the bindings `B` of the pattern `P`. */
type TypeOf<B, Name, P> = B extends readonly [Name, unknown]
  ? B[1]
  : B extends Lacking
    ? Name extends B["names"]
      ? AlwaysBinds<P, Name> extends true
        ? never
        : undefined
      : never
    : never;

/** The part of `T` that the pattern `P` can match. */
export type Narrowed<T, P> = ValueOf<FitLater<T, P>>;

/** What a handler gets for the pattern `P` on the type `T`. Until `P` is inferred (see hints.ts), any handler will do. */
export type Bindings<T, P, B = BoundOf<FitLater<T, P>>> = [P] extends [never]
  ? never
  : { [Name in NamesOf<B> & string]: TypeOf<B, Name, P> };

/** Without the `infer`, the compiler unfolds all of `Fit` for each `T` before it knows a pattern, at great cost. */
export type FitLater<T, P> = [P] extends [infer Q] ? Fit<T, Q> : never;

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
  refined: FitAny<Overlap<Known<T>, Arg>, Inner>;
  instance: FitAny<Overlap<Known<T>, Arg>, Inner>;
  case: FitObject<CaseIn<Known<T>, Arg>, Inner>;
  when: FitTested<Reaching<T, Arg>, Inner>;
  guard: FitTested<Reaching<T, Arg>, Inner>;
  probe: Hit<T, Sighting<T, Arg>>;
  extract: FitExtracted<Reaching<T, At<Arg, "0">>, Fit<At<Arg, "1">, Inner>>;
  regex: FitText<Overlap<Known<T>, string>, Inner>;
  or: FitSides<T, (Inner & Sequence)[number]>;
  and: FitAll<T, Inner>;
  // A name under `not` is a comparison, which any value may fail.
  not: [Notes<Inner>] extends [Guards | Calls] ? Each<Uncovered<T, [Inner]>> : Hit<T>;
  optional: FitOptional<T, Fit<Exclude<T, undefined>, Inner>>;
  rest: never;
  array: FitItems<Overlap<Known<T>, Sequence>, Inner>;
  set: FitItems<Sets<Known<T>>, Inner>;
  map: FitItems<Maps<Known<T>>, Inner>;
  record: FitItems<Records<Known<T>>, Inner, "entries">;
  exists: FitSome<Searchable<Known<T>>, Inner>;
  forall: FitAllOf<Collections<Known<T>>, Inner>;
  exact: Fit<T, Inner>;
  list: FitAny<CaseIn<Known<T>, Cons<unknown>> | CaseIn<Known<T>, Nil>, Inner>;
  last: FitLast<T, At<Inner, "0">, At<Inner, "1">>;
  streamCons: FitStream<Overlap<Known<T>, Stream<unknown>>, Inner>;
  streamEmpty: Each<Overlap<Known<T>, Stream<unknown>>>;
}

type Each<T> = T extends unknown ? Hit<T> : never;

type FitAny<T, P> = T extends unknown ? Fit<T, P> : never;

type FitEqual<T, V> = Within<V, T> extends true ? Hit<V> : Each<Overlap<T, V>>;

/** The part of `T` that a function on `Taken` can get. inputs.ts makes sure that no other part reaches it. */
type Reaching<T, Taken> = Within<T, Taken> extends true ? [T] : Boxed<Overlap<Known<T>, Taken>>;

type Boxed<T> = [T] extends [never] ? never : [T];

type FitTested<Box, Proven> = Box extends [infer T]
  ? unknown extends Proven
    ? Hit<T>
    : Each<Guarded<Known<T>, Proven>>
  : never;

type FitExtracted<Box, H> = Box extends [infer T] ? Keeping<T, H> : never;

type FitSides<T, Side> = [Uneven<Side>] extends [never] ? Fit<T, Side> : Remarked<Fit<T, Side>, Side>;

/** A name may be on no side that can match this type, and it is bound all the same. */
type Remarked<H, Side> =
  H extends Hit<unknown, unknown>
    ? Hit<H["value"], H["bound"] | Lacking<Uneven<Side>> | Unset<Uneven<Side>, never>>
    : never;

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

type Unset<Name, V = undefined> = Name extends unknown ? [Name, V] : never;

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
    : FitFields<M, { -readonly [K in keyof P]-?: FitField<M, K, P[K]> }, P>;

type Failed<F, K> = K extends keyof F ? ([F[K]] extends [never] ? K : never) : never;

/** The keys under which the hits `F` say more than `M` does. */
type Changed<M, F, K> = K extends keyof F
  ? K extends keyof M
    ? Within<M[K], ValueOf<F[K]>> extends true
      ? never
      : K
    : K
  : never;

/** The keys `K` that an `M` which matches `P` may be without. */
type Optional<P, K> = K extends keyof P ? (true extends MayBeAbsent<P[K]> ? K : never) : never;

type Refined<M, F, P, K extends keyof F> = [K] extends [never]
  ? M
  : [Optional<P, K>] extends [never]
    ? M & { [Key in K]: ValueOf<F[Key]> }
    : M &
        Flat<
          { [Key in Exclude<K, Optional<P, K>>]: ValueOf<F[Key]> } & {
            [Key in Optional<P, K>]?: ValueOf<F[Key & keyof F]>;
          }
        >;

type Flat<O> = { [K in keyof O]: O[K] } & {};

type FitFields<M, F, P> = [Failed<F, keyof F>] extends [never]
  ? Hit<Refined<M, F, P, Changed<M, F, keyof F>>, BoundOf<F[keyof F]>>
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
        : Around<Fit<[...M], P["~inner"]>, M, Front, Back, B>
      : Take<First<M>, P> extends [infer H, infer Left]
        ? [H] extends [never]
          ? never
          : FitElements<Left, Others, [...Front, ValueOf<H>], Back, B | BoundOf<H>>
        : never
    : [] extends M
      ? Hit<Front, B>
      : never
  : never;

/** The hits `H` of a rest, which stands for the elements `M`, between those before and after it. */
type Around<H, M extends Sequence, Front extends Sequence, Back extends Sequence, B> =
  H extends Hit<unknown, unknown>
    ? Hit<[...Front, ...(H["value"] extends Sequence ? H["value"] : M), ...Back], H["bound"] | B>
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

type Gathered<B, P, Name = NamesOf<B>> = Name extends unknown ? [Name, TypeOf<B, Name, P>[]] : never;

/** Where no item can match, an empty collection still does, and the fields beside it must allow for that. */
type FitItems<M, P, Kind = "items", H = FitEvery<M, P, Kind>> = [H] extends [never] ? FitEmpty<M, Kind> : H;

type FitEmpty<M, Kind> = M extends Sequence
  ? [] extends M
    ? Hit<Holding<M, never>>
    : never
  : Kind extends "entries"
    ? {} extends M
      ? Hit<M>
      : never
    : Hit<M>;

type FitEvery<M, P, Kind> = M extends unknown
  ? FitEach<M, Kind extends "entries" ? EntryOf<M, P> : ItemOf<M>, P>
  : never;

type FitEach<M, Item, P, H = Fit<Item, P>> = [H] extends [never]
  ? never
  : Hit<
      Within<Item, ValueOf<H>> extends true ? M : Holding<M, ValueOf<H>>,
      Gathered<BoundOf<H>, P> | Extract<BoundOf<H>, Sighting>
    >;

/** An array's type can say what its elements have turned out to be. Any other collection keeps its own. */
type FitAllOf<M, P> = FitItems<Extract<M, Sequence>, P> | FitElementsOf<Exclude<M, Sequence>, P>;

type FitElementsOf<M, P, H = Fit<ElementOf<M>, P>> = M extends unknown
  ? Hit<
      unknown extends ElementOf<M> ? M & Iterable<ValueOf<H>> : M,
      Gathered<BoundOf<H>, P> | Extract<BoundOf<H>, Sighting>
    >
  : never;

type FitSome<M, P> = M extends unknown ? Keeping<M, Fit<ItemOf<M>, P>> : never;
