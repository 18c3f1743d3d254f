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

/**
 * What `extractor` gives. It makes a pattern that matches where the extractor gives a `B` that matches `pattern`.
 * `Total` is `[F]` for a function `F` that always gives one.
 *
 * @example
 * const Half: Extractor<number, number> = extractor((n: number) => (n % 2 ? None : Some(n / 2)));
 * match<number>(10).case(Half(P.bind("half")), ({ half }) => half).partial() // => Some(5)
 */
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

/**
 * The type of `P`.
 *
 * @example
 * const { array, number }: Patterns = P;
 * matches(array(number))([1, 2]) // => true
 */
export interface Patterns {
  /** Anything. */
  readonly _: Pattern<"any">;

  /**
   * Anything, or what `pattern` matches, named for the handler. Where a name is repeated, the values must be equal.
   *
   * @example
   * match({ id: 7 }).case({ id: P.bind("id", P.number.gt(0)) }, ({ id }) => id).partial() // => Some(7)
   * const isTwins = matches([P.bind("x"), P.bind("x")]);
   * [isTwins([1, 1]), isTwins([1, 2])] // => [true, false]
   */
  bind<Name extends string>(name: Name): Pattern<"bind", Name, Pattern<"any">>;
  bind<Name extends string, In, const P = never>(
    name: Name,
    pattern: For<P, In>,
  ): Pattern<"bind", Name, P, In>;

  /**
   * A value equal to `value` by `equals`. An object must have just these keys.
   *
   * @example
   * [{ x: 1 }, { x: 1, y: 2 }].filter(matches(P.eq({ x: 1 }))) // => [{ x: 1 }]
   */
  eq<const V>(value: V): Pattern<"eq", V>;

  /**
   * A value that passes `test`. A type guard narrows it. It does not count towards exhaustiveness.
   *
   * @example
   * match<number>(4).case(P.when((n) => n % 2 === 0), () => "even").otherwise(() => "odd") // => "even"
   */
  when<In, Narrow extends In>(
    test: (value: In) => value is Narrow,
  ): Pattern<"when", In, Narrow, In> & Partial<AtMost<In>>;
  when<In>(test: (value: In) => boolean): Pattern<"when", In, unknown, In> & Partial<AtMost<In>>;
  /** Not for use. A generic signature that gives a function is what makes the compiler read `P.when` last. */
  when<_In>(test: never, unused: never): () => void;

  /**
   * A value that passes a type guard. It covers the guard's type, so the guard must pass every value of that.
   *
   * @example
   * const isText = (value: unknown): value is string => typeof value === "string";
   * match<string | null>("abc").case(P.is(isText), (_, text) => text.length).case(null, () => 0).exhaustive() // => 3
   */
  is<In, Narrow extends In>(guard: (value: In) => value is Narrow): Pattern<"guard", In, Narrow, In>;

  /**
   * An instance of a class, which also matches `pattern`.
   *
   * @example
   * match<unknown>(new RangeError("too big"))
   *   .case(P.instanceOf(RangeError, { message: P.bind("message") }), ({ message }) => message)
   *   .partial() // => Some("too big")
   */
  instanceOf<C extends abstract new (...args: never) => unknown, In, const P = Omitted>(
    type: C,
    pattern?: For<P, Overlap<In, Instance<C>>>,
  ): Pattern<"instance", Instance<C>, P, In, IsSole<Instance<C>, At<C, "prototype">>>;

  /**
   * An instance of a case class whose fields match, in the order in which it lists them. The last may be left out.
   *
   * @example
   * class Point extends CaseClass("Point", ["x", "y"])<{ x: number; y: number }> {}
   * match(new Point({ x: 0, y: 2 })).case(P.of(Point, 0, P.bind("y")), ({ y }) => y).partial() // => Some(2)
   */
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

  /**
   * An object whose fields match, and which has no other keys. It does not count towards exhaustiveness.
   *
   * @example
   * [{ id: 1 }, { id: 2, admin: true }].filter(matches(P.exact({ id: P.number }))) // => [{ id: 1 }]
   */
  exact<In, const P extends object = never>(fields: P | NoInfer<Hint<In>>): Pattern<"exact", unknown, P, In>;

  /**
   * A string that `regex` matches in full. An array pattern sees the groups, an object pattern the named ones.
   *
   * @example
   * match<string>("12px").case(P.regex(/(\d+)px/, [P.bind("size")]), ({ size }) => size).partial() // => Some("12")
   * matches(P.regex(/\d+/))("12px") // => false
   */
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

