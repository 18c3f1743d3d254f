import type { Option } from "../../data/option.js";
import type { PartialFunction } from "../partial.js";
import type { Sequence } from "./basics.js";
import type { Missing, Uncovered } from "./coverage.js";
import type { Bindings, Narrowed } from "./fit.js";
import type { Hints } from "./hints.js";
import type { Checked } from "./checked.js";
import type { CaseHandlers, KeyOfSome, ResultOfCases, RowsOfCases } from "./cases.js";
import type { Remaining } from "./remaining.js";

/** In a compile error: the cases that are left out, each as the types at some paths. */
interface MissingCases<Cases> {
  readonly "~missing": Cases;
}

type Handler<T, P, R, Args extends Sequence = [], V = Narrowed<T, P>> = (
  bindings: Bindings<T, P>,
  value: V,
  ...extra: Args
) => R;

/** If it is a type predicate on the value, it narrows that to `V`. */
type Guard<T, P, Args extends Sequence, V extends Narrowed<T, P>> =
  | ((bindings: Bindings<T, P>, value: Narrowed<T, P>, ...extra: Args) => value is V)
  | Handler<T, P, boolean, Args>;

type IfCovered<T, Rows, F> = [Missing<T, Rows>] extends [never] ? F : MissingCases<Missing<T, Rows>>;

/**
 * The type of a matcher's `exhaustive`.
 *
 * @example
 * const cases = matcher<"on" | "off">().case("on", () => 1).case("off", () => 0);
 * cases.exhaustive satisfies MatcherEnding<unknown, number, [], "on" | "off">;
 * const toBit = cases.exhaustive(() => -1);
 * [toBit("on"), toBit(JSON.parse('"dim"'))] // => [1, -1]
 */
export interface MatcherEnding<Limit, Out, Args extends Sequence, In> {
  /** `unforeseen` takes the place of `MatchError`, for a value that the type has ruled out. */
  <R extends Limit>(
    unforeseen: (value: unknown, ...extra: Args) => R,
  ): (value: In, ...extra: Args) => Out | R;
  (): (value: In, ...extra: Args) => Out;
}

/**
 * The type of a one-off match's `exhaustive`.
 *
 * @example
 * const cases = match<"on" | "off">(JSON.parse('"dim"')).case("on", () => 1).case("off", () => 0);
 * cases.exhaustive satisfies MatchEnding<unknown, number>;
 * cases.exhaustive(() => -1) // => -1
 */
export interface MatchEnding<Limit, Out> {
  /** `unforeseen` takes the place of `MatchError`, for a value that the type has ruled out. */
  <R extends Limit>(unforeseen: (value: unknown) => R): Out | R;
  (): Out;
}

export interface MatcherOptions {
  /** Compares the values of a repeated name, the earlier one first. The default is `equals`. */
  equals?(a: unknown, b: unknown): boolean;
}

/**
 * The cases of a function on `In` and `Args`, so far. Each method gives a new value and leaves this one as it is.
 * The next case sees a `T`. Handlers must return a `Limit` and do return an `Out`; `Rows` holds the patterns that
 * have no guard. `Strict` is `never`, or `unknown` once cases are to be checked against those.
 *
 * @example
 * const empty: Matcher<number> = matcher<number>();
 * const withZero = empty.case(0, () => "zero");
 * [withZero.partial()(0), empty.partial()(0)] // => [Some("zero"), None]
 */
export interface Matcher<
  in out T,
  in out Limit = unknown,
  out Out = never,
  in out Rows = never,
  in out Args extends Sequence = [],
  in out In = T,
  in out Strict = never,
