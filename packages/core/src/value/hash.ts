import { Ancestors } from "./ancestors.js";
import { formNamed, type Pairing } from "./containers/forms.js";
import { finish, hashAtom, hashText, mix } from "./mixing.js";
import { isObject, structureOf } from "./protocol.js";

/** A container whose parts are being hashed. */
export class Frame {
  readonly parts: ArrayLike<unknown>;
  readonly pairing: Pairing;
  index = 0;
  private readonly start: number;
  private code: number;
  private key = 0;

  constructor(
    readonly node: object,
    structure: string,
    readonly parent?: Frame,
    /** How much work had been done when the node was reached. */
    readonly workBefore = 0,
  ) {
    const form = formNamed(structure);
    this.parts = form.parts(node);
    this.pairing = form.pairing;
    this.start = hashText(structure);
    this.code = this.start;
  }

  /** Forgets the hashes that it has taken. */
  restart(): void {
    this.index = 0;
    this.code = this.start;
  }

  /** Takes the hash of the part at `index`, and moves on. Where order does not count, the hashes are summed. */
  add(part: number): void {
    if (this.pairing === "position") this.code = mix(this.code, part);
    else if (this.pairing === "member") this.code = (this.code + finish(mix(1, part))) | 0;
    else if (this.index % 2 === 0) this.key = mix(1, part);
    else this.code = (this.code + finish(mix(this.key, part))) | 0;
    this.index++;
  }

  result(): number {
    return finish(this.code ^ this.index);
  }
}

/** The hash of a subtree is kept if it took more steps than this. Small values so never pay for a table. */
const WORTH_KEEPING = 64;

/** Hashing this many characters counts as a step. */
const CHARACTERS_IN_A_STEP = 8;

const HUGE = /* @__PURE__ */ BigInt.asUintN(2048, -1n);

/** Whether the hash of a string or a bigint is worth keeping. */
function isLong(value: unknown): boolean {
  if (typeof value === "string") return value.length > WORTH_KEEPING * CHARACTERS_IN_A_STEP;
  return typeof value === "bigint" && (value > HUGE || -value > HUGE);
}

/** Equal values can have cycles of different lengths, so only this many levels count on the way to one. */
const CYCLIC_LEVELS = 8;

/** Hashes values that may share parts, in time linear in all of them together. None may change meanwhile. */
export class Hasher {
  private finite: Map<unknown, number> | undefined;
  /** The containers that lead to a cycle, each with its hashes to a depth of 1, 2, and so on. */
  private cyclic: Map<object, number[]> | undefined;

  hash(value: unknown, levels = CYCLIC_LEVELS): number {
    const structure = isObject(value) ? structureOf(value) : undefined;
    if (structure === undefined) return this.atom(value);
    const node = value as object;
    return this.whole(node, structure) ?? this.top(node, structure, levels);
  }

  private atom(value: unknown): number {
    if (!isLong(value)) return hashAtom(value);
    this.finite ??= new Map();
    const code = this.finite.get(value) ?? hashAtom(value);
    this.finite.set(value, code);
    return code;
  }

  /** The hash of all of `root`, or undefined if it leads to a cycle. */
  private whole(root: object, rootStructure: string): number | undefined {
    if (this.cyclic?.has(root)) return undefined;
    const kept = this.finite?.get(root);
    if (kept !== undefined) return kept;
    let frame = new Frame(root, rootStructure);
    let ancestors: Ancestors | undefined;
    let work = 0;
    for (;;) {
      if (frame.index === frame.parts.length) {
        const code = frame.result();
        if (work - frame.workBefore > WORTH_KEEPING) {
          this.finite ??= new Map();
          this.finite.set(frame.node, code);
          work = frame.workBefore;
        }
        if (!frame.parent) return code;
        ancestors?.leave();
        frame = frame.parent;
        frame.add(code);
        continue;
      }
      work++;
      const part = frame.parts[frame.index];
      const structure = isObject(part) ? structureOf(part) : undefined;
      if (structure === undefined) {
        if (typeof part === "string") work += Math.floor(part.length / CHARACTERS_IN_A_STEP);
        frame.add(this.atom(part));
        continue;
      }
      const node = part as object;
      const known = this.finite?.get(node);
      ancestors ??= new Ancestors();
      if (known !== undefined) frame.add(known);
      else if (node === root || ancestors.has(node) || this.cyclic?.has(node)) return this.markCyclic(frame);
      else {
        ancestors.enter(node);
        frame = new Frame(node, structure, frame, work);
      }
    }
  }

  private markCyclic(innermost: Frame): undefined {
    this.cyclic ??= new Map();
    for (let frame: Frame | undefined = innermost; frame; frame = frame.parent)
      this.cyclic.set(frame.node, []);
  }

  /** The hash of the top `levels` of a container that leads to a cycle. */
  private top(node: object, structure: string, levels: number): number {
    if (levels === 0) return hashText(structure);
    const byLevels = this.cyclic!.get(node)!;
    let code = byLevels[levels];
    if (code === undefined) {
      const frame = new Frame(node, structure);
      while (frame.index < frame.parts.length) frame.add(this.hash(frame.parts[frame.index], levels - 1));
      code = frame.result();
      byLevels[levels] = code;
    }
    return code;
  }
}

let shared: Hasher | undefined;

/** Runs `body`, in which every call of `hash` shares the work of `hasher`. */
export function hashingWith<A>(hasher: Hasher, body: () => A): A {
  const outer = shared;
  shared = hasher;
  try {
    return body();
  } finally {
    shared = outer;
  }
}

/**
 * A 32-bit hash that agrees with `equals`. Linear, ends on cycles, and forces a Stream to its end. It may
 * change between runs and releases, so do not store it.
 *
 * @example
 * hash({ a: 1, b: [2] }) === hash({ b: [2], a: 1 }) // => true
 */
export function hash(value: unknown): number {
  if (shared) return shared.hash(value);
  return isObject(value) ? new Hasher().hash(value) : hashAtom(value);
}
