// Tells a `P.when` in a field what the other fields leave for it.
//
// The compiler picks a union's member by the literals in an object, and by nothing else: not by `P.or("a", "b")`, and
// not in a tuple. So it is led to read a pattern twice. The first time it skips `P.when`, leaves the pattern's type at
// `never`, and infers a sketch from the other parts. The second time, what the sketch narrows to is there as a hint.
import type { At, Hint } from "../../data/pattern.js";
import type { IsUnit, Primitive, Sequence } from "./basics.js";
import type { Narrowed } from "./fit.js";

/** Infers `S` from a pattern with gaps, which become `unknown`. */
type Sketch<S> = { readonly [K in keyof S]: (S[K] & {}) | Sketch<S[K]> };

/** The hints for a pattern `P` on a `T`. They last while `P` is being inferred, and so stay out of error messages. */
export type Hints<P, S, T> = [P] extends [never]
  ? Hint<T> | object | Sketch<S> | NoInfer<Closer<T, Narrowed<T, S>>>
  : never;

/** No value has this type. It gives `P.when` an upper bound, where `Hint` gives a lower one. */
export interface AtMost<in T> {
  readonly "~takes": (value: T) => void;
}

/** Hints for the fields of a `T`, at any depth, from `Part`, which is the part of `T` that can get there. */
export type Closer<T, Part> = {
  readonly [K in Untagged<T, FieldsOf<T>> | "~takes"]: Bound<At<Part, K>> | Closer<At<T, K>, At<Part, K>>;
};

type Bound<T> = [T] extends [never] ? never : AtMost<T>;

type FieldsOf<T> = T extends Primitive ? never : T extends Sequence ? keyof T & `${number}` : keyof T;

/** The compiler stops picking members by a key as soon as a hint there is generic, so the tags go without. */
type Untagged<T, K> = K extends unknown
  ? true extends IsUnit<Extract<At<T, K>, string | number | boolean>>
    ? never
    : K
  : never;