> extends MatcherCases<T, Limit, Args, In, Strict> {
  /**
   * Lets the later cases see only what the earlier ones have left.
   *
   * @example
   * const length = matcher<{ text: string | null }>()
   *   .case({ text: null }, () => 0)
   *   .narrow()
   *   .case({ text: P.bind("text") }, ({ text }) => text.length) // text is a string
   *   .exhaustive();
   * length({ text: "abc" }) // => 3
   */
  narrow(): Matcher<Remaining<T, Rows>, Limit, Out, Rows, Args, In, Strict>;

  /**
   * From here on, a case that can match nothing that the earlier ones have left is a compile error.
   *
   * @example
   * const cases = matcher<number | string>().strict().case(P.number, () => "number");
   * //@ts-expect-error P.number has taken 0 already
   * cases.case(0, () => "zero");
   * cases.case(P.string, () => "text").exhaustive()(0) // => "number"
   */
  strict(): Matcher<T, Limit, Out, Rows, Args, In, unknown>;

  /**
   * Builds the function. It compiles only if the cases cover `T`.
   *
   * @example
   * const toBit = matcher<boolean>().case(true, () => 1).case(false, () => 0).exhaustive();
   * toBit(false) // => 0
   */
  readonly exhaustive: IfCovered<T, Rows, MatcherEnding<Limit, Out, Args, In>>;

  /**
   * Builds the function, with `fallback` for the values that no case matches.
   *
   * @example
   * const count = matcher<number>().case(0, () => "none").otherwise((n) => `${n} left`);
   * [count(0), count(3)] // => ["none", "3 left"]
   */
  otherwise<R extends Limit>(
    fallback: (value: Uncovered<T, Rows>, ...extra: Args) => R,
  ): (value: In, ...extra: Args) => Out | R;

  /**
   * Builds a partial function, which gives None for the values that no case matches.
   *
   * @example
   * const length = matcher<unknown>().case(P.string, (_, text) => text.length).partial();
   * List.of<unknown>("abc", 1, "de").collect(length) // => List.of(3, 2)
   */
  partial(): PartialFunction<In, Out, Args>;
}

/**
 * The cases for one value, so far. It is like `Matcher`, but ends in the result and not in a function. The
 * cases must cover `T`, and may speak of all of `Wide`.
 *
 * @example
 * const started: Match<number> = match<number>(0);
 * started.case(0, () => "none").otherwise((n) => `${n} left`) // => "none"
 */
export interface Match<
  in out T,
  in out Limit = unknown,
  out Out = never,
  in out Rows = never,
  in out Wide = T,
  in out Strict = never,
> extends MatchCases<T, Limit, Wide, Strict> {
  /**
   * Lets the later cases see only what the earlier ones have left.
   *
   * @example
   * match<{ text: string | null }>({ text: "abc" })
   *   .case({ text: null }, () => 0)
   *   .narrow()
   *   .case({ text: P.bind("text") }, ({ text }) => text.length) // text is a string
   *   .exhaustive() // => 3
   */
  narrow(): Match<Remaining<T, Rows>, Limit, Out, Rows, Remaining<Wide, Rows>, Strict>;

  /**
   * From here on, a case that can match nothing that the earlier ones have left is a compile error.
   *
   * @example
   * const cases = match<number | string>(0).strict().case(P.number, () => "number");
   * //@ts-expect-error P.number has taken 0 already
   * cases.case(0, () => "zero");
   * cases.case(P.string, () => "text").exhaustive() // => "number"
   */
  strict(): Match<T, Limit, Out, Rows, Wide, unknown>;

  /**
   * The result. It compiles only if the cases cover `T`.
   *
   * @example
   * match<boolean>(false).case(true, () => 1).case(false, () => 0).exhaustive() // => 0
   */
  readonly exhaustive: IfCovered<T, Rows, MatchEnding<Limit, Out>>;

  /**
   * The result, or that of `fallback` if no case matches.
   *
   * @example
   * match<number>(3).case(0, () => "none").otherwise((n) => `${n} left`) // => "3 left"
   */
  otherwise<R extends Limit>(fallback: (value: Uncovered<T, Rows>) => R): Out | R;

  /**
   * The result as a Some, or None if no case matches.
   *
   * @example
   * [0, 3].map((n) => match(n).case(0, () => "none").partial()) // => [Some("none"), None]
   */
  partial(): Option<Out>;
}

// `case` stands apart and reads the cases so far from `this`. That way the compiler works out its signature
// once for `T`, and not again after each case. While `P` is being inferred it stands for its default, and an
// `unknown` there would swallow the hint.
interface MatcherCases<in out T, in out Limit, in out Args extends Sequence, in out In, in out Strict> {
  /**
   * Adds a case. The handler gets what the pattern binds, the value, and any extra arguments.
   *
   * @example
   * const gap = matcher<[number, number]>()
   *   .case([P.bind("a"), P.bind("b")], ({ a, b }) => a > b, ({ a, b }) => a - b) // with a guard
   *   .case([P.bind("a"), P.bind("b")], ({ a, b }) => b - a)
   *   .exhaustive();
   * [gap([5, 2]), gap([2, 5])] // => [3, 3]
   */
  case<R extends Limit, Out, Rows, const S, const P extends Checked<T, P, Rows & Strict> = never>(
    this: Matcher<T, Limit, Out, Rows, Args, In, Strict>,
    pattern: P | Hints<P, S, T>,
    handler: Handler<T, P, R, Args>,
  ): Matcher<T, Limit, Out | R, Rows | [P], Args, In, Strict>;
  /** Adds a case that applies only if `guard` holds. It does not count towards exhaustiveness. */
  case<
    R extends Limit,
    Out,
    Rows,
    const S,
    const P extends Checked<T, P, Rows & Strict> = never,
    V extends Narrowed<T, P> = Narrowed<T, P>,
  >(
    this: Matcher<T, Limit, Out, Rows, Args, In, Strict>,
    pattern: P | Hints<P, S, T>,
    guard: Guard<T, P, Args, V>,
    handler: Handler<T, P, R, Args, NoInfer<V>>,
  ): Matcher<T, Limit, Out | R, Rows, Args, In, Strict>;

