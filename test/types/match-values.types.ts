// Values as patterns, and matches on a value whose type is narrower than its declaration.
import {
  Cons,
  type Either,
  Left,
  List,
  Nil,
  match,
  matcher,
  None,
  type Option,
  P,
  Right,
  Some,
} from "unapply";
import { exact } from "./exact.js";
import { lacks } from "./match-coverage.types.js";

const f = () => 0;
const x = P.bind("x");

matcher<List<number>>().case(List.of(1, 2), f).otherwise(f);
matcher<Either<string, number>>().case(Left("a"), f).case(Right(1), f).otherwise(f);
// @ts-expect-error a List of another type
matcher<List<number>>().case(Cons("a", Nil), f);

// A recursive value is not unfolded without end.
type Expr = { kind: "num"; value: number } | { kind: "add"; left: Expr; right: Expr };
type Json = null | boolean | number | string | Json[] | { [key: string]: Json };
interface Link {
  next?: Link;
  others: Link[];
}
declare const expr: Expr, json: Json, link: Link;
lacks(
  matcher<Expr>()
    .case(expr, f)
    .case({ left: expr, right: x }, ({ x }) => exact<Expr>()(x)),
);
lacks(matcher<Json>().case(json, f).case([json], f));
lacks(matcher<Link>().case(link, f).case({ next: link }, f))
  .case({}, f)
  .exhaustive();

// The other case of a known result is allowed, and not required.
const known: Option<number> = Some(1);
exact<number>()(
  match(known)
    .case(P.some(x), ({ x }) => x)
    .case(P.none, f)
    .exhaustive(),
);
match(known).case(P.some(), f).exhaustive();
match(None)
  .case(P.some(x), ({ x }) => x)
  .otherwise(f);
match(Right(1)).case(P.left(), f).case(P.right(), f).exhaustive();
match<unknown>(known).case("a", f);
// @ts-expect-error not an Either
match(known).case(P.left(), f);

// A tag beside `P.when` narrows what it is given, and a name under `P.not` is a comparison.
matcher<{ kind: "circle"; size: number } | { kind: "label"; size: string }>().case(
  { kind: "circle", size: P.when((r) => r > 0) },
  f,
);
lacks(matcher<[number, number]>().case([x, P.not(x)], ({ x }) => exact<number>()(x)));

// A stated result type keeps the handlers' literals.
type Light = { is: "on"; level: number } | { is: "off" };
export const toggle = (light: Light, pressed: boolean): Light =>
  match<[Light, boolean], Light>([light, pressed])
    .case([{ is: "on" }, true], () => ({ is: "off" }))
    .case([{ is: "off" }, true], () => ({ is: "on", level: 1 }))
    .otherwise(([same]) => same);

// A generic class is not given `any`, and a constrained parameter is matched as its constraint.
matcher<unknown>().case(P.instanceOf(Map), (_, map) => exact<Map<unknown, unknown>>()(map));
export const size = <E extends Expr>(e: E) =>
  match<Expr>(e).case({ kind: "num" }, f).case({ kind: "add" }, f).exhaustive();
