// Finds the values that no case covers, after Maranget's "Warnings for pattern matching".
//
// The cases are a union of rows, each a tuple with one pattern for each column. A step splits the first
// column's type into its members, and replaces it with a column for each field that some row looks at.
import type { Stream } from "../../collection/stream/stream.js";
import type { Option } from "../../data/option.js";
import type { At, Identical, Pattern } from "../../data/pattern.js";
import type { Having, IsUnit, IsWild, Primitive, Known, LastOf, MayBeAbsent, Sequence } from "./basics.js";
import type { Notes, Repeats } from "./names.js";
import type { AsPartial } from "./extractors.js";
import type { Needs, Shapes } from "./needs.js";
import type { Files, Filing, RowsFor } from "./tags.js";

/** The cases of `T` that `Rows` leave out, each as the types at some paths; `never` if there are none. */
export type Missing<T, Rows> = [Rows] extends [[Primitive]]
  ? Listed<T, Units<Rows>>
  : Described<Search<[Column<T, "value", false>], Linear<Rows>, never>>;

/** The members of `T` that `Rows` do not cover in full. */
export type Uncovered<T, Rows> = [Rows] extends [never]
  ? T
  : [Rows] extends [[Primitive]]
    ? Exclude<T, Units<Rows>>
    : Left<T, Filing<T, AsPartial<Rows>>>;

type Left<T, F extends Files> = T extends unknown
  ? Covers<T, RowsFor<T, F>> extends true
    ? never
    : T
  : never;

// Cases that are all literals need no search.
type Units<Row> = Row extends Sequence ? Unit<Row[0]> : never;
type Unit<P, Whole = P> = unknown extends P
  ? never
  : P extends unknown
    ? [Whole] extends [P]
      ? IsUnit<P> extends true
        ? P
        : never
      : never
    : never;
type Listed<T, Covered> = [Exclude<T, Covered>] extends [never] ? never : { value: Exclude<T, Covered> };

/** Whether `Rows` leave out nothing of `T`. */
export type Covers<T, Rows> = [Search<[Column<T, "", false>], Linear<Rows>, never>] extends [never]
  ? true
  : false;

/** The rows that repeat no name. */
export type Linear<Row> = Row extends Sequence ? (Repeats extends Notes<Row[0]> ? never : Row) : never;

interface Column<out T = unknown, out Path extends string = string, out Optional = boolean> {
  readonly type: T;
  readonly path: Path;
  readonly optional: Optional;
}

/** A case that is left out, as a union of `[path, type]`. */
interface Gap<out Choices = unknown> {
  readonly choices: Choices;
}

type Described<G> = G extends Gap ? { [C in Brief<G["choices"]> as At<C, 0> & string]: At<C, 1> } : never;

/** Where the gap lies inside a tagged value, its tag is enough. Its whole type would crowd the gap out of the message. */
type Brief<Choice, All = Choice> = Choice extends [infer Path extends string, { readonly _tag: infer Tag }]
  ? [Extract<All, [`${Path}.${string}`, unknown]>] extends [never]
    ? Choice
    : [`${Path}._tag`, Tag]
  : Choice;

type Search<Columns, Rows, Choices> = [Rows] extends [never]
  ? Gap<Choices>
  : Columns extends [infer C extends Column, ...infer Others]
    ? C["optional"] extends true
      ? | Search<Others, AbsentRows<Rows>, Choices | [C["path"], "(absent)"]>
        | Search<[Column<C["type"], C["path"], false>, ...Others], Rows, Choices>
      : Search<Others, WildRows<Rows>, never> extends infer Default
        ? [Default] extends [never]
          ? never
          : [Rows] extends [WildHeads<Rows>]
            ? Adding<Default, Choices>
            : Split<Shapes<Known<C["type"]>, At<Rows, 0>>, C["path"], Others, Rows, Choices, Default>
        : never
    : never;

type Adding<G, Choices> = G extends Gap ? Gap<G["choices"] | Choices> : never;

