// Guards, refinements, `narrow`, extra arguments, and the types that patterns stand for.
import {
  type HashMap,
  type HashSet,
  type List,
  match,
  matcher,
  matches,
  type Option,
  P,
  type PartialFunction,
} from "unapply";
import { compile } from "unapply/compile";
import { exact } from "./exact.js";
import { lacks } from "./match-coverage.types.js";

const f = () => 0;
const x = P.bind("x");
declare const data: unknown, text: string;

// `P.is` covers its type.
const isText = (value: unknown): value is string => typeof value === "string";
lacks(matcher<string | number>().case(P.is(isText), (_, value) => exact<string>()(value)))
  .case(P.number, f)
  .exhaustive();
matcher<string | number>()
  .case(P.not(P.is(isText)), (_, value) => exact<number>()(value))
  .case(P.string, f)
  .exhaustive();
matcher<{ id: string | null }>()
  .case({ id: P.is((id) => id !== null) }, (_, { id }) => exact<string>()(id))
  .case({ id: null }, f)
  .exhaustive();
// @ts-expect-error not a type guard
P.is((n: number) => n > 0);

// A case's guard narrows the value.
matcher<string | number>()
  .case(
    x,
    (_, value): value is string => isText(value),
    (_, value) => exact<string>()(value),
  )
  .case(
    x,
    (_, value) => typeof value === "number",
    (_, value) => exact<number>()(value),
  )
  .case(
    x,
    ({ x }) => x === 1,
    (_, value) => exact<string | number>()(value),
  )
  .case(
    x,
    () => true,
    // @ts-expect-error this guard proves nothing
    (_, value: string) => value,
  );
match(data).case(
  P._,
  (_, value) => isText(value),
  (_, value) => exact<string>()(value),
);

// `narrow`.
export const length = matcher<string | null>()
  .case(null, f)
  .narrow()
  .case(P.bind("s"), ({ s }) => s.length)
  .exhaustive();
exact<(value: string | null) => number>()(length);
match(text as string | undefined)
  .case(undefined, f)
  .narrow()
  .case(x, ({ x }) => exact<string>()(x))
  .exhaustive();
matcher<{ user: { name: string | null }; n?: 1 | 2 }>()
  .case({ user: { name: null } }, f)
  .case({ n: 1 }, f)
  .narrow()
  .otherwise(({ user, n }) => [exact<string>()(user.name), exact<2 | undefined>()(n)]);
matcher<[Option<number>, boolean]>()
  .case([P.none, P._], f)
  .case([P.some(0), true], f)
  .narrow()
  .case([x, P.bind("on")], ({ x, on }) => [exact<number>()(x.value), exact<boolean>()(on)])
  .exhaustive();
matcher<string | null>()
  .case(null, () => true, f)
  .narrow()
  .case(x, ({ x }) => exact<string | null>()(x));
// @ts-expect-error it is taken
matcher<"a" | "b">().case("a", f).narrow().case("a", f);

// Refinements.
matcher<string>()
  .case(P.string.startsWith("/"), (_, path) => exact<`/${string}`>()(path))
  .case(P.string.endsWith(".ts").minLength(4), (_, file) => exact<`${string}.ts`>()(file))
  .case(P.string.includes(text), (_, any) => exact<string>()(any));
lacks(matcher<"onA" | "onB" | "id">().case(P.string.startsWith("on"), (_, on) => exact<"onA" | "onB">()(on)))
  .case("id", f)
  .exhaustive();
lacks(
  matcher<"ab">()
    .case(P.string.startsWith(text), f)
    .case(P.string.startsWith("a" as "a" | "b"), f),
);
lacks(matcher<"ab">().case(P.string.minLength(5).startsWith("a"), f));
lacks(matcher<string>().case(P.not(P.string.startsWith("a")), f));
lacks(
  matcher<number | bigint>()
    .case(P.number.int().between(0, 9), (_, n) => exact<number>()(n))
    .case(P.bigint, f),
);
lacks(matcher<number>().case(P.not(P.number.gt(0)), f));
// @ts-expect-error nothing starts so
matcher<"a" | "b">().case(P.string.startsWith("c"), f);

// Collections.
matcher<(string | number)[] | List<boolean> | Set<null>>()
  .case(P.exists(P.bind("x", P.number)), ({ x }, all) => [
    exact<number>()(x),
    exact<(string | number)[]>()(all),
  ])
  .case(P.exists(P.when((item) => (exact<string | number | boolean | null>()(item), true))), f);
lacks(matcher<number[]>().case(P.exists(), f));
// @ts-expect-error the elements are numbers
matcher<number[]>().case(P.exists("a"), f);
// @ts-expect-error likewise
matcher<number[]>().case(P.array("a"), f);
lacks(
  matcher<HashMap<string, number | null> | HashSet<boolean>>()
    .case(
      P.map(
        P.when((key) => key.length > 0),
        P.number,
      ),
      (_, map) => exact<HashMap<string, number>>()(map),
    )
    .case(P.map(x, P._), ({ x }) => exact<string[]>()(x)),
)
  .case(P.set(x), ({ x }) => exact<boolean[]>()(x))
  .exhaustive();
matcher<Record<number, string>>()
  .case(P.record(P.bind("x", P.number), P.string), ({ x }) => exact<number[]>()(x))
  .exhaustive();
lacks(matcher<Record<string, string>>().case(P.record(P.number, P._), f));
if (matches(P.record(P.number, P.string))(data)) exact<Record<number, string>>()(data);
if (matches([P.string, P.rest(P.array(P.number))])(data)) exact<[string, ...number[]]>()(data);

