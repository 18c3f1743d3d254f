// The signatures of `P`. In each, `In` is the type being matched, which the compiler infers from where the
// pattern stands and passes on to the patterns inside.
import type { Cons, Nil } from "../../collection/list/cons.js";
import type { List } from "../../collection/list/list.js";
import type { Stream } from "../../collection/stream/stream.js";
import type { Invalid, Valid } from "../../control/validated.js";
import type { Left, Right } from "../../data/either.js";
import type { None, Some } from "../../data/option.js";
import type { At, CaseIn, Hint, InnerHint, Input, IsSole, Pattern } from "../../data/pattern.js";
import type { Failure, Success } from "../../data/try.js";
import type { Is, Maps, Overlap, Sequence, Sets } from "./basics.js";
import type { Narrowed } from "./fit.js";
import type { AtMost, Closer } from "./hints.js";
import type { Collections, ElementOf, EntryOf, ItemOf, Records, Searchable } from "./items.js";
import type { BigIntPattern, NumberPattern, StringPattern } from "./refinements.js";

/** The pattern `P`, standing where a `T` is matched. */
type For<P, T> = P | object | NoInfer<Hint<T>>;

/** Any pattern. An `unknown` would swallow the hints, here or as the default of a type parameter. */
type Anything = {} | null | undefined;

/** Stands for a pattern that is left out. */
type Omitted = Pattern<"any", unknown, never, never>;

type Several<Ps, T> = Ps | (Anything | NoInfer<Hint<T>>)[];

/** A pattern with at most one inside it, which sees what `Inside` makes of the type. */
type Holding<C, K extends string> = <In, const P = Omitted>(
  pattern?: For<P, At<CaseIn<In, C>, K>>,
) => Pattern<"case", C, { [Key in K]: P }, In>;

/** What is left for the later parts of an `and`. On the first reading, `P` may not be known. */
type After<In, P> = [P] extends [never] ? In : Narrowed<In, P>;

type FieldsAfter<In, P> = [In] extends [never] ? never : InnerHint<In> | Closer<In, After<In, P>>;

type OfType<T> = Pattern<"is", T, Pattern<"any">>;

type Item<In, Kind> = ItemOf<Overlap<In, Kind>>;

/** What a class makes. The last signature of `TypeError` gives an Error, so there the prototype is asked. */
type Instance<C> = C extends abstract new (...args: never) => infer I
  ? Error extends I
    ? unknown extends At<C, "prototype">
      ? I
      : At<C, "prototype">
    : I
  : never;

type Head<In> = At<CaseIn<In, Cons<unknown>>, "head">;

type StreamItem<In> = In extends Stream<infer E> ? E : unknown extends In ? unknown : never;

type Cell<H, T> = Pattern<"case", Cons<unknown>, { head: H; tail: T }>;

/** The elements of `P.list` as nested cells. */
type Cells<Ps> = Ps extends readonly [infer P, ...infer Others]
  ? [P] extends [Is<"rest">]
    ? Others extends []
      ? P["~inner"]
      : Pattern<"last", unknown, [P["~inner"], Others]>
    : Cell<P, Cells<Others>>
  : Ps extends readonly []
    ? Pattern<"case", Nil, {}>
    : unknown;

/** Makes a pattern that matches where the extractor gives a `B` that matches `pattern`. `Total` is `[F]` for a function `F` that always gives one. */
export type Extractor<A, B, Total = unknown> = <const P = Omitted>(
  pattern?: For<P, B>,
) => Pattern<"extract", [A, B], P, unknown, Total>;

/** The patterns `Ps` under the field names at their positions. */
type Named<Names extends Sequence, Ps extends Sequence> = Ps extends readonly []
  ? {}
  : { readonly [I in keyof Ps & keyof Names & `${number}` as Names[I] & string]: Ps[I] };

type FieldHints<Names extends Sequence, M> = {
  readonly [I in keyof Names]?: Anything | Hint<At<M, Names[I]>>;
};

/** A case class whose fields are known to the compiler. */
type Listing<Names extends Sequence> = { readonly "~fields"?: Names } & (number extends Names["length"]
  ? { readonly "P.of needs a class that lists its fields": never }
  : unknown);

