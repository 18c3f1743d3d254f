// Which of a call's arguments are meant for the handlers.
import type { Extra } from "./dispatch.js";

/**
 * The arguments after the value, or undefined if there are none to pass on. `map` and its kin add an index and
 * their array, which would upset a function such as `List.of`. Those go on only if a parameter is `declared` for them.
 */
export function meant(value: unknown, extra: Extra, declared: boolean): Extra | undefined {
  if (extra.length === 0) return undefined;
  if (declared || extra.length !== 2) return extra;
  const index = extra[0];
  const items = extra[1];
  const isFromArrayMethod =
    typeof index === "number" && Array.isArray(items) && Object.is(items[index], value);
  return isFromArrayMethod ? undefined : extra;
}
