// Whether each of the user's functions in a pattern takes every value that can reach it.
//
// At run time the library's own checks go first, then the guards of `P.is`, then the rest (see outline.ts). So each
// function in turn is replaced by a probe, which matches anything and notes the type that `Fit` brings to it.
import type { At, Pattern } from "../../data/pattern.js";
import type { And, Is, Sequence, Within } from "./basics.js";
import type { BoundOf, FitLater, Sighting } from "./fit.js";
import type { Guards, Notes, Waits } from "./names.js";

/** The types that can reach a function of `P` which does not take them, or `never`. */
export type Unfit<T, P> =
  Waits<P> extends true
    ? Refused<Seen<T, P, "others"> | (Guards extends Notes<P> ? Seen<T, P, "guards"> : never)>
    : never;

type Seen<T, P, Turn> = BoundOf<FitLater<T, Probed<P, Turn>>>;

type Refused<S> =
  S extends Sighting<infer Given, infer Taken>
    ? Within<Given, Taken> extends true
      ? never
      : [Given]
    : never;

/** Stands for a function that takes a `Taken`. */
type Probe<Taken> = Pattern<"probe", Taken>;

type Anything = Pattern<"any">;

/** Matches anything, and still leads `Fit` through `P`. */
type Through<P> = Pattern<"or", unknown, [P, Anything]>;

/** `P` as it stands when the guards run, or when the others do. */
type Probed<P, Turn> =
  Waits<P> extends true
    ? P extends Is<string>
      ? P["~op"] extends keyof Rules<unknown, unknown, unknown>
        ? Rules<P["~arg"], P["~inner"], Turn>[P["~op"]]
        : Pattern<P["~op"], P["~arg"], Probed<P["~inner"], Turn>>
      : { [K in keyof P]: Probed<P[K], Turn> }
    : P;

interface Rules<Arg, Inner, Turn> {
  when: Turn extends "guards" ? Anything : Probe<Arg>;
  guard: Turn extends "guards" ? Probe<Arg> : Pattern<"guard", Arg, Inner>;
  extract: And<
    [
      Rules<At<Arg, "0">, unknown, Turn>["when"],
      Through<Pattern<"extract", [unknown, At<Arg, "1">], Probed<Inner, Turn>>>,
    ]
  >;
  regex: And<[Pattern<"is", string, Anything>, Through<Pattern<"regex", Arg, Probed<Inner, Turn>>>]>;
  streamCons: And<[Pattern<"streamEmpty">, Through<Pattern<"streamCons", Arg, Probed<Inner, Turn>>>]>;
  not: [Turn, Notes<Inner>] extends ["others", Guards]
    ? Pattern<"not", Arg, Inner>
    : Through<Probed<Inner, Turn>>;
  and: InOrder<Inner, Turn>;
}

/** The later parts of an `and` may count on the first, and rule nothing out for the patterns around it. */
type InOrder<Ps, Turn> = Ps extends readonly [infer First, ...infer Others extends Sequence]
  ? And<[Probed<First, Turn>, Through<And<[First, InOrder<Others, Turn>]>>]>
  : Anything;
