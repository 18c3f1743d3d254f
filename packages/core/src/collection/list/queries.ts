import { None, type Option } from "../../data/option.js";
import { equals } from "../../value/equals.js";
import type { Linked, ListLambda } from "./cons.js";
import { type Elements, elements, identity, whole } from "../shared/elements.js";
import { groups } from "../shared/groups.js";
import type { List } from "./list.js";
import { Sequence } from "../shared/sequence.js";

/** Makes a test that passes each element of `that` as often as it occurs there. */
function occursIn(that: Iterable<unknown>): (item: unknown) => boolean {
  const unused = groups(that, identity, identity);
  return (item) => !!unused.get(item)?.splice(-1).length;
}

/** The methods of List that find or select elements, and so need to know nothing of how cells are made. */
export abstract class ListQueries<out T> extends Sequence<T, ListLambda> {
  /** The element at `index`. None if there is none, as for any negative index. */
  at<A>(this: Linked<A>, index: number): Option<A> {
    return whole("List.at", index) < 0 ? None : this.drop(index).headOption();
  }

  /** The last `count` elements. */
  takeRight<A>(this: Linked<A>, count: number): List<A> {
    return this.drop(this.size() - whole("List.takeRight", count));
  }

  /** All but the last `count` elements. */
  dropRight<A>(this: Linked<A>, count: number): List<A> {
    return this.take(this.size() - whole("List.dropRight", count));
  }

  /** The first `count` elements, and the rest. */
  splitAt<A>(this: Linked<A>, count: number): readonly [List<A>, List<A>] {
    return [this.take(whole("List.splitAt", count)), this.drop(count)];
  }

  /** The elements before the first that fails `test`, and the rest. */
  span<A>(this: Linked<A>, test: (item: A) => boolean): readonly [List<A>, List<A>] {
    const before = this.takeWhile(test);
    return [before, this.drop(before.size())];
  }

  /** The index of the first element from index `from` on that equals `value`, or -1. */
  indexOf<A>(this: Linked<A>, value: NoInfer<A>, from = 0): number {
    return this.indexWhere((item) => equals(item, value), whole("List.indexOf", from));
  }

  /** The index of the first element from index `from` on that passes `test`, or -1. */
  indexWhere<A>(this: Linked<A>, test: (item: A) => boolean, from = 0): number {
    let index = Math.max(whole("List.indexWhere", from), 0);
    for (const item of this.drop(index)) {
      if (test(item)) return index;
      index++;
    }
    return -1;
  }

  /** The index of the last element up to index `end` that passes `test`, or -1. */
  lastIndexWhere<A>(this: Linked<A>, test: (item: A) => boolean, end = Infinity): number {
    const candidates = this.take(whole("List.lastIndexWhere", end) + 1);
    return Array.from(candidates, (item) => !!test(item)).lastIndexOf(true);
  }

  /** These elements, less one occurrence for each in `that`, by `equals`. The earliest go. */
  diff<A>(this: Linked<A>, that: Elements<NoInfer<A>>): List<A> {
    return this.filterNot<A>(occursIn(elements("List.diff", that)));
  }

  /** The elements that are also in `that`, by `equals`, each at most as often as it is there. */
  intersect<A>(this: Linked<A>, that: Elements<NoInfer<A>>): List<A> {
    return this.filter<A>(occursIn(elements("List.intersect", that)));
  }

  /** Whether the elements from index `offset` on begin with those of `that`, by `equals`. */
  startsWith<A>(this: Linked<A>, that: Elements<NoInfer<A>>, offset = 0): boolean {
    let list: List<A> = this.drop(whole("List.startsWith", offset));
    for (const item of elements("List.startsWith", that)) {
      if (list._tag === "Nil" || !equals(list.head, item)) return false;
      list = list.tail;
    }
    return true;
  }

  /** Whether the last elements are those of `that`, by `equals`. */
  endsWith<A>(this: Linked<A>, that: Elements<NoInfer<A>>): boolean {
    return this.reverse().startsWith([...elements("List.endsWith", that)].reverse());
  }
}
