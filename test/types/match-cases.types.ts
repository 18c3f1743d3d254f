import {
  CaseClass,
  extractor,
  type HashMap,
  match,
  matcher,
  type Option,
  P,
  type Queue,
  Some,
} from "unapply";
import { exact } from "./exact.js";

type Expr = Num | Add;
class Num extends CaseClass("Num", ["value"])<{ value: number }> {}
class Add extends CaseClass("Add", ["left", "right"])<{ left: Expr; right: Expr }> {}
type Event = { type: "click"; x: number } | { type: "key"; key: string };
declare const event: Event;
const f = () => 0;

// cases
export const size = matcher<Expr>()
  .cases({ Num: (node) => (exact<Num>()(node), node.value), Add: () => "many" as const })
  .exhaustive();
exact<(value: Expr) => number | "many">()(size);
exact<number | string>()(
  match(event)
    .case({ type: "click", x: 0 }, () => 0)
    .cases("type", { click: ({ x }) => x, key: ({ key }) => key })
    .exhaustive(),
);
matcher<Expr, number, [scale: number]>()
  .cases({ Num: ({ value }, scale) => value * scale, Add: f })
  .exhaustive()(new Num({ value: 1 }), 2);
matcher<Expr>()
  .cases({ Num: f })
  .otherwise((rest) => exact<Add>()(rest));
// @ts-expect-error Add is left out
matcher<Expr>().cases({ Num: f }).exhaustive();
// @ts-expect-error the result is limited
matcher<Expr, string>().cases({ Num: f });
// @ts-expect-error Num has had its case
matcher<Expr>().strict().cases({ Num: f }).cases({ Num: f });

// exhaustive, with a function
exact<number | null>()(
  match(event)
    .cases("type", { click: f, key: f })
    .exhaustive((value) => (exact<unknown>()(value), null)),
);

// strict
matcher<Option<number>>()
  .strict()
  .case(P.some(1), f)
  .case(P.some(P._), () => true, f)
  .case(P.some(2), f)
  .case(P._, f);
matcher<string>().case(P._, f).case("a", f).strict();
matcher<string>()
  .strict()
  .case(P.string, f)
  // @ts-expect-error a guard does not revive it
  .case("a", () => true, f);

// P.of
matcher<Expr>()
  .case(P.of(Add, P.of(Num, 0), P.bind("x")), ({ x }) => exact<Expr>()(x))
  .case(P.of(Num, P.bind("n")), ({ n }) => exact<number>()(n))
  .case(P.of(Add), f)
  .exhaustive();
// @ts-expect-error too many patterns
matcher<Expr>().case(P.of(Num, 1, 2), f);
// @ts-expect-error a number is no string
matcher<Expr>().case(P.of(Num, "1"), f);
class Unlisted extends CaseClass("Unlisted")<{ a: 1 }> {}
// @ts-expect-error it has no order of fields
P.of(Unlisted, 1);

// P.exact
matcher<unknown>().case(P.exact({ id: P.bind("id", P.number) }), ({ id }) => exact<number>()(id));
matcher<{ id: number }>()
  .case(P.exact({ id: P.number }), f)
  // @ts-expect-error a value may have more keys than its type
  .exhaustive();

// P.forall
matcher<Queue<number | string>>().case(P.forall(P.bind("n", P.number)), ({ n }) => exact<number[]>()(n));
matcher<HashMap<string, 1>>()
  .case(P.forall([P.bind("key"), 1]), ({ key }) => exact<string[]>()(key))
  .exhaustive();
// @ts-expect-error some may be strings
matcher<Queue<number | string>>().case(P.forall(P.number), f).exhaustive();

// Extractors that always match
const Words = extractor((text: string) => Some(text.split(" ")));
const IsEven = extractor((n: number) => Some(n % 2 === 0));
const IsSmall = extractor((n: number): Option<boolean> => Some(n < 9));
matcher<string>()
  .case(Words(P.bind("words")), ({ words }) => exact<string[]>()(words))
  .exhaustive();
matcher<number>().case(IsEven(true), f).case(IsEven(false), f).exhaustive();
// @ts-expect-error odd numbers are left out
matcher<number>().case(IsEven(true), f).exhaustive();
// @ts-expect-error it may give None
matcher<number>().case(IsSmall(P._), f).exhaustive();
matcher<string>()
  .case(Words(P._), f)
  .otherwise((text) => exact<string>()(text));
const flag = (test: (n: number) => boolean) => extractor((n: number) => Some(test(n)));
const [IsOdd, IsLarge] = [flag((n) => n % 2 === 1), flag((n) => n > 9)];
matcher<number>().strict().case(IsOdd(true), f).case(IsLarge(false), f).case(10, f);
const allWords = matcher<string>().strict().case(Words(P._), f);
// @ts-expect-error it has taken every string
allWords.case("a", f);
