// Whether a pattern, and each of its alternatives, can match a type at all.
import type { CaseIn } from "../../data/pattern.js";
import type { Data, Is, IsOpaque, Sequence, Sides } from "./basics.js";
import type { Fit } from "./fit.js";
import type { Candidates } from "./tags.js";

/**
 * `unknown` if `P` can match `T`, else `never`. Where a type parameter leaves the question open, the index
 * reads the constraint and lets the pattern in.
 */
export type Possible<T, P> = ([Fit<T, P>] extends [never]
  ? never
  : [Dead<T, P>] extends [never]
    ? [unknown]
    : never)[0];

/** The sides of an `or` or a `not` in `P` that nothing in `T` matches. They are most likely misspelt. */
type Dead<T, P> = unknown extends P
  ? never
  : P extends Is<string>
    ? P extends Is<"or">
      ? DeadSide<T, Sides<P>>
      : P extends Is<"not" | "optional">
        ? DeadSide<T, P["~inner"]>
        : P extends Is<"bind" | "list">
          ? Dead<T, P["~inner"]>
          : P extends Is<"case">
            ? Dead<CaseIn<T, P["~arg"]>, P["~inner"]>
            : never
    : P extends Data
      ? never
      : P extends Sequence
        ? number extends P["length"]
          ? never
          : DeadField<T, P, number>
        : DeadField<Candidates<T, P>, P, keyof P>;

type DeadSide<T, P> = P extends unknown ? ([Fit<T, P>] extends [never] ? [P] : Dead<T, P>) : never;

/** The patterns that plainly have no sides. */
type Plain = Data | Is<"any" | "is"> | { readonly "~op": "bind"; readonly "~inner": Is<"any" | "is"> };

type DeadField<T, P, K> = K extends keyof P
  ? P[K] extends Plain
    ? never
    : true extends (P extends Sequence ? never : IsOpaque<P[K]>)
      ? never
      : Dead<Under<T, K>, P[K]>
  : never;

type Under<T, K> = T extends unknown
  ? K extends keyof T
    ? T[K]
    : [keyof T] extends [never]
      ? unknown
      : never
  : never;
