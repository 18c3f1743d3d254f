import { CaseClass, type Either, match, matcher, None, type Option, P, Some, type Try } from "unapply";
import { Add, type Bush, type Expr, Fork, Hole, Leaf, Num } from "./case-class.types.js";
import { exact } from "./exact.js";
import { Int } from "./match-bindings.types.js";

const f = () => 0;

/** Each call says that the cases lack something, and that they are complete with `last`. */
export declare const lacks: <M extends { readonly exhaustive: { readonly "~missing": unknown } }>(
  cases: M,
) => M;

// Unions, booleans, enums and literals.
lacks(matcher<"a" | "b" | 1 | null>().case("a", f).case(P.or(1, null), f))
  .case("b", f)
  .exhaustive();
lacks(matcher<boolean>().case(true, f)).case(false, f).exhaustive();
lacks(matcher<string | 1n | undefined>().case("a", f).case(1n, f).case(P.nullish, f))
  .case(P.string, f)
  .exhaustive();
enum Suit {
  Hearts,
  Spades = "s",
}
lacks(matcher<Suit>().case(Suit.Hearts, f)).case(P.eq(Suit.Spades), f).exhaustive();
lacks(matcher<unknown>().case(P.string, f).case({}, f)).case(P._, f).exhaustive();
lacks(match(JSON.parse("1")).case(P.string, f).case({}, f).case(1, f))
  .case(P.bind("x"), f)
  .exhaustive();
lacks(matcher<string>()).case(P._, f).exhaustive();
matcher<never>().exhaustive();

// A pattern whose value the compiler does not know is sure of nothing.
declare const text: string, either: "a" | "b", flag: boolean, numbers: number[];
lacks(matcher<string>().case(text, f).case(P.eq(text), f));
lacks(
  matcher<"a" | "b">()
    .case(either, f)
    .case(P.eq(either), f)
    .case(P.or(either), f)
    .case(P.not(either), f)
    .case("a", f),
);
lacks(matcher<{ on: boolean }>().case({ on: flag }, f).case({ on: true }, f));
lacks(matcher<{ k: "a" | "b" }>().case({ k: either }, f).case({ k: "a" }, f));
lacks(matcher<number[]>().case(numbers, f));
lacks(matcher<Option<number>>().case(Some(1), f).case(None, f))
  .case(P.some(), f)
  .exhaustive();

// Guards, extractors, regular expressions and repeated names never count.
lacks(matcher<string>().case(P._, () => true, f));
lacks(
  matcher<string>()
    .case(Int(P._), f)
    .case(P.not(Int(P._)), f)
    .case(P.regex(/.*/), f),
);
lacks(
  matcher<string | null>()
    .case(
      P.when((x) => typeof x === "string"),
      f,
    )
    .case(null, f),
);
lacks(matcher<[number, number]>().case([P.bind("x"), P.bind("x")], f))
  .case([P.bind("x"), P.bind("y")], f)
  .exhaustive();
lacks(
  matcher<{ a: Option<1 | 2>; b: 1 | 2 }>()
    .case({ a: P.some(P.bind("x")), b: P.bind("x") }, f)
    .case({ a: P.none }, f),
);
matcher<[1, 0] | [0, 1]>()
  .case(P.or([P.bind("x"), 0], [0, P.bind("x")]), f)
  .exhaustive();

// Tuples.
type E = Either<string, number>;
lacks(
  matcher<[E, E]>()
    .case([P.left(), P.left()], f)
    .case([P.left(), P.right()], f)
    .case([P.right(), P.left()], f),
)
  .case([P.right(), P.right()], f)
  .exhaustive();
declare const a: boolean, b: Option<number>;
lacks(match([a, b]).case([true, P._], f).case([P._, P.none], f))
  .case([false, P.some(P._)], f)
  .exhaustive();
lacks(matcher<[string, number?]>().case([P._, P._], f))
  .case([P._], f)
  .exhaustive();
lacks(matcher<[string, ...boolean[]]>().case([P._], f).case([P._, true, P.rest()], f))
  .case([P._, false, P.rest()], f)
  .exhaustive();

// Optional fields and index signatures.
type User = { name?: string; admin: boolean };
lacks(matcher<User>().case({ name: P.string }, f))
  .case({ name: P.optional(undefined) }, f)
  .exhaustive();
lacks(matcher<User>().case({ name: P._ }, f))
  .case({}, f)
  .exhaustive();
lacks(matcher<User>().case({ name: P.string }, f).case({ name: undefined }, f));
lacks(matcher<User>().case({ name: P.optional(P.string), admin: true }, f))
  .case({ admin: false }, f)
  .exhaustive();
matcher<User>()
  .case({ name: P.bind("name", P.optional()) }, f)
  .exhaustive();
lacks(matcher<Record<string, number>>().case({ a: P._ }, f))
  .case(P.record(P._, P.number), f)
  .exhaustive();

// Arrays.
lacks(matcher<number[]>().case([], f).case([P._, P._, P.rest()], f))
  .case([P._], f)
  .exhaustive();
lacks(matcher<number[]>().case([], f).case([P._], f).case([P._, P._], f))
  .case([P.rest(), P._], f)
  .exhaustive();
lacks(matcher<readonly boolean[]>().case([], f).case([true, P.rest()], f).case([P.rest(), false], f))
  .case([false, P.rest(), true], f)
  .exhaustive();
lacks(matcher<(string | number)[]>().case(P.array(P.string), f).case(P.array(P.number), f))
  .case(P.array(P.or(P.string, P.number)), f)
  .exhaustive();
lacks(matcher<string[] | number[]>().case(P.array(P.string), f))
  .case(P.array(P.number), f)
  .exhaustive();