matcher<{ ok: true } | { ok: false; errors: string[] }>()
  .case({ errors: P.not(P.nullish) }, (_, failed) => exact<string[]>()(failed.errors))
  .case({ ok: true }, f)
  .exhaustive();

// The type of a pattern, and a pattern checked against a type.
export const user = { name: P.string, role: P.or("admin", "guest"), tags: P.optional(P.array(P.string)) };
exact<{ name: string; role: "admin" | "guest"; tags?: readonly string[] | undefined }>()(
  {} as P.infer<typeof user>,
);
type Shape = { kind: "circle"; r: number } | { kind: "dot" };
exact<{ kind: "dot" }>()({} as P.infer<{ kind: "dot" }, Shape>);
export const isLarge = matches<Shape>()({ kind: "circle", r: P.when((r) => r > 9) });
exact<number[]>()(([] as Shape[]).filter(isLarge).map((circle) => circle.r));
// @ts-expect-error no such tag
matches<Shape>()({ kind: "circel" });
// @ts-expect-error not a Shape
isLarge(1);

// A `false` rules out only what the pattern covers.
export const isBig = matches(P.number.gt(9));
export function leftOver(shape: Shape, cell: number | string | null, pair: [number] | [string]) {
  if (!isLarge(shape)) exact<Shape>()(shape);
  if (!matches<Shape>()({ kind: "circle" })(shape)) exact<{ kind: "dot" }>()(shape);
  if (!matches({ r: P.number.gt(9) })(shape)) exact<Shape>()(shape);
  if (matches({ r: P.number.gt(9) })(shape)) exact<number>()(shape.r);
  if (!isBig(cell)) exact<number | string | null>()(cell);
  if (isBig(cell)) cell.toFixed(cell * 2);
  if (!matches(P.or(null, P.string, P.number.int()))(cell)) exact<number>()(cell);
  if (!matches([P.string.minLength(1)])(pair)) exact<[number] | [string]>()(pair);
  // @ts-expect-error it may be null
  if (matches(P.or(null, P.number.int()))(cell)) cell.toFixed();
}

// Extra arguments, an equality, and `compile`.
const scaled = matcher<Shape, number, [scale: number]>({ equals: (a: number, b: number) => a === b }).case(
  { r: x },
  (_, __, scale) => scale > 0,
  ({ x }, _, scale) => x * scale,
);
exact<(value: Shape, scale: number) => number>()(compile(scaled.otherwise((_, scale) => scale)));
exact<PartialFunction<Shape, number, [scale: number]>>()(compile(scaled.partial()));
// @ts-expect-error the scale is missing
scaled.partial()({ kind: "dot" });
exact<string[]>()([1, "a"].filter(compile(matches(P.string))));

// A value of type `any` is a pattern like any other value.
const wanted = JSON.parse("1");
lacks(matcher<{ id: number; n: string }>().case({ id: wanted, n: x }, ({ x }) => exact<string>()(x)))
  .case({ id: P.number }, f)
  .exhaustive();
match({ id: 1 })
  .case({ id: wanted }, f)
  .case(P.eq(wanted), f)
  .case(P.not(wanted), f)
  .case(wanted, f)
  .otherwise(f);

// `P.when` knows its input beneath any other pattern, and beside any tag.
type Reading = { k: "a"; v: number } | { k: "b"; v: number } | { k: "s"; v: string };
matcher<{ n: number }>()
  .case(P.or({ n: P.when((n) => n < 0) }, { n: 1 }), f)
  .case(P.and({ n: P.when((n) => n < 0) }, { n: P.when((n) => n < 0) }), f)
  .case(P.not({ n: P.when((n) => n < 0) }), f)
  .case(
    {
      n: P.or(
        P.when((n) => n < 0),
        1,
      ),
    },
    f,
  )
  .case(
    {
      n: P.and(
        P.when((n) => n < 0),
        P.when((n) => n < 0),
      ),
    },
    f,
  )
  .case({ n: P.not(P.when((n) => n < 0)) }, f);
matcher<Reading>()
  .case(P.or({ k: "a", v: P.when((n) => n < 0) }, { k: "s", v: P.when((s) => s.length > 0) }), f)
  .case(P.not({ k: "a", v: P.when((n) => n < 0) }), f)
  .case(
    {
      k: "a",
      v: P.or(
        P.when((n) => n < 0),
        1,
      ),
    },
    f,
  )
  .case({ k: P.or("a", "b"), v: P.when((n) => n < 0) }, f);
matcher<["s", string] | ["n", number]>().case(["s", P.when((s) => s.length > 0)], f);
matcher<[string, number]>().case(["s", P.when((n) => n < 0)], f);

// A type that waits for a type parameter can be written into a declaration.
export const { bind, some, when, or, string } = P;
export const textOf = <T>(value: T) =>
  match(value)
    .case(P.bind("s", P.string), (bound, seen) => [bound, seen])
    .partial();
export const left = <T>() => matcher<T | null>().case(null, f).narrow();
export const other = <T>(value: T) =>
  match(value)
    .case({ a: 1 }, f)
    .otherwise((rest) => rest);
export const guardOf = <const Pat>(pattern: Pat) => [
  matches(pattern),
  P.list(pattern),
  P.and(pattern, P.when(isText)),
];
export const prefixed = <S extends string>(prefix: S) => P.string.startsWith(prefix);
export const checker = matches<Shape>();
export const unfinished = matcher<Shape>().case({ kind: "dot" }, f).exhaustive;
export const adding = matcher<Shape>().case;

// The last handler's result takes the type that is wanted of the match. The others need it stated.
export const idle: { is: "idle" } = match(data).otherwise(() => ({ is: "idle" }));
