import type { Pattern } from "../../data/pattern.js";
import type { IsOneValue } from "./basics.js";

/** An `is` matches every value of its type, and a `refined` only some. */
type Refinement = "is" | "refined";

/** The strings `S` that are also a `Template` made of `Part`. Only a part that is known can narrow them. */
type WithText<Op extends Refinement, S, Part, Template> =
  IsOneValue<Part> extends true
    ? StringPattern<Op, string extends S ? Template : S & Template>
    : StringPattern<"refined", S>;

/** A pattern for strings. Its methods chain, and each gives a pattern for fewer. */
export interface StringPattern<Op extends Refinement = "is", S = string> extends Pattern<
  Op,
  S,
  Pattern<"any">
> {
  /** It narrows to a template literal type, and covers that type. So do `endsWith` and `includes`. */
  startsWith<Prefix extends string>(prefix: Prefix): WithText<Op, S, Prefix, `${Prefix}${string}`>;
  endsWith<Suffix extends string>(suffix: Suffix): WithText<Op, S, Suffix, `${string}${Suffix}`>;
  includes<Part extends string>(part: Part): WithText<Op, S, Part, `${string}${Part}${string}`>;
  /** By `length`, which counts UTF-16 code units. */
  minLength(least: number): StringPattern<"refined", S>;
  maxLength(most: number): StringPattern<"refined", S>;
}

interface Bounds<N, Bounded> {
  gt(bound: N): Bounded;
  gte(bound: N): Bounded;
  lt(bound: N): Bounded;
  lte(bound: N): Bounded;
  /** Both ends are included. */
  between(least: N, most: N): Bounded;
}

/** A pattern for numbers. Its methods chain, and each gives a pattern for fewer. */
export interface NumberPattern<Op extends Refinement = "is">
  extends Pattern<Op, number, Pattern<"any">>, Bounds<number, NumberPattern<"refined">> {
  int(): NumberPattern<"refined">;
}

/** A pattern for bigints. Its methods chain, and each gives a pattern for fewer. */
export interface BigIntPattern<Op extends Refinement = "is">
  extends Pattern<Op, bigint, Pattern<"any">>, Bounds<bigint | number, BigIntPattern<"refined">> {}