lacks(
  matcher<boolean[]>()
    .case([], f)
    .case([P._, P.rest(P.array(true))], f),
)
  .case([P._, P.rest(P.bind("r"))], f)
  .exhaustive();
lacks(matcher<Set<1> | Map<1, 2>>().case(P.set(1), f))
  .case(P.map(1, 2), f)
  .exhaustive();

// `and` and `not`.
type Flags = { a: boolean; b: boolean };
lacks(
  matcher<Flags>()
    .case(P.and({ a: true }, { b: true }), f)
    .case({ a: false }, f),
)
  .case({ b: false }, f)
  .exhaustive();
lacks(matcher<Flags>().case(P.not({ a: true, b: true }), f))
  .case({ a: true, b: true }, f)
  .exhaustive();
lacks(
  matcher<"a" | "b" | "c">()
    .case(P.not(P.or("a", "b")), f)
    .case("a", f),
)
  .case("b", f)
  .exhaustive();
lacks(matcher<string | null>().case(P.not(P.nullish), (_, s) => exact<string>()(s)))
  .case(null, f)
  .exhaustive();
lacks(matcher<Option<boolean>>().case(P.not(P.some(true)), f))
  .case(P.some(true), f)
  .exhaustive();
lacks(matcher<string>().case(P.not("a"), f));

// Classes. To the compiler every Error is a TypeError, and it must not be fooled.
class Missing extends Error {}
class Denied extends Error {
  readonly role = "admin";
}
lacks(matcher<Error>().case(P.instanceOf(TypeError), f).case(P.instanceOf(Missing), f))
  .case(P.instanceOf(Error), f)
  .exhaustive();
lacks(matcher<Missing | Denied | Date>().case(P.instanceOf(Missing), f).case(P.instanceOf(Date), f))
  .case(P.instanceOf(Denied), f)
  .exhaustive();
matcher<Error>().case(P.not(P.or(P.instanceOf(TypeError), P.instanceOf(Missing))), (_, e) =>
  exact<Error>()(e),
);

// A case class is not confused with our case of the same name.
class Success extends CaseClass("Success")<{ value: number }> {}
lacks(matcher<Try<number> | Success>().case(P.success(), f).case(P.failure(), f))
  .case(Success.unapply(), f)
  .exhaustive();

// Nested cases, four levels deep.
const leaf = P.or(Num.unapply(), Hole.unapply());
lacks(
  matcher<Expr>()
    .case(leaf, f)
    .case(Add.unapply({ left: leaf }), f)
    .case(Add.unapply({ left: Add.unapply({ right: leaf }) }), f)
    .case(Add.unapply({ left: Add.unapply({ right: Add.unapply({ left: leaf }) }) }), f)
    .case(
      Add.unapply({ left: Add.unapply({ right: Add.unapply({ left: Add.unapply({ left: leaf }) }) }) }),
      f,
    ),
)
  .case(
    Add.unapply({
      left: Add.unapply({
        right: Add.unapply({ left: Add.unapply({ left: P.bind("deep", Add.unapply()) }) }),
      }),
    }),
    ({ deep }) => exact<Add>()(deep),
  )
  .exhaustive();

type Json = null | boolean | number | string | Json[] | { [key: string]: Json };
lacks(
  matcher<Json>()
    .case(P.or(null, P.boolean, P.number, P.string), f)
    .case(P.array(), f),
)
  .case(P.record(P._, P.bind("values")), ({ values }) => exact<Json[]>()(values))
  .exhaustive();

// Inside generic functions.
export function orElse<A, B>(option: Option<A>, fallback: B): A | B {
  lacks(match(option).case(P.some(P._), f));
  return match(option)
    .case(P.some(P.bind("a")), ({ a }) => (exact<A>()(a), a))
    .case(P.none, () => fallback)
    .exhaustive();
}
export function both<E, A>(x: Either<E, A>, y: Either<E, A>): E | A[] {
  return match([x, y])
    .case([P.right(P.bind("a")), P.right(P.bind("b"))], ({ a, b }) => [a, b])
    .case(P.or([P.left(P.bind("e")), P._], [P._, P.left(P.bind("e"))]), ({ e }) => e)
    .exhaustive();
}
export const leaves = <A>(bush: Bush<A>): A[] =>
  match(bush)
    .case(Leaf.unapply({ value: P.bind("a") }), ({ a }) => [a])
    .case(Fork.unapply({ left: P.bind("l"), right: P.bind("r") }), ({ l, r }) => [...leaves(l), ...leaves(r)])
    .exhaustive();
export const last = <A>() =>
  matcher<readonly A[], Option<A>>()
    .case([], () => None)
    .case([P.rest(), P.bind("a")], ({ a }) => Some(a))
    .exhaustive();
export const find = <A>(
  state: { kind: "on"; value: A; old?: A } | { kind: "off" },
  wanted: A,
  test: (a: A) => boolean,
) =>
  match(state)
    .case({ value: P.eq(wanted) }, () => wanted)
    .case(
      {
        value: P.bind(
          "a",
          P.when((a) => test(a)),
        ),
      },
      ({ a }) => a,
    )
    .case({ value: P.string }, () => wanted)
    .case({ kind: "on", old: P.bind("old") }, ({ old }) => old)
    .case({ kind: "on", value: P.bind("a") }, ({ a }) => a)
    .case({ kind: "off" }, () => undefined)
    .exhaustive() satisfies A | undefined;
export const identity = <A>(value: A): A =>
  match(value)
    .case(P.bind("a"), ({ a }) => a)
    .exhaustive();
export const rest = <A>(option: Option<A>): Option<A> =>
  match(option)
    .case(P.none, () => None)
    .otherwise((some) => Some(some.value));
matcher<[number]>()
  .case([P.bind("only")], f)
  .exhaustive();