  /**
   * What any side matches. The first that does gives the bindings, and a name that it lacks is `undefined`.
   *
   * @example
   * ["GET", "PUT", "HEAD"].filter(matches(P.or("GET", "HEAD"))) // => ["GET", "HEAD"]
   */
  or<In, const Ps extends readonly Anything[] = never>(
    ...sides: Several<Ps, In>
  ): Pattern<"or", unknown, Ps, In>;

  /**
   * What all match, left to right. The others see the type that the first narrows to.
   *
   * @example
   * match<unknown>("abc").case(P.and(P.string, P.when((s) => s.length > 2)), () => "long").partial() // => Some("long")
   */
  and<In, const P = never, const Ps extends readonly Anything[] = never>(
    first: For<P, In>,
    ...others: Ps | NoInfer<Anything | Input<After<In, P>> | FieldsAfter<In, P>>[]
  ): Pattern<"and", unknown, [P, ...Ps], In>;

  /**
   * What `pattern` does not match. It binds nothing, but may repeat a name to mean "different".
   *
   * @example
   * [1, null, 2].filter(matches(P.not(null))); // => [1, 2]
   * [[1, 1], [1, 2]].filter(matches([P.bind("x"), P.not(P.bind("x"))])) // => [[1, 2]]
   */
  not<In, const P = never>(pattern: For<P, In>): Pattern<"not", unknown, P, In>;

  /**
   * What `pattern` matches, `undefined`, or an absent key. For the last two, its names are `undefined`.
   *
   * @example
   * [{ age: 3 }, {}, { age: "old" }].filter(matches({ age: P.optional(P.number) })) // => [{ age: 3 }, {}]
   */
  optional<In, const P = Omitted>(
    pattern?: For<P, Exclude<In, undefined>>,
  ): Pattern<"optional", unknown, P, In>;

  /**
   * In an array pattern or `P.list`, any number of elements. `pattern` sees them as an array or a List.
   *
   * @example
   * match([1, 2, 3]).case([1, P.rest(P.bind("others"))], ({ others }) => others).partial() // => Some([2, 3])
   */
  rest<In, Run = In[], const P = Omitted>(
    pattern?: For<P, Run>,
  ): Pattern<"rest", unknown, P, In> & { readonly "~run"?: Run };

  /**
   * An array whose elements all match. Each name is bound to an array.
   *
   * @example
   * match([{ id: 1 }, { id: 2 }]).case(P.array({ id: P.bind("ids") }), ({ ids }) => ids).partial() // => Some([1, 2])
   */
  array<In, const P = Omitted>(element?: For<P, Item<In, Sequence>>): Pattern<"array", unknown, P, In>;

  /**
   * A Set, a HashSet or a SortedSet whose members all match. Each name is bound to an array.
   *
   * @example
   * [new Set([1, 2]), new Set([1, "a"])].map(matches(P.set(P.number))) // => [true, false]
   */
  set<In, const P = Omitted>(member?: For<P, ItemOf<Sets<In>>>): Pattern<"set", unknown, P, In>;

  /**
   * A Map, a HashMap or a SortedMap whose entries all match. Each name is bound to an array.
   *
   * @example
   * const stock = new Map([["fig", 1], ["kiwi", 2]]);
   * match(stock).case(P.map(P.bind("names"), P.number), ({ names }) => names).partial() // => Some(["fig", "kiwi"])
   */
  map<In, const K = never, const V = never>(
    key: For<K, At<ItemOf<Maps<In>>, 0>>,
    value: For<V, At<ItemOf<Maps<In>>, 1>>,
  ): Pattern<"map", unknown, [K, V], In>;

  /**
   * A plain object whose keys and values all match. Each name is bound to an array. `key` may be for numbers.
   *
   * @example
   * [{ a: 1, b: 2 }, { a: 1, b: "x" }].map(matches(P.record(P.string, P.number))) // => [true, false]
   */
  record<In, const K = never, const V = never>(
    key: For<K, string>,
    value: For<V, At<EntryOf<Records<In>, []>, 1>>,
  ): Pattern<"record", unknown, [K, V], In>;

  /**
   * An array, a List, a Vector or a set with an element that matches. The first that does gives the bindings.
   *
   * @example
   * match([1, 20, 30]).case(P.exists(P.bind("n", P.number.gt(9))), ({ n }) => n).partial() // => Some(20)
   */
  exists<In, const P = Omitted>(element?: For<P, ItemOf<Searchable<In>>>): Pattern<"exists", unknown, P, In>;

