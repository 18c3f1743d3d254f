// The lazy ways to read a tree.
import { type List, Nil, None, type Option, Some, View } from "@unapply/core";
import { type Order, preOrder, Reading } from "../walk/orders.js";
import type { Open, Place } from "../walk/place.js";
import type { Visit } from "./types.js";

const nodeAt = <T>(place: Place<T>): T => place.node;

export const nodesIn = <T>(order: Order, open: Open<T>, root: T): View<T> =>
  View.from(() => new Reading(order(open, root), nodeAt));

export const visits = <T>(open: Open<T>, root: T): View<Visit<T>> =>
  View.from(() => {
    // At each depth, the ancestors of the latest node there. A first child makes them, and its siblings share them.
    const lines: List<T>[] = [Nil, Nil];
    return new Reading(preOrder(open, root), ({ node, parent, index, depth }) => {
      if (parent && index === 0) lines[depth] = lines[depth - 1]!.prepended(parent.node);
      return { node, index, ancestors: lines[depth]! };
    });
  });

export function pathTo<T>(open: Open<T>, root: T, test: (node: T) => boolean): Option<T[]> {
  const next = preOrder(open, root);
  let found = next();
  while (found && !test(found.node)) found = next();
  if (!found) return None;
  const path = [];
  for (let at: Place<T> | undefined = found; at; at = at.parent) path.push(at.node);
  return Some(path.reverse());
}
