import { commaBefore, type Group, label } from "./containers/forms.js";
import { mismatch, outOfRange } from "./errors.js";
import { type Described, isObject, kindOf, PRINTED, structureOf } from "./protocol.js";
import { oneLine, render } from "./render.js";

/**
 * How `show` prints.
 *
 * @example
 * const short: ShowOptions = { maxLength: 9 };
 * show(List.range(0, 100), short) // => "List(0, 1…"
 */
export interface ShowOptions {
  /** Prints a tree with field names, this many spaces a level. Levels past 100 are indented no further. */
  readonly indent?: number;
  /** Cuts the text after this many characters and adds `…`. The default is no limit. */
  readonly maxLength?: number;
  /**
   * Tried on every value at every depth. It gives None to print the value as usual, `Some(text)` to print that text, or
   * `Some({ value })` to print another value in its place.
   *
   * @example
   * show({ user: "ada", pin: 1234 }, { override: (value) => (typeof value === "number" ? Some("***") : None) })
   * // => '{ user: "ada", pin: *** }'
   */
  readonly override?: (
    value: unknown,
  ) =>
    | { readonly _tag: "None" }
    | { readonly _tag: "Some"; readonly value: string | { readonly value: unknown } };
}

function isLeaf(value: unknown): boolean {
  if (!isObject(value)) return true;
  if (kindOf(value)) return typeof (value as Described)[PRINTED]() === "string";
  return structureOf(value) === "Date";
}

/** The names of what a value of ours prints between its brackets, if it has any. */
function fieldNamesOf(value: unknown): readonly string[] | undefined {
  if (!kindOf(value)) return undefined;
  const printed = (value as Described)[PRINTED]();
  if (typeof printed === "string") return undefined;
  const [, , fields] = printed;
  return fields;
}

/** Adds field names, and gives each value a line unless none of them has parts of its own. */
function asTree(value: unknown, group: Group, margin: string, step: string): Group {
  const { open, values, close } = group;
  const fields = fieldNamesOf(value);
  const labels = group.labels ?? values.map((_, i) => commaBefore(i) + (fields ? label(fields[i]!) : ""));
  if (values.every(isLeaf)) return { open, values, close, labels };
  const newLine = `\n${margin}${step}`;
  const lines = labels.map((text, i) => {
    if (i === 0) return newLine + text;
    return text.startsWith(", ") ? `,${newLine}${text.slice(2)}` : text;
  });
  return { open: open.trimEnd(), values, close: `\n${margin}${close.trimStart()}`, labels: lines };
}

/**
 * Any value as readable text. Linear in the text, marks cycles, and forces nothing that is lazy.
 *
 * @example
 * show({ id: Some(5n), tags: ["a"] }) // => '{ id: Some(5n), tags: ["a"] }'
 */
export function show(value: unknown): string;
export function show(value: unknown, options: ShowOptions): string;
export function show(root: unknown, options?: ShowOptions): string {
  const { indent = 0, maxLength = Infinity, override } = options ?? {};
  if (!Number.isInteger(indent) || indent < 0)
    throw outOfRange("show", "indent must be a whole number", indent);
  if (!(maxLength >= 0)) throw outOfRange("show", "maxLength must be 0 or more", maxLength);
  const step = " ".repeat(indent);
  const layout = (original: unknown, depth: number): string | Group => {
    let value = original;
    let replaced: Set<unknown> | undefined;
    while (override && !replaced?.has(value)) {
      const choice = override(value);
      if (kindOf(choice) !== "Option") throw mismatch("show", "override must return an Option", choice);
      if (choice._tag === "None") break;
      if (typeof choice.value === "string") return choice.value;
      if (!("value" in Object(choice.value)))
        throw mismatch("show", "override must give text or a { value }", choice.value);
      replaced ??= new Set();
      replaced.add(value);
      value = choice.value.value;
    }
    const group = oneLine(value);
    if (typeof group === "string" || indent === 0) return group;
    return asTree(value, group, step.repeat(Math.min(depth, 100)), step);
  };
  return render(root, layout, maxLength);
}
