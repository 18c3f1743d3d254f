// `P.string`, `P.number` and `P.bigint`, and the methods that narrow them further.
import { ANY, builtIn, type Condition } from "../data/pattern.js";
import { mismatch, outOfRange } from "../value/errors.js";

type Guard<A> = (value: unknown) => value is A;

/** What passes `is` and then `holds`. */
const further =
  <A>(is: Guard<A>, holds: (value: A) => boolean): Guard<A> =>
  (value): value is A =>
    is(value) && holds(value);

function checkText(method: string, text: unknown): void {
  if (typeof text !== "string") throw mismatch(`P.string.${method}`, "expected a string", text);
}

function checkBound(operation: string, bound: unknown): void {
  if (typeof bound !== "number" && typeof bound !== "bigint")
    throw mismatch(operation, "expected a number", bound);
  if (Number.isNaN(bound)) throw outOfRange(operation, "expected a number", bound);
}

/** The pattern for the strings that pass `is`. */
export function strings(is: Guard<string>): Condition {
  const byText = (method: "startsWith" | "endsWith" | "includes") => (part: string) => {
    checkText(method, part);
    return strings(further(is, (text) => text[method](part)));
  };
  return Object.assign(builtIn(is, ANY), {
    startsWith: byText("startsWith"),
    endsWith: byText("endsWith"),
    includes: byText("includes"),
    minLength(least: number) {
      checkBound("P.string.minLength", least);
      return strings(further(is, (text) => text.length >= least));
    },
    maxLength(most: number) {
      checkBound("P.string.maxLength", most);
      return strings(further(is, (text) => text.length <= most));
    },
  });
}

type Numeric = number | bigint;

/** The pattern for the numbers, or the bigints, that pass `is`. */
export function numbers(type: "number" | "bigint", is: Guard<Numeric>): Condition {
  function bounded(method: string, bounds: Numeric[], holds: (value: Numeric) => boolean): Condition {
    for (const bound of bounds) checkBound(`P.${type}.${method}`, bound);
    return numbers(type, further(is, holds));
  }
  const pattern = Object.assign(builtIn(is, ANY), {
    numeric: type === "number",
    gt: (bound: Numeric) => bounded("gt", [bound], (n) => n > bound),
    gte: (bound: Numeric) => bounded("gte", [bound], (n) => n >= bound),
    lt: (bound: Numeric) => bounded("lt", [bound], (n) => n < bound),
    lte: (bound: Numeric) => bounded("lte", [bound], (n) => n <= bound),
    between: (least: Numeric, most: Numeric) =>
      bounded("between", [least, most], (n) => least <= n && n <= most),
  });
  if (type === "bigint") return pattern;
  return Object.assign(pattern, { int: () => numbers(type, further(is, Number.isInteger)) });
}