/** The type of `P`. */
export interface Patterns {
  /** Anything. */
  readonly _: Pattern<"any">;

  /** Anything, or what `pattern` matches, named for the handler. Where a name is repeated, the values must be equal. */
  bind<Name extends string>(name: Name): Pattern<"bind", Name, Pattern<"any">>;
  bind<Name extends string, In, const P = never>(
    name: Name,
    pattern: For<P, In>,
  ): Pattern<"bind", Name, P, In>;

  /** A value equal to `value` by `equals`. An object must have just these keys. */
  eq<const V>(value: V): Pattern<"eq", V>;

  /** A value that passes `test`. A type guard narrows it. It does not count towards exhaustiveness. */
  when<In, Narrow extends In>(
    test: (value: In) => value is Narrow,
  ): Pattern<"when", In, Narrow, In> & Partial<AtMost<In>>;
  when<In>(test: (value: In) => boolean): Pattern<"when", In, unknown, In> & Partial<AtMost<In>>;
  /** Not for use. A generic signature that gives a function is what makes the compiler read `P.when` last. */
  when<_In>(test: never, unused: never): () => void;

  /** A value that passes a type guard. It covers the guard's type, so the guard must pass every value of that. */
  is<In, Narrow extends In>(guard: (value: In) => value is Narrow): Pattern<"guard", In, Narrow, In>;

  /** An instance of a class, which also matches `pattern`. */
  instanceOf<C extends abstract new (...args: never) => unknown, In, const P = Omitted>(
    type: C,
    pattern?: For<P, Overlap<In, Instance<C>>>,
  ): Pattern<"instance", Instance<C>, P, In, IsSole<Instance<C>, At<C, "prototype">>>;

  /** An instance of a case class whose fields match, in the order in which it lists them. The last may be left out. */
  of<
    C,
    Names extends Sequence,
    In,
    const Ps extends { readonly [I in keyof Names]?: Anything } & Sequence = never,
    Prototype = C,
  >(
    type: (abstract new (...args: never) => C) & { readonly prototype: Prototype } & Listing<Names>,
    ...fields: Ps | NoInfer<FieldHints<Names, CaseIn<In, C>>>
  ): Pattern<"case", C, Named<Names, Ps>, In, IsSole<C, Prototype>>;

  /** An object whose fields match, and which has no other keys. It does not count towards exhaustiveness. */
  exact<In, const P extends object = never>(fields: P | NoInfer<Hint<In>>): Pattern<"exact", unknown, P, In>;

  /** A string that `regex` matches in full. An array pattern sees the groups, an object pattern the named ones. */
  regex<const P = Omitted>(
    regex: RegExp,
    groups?: For<P, string[] | Record<string, string>>,
  ): Pattern<"regex", unknown, P>;

  /** Any string. */
  readonly string: StringPattern;
  /** Any number, `NaN` included. */
  readonly number: NumberPattern;
  /** `true` or `false`. */
  readonly boolean: OfType<boolean>;
  /** Any bigint. */
  readonly bigint: BigIntPattern;
  /** Any symbol. */
  readonly symbol: OfType<symbol>;
  /** `null` or `undefined`. */
  readonly nullish: OfType<null | undefined>;

  /** What any side matches. The first that does gives the bindings, and a name that it lacks is `undefined`. */
  or<In, const Ps extends readonly Anything[] = never>(
    ...sides: Several<Ps, In>
  ): Pattern<"or", unknown, Ps, In>;

  /** What all match, left to right. The others see the type that the first narrows to. */
  and<In, const P = never, const Ps extends readonly Anything[] = never>(
    first: For<P, In>,
    ...others: Ps | NoInfer<Anything | Input<After<In, P>> | FieldsAfter<In, P>>[]
  ): Pattern<"and", unknown, [P, ...Ps], In>;

  /** What `pattern` does not match. It binds nothing, but may repeat a name to mean "different". */
  not<In, const P = never>(pattern: For<P, In>): Pattern<"not", unknown, P, In>;

