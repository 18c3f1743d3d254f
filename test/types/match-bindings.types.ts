import {
  type Either,
  extractor,
  match,
  matcher,
  matches,
  None,
  type Option,
  P,
  Some,
  type Try,
} from "unapply";
import { Add, type Bush, type Expr, Leaf, Num } from "./case-class.types.js";
import { exact } from "./exact.js";

type Shape =
  | { kind: "circle"; size: number }
  | { kind: "label"; size: "small" | "large"; text?: string }
  | { kind: "group"; shapes: Shape[] };

export const Int = extractor((text: string) => (/^-?\d+$/.test(text) ? Some(Number(text)) : None));
const Words = extractor((text: string) => Some(text.split(" ")));
const Halves = extractor((text: string) => Some([text.slice(0, 1), text.length] as const));

// Objects pick members by their tags and keys.
matcher<Shape>()
  .case({ kind: "circle", size: P.bind("r") }, (bound, value) => {
    exact<{ r: number }>()(bound);
    exact<{ kind: "circle"; size: number }>()(value);
  })
  .case({ size: P.bind("size") }, ({ size }) => exact<number | "small" | "large">()(size))
  .case({ size: P.number, kind: P.bind("kind") }, ({ kind }) => exact<"circle">()(kind))
  .case({ size: "small" }, (_, value) => exact<"small">()(value.size))
  .case({ kind: P.or("circle", "group") }, (_, value) => exact<"circle" | "group">()(value.kind))
  .case({ kind: P.not("circle") }, (_, value) => exact<"label" | "group">()(value.kind))
  .case({ text: P.bind("text", P.string) }, ({ text }) => exact<string>()(text))
  .case({ text: P.optional(P.bind("text")) }, ({ text }) => exact<string | undefined>()(text))
  .case({ shapes: P.array({ kind: "circle", size: P.bind("rs") }) }, ({ rs }) => exact<number[]>()(rs))
  .case({ shapes: [P.bind("one", { kind: "circle" })] }, ({ one }) => exact<number>()(one.size))
  .case(P._, (bound, value) => {
    exact<Shape>()(value);
    // @ts-expect-error nothing is bound
    return bound.r;
  });

// `P.when` knows what it is given, however deep it stands.
matcher<{
  shape: Option<Shape>;
  pair: [string, number];
  id: string | number;
  expr: Expr;
  tags: Set<string>;
}>()
  .case({ id: P.when((id) => (exact<string | number>()(id), true)) }, () => 0)
  .case(
    {
      id: P.bind(
        "id",
        P.when((id) => typeof id === "string"),
      ),
    },
    ({ id }) => exact<string>()(id),
  )
  .case(
    {
      id: P.and(
        P.string,
        P.when((id) => id.length > 0),
      ),
    },
    () => 0,
  )
  .case({ id: P.or(1, P.not(P.when((id) => (exact<string | number>()(id), true)))) }, () => 0)
  .case({ pair: [P.when((text) => text.length > 0), P.when((n) => n > 0)] }, () => 0)
  .case({ shape: P.some({ shapes: P.when((all) => (exact<Shape[]>()(all), true)) }) }, () => 0)
  .case({ expr: Add.unapply({ left: Num.unapply({ value: P.when((n) => n > 0) }) }) }, () => 0)
  .case({ tags: P.set(P.when((tag) => tag.length > 0)) }, () => 0)
  .case({ pair: [Int(P.when((n) => n > 0)), P._] }, () => 0);

// Arrays and tuples.
matcher<readonly number[]>()
  .case([P.bind("a"), P.rest(P.bind("middle")), P.bind("z")], (bound) =>
    exact<{ a: number; middle: number[]; z: number }>()(bound),
  )
  .case([P._, 0], (_, value) => exact<readonly [number, 0]>()(value))
  .case([P._, P.rest([P.bind("second"), P.rest()])], ({ second }) => exact<number>()(second));
