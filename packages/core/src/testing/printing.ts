// How generated values print in a counterexample.
import * as fc from "fast-check";
import { None, Some } from "../data/option.js";
import { show } from "../value/show.js";

/** Has a counterexample print as what it was made from, which needs nothing lazy to be computed. */
export const printedAs = <T extends object>(value: T, text: () => string): T =>
  Object.defineProperty(value, fc.toStringMethod, { value: text });

const isPrimitive = (value: unknown): boolean => Object(value) !== value;

/**
 * Has a container print as `show` would, except that whatever is inside it prints as its own arbitrary says: a
 * generated Stream as its elements, a generated function as its code.
 */
export function printedWithContents<T extends object>(container: T, contents: readonly unknown[]): T {
  if (contents.every(isPrimitive)) return container;
  const override = (value: unknown) =>
    value !== container && fc.hasToStringMethod(value) ? Some(value[fc.toStringMethod]()) : None;
  return printedAs(container, () => show(container, { override }));
}
