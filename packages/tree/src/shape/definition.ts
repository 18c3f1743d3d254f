// What every scheme needs to know about a type of tree.
import type { Option } from "@unapply/core";
import { callable } from "@unapply/core/internal";
import { checkedOptions } from "../walk/checks.js";
import { type Children, NO_CHILDREN } from "../walk/place.js";
import type { AnyCaseClass } from "./case-classes.js";
import type { Layout } from "./slots.js";
import type { Sorts } from "./sorts.js";
import type { TraversalOptions } from "./types.js";

export type Rebuild<T> = (node: T, children: T[]) => T;

/** A node like `node` in which each child has given way to a group of any size. */
export type Splice<T> = (node: T, groups: readonly (readonly T[])[]) => T;

export type Rule<T> = (node: T) => Option<T>;

export interface Definition<T> {
  readonly children: Children<T>;
  readonly rebuild: Rebuild<T>;
  /** For a type whose nodes keep their children in several places. Without it, `rebuild` gets them all. */
  readonly splice?: Splice<T>;
  /** For a type whose nodes keep their children in named fields. */
  readonly layout?: Layout<T>;
  /** If every node is an instance of one of these. */
  readonly classes?: readonly AnyCaseClass[] | undefined;
  readonly sorts?: Sorts;
}

/** Where a shape keeps its definition, for the test kit. */
export const DEFINITION: unique symbol = Symbol();

/** The children that an operation goes on to, given its options. */
export function childrenToVisit<T>(
  operation: string,
  children: Children<T>,
  options: TraversalOptions<T> | undefined,
): Children<T> {
  const { skipChildren } = checkedOptions(operation, options);
  if (skipChildren == null) return children;
  callable(operation, skipChildren);
  return (node) => (skipChildren(node) ? NO_CHILDREN : children(node));
}

/** The node itself if its children are the ones it had, so that untouched subtrees stay shared. */
export function reuse<T>(rebuild: Rebuild<T>, node: T, children: T[], had: readonly T[]): T {
  for (let i = 0; i < children.length; i++)
    if (!Object.is(children[i], had[i])) return rebuild(node, children);
  return node;
}
