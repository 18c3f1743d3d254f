// A heap as a tree that leans left, so that two are melded along their short right edges.
import type { Order } from "../../typeclass/order.js";

/** No child has a smaller item, and `right` is never larger than `left`. */
export type Node<A> =
  | { readonly item: A; readonly size: number; readonly left: Node<A>; readonly right: Node<A> }
  | undefined;

export const sizeOf = (node: Node<unknown>): number => node?.size ?? 0;

export function node<A>(item: A, a?: Node<A>, b?: Node<A>): Node<A> {
  const size = sizeOf(a) + sizeOf(b) + 1;
  return sizeOf(a) < sizeOf(b) ? { item, size, left: b, right: a } : { item, size, left: a, right: b };
}

/** It recurses down right children only, each of which at least halves the size. */
export function meld<A>(order: Order<A>, a: Node<A>, b: Node<A>): Node<A> {
  if (!a || !b) return a ?? b;
  return order(b.item, a.item) < 0
    ? node(b.item, b.left, meld(order, a, b.right))
    : node(a.item, a.left, meld(order, a.right, b));
}

/** Melding in pairs, then pairs of pairs, costs O(n) in all. */
export function heapify<A>(order: Order<A>, items: Iterable<A>): Node<A> {
  const nodes = Array.from(items, (item) => node(item));
  for (let i = 0; i + 1 < nodes.length; i += 2) nodes.push(meld(order, nodes[i], nodes[i + 1]));
  return nodes.pop();
}

/** The tree that gives `sorted` in that very order, ties included. */
export function chainOf<A>(sorted: readonly A[]): Node<A> {
  return sorted.reduceRight<Node<A>>((rest, item) => node(item, rest), undefined);
}
