// How `console.log` prints our values: we write the name and the brackets, and the host prints what is inside.
import { Ancestors } from "./ancestors.js";
import { type Described, INSPECT, PRINTED, type Printed } from "./protocol.js";
import { render } from "./render.js";

interface Options {
  readonly depth?: number | null;
  readonly showHidden?: boolean;
  readonly maxArrayLength?: number | null;
  readonly maxStringLength?: number | null;
  readonly stylize?: (text: string, style: string) => string;
}

/** What the host passes to an `[INSPECT]` method. The depth is what is left of it, and null for no limit. */
export type InspectRequest = [
  depth?: number | null,
  options?: Options,
  inspect?: (value: unknown, options: Options) => string,
];

/** The host recurses, so however deep it is told to go, it gets no more of our levels than this. */
const MOST_LEVELS = 200;

/** The host's own record of ancestors starts afresh at each of our values. */
const inspecting = /* @__PURE__ */ new Ancestors();

const verbatim = (text: string) => ({ [INSPECT]: () => text });

const styled = (options: Options, text: string, style: string): string =>
  options.stylize?.(text, style) ?? text;

/** Quotes a string as `show` does. A String object stands for text with no quotes, such as `<not computed>`. */
function forHost(value: unknown, options: Options): unknown {
  if (value instanceof String) return verbatim(styled(options, String(value), "special"));
  if (typeof value !== "string" || value.length > (options.maxStringLength ?? Infinity)) return value;
  return verbatim(styled(options, JSON.stringify(value), "string"));
}

/** What is between the brackets of an array as the host prints it, with its line breaks if it has any. */
function inside(array: string, options: Options): string {
  const items = array.slice(1, -1);
  const visible = options.showHidden ? items.replace(/,?\s+\[\S*length\S*\]: \S+(\s*)$/, "$1") : items;
  return visible.startsWith("\n") ? visible : visible.trim();
}

/**
 * The body of every `[INSPECT]` method: `value[PRINTED]()`, with the contents printed by the host, under its depth,
 * colours and limits. It forces nothing.
 */
export function inspected(
  value: Pick<Described, typeof PRINTED>,
  ...[depth = null, options = {}, inspect]: InspectRequest
): string {
  const printed: Printed = value[PRINTED]();
  if (typeof printed === "string") return printed;
  const [name, values] = printed;
  // Some test runners call the method without offering to print the contents.
  if (typeof inspect !== "function") return `${name}(${render(values).slice(1, -1)})`;
  if (inspecting.has(value)) return styled(options, "[Circular]", "special");
  const isTooDeep = (depth !== null && depth < 0) || inspecting.depth() >= MOST_LEVELS;
  if (isTooDeep && values.length > 0) return styled(options, `[${name}]`, "special");
  const limit = options.maxArrayLength ?? Infinity;
  const items = values.map((item, i) => (i < limit ? forHost(item, options) : item));
  inspecting.enter(value);
  try {
    return `${name}(${inside(inspect(items, { ...options, depth }), options)})`;
  } finally {
    inspecting.leave();
  }
}
