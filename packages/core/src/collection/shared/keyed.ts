// What the maps and sets share, whether they go by hashes or by an order.
import type { Option } from "../../data/option.js";
import { checked, mismatch } from "../../value/errors.js";
import type { List } from "../list/list.js";
import { type Elements, flatMapped } from "./elements.js";

/** A List is named, though it is iterable, so that `list.map((x) => [x.id, x])` is inferred to give pairs. */
export type Pairs<K, V> = Elements<readonly [K, V]> | List<readonly [K, V]>;

/** Passes on an element, once it is known to be a key and a value. */
export function checkedPair<P>(operation: string, pair: P): P {
  if (!Array.isArray(pair) || pair.length !== 2)
    throw mismatch(operation, "expected a [key, value] pair", pair);
  return pair;
}

/** The results of a partial function, on demand. */
export const collected = <A, B>(
  operation: string,
  items: Iterable<A>,
  partial: (item: A) => Option<B>,
): Iterable<B> => flatMapped<A, B>(operation, items, (item) => checked(operation, "Option", partial(item)));

/** What `filter` keeps and what it leaves out, with one call of `test` for each element. */
export function partitioned<A, C>(
  items: { filter(test: (item: A) => boolean): C },
  test: (item: A) => boolean,
): readonly [C, C] {
  const verdicts: boolean[] = [];
  const passed = items.filter((item) => {
    const verdict = test(item);
    verdicts.push(verdict);
    return verdict;
  });
  let index = 0;
  return [passed, items.filter(() => !verdicts[index++])];
}
