import type { CaseClass } from "@unapply/core";
import { callable, checkedArbitrary, isObject, mismatch, misuse, outOfRange } from "@unapply/core/internal";
import * as fc from "fast-check";
import type { NodeOf, OwnFields } from "../shape/case-types.js";
import type { SortedTreeShape } from "../shape/types.js";
import { Grammar, Production, SortArbitrary } from "./grammar.js";
import { definitionIn } from "./shrinks.js";

type Arbitraries<Values> = { readonly [K in keyof Values]: fc.Arbitrary<Values[K]> };

/** For each case, an arbitrary for each field, or `null` to leave the case out. */
type CaseArbitraries<S> = {
  readonly [N in NodeOf<S> & CaseClass as N["_tag"]]: Arbitraries<OwnFields<N>> | null;
};

function recordOf(tag: string, fields: unknown): fc.Arbitrary<object> {
  if (!isObject(fields))
    throw mismatch("arbSorts", `${tag} needs an arbitrary for each field, or null`, fields);
  for (const [name, each] of Object.entries(fields)) checkedArbitrary(`arbSorts, for ${tag}.${name}`, each);
  return fc.record(fields, { noNullPrototype: true });
}

/**
 * An arbitrary for each sort of a language of case classes. `cases` is given those, and gives an arbitrary for each
 * field of each case. A tree has up to `maxSize` nodes, by default 30, unless its sort has none so small. It shrinks
 * as its fields do, and a node also gives way to one of its sort from beneath it.
 *
 * @example
 * class Num extends CaseClass("Num", ["value"])<{ value: number }> {}
 * class Add extends CaseClass("Add", ["left", "right"])<{ left: Num | Add; right: Num | Add }> {}
 * const { Expr } = arbSorts(TreeShape.sorts({ Expr: [Num, Add] }), ({ Expr }) => ({
 *   Num: { value: fc.nat() },
 *   Add: { left: Expr, right: Expr },
 * }));
 * await fc.assert(fc.asyncProperty(Expr, async (expr) => expr._tag === "Num")); // throws: [Add(Num(0), Num(0))]
 */
export function arbSorts<S>(
  shape: SortedTreeShape<S>,
  cases: (sorts: Arbitraries<S>) => CaseArbitraries<S>,
  options?: {
    /** The most nodes in a tree. The default is 30. */
    readonly maxSize?: number;
  },
): Arbitraries<S>;
export function arbSorts(
  shape: unknown,
  cases: (sorts: never) => unknown,
  { maxSize = 30 }: { readonly maxSize?: number } = {},
): unknown {
  const definition = definitionIn<object>("arbSorts", shape);
  const { sorts, classes } = definition;
  if (!sorts || !classes)
    throw misuse(
      new TypeError(
        "arbSorts: it needs TreeShape.sorts of case classes; for other trees, use fc.letrec and shrinkByShape",
      ),
    );
  if (!Number.isInteger(maxSize) || maxSize < 1)
    throw outOfRange("arbSorts", "maxSize must be a positive integer", maxSize);

  const grammar = new Grammar(definition, maxSize);
  const arbitraries = Object.fromEntries(sorts.names.map((name) => [name, new SortArbitrary(grammar, name)]));
  const given = new Map(Object.entries(callable("arbSorts", cases)(arbitraries as never) ?? {}));
  const stray = [...given.keys()].find((tag) => !sorts.classes.has(tag));
  if (stray !== undefined)
    throw mismatch("arbSorts", `expected the cases ${[...sorts.classes.keys()].join(", ")}`, stray);
  for (const name of sorts.names) grammar.productions.set(name, []);
  for (const { Class, sorts: names } of sorts.classes.values()) {
    const fields = given.get(Class.tag);
    if (fields === null) continue;
    const production = new Production(
      recordOf(Class.tag, fields).map((each) => Reflect.construct(Class, [each])),
    );
    for (const name of names) grammar.productions.get(name)!.push(production);
  }
  grammar.probe();
  return arbitraries;
}