matcher<[string, number, boolean] | [null]>()
  .case([P.bind("a"), P.rest(P.bind("others"))], ({ a }) => exact<string | null>()(a))
  .case([P.string, P.rest(P.bind("others"))], ({ others }) => exact<[number, boolean]>()(others))
  .case([P.rest(), P.bind("z")], ({ z }) => exact<boolean | null>()(z))
  .case([P.bind("only")], ({ only }) => exact<null>()(only));

// Our types, and case classes.
matcher<Either<Error, Option<Try<number>>>>()
  .case(P.left(P.bind("e")), ({ e }) => exact<Error>()(e))
  .case(P.right(P.some(P.success(P.bind("n")))), ({ n }) => exact<number>()(n))
  .case(P.right(P.some(P.failure(P.bind("e")))), ({ e }) => exact<unknown>()(e))
  .case(P.right(P.some(P.failure(P.instanceOf(Error, { message: P.bind("m") })))), ({ m }) =>
    exact<string>()(m),
  );
matcher<Expr>()
  .case(Add.unapply({ left: P.bind("l", Num.unapply()), right: P.bind("r") }), (bound) =>
    exact<{ l: Num; r: Expr }>()(bound),
  )
  .case(Add.unapply({ left: Num.unapply() }), (_, add) => add.left.value + add.swapped().hashCode())
  .case(new Num({ value: 0 }), (_, zero) => exact<Num>()(zero));
matcher<Bush<string>>().case(Leaf.unapply({ value: P.bind("v") }), ({ v }) => exact<string>()(v));

// Extractors, regular expressions, `or`, and collections.
matcher<string>()
  .case(Int(P.bind("n")), (bound, value) => [exact<{ n: number }>()(bound), exact<string>()(value)])
  .case(Words([Int(P.bind("n")), P.rest(P.bind("more"))]), (bound) =>
    exact<{ n: number; more: string[] }>()(bound),
  )
  .case(Halves([P.bind("a"), P.bind("b")]), (bound) => exact<{ a: string; b: number }>()(bound))
  .case(P.regex(/(\d+)-(.*)/, [Int(P.bind("n")), P.bind("s")]), (bound) =>
    exact<{ n: number; s: string }>()(bound),
  )
  .case(P.regex(/(?<a>.)?/, { a: P.optional(P.bind("a")) }), ({ a }) => exact<string | undefined>()(a))
  .case(P.or(Int(P.bind("x")), P.bind("x")), ({ x }) => exact<number | string>()(x));
matcher<Map<string, number> | Set<boolean> | Record<string, bigint>>()
  .case(P.map(P.bind("k"), P.bind("v")), (bound) => exact<{ k: string[]; v: number[] }>()(bound))
  .case(P.set(P.bind("s")), ({ s }) => exact<boolean[]>()(s))
  .case(P.record(P.bind("k"), P.bind("v")), (bound) => exact<{ k: string[]; v: bigint[] }>()(bound));

// Unknown data gets its type from the pattern.
declare const data: unknown;
match(data)
  .case({ id: P.number, tags: P.array(P.string), note: P.optional(P.string) }, (_, value) => {
    exact<number>()(value.id);
    exact<string | undefined>()(value.note);
    return value.tags.map((tag) => tag.length);
  })
  .case([P.bind("a", P.string), P.bind("b")], (bound) => exact<{ a: string; b: unknown }>()(bound))
  .case(P.some(P.bind("n", P.number)), ({ n }) => exact<number>()(n))
  .case(Num.unapply({ value: P.bind("n") }), ({ n }) => exact<number>()(n))
  .case(P.record(P.string, P.number), (_, value) => exact<Record<string, number>>()(value))
  .case(P.map(P.string, P.number), (_, value) => exact<number | undefined>()(value.get("a")))
  .case(P.and(P.string, Int(P.bind("n"))), ({ n }) => exact<number>()(n));
