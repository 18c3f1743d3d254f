import { type Described, type Fields, isObject, kindOf, PRINTED, structureOf } from "./protocol.js";

/** The brackets around some values. `labels` go before the values; without them, commas part them. */
export type Group = readonly [
  open: string,
  values: readonly unknown[],
  close: string,
  labels?: readonly string[],
];

/** Says how to print one level of a value. */
export type Layout = (value: unknown, depth: number) => string | Group;

export const label = (key: string): string =>
  `${/^[A-Za-z_$][\w$]*$/.test(key) ? key : JSON.stringify(key)}: `;

/** The layout of `toString`: everything on one line. */
export function oneLine(value: unknown): string | Group {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return `<function${value.name && " " + value.name}>`;
  if (!isObject(value)) return Object.is(value, -0) ? "-0" : String(value);
  if (kindOf(value)) {
    const printed = (value as Described)[PRINTED]();
    return typeof printed === "string" ? printed : [`${printed[0]}(`, printed[1], ")"];
  }
  const structure = structureOf(value);
  if (structure === "[]") return ["[", value as unknown[], "]"];
  if (structure === "Date") return `Date(${(value as Date).toJSON() ?? "invalid"})`;
  if (structure === "Set") return ["Set(", [...(value as Set<unknown>)], ")"];
  if (structure === "Map") {
    const values = [...(value as Map<unknown, unknown>)].flat();
    return ["Map(", values, ")", values.map((_, i) => (i % 2 ? " -> " : i ? ", " : ""))];
  }
  // An Error, a RegExp, a URL or a user's class that says how it prints.
  if (!structure && typeof value.toString === "function" && !`${value}`.startsWith("[object "))
    return `${value}`;
  const name = structure ? "" : `${value.constructor?.name} `;
  const keys = Object.keys(value);
  if (!keys.length) return `${name}{}`;
  return [
    `${name}{ `,
    keys.map((key) => (value as Fields)[key]),
    " }",
    keys.map((key, i) => (i ? ", " : "") + label(key)),
  ];
}

/** Prints a value without recursion, and stops after about `limit` characters. */
export function render(root: unknown, layout: Layout = oneLine, limit = Infinity): string {
  const path: { readonly node: unknown; readonly group: Group; index: number }[] = [];
  const onPath = new Set<unknown>();
  let text = "";
  for (let node = root; text.length <= limit;) {
    const group = isObject(node) && onPath.has(node) ? "<cycle>" : layout(node, path.length);
    if (typeof group === "string") text += group;
    else {
      text += group[0];
      onPath.add(node);
      path.push({ node, group, index: 0 });
    }
    let frame;
    while ((frame = path.at(-1)) && frame.index === frame.group[1].length) {
      text += frame.group[2];
      onPath.delete(path.pop()!.node);
    }
    if (!frame) break;
    text += frame.group[3]?.[frame.index] ?? (frame.index ? ", " : "");
    node = frame.group[1][frame.index++];
  }
  return text.length > limit ? `${text.slice(0, limit)}…` : text;
}
