// An extractor that always gives a Some counts for `exhaustive` and `strict` alone. Programs of the first releases had
// to end such a match with `otherwise`, and use its value, which must not turn to `never`.
import type { At, Pattern } from "../../data/pattern.js";
import type { Is } from "./basics.js";
import type { Covers } from "./coverage.js";
import type { Waits } from "./names.js";

/**
 * The rows, as if each of their extractors might give None. With `Whole`, one whose pattern takes all that it gives still
 * counts. That is for `strict`, which must not count on two extractors being one because their functions have one type.
 */
export type AsPartial<Row, Whole = false> = Row extends [infer P]
  ? Waits<P> extends true
    ? [Partly<P, Whole>]
    : Row
  : Row;

type Partly<P, Whole> =
  Waits<P> extends true
    ? P extends Is<"extract">
      ? IsKept<P, Whole> extends true
        ? P
        : Pattern<"extract", P["~arg"], P["~inner"]>
      : P extends Is<string>
        ? Pattern<
            P["~op"],
            P["~arg"],
            Partly<P["~inner"], Whole>,
            unknown,
            Exclude<At<P, "~sole">, undefined>
          >
        : { [K in keyof P]: Partly<P[K], Whole> }
    : P;

type IsKept<P extends Is<"extract">, Whole> = Whole extends true
  ? Covers<At<P["~arg"], "1">, AsPartial<[P["~inner"]], true>>
  : false;
