import type { Pattern } from "../../data/pattern.js";
import type { IsOneValue } from "./basics.js";

/** An `is` matches every value of its type, and a `refined` only some. */
type Refinement = "is" | "refined";

/** The strings `S` that are also a `Template` made of `Part`. Only a part that is known can narrow them. */
type WithText<Op extends Refinement, S, Part, Template> =
  IsOneValue<Part> extends true
    ? StringPattern<Op, string extends S ? Template : S & Template>
    : StringPattern<"refined", S>;

/**
 * A pattern for strings. Its methods chain, and each gives a pattern for fewer.
 *
 * @example
 * const text: StringPattern = P.string;
 * ["#fff", "#f", "white"].filter(matches(text.startsWith("#").minLength(4))) // => ["#fff"]
 */
export interface StringPattern<Op extends Refinement = "is", S = string> extends Pattern<
  Op,
  S,
  Pattern<"any">
> {
  /**
   * Strings that start with `prefix`. It narrows to a template literal type, and covers that type.
   *
   * @example
   * ["--help", "a.txt"].filter(matches(P.string.startsWith("--"))) // => ["--help"]
   */
  startsWith<Prefix extends string>(prefix: Prefix): WithText<Op, S, Prefix, `${Prefix}${string}`>;
  /**
   * Strings that end with `suffix`. It narrows to a template literal type, and covers that type.
   *
   * @example
   * ["a.ts", "a.js"].filter(matches(P.string.endsWith(".ts"))) // => ["a.ts"]
   */
  endsWith<Suffix extends string>(suffix: Suffix): WithText<Op, S, Suffix, `${string}${Suffix}`>;
  /**
   * Strings that contain `part`. It narrows to a template literal type, and covers that type.
   *
   * @example
   * ["a=1", "a"].filter(matches(P.string.includes("="))) // => ["a=1"]
   */
  includes<Part extends string>(part: Part): WithText<Op, S, Part, `${string}${Part}${string}`>;
  /**
   * Strings whose `length`, which counts UTF-16 code units, is `least` or more.
   *
   * @example
   * ["a", "ab", "abc"].filter(matches(P.string.minLength(2))) // => ["ab", "abc"]
   */
  minLength(least: number): StringPattern<"refined", S>;
  /**
   * Strings whose `length`, which counts UTF-16 code units, is `most` or less.
   *
   * @example
   * ["a", "ab", "abc"].filter(matches(P.string.maxLength(2))) // => ["a", "ab"]
   */
  maxLength(most: number): StringPattern<"refined", S>;
}

interface Bounds<N, Bounded> {
  /**
   * Values greater than `bound`.
   *
   * @example
   * [1, 2, 3].filter(matches(P.number.gt(2))) // => [3]
   */
  gt(bound: N): Bounded;
  /**
   * Values greater than or equal to `bound`.
   *
   * @example
   * [1, 2, 3].filter(matches(P.number.gte(2))) // => [2, 3]
   */
  gte(bound: N): Bounded;
  /**
   * Values less than `bound`.
   *
   * @example
   * [1, 2, 3].filter(matches(P.number.lt(2))) // => [1]
   */
  lt(bound: N): Bounded;
  /**
   * Values less than or equal to `bound`.
   *
   * @example
   * [1, 2, 3].filter(matches(P.number.lte(2))) // => [1, 2]
   */
  lte(bound: N): Bounded;
  /**
   * Values from `least` to `most`. Both ends are included.
   *
   * @example
   * [1, 2, 3, 4].filter(matches(P.number.between(2, 3))) // => [2, 3]
   */
  between(least: N, most: N): Bounded;
}

/**
 * A pattern for numbers. Its methods chain, and each gives a pattern for fewer.
 *
 * @example
 * const port: NumberPattern<"refined"> = P.number.int().between(1, 65_535);
 * [80, 80.5, 0, "80"].filter(matches(port)) // => [80]
 */
export interface NumberPattern<Op extends Refinement = "is">
  extends Pattern<Op, number, Pattern<"any">>, Bounds<number, NumberPattern<"refined">> {
  /**
   * Whole numbers, by `Number.isInteger`.
   *
   * @example
   * [1, 1.5, Infinity].filter(matches(P.number.int())) // => [1]
   */
  int(): NumberPattern<"refined">;
}

/**
 * A pattern for bigints. Its methods chain, and each gives a pattern for fewer.
 *
 * @example
 * const byte: BigIntPattern<"refined"> = P.bigint.gte(0n).lt(256n);
 * [7n, 256n, 7].filter(matches(byte)) // => [7n]
 */
export interface BigIntPattern<Op extends Refinement = "is">
  extends Pattern<Op, bigint, Pattern<"any">>, Bounds<bigint | number, BigIntPattern<"refined">> {}
