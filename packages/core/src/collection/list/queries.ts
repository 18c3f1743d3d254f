import type { Linked, ListLambda } from "./cons.js";
import { type Elements, elements, identity, whole } from "../shared/elements.js";
import { groups } from "../shared/groups.js";
import type { List } from "./list.js";
import { Sequence } from "../shared/sequence.js";

/** Makes a test that passes each element of `that` as often as it occurs there. */
function occursIn(that: Iterable<unknown>): (item: unknown) => boolean {
  const unused = groups(that, identity, identity, (equal) => ({ count: equal.length }));
  return (item) => {
    const stock = unused.get(item);
    if (stock === undefined || stock.count === 0) return false;
    stock.count--;
    return true;
  };
}

/** The methods of List that find or select elements, and so need to know nothing of how cells are made. */
export abstract class ListQueries<out T> extends Sequence<T, ListLambda> {
  /** The last `count` elements. */
  takeRight<A>(this: Linked<A>, count: number): List<A> {
    return this.drop(this.size() - whole("List.takeRight", count));
  }

  /** All but the last `count` elements. */
  dropRight<A>(this: Linked<A>, count: number): List<A> {
    return this.take(this.size() - whole("List.dropRight", count));
  }

  /** The elements before the first that fails `test`, and the rest. */
  span<A>(this: Linked<A>, test: (item: A) => boolean): readonly [List<A>, List<A>] {
    const before = this.takeWhile(test);
    return [before, this.drop(before.size())];
  }

  /** The index of the last element up to index `end` that passes `test`, or -1. */
  lastIndexWhere<A>(this: Linked<A>, test: (item: A) => boolean, end = Infinity): number {
    const candidates = this.take(whole("List.lastIndexWhere", end) + 1);
    let last = -1;
    for (const [item, index] of candidates.zipWithIndex()) if (test(item)) last = index;
    return last;
  }

  /** These elements, less one occurrence for each in `that`, by `equals`. The earliest go. */
  diff<A>(this: Linked<A>, that: Elements<NoInfer<A>>): List<A> {
    return this.filterNot<A>(occursIn(elements("List.diff", that)));
  }

  /** The elements that are also in `that`, by `equals`, each at most as often as it is there. */
  intersect<A>(this: Linked<A>, that: Elements<NoInfer<A>>): List<A> {
    return this.filter<A>(occursIn(elements("List.intersect", that)));
  }

  /** Whether the last elements are those of `that`, by `equals`. */
  endsWith<A>(this: Linked<A>, that: Elements<NoInfer<A>>): boolean {
    return this.reverse().startsWith([...elements("List.endsWith", that)].reverse());
  }
}
