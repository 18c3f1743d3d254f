import { Ancestors } from "./ancestors.js";
import { commaBefore, formNamed, type Group, groupOf, printFields } from "./containers/forms.js";
import { type Fields, isError, isObject, type Printed, SHOWN, structureOf } from "./protocol.js";

/** Says how to print one level of a value. */
export type Layout = (value: unknown, depth: number) => string | Group;

/** The objects whose own `toString` is running. It may print their contents with ours, and so come back to them. */
const describing = /* @__PURE__ */ new Ancestors();

/** An Error, a RegExp, a URL, or an instance of a user's class. */
function printForeign(value: object): string | Group {
  const shown = (value as { [SHOWN]?: () => Printed })[SHOWN]?.();
  if (shown) return groupOf(shown);
  // Converting these to text would follow their parts out of our sight, with no limit.
  if (isError(value) && isObject(value.name))
    return { open: "", values: [value.name, value.message], close: "", labels: ["", ": "] };
  if (isError(value) && isObject(value.message))
    return { open: `${String(value.name)}: `, values: [value.message], close: "" };
  if (typeof value.toString === "function") {
    if (describing.has(value)) return "<cycle>";
    describing.enter(value);
    try {
      const text = `${value}`;
      if (!text.startsWith("[object ")) return text;
    } finally {
      describing.leave();
    }
  }
  return printFields(`${value.constructor?.name} `, value as Fields);
}

/** The layout of `toString`: everything on one line. */
export function oneLine(value: unknown): string | Group {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return value.name ? `<function ${value.name}>` : "<function>";
  if (!isObject(value)) return Object.is(value, -0) ? "-0" : String(value);
  const structure = structureOf(value);
  return structure === undefined ? printForeign(value) : formNamed(structure).print(value);
}

/** Prints a value without recursion, and stops after about `limit` characters. */
export function render(root: unknown, layout: Layout = oneLine, limit = Infinity): string {
  const open: { readonly group: Group; index: number }[] = [];
  const ancestors = new Ancestors();
  let text = "";
  let node = root;
  while (text.length <= limit) {
    const printed = isObject(node) && ancestors.has(node) ? "<cycle>" : layout(node, open.length);
    if (typeof printed === "string") text += printed;
    else {
      text += printed.open;
      ancestors.enter(node);
      open.push({ group: printed, index: 0 });
    }
    let frame = open.at(-1);
    while (frame && frame.index === frame.group.values.length) {
      text += frame.group.close;
      ancestors.leave();
      open.pop();
      frame = open.at(-1);
    }
    if (!frame) break;
    const { values, labels } = frame.group;
    text += labels?.[frame.index] ?? commaBefore(frame.index);
    node = values[frame.index];
    frame.index++;
  }
  return text.length > limit ? `${text.slice(0, limit)}…` : text;
}
