import { type Described, type Fields, type Foreign, isObject, PARTS, structureOf } from "./protocol.js";

/** Hashes of large subtrees, so that shared ones are walked once. */
export type Hashes = Map<object, number>;

interface Frame {
  readonly node: object;
  readonly parts: readonly unknown[];
  readonly ordered: boolean;
  readonly workBefore: number;
  index: number;
  code: number;
}

function mix(code: number, part: number): number {
  const product = Math.imul(code ^ part, 0x9e3779b1);
  return (product ^ (product >>> 15)) + 1;
}

function hashText(text: string): number {
  let code = 17;
  for (let i = 0; i < text.length; i++) code = mix(code, text.charCodeAt(i));
  return code | 0;
}

const IDENTITIES = Symbol.for("unapply.identities");

// The table is global so that two installed copies give an object the same hash.
function hashIdentity(value: object): number {
  const identities = ((globalThis as { [IDENTITIES]?: WeakMap<object, number> })[IDENTITIES] ??=
    new WeakMap());
  if (!identities.has(value)) identities.set(value, (Math.random() * 2 ** 32) | 0);
  return identities.get(value)!;
}

function hashAtom(value: unknown): number {
  if (typeof value === "number" && value === (value | 0)) return value | 0;
  if (typeof value === "function") return hashIdentity(value);
  if (!isObject(value)) return hashText(String(value));
  const foreign: Foreign = value;
  if (typeof foreign.equals !== "function") return hashIdentity(value);
  return typeof foreign.hashCode === "function" ? foreign.hashCode() | 0 : 0;
}

function open(node: object, structure: string, workBefore: number): Frame {
  let code = hashText(structure);
  let parts: readonly unknown[];
  const ordered = structure !== "Set" && structure !== "Map";
  if (!ordered) parts = [...(node as Iterable<unknown>)];
  else if (structure === "[]") parts = node as unknown[];
  else if (structure === "Date") parts = [+node];
  else if (structure === "{}") {
    const keys = Object.keys(node).sort();
    code = hashText(keys.join());
    parts = keys.map((key) => (node as Fields)[key]);
  } else parts = (node as Described)[PARTS]();
  return { node, parts, ordered, workBefore, index: 0, code };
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
      path.push(open(value as object, structure as string, work));
    }
    for (;;) {
      const frame = path[path.length - 1];
      if (!frame) return code;
      if (code !== undefined)
        frame.code = (frame.ordered ? mix(frame.code, code) : frame.code + mix(1, code)) | 0;
      if (frame.index < frame.parts.length) {
        value = frame.parts[frame.index++];
        break;
      }
      code = path.pop()!.code;
      if (work - frame.workBefore > 64 && limit === Infinity) {
        (known ??= new Map()).set(frame.node, code);
        work = frame.workBefore;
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
