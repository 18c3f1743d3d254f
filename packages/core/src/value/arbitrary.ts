// The test kit's check of its arguments. It is here so that all three packages share it; it does not load fast-check.
import { mismatch } from "./errors.js";
import { isObject } from "./protocol.js";

export const isArbitrary = (value: unknown): boolean =>
  isObject(value) && "generate" in value && typeof value.generate === "function";

/** Passes on an argument, once it is known to be a fast-check arbitrary. */
export function checkedArbitrary<T>(operation: string, arbitrary: T): T {
  if (!isArbitrary(arbitrary)) throw mismatch(operation, "expected a fast-check arbitrary", arbitrary);
  return arbitrary;
}
