// What compiles does not throw, and a narrowed type claims nothing that may be missing.
import { CaseClass, extractor, type List, match, matcher, matches, P, Some, type Stream } from "unapply";
import { exact } from "./exact.js";
import { lacks } from "./match-coverage.types.js";

const f = () => 0;
const x = P.bind("x");

// A function sees only values of its type.
type V = { k: "s"; v: string } | { k: "n"; v: number };
const Up = extractor((text: string) => Some(text.toUpperCase()));
const blank = P.when((text: string) => text.trim() === "");
const isS = (k: string): k is "s" => k === "s";
const isA = (text: string): text is "a" => text.trim() === "a";
const v = matcher<V>();
// @ts-expect-error it could be given a number
v.case({ v: Up("A") }, f);
// @ts-expect-error likewise
v.case({ v: blank }, f);
// @ts-expect-error likewise
v.case({ v: P.is(isA) }, f);
// @ts-expect-error likewise
v.case({ v: P.not(Up("A")) }, f);
// @ts-expect-error the first side is tried on every value
v.case(P.or({ v: Up("A") }, { k: "n" }), f);
// @ts-expect-error the test for `k` may come second
v.case({ v: Up("A"), k: P.when(isS) }, f);
// @ts-expect-error and so may the second guard
v.case({ v: P.is(isA), k: P.is(isS) }, f);
// @ts-expect-error among the items
matcher<V[]>().case(P.array({ v: Up("A") }), f);
// @ts-expect-error likewise
matcher<List<V>>().case(P.exists({ v: Up("A") }), f);
// @ts-expect-error in a Stream
matcher<Stream<V>>().case(P.streamCons({ v: Up("A") }, P._), f);
// @ts-expect-error in what an extractor gives
matcher<V>().case(extractor((value: V) => Some(value))({ v: Up("A") }), f);
// @ts-expect-error in a tuple
matcher<["s", string] | ["n", number]>().case([P._, Up("A")], f);
type Tagged = { tags: string[]; v: string } | { tags: number[]; v: number };
// @ts-expect-error an empty array of numbers is one of strings too
matcher<Tagged>().case({ tags: P.array(P.string), v: Up("A") }, f);
matcher<Tagged>().case({ tags: P.array(P.string), v: x }, ({ x }) => exact<string | number>()(x));
// @ts-expect-error `matches` takes only what its tests do
matches({ v: Up("A") })({} as V);
// @ts-expect-error likewise
[1, "a"].filter(matches(blank));
exact<string[]>()(["a"].filter(matches(blank)));
matches({ k: "s", v: Up("A") })({} as V);
matches({ v: P.and(P.string, blank) })({} as unknown);

v.case({ v: Up("A"), k: P.not("n") }, (_, value) => exact<string>()(value.v))
  .case({ v: Up(x), k: P.is(isS) }, ({ x }) => exact<string>()(x))
  .case({ v: blank, k: P.not(P.is((k) => k === "n")) }, f)
  .case({ v: P.is(isA), k: P.string.startsWith("s") }, f)
  .case({ v: P.and(P.string, Up("A")) }, f)
  .case(P.and({ k: P.when(isS) }, { v: Up("A") }), f)
  .case(P.or({ v: Up("A"), k: "s" }, { k: "n" }), f)
  .case(P.not({ v: Up("A"), k: "s" }), f);

matcher<{ n?: number }>().case({ n: P.optional(P.when((n) => n > 0)) }, f);
matcher<[number, string]>().case(
  [
    P.or(
      P.when((n) => n > 0),
      -1,
    ),
    P._,
  ],
  f,
);

// A name that a side of `or` lacks may be undefined, unless it is bound elsewhere.
type Figure = { k: "box"; w: number } | { k: "line" };
matcher<Figure>()
  .case(P.or({ k: "box", w: P.bind("w") }, { k: "line" }), (bound) =>
    exact<{ w: number | undefined }>()(bound),
  )
  .exhaustive();
matcher<Figure[]>().case(P.array(P.or({ w: x }, { k: "line" })), ({ x }) =>
  exact<(number | undefined)[]>()(x),
);
matcher<[number, number]>().case([x, P.or(x, 0)], ({ x }) => exact<number>()(x));

// An optional key stays optional.
const note = { note: P.optional(P.string) };
matcher<{ note?: string | number }>().case(note, (_, value) => {
  exact<string | undefined>()(value.note);
  lacks(match(value).case({ note: P._ }, f));
});
matcher<unknown>().case(note, (_, value) => exact<{ note?: string | undefined }>()(value));

// No primitive matches an object pattern.
lacks(matcher<{}>().case({}, f));
lacks(matcher<{ length: number }>().case({ length: P.number }, f));
lacks(matcher<(string & { readonly brand: "id" }) | Date>().case({}, f)).case(P.string, f).exhaustive();
matcher<object>().case({}, f).exhaustive();
// @ts-expect-error a string has no fields to a pattern
matcher<string>().case({}, f);

// Classes are told apart by what they extend.
class AppError extends Error {}
class NotFound extends AppError {
  readonly path = "/";
}
class Busy extends AppError {}
class Other extends Error {
  readonly code = 1;
}
matcher<NotFound | Busy>().case(P.instanceOf(AppError), f).exhaustive();
lacks(matcher<NotFound | Other>().case(P.instanceOf(AppError), f));
lacks(matcher<Busy>().case(P.instanceOf(TypeError), f));
lacks(matcher<AppError>().case(P.instanceOf(Busy), f));
lacks(matcher<AggregateError>().case(P.instanceOf(AppError), f));
class Cat {
  name = "";
}
class Dog {
  name = "";
}
class Box<A> {
  constructor(readonly item: A) {}
  put(item: A): Box<A> {
    return new Box(item);
  }
}
lacks(matcher<Cat | Dog>().case(P.instanceOf(Cat), f))
  .case(P.instanceOf(Dog), f)
  .exhaustive();
class Day extends Date {}
matcher<Day>().case(P.instanceOf(Date), f).exhaustive();
class Crate<A> extends Cat {
  item?: A;
}
export const named = <A>(crate: Crate<A>) => match(crate).case(P.instanceOf(Cat), f).exhaustive();
matcher<Box<string>>().case(P.instanceOf(Box), f).exhaustive();
export const unbox = <A>(box: Box<A>) => match(box).case(P.instanceOf(Box), f).exhaustive();

class Call extends CaseClass("Call", ["name"])<{ name: string }> {}
class TailCall extends Call {}
class Empty<_A> extends CaseClass("Empty") {}
matcher<Empty<string>>().case(Empty.unapply(), f).exhaustive();
class Jump extends Call {
  readonly far = true;
}
lacks(
  matcher<Call>()
    .case(TailCall.unapply(), f)
    .case(Jump.unapply(), (_, jump) => exact<Jump>()(jump)),
)
  .case(Call.unapply(), f)
  .exhaustive();
matcher<TailCall | Jump>().case(Call.unapply(), f).exhaustive();
lacks(matcher<TailCall | Jump>().case(TailCall.unapply(), f)).case(Jump.unapply(), f).exhaustive();
