import { None, type Option } from "../data/option.js";
import { equals } from "../value/equals.js";
import type { ListLambda } from "./cons.js";
import { counted, type Elements, elements, identity, whole } from "./elements.js";
import type { Items } from "./foldable.js";
import { groups } from "./keys.js";
import type { List } from "./list.js";
import { Sequence } from "./sequence.js";

/** The cells of a receiver. */
export const cells = <A>(items: Items<A>) => items as List<A>;

/** Makes a test that passes each element of `that` as often as it occurs there. */
function occursIn(that: Iterable<unknown>): (item: unknown) => boolean {
  const unused = groups(that, identity, identity);
  return (item) => !!unused.get(item)?.splice(-1).length;
}

/** The methods of List that find or select elements, and so need to know nothing of how cells are made. */
export abstract class ListQueries<out T> extends Sequence<T, ListLambda> {
  /** The element at `index`. None if there is none, as for any negative index. */
  at<A>(this: Items<A>, index: number): Option<A> {
    return whole("List.at", "index", index) < 0 ? None : cells(this).drop(index).headOption();
  }

  /** The last `count` elements. */
  takeRight<A>(this: Items<A>, count: number): List<A> {
    return cells(this).drop(cells(this).size() - counted("List.takeRight", "count", count));
  }

  /** All but the last `count` elements. */
  dropRight<A>(this: Items<A>, count: number): List<A> {
    return cells(this).take(cells(this).size() - counted("List.dropRight", "count", count));
  }

  /** The first `count` elements, and the rest. */
  splitAt<A>(this: Items<A>, count: number): readonly [List<A>, List<A>] {
    return [cells(this).take(counted("List.splitAt", "count", count)), cells(this).drop(count)];
  }

  /** The elements before the first that fails `test`, and the rest. */
  span<A>(this: Items<A>, test: (item: A) => boolean): readonly [List<A>, List<A>] {
    const before = cells(this).takeWhile(test);
    return [before, cells(this).drop(before.size())];
  }

  /** The index of the first element from index `from` on that equals `value`, or -1. */
  indexOf<A>(this: Items<A>, value: NoInfer<A>, from = 0): number {
    return cells(this).indexWhere((item) => equals(item, value), whole("List.indexOf", "from", from));
  }

  /** The index of the first element from index `from` on that passes `test`, or -1. */
  indexWhere<A>(this: Items<A>, test: (item: A) => boolean, from = 0): number {
    let index = counted("List.indexWhere", "from", from);
    for (const item of cells(this).drop(index)) {
      if (test(item)) return index;
      index++;
    }
    return -1;
  }

  /** The index of the last element up to index `end` that passes `test`, or -1. */
  lastIndexWhere<A>(this: Items<A>, test: (item: A) => boolean, end = Infinity): number {
    const candidates = cells(this).take(whole("List.lastIndexWhere", "end", end) + 1);
    return Array.from(candidates, (item) => !!test(item)).lastIndexOf(true);
  }

  /** These elements, less one occurrence for each in `that`, by `equals`. The earliest go. */
  diff<A>(this: Items<A>, that: Elements<NoInfer<A>>): List<A> {
    return cells(this).filterNot<A>(occursIn(elements("List.diff", that)));
  }

  /** The elements that are also in `that`, by `equals`, each at most as often as it is there. */
  intersect<A>(this: Items<A>, that: Elements<NoInfer<A>>): List<A> {
    return cells(this).filter<A>(occursIn(elements("List.intersect", that)));
  }

  /** Whether the elements from index `offset` on begin with those of `that`, by `equals`. */
  startsWith<A>(this: Items<A>, that: Elements<NoInfer<A>>, offset = 0): boolean {
    let list = cells(this).drop(whole("List.startsWith", "offset", offset));
    for (const item of elements("List.startsWith", that)) {
      if (list._tag === "Nil" || !equals(list.head, item)) return false;
      list = list.tail;
    }
    return true;
  }

  /** Whether the last elements are those of `that`, by `equals`. */
  endsWith<A>(this: Items<A>, that: Elements<NoInfer<A>>): boolean {
    const suffix = [...elements("List.endsWith", that)];
    return cells(this).takeRight(suffix.length).startsWith(suffix);
  }
}
