// The loops over many items. In each, `T` is the caller's own result type.
import type { Elements } from "../../collection/shared/elements.js";
import { iterable } from "../../value/errors.js";
import { members } from "../../value/members.js";
import { contents, type Family, resultOf } from "./family.js";

export function traverseResults<A, T>(
  family: Family,
  operation: string,
  items: Elements<A>,
  f: (item: A) => unknown,
  finish = (values: unknown[]): unknown => values,
): T {
  const values = [];
  for (const item of iterable(operation, items)) {
    const result = resultOf(operation, family.kind, f(item));
    if (result._tag !== family.good) return result as T;
    values.push(contents(result));
  }
  return family.pure(finish(values)) as T;
}

export function all<T>(family: Family, operation: string, collection: unknown): T {
  const [results, rebuild] = members(operation, collection);
  return traverseResults(family, operation, results, (result) => result, rebuild);
}

/** The first success, else the last failure, else undefined if there are no items. */
export function firstSuccess<A, T>(
  family: Family,
  operation: string,
  items: Elements<A>,
  f: (item: A) => T,
): T | undefined {
  let result;
  for (const item of iterable(operation, items)) {
    result = f(item);
    if (resultOf(operation, family.kind, result)._tag === family.good) break;
  }
  return result;
}