match(JSON.parse("1")).case({ id: P.bind("id", P.number) }, ({ id }) => exact<number>()(id));
if (matches({ id: P.number })(data)) exact<number>()(data.id);
declare const shapes: Shape[];
exact<number[]>()(shapes.filter(matches({ kind: "circle" })).map((circle) => circle.size));

// Results add up, or are held to a stated type. `otherwise` sees what is left.
export const area = matcher<Shape>()
  .case({ kind: "circle" }, () => 1)
  .case(
    { kind: "label", size: P.bind("size") },
    ({ size }) => size === "small",
    () => "a",
  )
  .otherwise((other) => exact<"label" | "group">()(other.kind));
exact<(value: Shape) => number | string | void>()(area);
exact<number>()(
  match<boolean, number>(true)
    .case(P._, () => 1)
    .exhaustive(),
);
exact<Option<string>>()(
  match(data)
    .case(P.string, (_, text) => text)
    .partial(),
);
// @ts-expect-error a handler gives the wrong type
matcher<boolean, number>().case(true, () => "a");

// Patterns and unfinished matchers are values, which can be exported.
export const zero = Num.unapply({
  value: P.or(
    0,
    P.when((n: number) => n === 0),
  ),
});
export const several = [[1, P.rest(), 2], P.some(P.none), P.array(P.string), Int(P._), P.streamEmpty];
export const start = matcher<Expr>().case(zero, () => 0);
export const isText = matches(P.string);
export const wrap = <const Inner>(inner: Inner) => P.some({ inner });

// A pattern that cannot match is an error.
const shape = matcher<Shape>();
// @ts-expect-error no such tag
shape.case({ kind: "square" }, () => 0);
// @ts-expect-error no such key
shape.case({ kind: "circle", sise: P._ }, () => 0);
// @ts-expect-error the key is another member's
shape.case({ kind: "circle", text: P._ }, () => 0);
// @ts-expect-error wrong type, deep down
shape.case({ shapes: [{ size: true }] }, () => 0);
// @ts-expect-error one side is misspelt
shape.case({ kind: P.or("circle", "lable") }, () => 0);
// @ts-expect-error what is left out is misspelt
shape.case({ kind: P.not("lable") }, () => 0);
// @ts-expect-error an optional key is misspelt
shape.case({ kind: "label", txet: P.optional(P.string) }, () => 0);
// @ts-expect-error not an Option
shape.case(P.some(P._), () => 0);
// @ts-expect-error not a string
shape.case(P.regex(/a/), () => 0);
// @ts-expect-error not an array
shape.case([], () => 0);
// @ts-expect-error a function is not a pattern
shape.case(P.some, () => 0);
// @ts-expect-error nothing is left
shape.case(P.not(P._), () => 0);
const isBlank = (text: string) => text.trim() === "";
// @ts-expect-error the test takes another type
shape.case({ kind: "circle", size: P.when(isBlank) }, () => 0);
// @ts-expect-error the extractor could be given a number
matcher<string | number>().case(Int(P._), () => 0);
// @ts-expect-error the extractor gives numbers
matcher<string>().case(Int("1"), () => 0);
// @ts-expect-error too long
matcher<[1, 2]>().case([P._, P._, P._], () => 0);
// @ts-expect-error two rests
matcher<number[]>().case([P.rest(), 1, P.rest()], () => 0);
// @ts-expect-error a data value holds no patterns
matcher<Option<number>>().case(Some(P.bind("x")), () => 0);
// @ts-expect-error no such field
matcher<Expr>().case(Add.unapply({ lfet: P._ }), () => 0);
// @ts-expect-error another class
matcher<Expr>().case(Leaf.unapply(), () => 0);

// One guard after another adds up what they prove.
declare const parsed: unknown;
if (matches({ id: P.number })(parsed) && matches({ name: P.string })(parsed))
  exact<readonly [number, string]>()([parsed.id, parsed.name] as const);
