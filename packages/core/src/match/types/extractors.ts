// An extractor that always gives a Some counts for `exhaustive` and `strict` alone. Programs of the first releases had
// to end such a match with `otherwise`, and use its value, which must not turn to `never`.
import type { At, Pattern } from "../../data/pattern.js";
import type { Is } from "./basics.js";
import type { Waits } from "./names.js";

/** The rows, as if each of their extractors might give None. */
export type AsPartial<Row> = Row extends [infer P] ? (Waits<P> extends true ? [Partly<P>] : Row) : Row;

type Partly<P> =
  Waits<P> extends true
    ? P extends Is<"extract">
      ? Pattern<"extract", P["~arg"], P["~inner"]>
      : P extends Is<string>
        ? Pattern<P["~op"], P["~arg"], Partly<P["~inner"]>, unknown, Exclude<At<P, "~sole">, undefined>>
        : { [K in keyof P]: Partly<P[K]> }
    : P;
