// Questions about a pattern as the user wrote it.
import { type Description, OP } from "../data/pattern.js";
import { type Fields, isObject, structureOf } from "../value/protocol.js";

export const hasFields = (value: unknown): value is Fields =>
  (typeof value === "object" && value !== null) || typeof value === "function";

/** Whether `P`, an extractor or `unapply` made this. */
export const isDescription = (pattern: unknown): pattern is Description =>
  isObject(pattern) && (pattern as Partial<Description>)[OP] !== undefined;

/** Whether `===` alone can test this pattern. It cannot find NaN, or tell `undefined` from an absent field. */
export const isLiteral = (pattern: unknown): boolean =>
  !hasFields(pattern) && pattern !== undefined && !Number.isNaN(pattern);

/** Whether a pattern is `{ key: p }`. */
export const isRecord = (pattern: unknown): pattern is Fields =>
  isObject(pattern) &&
  !isDescription(pattern) &&
  (pattern.constructor === Object || structureOf(pattern) === "{}");

/** Whether a field's pattern allows the key to be absent. */
export function mayBeAbsent(pattern: unknown): boolean {
  if (!isDescription(pattern)) return false;
  switch (pattern[OP]) {
    case "bind":
      return mayBeAbsent(pattern.inner);
    case "or":
      return pattern.inner.some(mayBeAbsent);
    case "and":
      return pattern.inner.every(mayBeAbsent);
    default:
      return pattern[OP] === "optional";
  }
}

/** Whether a pattern for a record's keys speaks of numbers. */
export function isNumeric(pattern: unknown): boolean {
  if (!isDescription(pattern)) return typeof pattern === "number";
  switch (pattern[OP]) {
    case "when":
      return pattern.numeric === true;
    case "bind":
    case "not":
      return isNumeric(pattern.inner);
    case "or":
    case "and":
      return pattern.inner.some(isNumeric);
    default:
      return false;
  }
}

/** The fields that a pattern asks of the value itself, under any names and classes; else the pattern. */
export function bare(pattern: unknown): unknown {
  while (isDescription(pattern) && (pattern[OP] === "bind" || pattern[OP] === "case"))
    pattern = pattern.inner;
  return pattern;
}

/** The literals that a pattern is a choice of, if it is no more than that. */
export function choices(pattern: unknown): readonly unknown[] | undefined {
  const sides = isDescription(pattern) && pattern[OP] === "or" ? pattern.inner : [pattern];
  return sides.every(isLiteral) ? sides : undefined;
}