/** Members that no row names share the gaps `Default` of the wildcard rows. The others are opened. */
type Split<
  T,
  Path extends string,
  Others extends Sequence,
  Rows,
  Choices,
  Default,
  F extends Files = Filing<T, Rows>,
> =
  | ([Unnamed<T, F>] extends [never] ? never : Adding<Default, Choices | [Path, Unnamed<T, F>]>)
  | (T extends unknown
      ? Opened<T, RowsFor<T, F>> extends infer Own
        ? [Own] extends [never]
          ? never
          : ColumnKeys<T, At<Own, 0>> extends infer Keys extends Sequence
            ? Search<
                [...ColumnsOf<T, Path, Keys, At<Own, 0>>, ...Others],
                Spread<Own | [{}, WildRows<Rows>], Keys>,
                Choices | [Path, T]
              >
            : never
        : never
      : never);

type Unnamed<T, F extends Files> = T extends unknown
  ? [Opened<T, RowsFor<T, F>>] extends [never]
    ? T
    : never
  : never;

type WildRows<Row> = Row extends [infer P, ...infer Tail] ? (IsWild<P> extends true ? Tail : never) : never;
type WildHeads<Row> = Row extends Sequence ? (IsWild<Row[0]> extends true ? Row : never) : never;
type AbsentRows<Row> = Row extends [infer P, ...infer Tail]
  ? MayBeAbsent<P> extends true
    ? Tail
    : never
  : never;

/** `[needs, tail]` for each way in which a row that is no wildcard covers some of the member `M`. */
type Opened<M, Row> = Row extends [infer P, ...infer Tail]
  ? IsWild<P> extends true
    ? never
    : Paired<Needs<M, P>, Tail>
  : never;

type Paired<N, Tail> = N extends unknown ? [N, Tail] : never;

type KeysOf<N> = N extends unknown ? keyof N : never;

/** The keys of `M` that the needs `N` ask about. Many would go too deep, so then those that always match are left out. */
type ColumnKeys<M, N, All = ToTuple<KeysOf<N>>> = "12" extends keyof All ? ToTuple<Unsettled<M, N>> : All;

type Unsettled<M, N, K = KeysOf<N>> = N extends unknown
  ? K extends keyof N
    ? [Search<ColumnsOf<M, "", [K], N>, [N[K]], never>] extends [never]
      ? never
      : K
    : never
  : never;

type Unmentioned = Pattern<"optional", unknown, Pattern<"any">>;

type Spread<Own, Keys extends Sequence> = Own extends [infer N, infer Tail extends Sequence]
  ? [...{ [I in keyof Keys]: Keys[I] extends keyof N ? N[Keys[I]] : Unmentioned }, ...Tail]
  : never;

type ColumnsOf<M, Path extends string, Keys extends Sequence, N> = {
  [I in keyof Keys]: Keys[I] extends keyof M
    ? Column<M[Keys[I]], Step<Path, Keys[I]>, M extends Having<Keys[I]> ? false : true>
    : Keys[I] extends "~extracted"
      ? Column<Given<At<At<N, Keys[I]>, "~arg">>, `${Path} (extracted)`, false>
      : Column<M extends Stream<infer E> ? Option<[E, Stream<E>]> : never, `${Path}.uncons()`, false>;
};

/** What the extractors `[function, result]` give. Cases add up only if they have the very same function. */
type Given<Extractors, F = At<Extractors, "0">> =
  Identical<F, LastOf<F>> extends true
    ? unknown extends Extractors
      ? unknown
      : At<Extractors, "1">
    : unknown;

type Step<Path extends string, K> = K extends number | `${number}`
  ? `${Path}[${K}]`
  : K extends string
    ? `${Path}.${K}`
    : `${Path}[symbol]`;

/** A union's members in some order. Which order makes no difference to whether there is a gap. */
type ToTuple<U, Done extends Sequence = []> = [U] extends [never]
  ? Done
  : ToTuple<Exclude<U, LastOf<U>>, [LastOf<U>, ...Done]>;
