// The trees that are one step smaller than a given one, the boldest steps first.
import { type Fields, isObject } from "@unapply/core/internal";
import type { Definition } from "../shape/definition.js";
import { rootWith } from "../shape/rewrites.js";
import type { Layout } from "../shape/slots.js";
import { levelOrder } from "../walk/orders.js";
import { PreOrder } from "../walk/pre-order.js";

const OPERATION = "shrinkByShape";

/** The nodes beneath one that are of its sort, the nearest first. */
export function* descendantsOf<T>({ children, sorts }: Definition<T>, node: T): Generator<T> {
  let isFirst = true;
  for (const each of levelOrder(OPERATION, node, children)) {
    if (!isFirst && (sorts?.haveOneInCommon(node, each) ?? true)) yield each;
    isFirst = false;
  }
}

/** The items without each half, then without each quarter, and so on down to each single one. */
function* withFewer<A>(items: readonly A[]): Generator<A[]> {
  for (let count = items.length; count >= 1; count = count === 1 ? 0 : Math.ceil(count / 2))
    for (let start = 0; start < items.length; start += count)
      yield [...items.slice(0, start), ...items.slice(start + count)];
}

/** Makes a smaller value. A constructor may refuse it. */
type Candidate<A> = () => A;

/** A tuple is an array too. One that mixes nodes with other values, or nodes of different sorts, is taken for one. */
function isTuple<T>({ sorts }: Definition<T>, layout: Layout<T>, items: readonly unknown[]): boolean {
  const present = items.filter((item) => item != null);
  const [first] = present;
  return present.some((item) =>
    layout.isNode(first)
      ? !layout.isNode(item) || sorts?.haveOneInCommon(first, item) === false
      : layout.isNode(item) || typeof item !== typeof first,
  );
}

/** A node without some items of one of the lists in its fields. */
function* withFewerItems<T>(definition: Definition<T>, layout: Layout<T>, node: T): Generator<Candidate<T>> {
  const partsOf = (value: unknown) => (layout.isNode(value) ? [] : layout.partsOf(value));
  const refill = (container: unknown, parts: unknown[]) => layout.refill(container as object, parts);
  for (const key of layout.keysOf(node)) {
    const walk = new PreOrder(OPERATION, (node as Fields)[key], partsOf);
    while (!walk.next().done) {
      const { value } = walk;
      const items = partsOf(value);
      if (!isObject(value) || !layout.isResizable(value) || isTuple(definition, layout, items)) continue;
      // A list of plain values, such as a `range`, is no part of the tree's shape.
      if (!items.some(isObject)) continue;
      for (const fewer of withFewer(items))
        yield () => layout.withFields(node, [[key, rootWith(refill, walk.placeFor(refill(value, fewer)))]]);
    }
  }
}

/** For a shape that knows no fields. Its `rebuild` may be one for a fixed number of children. */
function* withFewerChildren<T>(
  { children, rebuild, splice }: Definition<T>,
  node: T,
): Generator<Candidate<T>> {
  const all = children(node);
  for (const kept of withFewer([...all.keys()]))
    yield () => {
      const groups = all.map((child, i) => (kept.includes(i) ? [child] : []));
      const smaller = splice ? splice(node, groups) : rebuild(node, groups.flat());
      if (children(smaller).length !== kept.length)
        throw new RangeError("It has a fixed number of children.");
      return smaller;
    };
}

function* replacementsOf<T>(definition: Definition<T>, node: T): Generator<Candidate<T>> {
  for (const descendant of descendantsOf(definition, node)) yield () => descendant;
  const { layout } = definition;
  yield* layout ? withFewerItems(definition, layout, node) : withFewerChildren(definition, node);
}

export function* smallerTrees<T>(definition: Definition<T>, root: T): Generator<T> {
  const walk = new PreOrder(OPERATION, root, definition.children);
  while (!walk.next().done) {
    for (const make of replacementsOf(definition, walk.value)) {
      let smaller: T;
      try {
        smaller = rootWith(definition.rebuild, walk.placeFor(make()));
      } catch {
        continue;
      }
      yield smaller;
    }
  }
}
