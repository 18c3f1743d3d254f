// The nodes for `Free.all` and `Free.traverse`.
import { checkedConcurrency, isObject, keysOf } from "@unapply/core/internal";
import { mismatch } from "../errors.js";
import { checked, gathered, inner, type Node, Tag } from "../runtime/node.js";
import type { BatchOptions } from "./types.js";

/** Results so far, last first. Immutable, since a branching target comes back to them. */
type Results = readonly [last: unknown, earlier: Results] | undefined;

const throwing = (error: unknown): Node =>
  inner({
    op: Tag.Defer,
    a() {
      throw error;
    },
  });

/** How many programs may run at once. */
export const limitOf = (caller: string, options: BatchOptions | undefined): number =>
  checkedConcurrency(caller, options?.concurrency ?? 1);

/** The `start` of a batch whose items are programs already. */
export const itself = (program: unknown): Node => program as Node;

export function batchOf<T>(
  caller: string,
  items: readonly T[],
  f: (item: T) => unknown,
  options: BatchOptions | undefined,
): Node {
  const limit = limitOf(caller, options);
  const programFor = (item: unknown) => checked(caller, f(item as T));

  function from(index: number, results: Results): Node {
    if (index < items.length) {
      const next = (value: unknown) => from(index + 1, [value, results]);
      return inner({ op: Tag.FlatMap, a: programFor(items[index]), b: next });
    }
    const values = [];
    for (let at = results; at; at = at[1]) values.push(at[0]);
    return gathered(values.reverse());
  }

  const inSequence = inner({ op: Tag.Defer, a: () => from(0, undefined) });
  if (limit === 1) return inSequence;

  /** It must not throw outside the branch's run. Deferring every item would make a wide batch a tenth slower. */
  function start(item: unknown): Node {
    try {
      return programFor(item);
    } catch (error) {
      return throwing(error);
    }
  }
  return inner({ op: Tag.Batch, a: inSequence, b: { items, start, limit } });
}

export function all(programs: unknown, options: BatchOptions | undefined): Node {
  const inOrder = (members: readonly unknown[]) =>
    batchOf(
      "Free.all",
      Array.from(members, (member) => checked("Free.all", member)),
      (program) => program,
      options,
    );
  if (Array.isArray(programs)) return inOrder(programs);
  if (!isObject(programs) || Symbol.iterator in programs)
    throw mismatch("Free.all", "expected an array or a record", programs);

  const keys = keysOf(programs);
  const toRecord = (values: unknown) =>
    gathered(Object.fromEntries(keys.map((key, i) => [key, (values as unknown[])[i]])));
  return { op: Tag.FlatMap, a: inOrder(keys.map((key) => Reflect.get(programs, key))), b: toRecord };
}