  /** What `pattern` matches, `undefined`, or an absent key. For the last two, its names are `undefined`. */
  optional<In, const P = Omitted>(
    pattern?: For<P, Exclude<In, undefined>>,
  ): Pattern<"optional", unknown, P, In>;

  /** In an array pattern or `P.list`, any number of elements. `pattern` sees them as an array or a List. */
  rest<In, Run = In[], const P = Omitted>(
    pattern?: For<P, Run>,
  ): Pattern<"rest", unknown, P, In> & { readonly "~run"?: Run };

  /** An array whose elements all match. Each name is bound to an array. */
  array<In, const P = Omitted>(element?: For<P, Item<In, Sequence>>): Pattern<"array", unknown, P, In>;

  /** A Set, a HashSet or a SortedSet whose members all match. Each name is bound to an array. */
  set<In, const P = Omitted>(member?: For<P, ItemOf<Sets<In>>>): Pattern<"set", unknown, P, In>;

  /** A Map, a HashMap or a SortedMap whose entries all match. Each name is bound to an array. */
  map<In, const K = never, const V = never>(
    key: For<K, At<ItemOf<Maps<In>>, 0>>,
    value: For<V, At<ItemOf<Maps<In>>, 1>>,
  ): Pattern<"map", unknown, [K, V], In>;

  /** A plain object whose keys and values all match. Each name is bound to an array. `key` may be for numbers. */
  record<In, const K = never, const V = never>(
    key: For<K, string>,
    value: For<V, At<EntryOf<Records<In>, []>, 1>>,
  ): Pattern<"record", unknown, [K, V], In>;

  /** An array, a List, a Vector or a set with an element that matches. The first that does gives the bindings. */
  exists<In, const P = Omitted>(element?: For<P, ItemOf<Searchable<In>>>): Pattern<"exists", unknown, P, In>;

  /**
   * An array, a Set, a Map or one of our collections, whose elements all match. Each name is bound to an array. It
   * runs a View, and forces a Stream as far as they match.
   */
  forall<In, const P = Omitted>(
    element?: For<P, ElementOf<Collections<In>>>,
  ): Pattern<"forall", unknown, P, In>;

  /** A Some whose value matches. */
  readonly some: Holding<Some<unknown>, "value">;
  /** None. */
  readonly none: Pattern<"case", None, {}>;
  /** A Left whose error matches. */
  readonly left: Holding<Left<unknown>, "left">;
  /** A Right whose result matches. */
  readonly right: Holding<Right<unknown>, "right">;
  /** A Success whose value matches. */
  readonly success: Holding<Success<unknown>, "value">;
  /** A Failure whose error matches. */
  readonly failure: Holding<Failure, "error">;
  /** A Valid whose result matches. */
  readonly valid: Holding<Valid<unknown>, "value">;
  /** An Invalid whose array of errors matches. */
  readonly invalid: Holding<Invalid<unknown>, "errors">;

  /** The empty List. */
  readonly nil: Pattern<"case", Nil, {}>;

  /** A List whose head and tail match. */
  cons<In, const H = never, const T = never>(
    head: For<H, Head<In>>,
    tail: For<T, List<Head<In>>>,
  ): Pattern<"case", Cons<unknown>, { head: H; tail: T }, In>;

  /** A List of these elements, with one `P.rest` anywhere. A trailing rest costs O(1), and any other O(n). */
  list<In, const Ps extends readonly Anything[] = never>(
    ...elements: Ps | NoInfer<Anything | Hint<Head<In>> | { readonly "~run": List<Head<In>> }>[]
  ): Pattern<"list", unknown, Cells<Ps>, In>;

  /** A Stream whose head and tail match. It forces the first cell, and then only what `tail` looks at. */
  streamCons<In, const H = never, const T = never>(
    head: For<H, StreamItem<In>>,
    tail: For<T, Stream<StreamItem<In>>>,
  ): Pattern<"streamCons", unknown, [H, T], In>;

  /** The empty Stream. It forces the first cell. */
  readonly streamEmpty: Pattern<"streamEmpty">;
}