  /**
   * An array, a Set, a Map or one of our collections, whose elements all match. Each name is bound to an array. It
   * runs a View, and forces a Stream as far as they match.
   *
   * @example
   * [List.of(1, 2), List.of(1, -2)].filter(matches(P.forall(P.number.gt(0)))) // => [List.of(1, 2)]
   */
  forall<In, const P = Omitted>(
    element?: For<P, ElementOf<Collections<In>>>,
  ): Pattern<"forall", unknown, P, In>;

  /**
   * A Some whose value matches.
   *
   * @example
   * match(Some(1)).case(P.some(P.bind("n")), ({ n }) => n + 1).otherwise(() => 0) // => 2
   */
  readonly some: Holding<Some<unknown>, "value">;
  /** None. */
  readonly none: Pattern<"case", None, {}>;
  /**
   * A Left whose error matches.
   *
   * @example
   * [Left(404), Left(500), Right(404)].filter(matches(P.left(404))) // => [Left(404)]
   */
  readonly left: Holding<Left<unknown>, "left">;
  /**
   * A Right whose result matches.
   *
   * @example
   * match(Right(1)).case(P.right(P.bind("n")), ({ n }) => n + 1).otherwise(() => 0) // => 2
   */
  readonly right: Holding<Right<unknown>, "right">;
  /**
   * A Success whose value matches.
   *
   * @example
   * match(Try.of(() => BigInt("12"))).case(P.success(P.bind("n")), ({ n }) => n + 1n).otherwise(() => 0n) // => 13n
   */
  readonly success: Holding<Success<unknown>, "value">;
  /**
   * A Failure whose error matches.
   *
   * @example
   * matches(P.failure(P.instanceOf(SyntaxError)))(Try.of(() => BigInt("x"))) // => true
   */
  readonly failure: Holding<Failure, "error">;
  /**
   * A Valid whose result matches.
   *
   * @example
   * match(Valid(1)).case(P.valid(P.bind("n")), ({ n }) => n + 1).otherwise(() => 0) // => 2
   */
  readonly valid: Holding<Valid<unknown>, "value">;
  /**
   * An Invalid whose array of errors matches.
   *
   * @example
   * const checked = Validated.all([Invalid("no name"), Invalid("no age")]);
   * match(checked).case(P.invalid([P._, P.bind("second")]), ({ second }) => second).partial() // => Some("no age")
   */
  readonly invalid: Holding<Invalid<unknown>, "errors">;

  /** The empty List. */
  readonly nil: Pattern<"case", Nil, {}>;

  /**
   * A List whose head and tail match: its first element, and the List of the others.
   *
   * @example
   * match(List.of(1, 2, 3)).case(P.cons(1, P.bind("tail")), ({ tail }) => tail).partial() // => Some(List.of(2, 3))
   */
  cons<In, const H = never, const T = never>(
    head: For<H, Head<In>>,
    tail: For<T, List<Head<In>>>,
  ): Pattern<"case", Cons<unknown>, { head: H; tail: T }, In>;

  /**
   * A List of these elements, with one `P.rest` anywhere. A trailing rest costs O(1), and any other O(n).
   *
   * @example
   * match(List.of(1, 2, 3)).case(P.list(1, P.rest(), P.bind("last")), ({ last }) => last).partial() // => Some(3)
   */
  list<In, const Ps extends readonly Anything[] = never>(
    ...elements: Ps | NoInfer<Anything | Hint<Head<In>> | { readonly "~run": List<Head<In>> }>[]
  ): Pattern<"list", unknown, Cells<Ps>, In>;

  /**
   * A Stream whose head and tail match. It forces the first cell, and then only what `tail` looks at.
   *
   * @example
   * const powers = Stream.iterate(1, (n) => n * 2);
   * match(powers).case(P.streamCons(1, P.streamCons(P.bind("n"), P._)), ({ n }) => n).partial() // => Some(2)
   */
  streamCons<In, const H = never, const T = never>(
    head: For<H, StreamItem<In>>,
    tail: For<T, Stream<StreamItem<In>>>,
  ): Pattern<"streamCons", unknown, [H, T], In>;

  /** The empty Stream. It forces the first cell. */
  readonly streamEmpty: Pattern<"streamEmpty">;
}
