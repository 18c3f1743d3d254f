// What a shape with several sorts adds: its definition, and rules that meet only their own sort.
import { None, type Option, Some } from "@unapply/core";
import {
  callable,
  type Fields,
  isObject,
  kindOf,
  mismatch,
  misuse,
  tagsOfCases,
} from "@unapply/core/internal";
import { openLayout } from "./case-classes.js";
import type { Definition, Rule } from "./definition.js";
import { definitionOf, nodesIn } from "./slots.js";
import type { Sorts } from "./sorts.js";

export function sortedDefinition(sorts: Sorts, ignored: readonly string[]): Definition<Fields> {
  const layout = openLayout("TreeShape.sorts", (value): value is Fields => sorts.has(value), ignored);
  const classes = sorts.guards.length > 0 ? undefined : [...sorts.classes.values()].map(({ Class }) => Class);
  return { ...definitionOf(layout, (node) => nodesIn(layout, node)), classes, sorts };
}

/** The nodes that a rule is for. Types are gone by now, but the compiler holds a plain function to the root's sort. */
function audienceOf(
  operation: string,
  sorts: Sorts,
  root: unknown,
  rule: unknown,
): (node: unknown) => boolean {
  const among = (names: readonly string[]) => (node: unknown) =>
    sorts.of(node).some((name) => names.includes(name));
  const cases = tagsOfCases(rule);
  if (!cases || sorts.names.length === 1) return among(sorts.of(root));
  const { tags, isOpen } = cases;
  // A case may go by `type` on a node that has a `_tag` too.
  if (!isOpen) return (node) => tags.has((node as Fields)._tag) || tags.has((node as Fields).type);
  const named = [...tags].flatMap((tag) => sorts.classes.get(tag)?.sorts ?? []);
  if (named.length > 0) return among(named);
  throw misuse(
    new TypeError(
      `${operation}: the matcher's cases do not tell its sort; give it by name, as in { ${sorts.names[0]}: rule }`,
    ),
  );
}

function rulesBySort<T>(operation: string, sorts: Sorts, given: object): Rule<T> {
  const rules = new Map<string, Rule<T>>();
  for (const [name, rule] of Object.entries(given)) {
    if (!sorts.names.includes(name))
      throw mismatch(operation, `expected rules for ${sorts.names.join(", ")}`, name);
    if (rule !== undefined) rules.set(name, callable(`${operation}, for ${name}`, rule));
  }
  return (node) => {
    for (const name of sorts.of(node)) {
      const rule = rules.get(name);
      const result = rule ? rule(node) : None;
      if (result?._tag !== "None") return result;
    }
    return None;
  };
}

/** One rule for every node, from one for a sort or from several by their sorts' names. */
export function sortedRule<T>(operation: string, sorts: Sorts, root: T, given: unknown): Rule<T> {
  let rule: Rule<T>;
  if (isObject(given)) rule = rulesBySort(operation, sorts, given);
  else {
    const only = callable(operation, given as Rule<T>);
    const isFor = audienceOf(operation, sorts, root, only);
    rule = (node) => (isFor(node) ? only(node) : None);
  }
  return (node): Option<T> => {
    const result = rule(node);
    const isSome = kindOf(result) === "Option" && result._tag === "Some";
    return isSome ? Some(sorts.checked(operation, node, result.value)) : result;
  };
}
