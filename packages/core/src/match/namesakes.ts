// Case classes are told apart by their tags. Where the patterns of one match name two classes with the same tag, each
// must also turn away the instances of the other.
import { baseOf } from "../data/case/schema.js";
import { OP } from "../data/pattern.js";
import { isDescription, isRecord } from "./inspect.js";

/** The classes that some patterns name, at any depth. */
function classesIn(patterns: readonly unknown[]): Set<Function> {
  const classes = new Set<Function>();
  const parts = new Set(patterns);
  for (const part of parts) {
    if (isDescription(part)) {
      if (part[OP] === "case" && part.Class) classes.add(baseOf(part.Class));
      parts.add(part.inner);
    } else if (Array.isArray(part) || isRecord(part))
      for (const inner of Object.values(part)) parts.add(inner);
  }
  return classes;
}

const tagOf = (Class: Function): unknown => (Class as { readonly tag?: unknown }).tag;

export class Namesakes {
  private classes: Function[] | undefined;

  constructor(
    private readonly cases: readonly { readonly pattern: unknown }[],
    /** A one-off match looks for namesakes only once a value has turned out to be of another class. */
    private readonly isLazy: boolean,
  ) {}

  /** What a value with the tag of `Class` must also pass, if anything. */
  testFor(Class: Function): ((value: unknown) => boolean) | undefined {
    if (!this.isLazy && this.of(Class).length === 0) return undefined;
    return (value) => value instanceof Class || !this.of(Class).some((other) => value instanceof other);
  }

  private of(Class: Function): Function[] {
    this.classes ??= [...classesIn(this.cases.map(({ pattern }) => pattern))];
    return this.classes.filter((other) => tagOf(other) === tagOf(Class) && other !== baseOf(Class));
  }
}
