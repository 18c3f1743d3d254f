// Which tags a rule's cases name, for a tree that must tell which sort of node the rule is for.
import { OP } from "../data/pattern.js";
import { type Fields, isObject } from "../value/protocol.js";
import { bare, choices, isDescription } from "./inspect.js";
import { firstStepsOf } from "./partial.js";

/** The values of `_tag`, or else of `type`, to which a pattern keeps, if it does. */
function tagsOf(pattern: unknown): readonly unknown[] | undefined {
  const shape = bare(pattern);
  if (!isDescription(shape)) {
    const tag = isObject(shape) ? ((shape as Fields)._tag ?? (shape as Fields).type) : undefined;
    return choices(tag);
  }
  if (shape[OP] === "when") return shape.builtIn ? tagsOf(shape.inner) : undefined;
  if (shape[OP] === "and") return shape.inner.map(tagsOf).find(Boolean);
  if (shape[OP] !== "or") return undefined;
  const sides = shape.inner.map(tagsOf);
  return sides.includes(undefined) ? undefined : sides.flat();
}

interface Named {
  readonly tags: ReadonlySet<unknown>;
  /** Whether it may be defined for a value with another tag too. */
  readonly isOpen: boolean;
}

/** Undefined for a plain function. */
export function tagsOfCases(rule: unknown): Named | undefined {
  const named = firstStepsOf(rule)?.flatMap(
    (step) => step.groups?.flatMap(({ cases }) => cases.map(({ pattern }) => tagsOf(pattern))) ?? [undefined],
  );
  return named && { tags: new Set(named.flatMap((tags) => tags ?? [])), isOpen: named.includes(undefined) };
}
