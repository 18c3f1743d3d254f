import {
  type Cons,
  extractor,
  type List,
  match,
  matcher,
  Nil,
  P,
  Some,
  type Stream,
  type Validated,
} from "unapply";
import { exact } from "./exact.js";
import { Int } from "./match-bindings.types.js";
import { lacks } from "./match-coverage.types.js";

const f = () => 0;
const x = P.bind("x");

// Lists.
const Items = extractor((list: List<string>) => Some(list.toArray()));
matcher<List<string>>()
  .case(P.cons(x, P.bind("tail")), (bound, value) => {
    exact<{ x: string; tail: List<string> }>()(bound);
    exact<Cons<string>>()(value);
  })
  .case(P.list(Int(x), P.rest(P.bind("middle")), P.bind("z")), (bound) =>
    exact<{ x: number; middle: List<string>; z: string }>()(bound),
  )
  .case(P.list(P._, P.rest(P.bind("tail"))), ({ tail }) => exact<List<string>>()(tail))
  .case(P.list(P._, P.rest(Items([x]))), ({ x }) => exact<string>()(x))
  .case(
    P.list(
      P.when((text) => text.length > 0),
      P.rest(),
    ),
    f,
  )
  .case(P.list(P._, P.rest(P.when((tail) => (exact<List<string>>()(tail), true)))), f)
  .case(
    P.cons(
      P._,
      P.when((tail) => (exact<List<string>>()(tail), true)),
    ),
    f,
  )
  .case(P.cons(P._, P.cons(P._, P._)), (_, list) => exact<string>()(list.tail.head));

lacks(
  matcher<List<number>>()
    .case(P.nil, f)
    .case(P.cons(P._, P.cons(P._, P._)), f),
)
  .case(P.list(x), f)
  .exhaustive();
lacks(
  matcher<List<number>>()
    .case(P.list(), f)
    .case(P.list(x, P.rest(), P._), f),
)
  .case(P.cons(x, Nil), f)
  .exhaustive();
lacks(matcher<List<number>>().case(P.list(P.rest(), x), f))
  .case(Nil, f)
  .exhaustive();
matcher<Cons<number>>().case(P.cons(x, P._), f).exhaustive();
// @ts-expect-error an array pattern does not match a List
matcher<List<number>>().case([x], f);
// @ts-expect-error the elements are numbers
matcher<List<number>>().case(P.list(P.rest(), "a"), f);

export const second = <A>(list: List<A>, fallback: A): A =>
  match(list)
    .case(P.list(P._, x, P.rest()), ({ x }) => x)
    .case(P.or(P.nil, P.list(P._)), () => fallback)
    .exhaustive();
export const final = <A>(list: List<A>): A | undefined =>
  match(list)
    .case(P.list(P.rest(), x), ({ x }) => x)
    .case(P.nil, () => undefined)
    .exhaustive();
export const zipped = <A, B>(as: List<A>, bs: List<B>): [A, B][] =>
  match([as, bs])
    .case([P.cons(P.bind("a"), P.bind("as")), P.cons(P.bind("b"), P.bind("bs"))], (m): [A, B][] => [
      [m.a, m.b],
      ...zipped(m.as, m.bs),
    ])
    .case(P.or([P.nil, P._], [P._, P.nil]), () => [])
    .exhaustive();
export const shapes = [
  P.list(1, P.rest(), 2),
  P.some(P.nil),
  P.cons(1, P._),
  P.streamCons(1, P._),
  P.valid(1),
];

// Streams.
lacks(matcher<Stream<boolean>>().case(P.streamEmpty, f).case(P.streamCons(true, P._), f))
  .case(P.streamCons(x, P.bind("tail")), (bound) => exact<{ x: boolean; tail: Stream<boolean> }>()(bound))
  .exhaustive();
export const first = <A>(stream: Stream<A>): A[] =>
  match(stream)
    .case(P.streamCons(x, P._), ({ x }) => [x])
    .case(P.streamEmpty, () => [])
    .exhaustive();
// @ts-expect-error a List is no Stream
matcher<List<number>>().case(P.streamEmpty, f);

// Validated has one error at least.
lacks(
  matcher<Validated<string, number>>()
    .case(P.valid(x), ({ x }) => exact<number>()(x))
    .case(P.invalid([x]), f),
)
  .case(P.invalid([x, P.rest()]), ({ x }) => exact<string>()(x))
  .exhaustive();
