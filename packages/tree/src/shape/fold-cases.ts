// The fold whose cases get a node's fields, with each child replaced by its result.
import { brief, type Fields, isObject, misuse } from "@unapply/core/internal";
import { fold, NATIVE_DEPTH } from "../walk/kernel.js";
import { openLayout } from "./case-classes.js";
import { type Cases, type Handler, noCase, tagOf } from "./cases.js";
import type { Definition } from "./definition.js";
import { foldWithSubtrees } from "./folds.js";
import { type Layout, nodesWithin, withResults } from "./slots.js";

const OPERATION = "TreeShape.foldCases";

function fieldsOf<T>(layout: Layout<T>, node: T, resultOf: (child: unknown) => unknown): Fields {
  const fields = { ...node } as Record<string, unknown>;
  for (const key of layout.keysOf(node)) fields[key] = withResults(layout, fields[key], resultOf);
  return fields;
}

/** A shape of the user's says only which the children are, so they are found among the fields by identity. */
function fieldsByIdentity<T>(node: T, results: readonly unknown[], children: readonly T[]): Fields {
  const found = new Map<unknown, unknown>(children.map((child, i) => [child, results[i]]));
  const unplaced = new Set<unknown>(children);
  const isChild = (value: unknown): value is T & object => isObject(value) && found.has(value);
  const layout = openLayout(OPERATION, isChild, []) as Layout<T>;
  const fields = fieldsOf(layout, node, (child) => (unplaced.delete(child), found.get(child)));
  if (unplaced.size === 0) return fields;
  throw misuse(new TypeError(`${OPERATION}: a child is no object in the fields of ${brief(node)}; use fold`));
}

/** A case, and what has been learnt of the keys under which its nodes have objects. */
class Case {
  private readonly withChildren: string[] = [];
  private readonly without: string[] = [];

  constructor(
    readonly handler: Handler,
    /** The class with this tag, if the shape lists it. */
    readonly Class: unknown,
  ) {}

  mayHoldChildren<T>(layout: Layout<T>, node: T, key: string): boolean {
    const { withChildren, without } = this;
    for (let i = 0; i < withChildren.length; i++) if (withChildren[i] === key) return true;
    for (let i = 0; i < without.length; i++) if (without[i] === key) return false;
    const does = layout.keysOf(node).includes(key);
    if (withChildren.length + without.length < MOST_KEYS) (does ? withChildren : without).push(key);
    return does;
  }
}

/** A node with more keys than this is a table, whose keys are not worth learning. */
const MOST_KEYS = 32;

export class CaseFold<T> {
  private readonly cases: ReadonlyMap<unknown, Case>;
  private readonly rest: Handler | undefined;

  constructor(
    private readonly definition: Definition<T>,
    { byTag, rest }: Cases,
  ) {
    const classes = new Map<unknown, unknown>(definition.classes?.map((Class) => [Class.tag, Class]));
    this.cases = new Map([...byTag].map(([tag, handler]) => [tag, new Case(handler, classes.get(tag))]));
    this.rest = rest;
  }

  of(root: T): unknown {
    const { layout, children } = this.definition;
    if (layout) return this.shallow(layout, root, this.caseOf(root), 1);
    return foldWithSubtrees(OPERATION, root, children, (node, results, subtrees) =>
      this.combine(node, results, () => fieldsByIdentity(node, results, subtrees)),
    );
  }

  private caseOf(node: unknown): Case | undefined {
    return this.cases.get(tagOf(node));
  }

  private combine(node: T, results: unknown[], fields: () => Fields): unknown {
    const { rest } = this;
    const handler = this.caseOf(node)?.handler;
    if (handler) return handler(fields(), node);
    if (!rest) throw noCase(OPERATION, node);
    return rest(node, results);
  }

  private deep(layout: Layout<T>, root: T): unknown {
    return fold(OPERATION, root, this.definition.children, (node, results) => {
      let taken = 0;
      return this.combine(node, results, () => fieldsOf(layout, node, () => results[taken++]));
    });
  }

  // The kernel's fold in one pass over a node's fields, with no array of children or of results, and no copy of a
  // leaf. That is several times as fast. A cycle is deep, so the kernel still finds it.
  private shallow(layout: Layout<T>, node: T, found: Case | undefined, depth: number): unknown {
    if (depth > NATIVE_DEPTH) return this.deep(layout, node);
    if (!found)
      return this.combine(node, this.each(layout, this.definition.children(node), depth), () => ({}));
    let fields: Record<string, unknown> | undefined;
    for (const key in node) {
      const value: unknown = node[key];
      if (!isObject(value) || !found.mayHoldChildren(layout, node, key)) continue;
      const inner = this.caseOf(value);
      // Knowing a listed class at sight takes a quarter off the time.
      const isNode =
        (inner?.Class !== undefined && value.constructor === inner.Class) || layout.isNode(value);
      const result = isNode
        ? this.shallow(layout, value as T, inner, depth + 1)
        : this.inside(layout, value, depth);
      fields ??= { ...(node as object) };
      fields[key] = result;
    }
    const { handler } = found;
    return handler(fields ?? node, node);
  }

  private each(layout: Layout<T>, nodes: readonly T[], depth: number): unknown[] {
    const results = new Array<unknown>(nodes.length);
    for (let i = 0; i < nodes.length; i++)
      results[i] = this.shallow(layout, nodes[i] as T, this.caseOf(nodes[i]), depth + 1);
    return results;
  }

  /** What a container becomes. */
  private inside(layout: Layout<T>, container: object, depth: number): unknown {
    if (Array.isArray(container) && holdsOnlyNodes(layout, container))
      return this.each(layout, container, depth);
    const results = this.each(layout, nodesWithin(layout, container), depth);
    let taken = 0;
    return results.length > 0 ? withResults(layout, container, () => results[taken++]) : container;
  }
}

function holdsOnlyNodes<T>(layout: Layout<T>, items: readonly unknown[]): boolean {
  for (let i = 0; i < items.length; i++) if (!layout.isNode(items[i])) return false;
  return true;
}