  /**
   * Adds a case for each `_tag` that is listed. Its function gets the value, and any extra arguments.
   *
   * @example
   * const size = matcher<Option<string>>().cases({ Some: ({ value }) => value.length, None: () => 0 }).exhaustive();
   * size(Some("abc")) // => 3
   */
  cases<Out, Rows, H extends CaseHandlers<T, "_tag", Limit, Args, Rows & Strict, H>>(
    this: Matcher<T, Limit, Out, Rows, Args, In, Strict>,
    handlers: H,
  ): Matcher<T, Limit, Out | ResultOfCases<H>, Rows | RowsOfCases<"_tag", H>, Args, In, Strict>;
  /** The same, by the strings in another field. */
  cases<Out, Rows, Key extends KeyOfSome<T>, H extends CaseHandlers<T, Key, Limit, Args, Rows & Strict, H>>(
    this: Matcher<T, Limit, Out, Rows, Args, In, Strict>,
    key: Key,
    handlers: H,
  ): Matcher<T, Limit, Out | ResultOfCases<H>, Rows | RowsOfCases<Key, H>, Args, In, Strict>;
}

interface MatchCases<in out T, in out Limit, in out Wide, in out Strict> {
  /**
   * Adds a case. The handler gets what the pattern binds, and the value.
   *
   * @example
   * match<[number, number]>([2, 5])
   *   .case([P.bind("a"), P.bind("b")], ({ a, b }) => a > b, () => "falls") // with a guard
   *   .case([P._, P.bind("b")], ({ b }) => `reaches ${b}`)
   *   .exhaustive() // => "reaches 5"
   */
  case<R extends Limit, Out, Rows, const S, const P extends Checked<Wide, P, Rows & Strict> = never>(
    this: Match<T, Limit, Out, Rows, Wide, Strict>,
    pattern: P | Hints<P, S, Wide>,
    handler: Handler<Wide, P, R>,
  ): Match<T, Limit, Out | R, Rows | [P], Wide, Strict>;
  /** Adds a case that applies only if `guard` holds. It does not count towards exhaustiveness. */
  case<
    R extends Limit,
    Out,
    Rows,
    const S,
    const P extends Checked<Wide, P, Rows & Strict> = never,
    V extends Narrowed<Wide, P> = Narrowed<Wide, P>,
  >(
    this: Match<T, Limit, Out, Rows, Wide, Strict>,
    pattern: P | Hints<P, S, Wide>,
    guard: Guard<Wide, P, [], V>,
    handler: Handler<Wide, P, R, [], NoInfer<V>>,
  ): Match<T, Limit, Out | R, Rows, Wide, Strict>;

  /**
   * Adds a case for each `_tag` that is listed. Its function gets the value.
   *
   * @example
   * match(Some("abc")).cases({ Some: ({ value }) => value.length, None: () => 0 }).exhaustive() // => 3
   */
  cases<Out, Rows, H extends CaseHandlers<Wide, "_tag", Limit, [], Rows & Strict, H>>(
    this: Match<T, Limit, Out, Rows, Wide, Strict>,
    handlers: H,
  ): Match<T, Limit, Out | ResultOfCases<H>, Rows | RowsOfCases<"_tag", H>, Wide, Strict>;
  /** The same, by the strings in another field. */
  cases<
    Out,
    Rows,
    Key extends KeyOfSome<Wide>,
    H extends CaseHandlers<Wide, Key, Limit, [], Rows & Strict, H>,
  >(
    this: Match<T, Limit, Out, Rows, Wide, Strict>,
    key: Key,
    handlers: H,
  ): Match<T, Limit, Out | ResultOfCases<H>, Rows | RowsOfCases<Key, H>, Wide, Strict>;
}
