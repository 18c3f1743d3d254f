import { type Described, type Fields, type Foreign, isObject, PARTS, structureOf } from "./protocol.js";

/** Hashes of large subtrees, so that shared ones are walked once. */
export type Hashes = Map<object, number>;

interface Frame {
  readonly node: object;
  readonly parts: readonly unknown[];
  readonly kind: string;
  /** How much work had been done when the node was reached. */
  readonly done: number;
  index: number;
  code: number;
}

function mix(code: number, part: number): number {
  const product = Math.imul(code ^ part, 0x9e3779b1);
  return (product ^ (product >>> 15)) + 1;
}

function hashText(text: string): number {
  let code = 1;
  for (let i = 0; i < text.length; i++) code = mix(code, text.charCodeAt(i));
  return code | 0;
}

const IDENTITIES = Symbol.for("unapply.identities");

// The table is global so that two installed copies give an object the same hash.
function hashIdentity(value: object): number {
  const codes = ((globalThis as { [IDENTITIES]?: WeakMap<object, number> })[IDENTITIES] ??= new WeakMap());
  return codes.get(value) ?? codes.set(value, (Math.random() * 2 ** 32) | 0).get(value)!;
}

function hashAtom(value: unknown): number {
  if (typeof value === "number" && value === (value | 0)) return value | 0;
  if (!isObject(value) && typeof value !== "function") return hashText(String(value));
  const foreign = value as Foreign;
  return typeof foreign.equals !== "function"
    ? hashIdentity(value)
    : typeof foreign.hashCode === "function"
      ? foreign.hashCode() | 0
      : 0;
}

function partsOf(node: object, kind: string): readonly unknown[] {
  if (kind === "[]") return node as unknown[];
  if (kind === "Date") return [+node];
  if (kind === "Set" || kind === "Map") return [...(node as Iterable<unknown>)];
  if (kind !== "{}") return (node as Described)[PARTS]();
  const keys = Object.keys(node).sort();
  return [keys.join(), ...keys.map((key) => (node as Fields)[key])];
}

/** Hashes to a depth of `limit`, or gives undefined on meeting a cycle. */
function walk(root: unknown, limit: number, known?: Hashes): number | undefined {
  const path: Frame[] = [];
  let work = 0;
  for (let value = root; ;) {
    const structure = isObject(value) && structureOf(value);
    const depth = path.length;
    let code = structure ? (depth < limit ? known?.get(value as object) : 0) : hashAtom(value);
    work++;
    if (code === undefined) {
      // A cycle makes the path repeat, so it is enough to look at the ancestor at the last power of two.
      if (depth > 2 && path[(1 << (31 - Math.clz32(depth))) - 1]!.node === value) return undefined;
      const node = value as object;
      const kind = structure as string;
      path.push({ node, kind, parts: partsOf(node, kind), done: work, index: 0, code: hashText(kind) });
    }
    for (;;) {
      const frame = path[path.length - 1];
      if (!frame) return code;
      if (code !== undefined)
        frame.code =
          (frame.kind === "Set" || frame.kind === "Map" ? frame.code + mix(1, code) : mix(frame.code, code)) |
          0;
      if (frame.index < frame.parts.length) {
        value = frame.parts[frame.index++];
        break;
      }
      code = path.pop()!.code;
      if (work - frame.done > 64 && limit === Infinity) {
        (known ??= new Map()).set(frame.node, code);
        work = frame.done;
      }
    }
  }
}

/** Equal cyclic values can have loops of different lengths, so only their top levels count. */
export const hashWith = (value: unknown, known?: Hashes): number =>
  walk(value, Infinity, known) ?? walk(value, 2)!;

/**
 * A 32-bit hash that agrees with `equals`. Linear, ends on cycles, and forces a Stream to its end. It may
 * change between runs and releases, so do not store it.
 *
 * @example
 * hash({ a: 1, b: [2] }) === hash({ b: [2], a: 1 }) // => true
 */
export const hash = (value: unknown): number => (isObject(value) ? hashWith(value) : hashAtom(value));
