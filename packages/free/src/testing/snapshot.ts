import { classTag, type Container, containerOf, isObject } from "@unapply/core/internal";

/** A container whose contents are being copied. */
interface Frame {
  readonly source: object;
  readonly container: Container;
  readonly contents: readonly unknown[];
  readonly copies: unknown[];
}

/** A copy of a subclass of Map, say, would be a plain Map. */
function isSubclassOfBuiltIn(value: object): boolean {
  if (!["[object Map]", "[object Set]", "[object Date]"].includes(classTag(value))) return false;
  // Above the prototype of a built-in, of any realm, there is only `Object.prototype`.
  const above: unknown = Object.getPrototypeOf(Object.getPrototypeOf(value));
  return Object.getPrototypeOf(above) !== null;
}

/** A copy of a built-in object that can change but holds no other values. Any other object is its own copy. */
function copyOfLeaf(value: object): object {
  switch (classTag(value)) {
    case "[object URL]":
    case "[object URLSearchParams]":
      return Reflect.construct(value.constructor, [String(value)]);
    case "[object Headers]":
      return Reflect.construct(value.constructor, [value]);
    case "[object ArrayBuffer]":
      return (value as ArrayBuffer).slice(0);
    case "[object DataView]": {
      const { buffer, byteOffset, byteLength } = value as DataView;
      return new DataView(buffer.slice(byteOffset, byteOffset + byteLength));
    }
    default:
      return ArrayBuffer.isView(value) ? (value as Uint8Array).slice() : value;
  }
}

/** Copies from the leaves up, so that a HashSet or a case class is rebuilt from contents that are complete. */
class Copier {
  private readonly copies = new Map<unknown, unknown>();
  private readonly frames: Frame[] = [];
  /** The immutable containers among `frames`. They have no copy until they are finished. */
  private readonly unfinished = new Set<object>();
  /** Mutable containers whose blank copies are still to be filled. */
  private readonly postponed: Frame[] = [];

  constructor(kept: Iterable<unknown>) {
    for (const value of kept) this.copies.set(value, value);
  }

  copy(root: object): unknown {
    const { frames, postponed } = this;
    this.enter(root);
    while (frames.length > 0 || postponed.length > 0) {
      if (frames.length === 0) frames.push(postponed.pop()!);
      const { contents, copies } = frames.at(-1)!;
      const next = contents[copies.length];
      if (copies.length === contents.length) this.finish(frames.pop()!);
      else if (!isObject(next)) copies.push(next);
      else if (this.copies.has(next)) copies.push(this.copies.get(next));
      else if (!this.unfinished.has(next)) this.enter(next);
      else if (!this.breakCycle(next)) copies.push(next);
    }
    return this.copies.get(root);
  }

  private enter(source: object): void {
    const container = isSubclassOfBuiltIn(source) ? undefined : containerOf(source);
    if (!container) {
      this.copies.set(source, copyOfLeaf(source));
      return;
    }
    if (container.mutable) this.copies.set(source, container.mutable.blank(source));
    else this.unfinished.add(source);
    this.frames.push({ source, container, contents: container.contents(source), copies: [] });
  }

  private finish({ source, container, contents, copies }: Frame): void {
    if (container.mutable) return container.mutable.fill(this.copies.get(source) as object, source, copies);
    const isChanged = copies.some((copy, i) => !Object.is(copy, contents[i]));
    this.copies.set(source, isChanged ? container.refill(source, copies) : source);
    this.unfinished.delete(source);
  }

  /** An immutable container holds itself. Puts off filling the mutable one in between, if there is one. */
  private breakCycle(ancestor: object): boolean {
    const { frames } = this;
    let index = frames.length - 1;
    while (!frames[index]!.container.mutable && frames[index]!.source !== ancestor) index--;
    if (frames[index]!.source === ancestor) return false;
    const [mutable, ...inside] = frames.splice(index);
    for (const { source } of inside) this.unfinished.delete(source);
    this.postponed.push(mutable!);
    return true;
  }
}

/**
 * A value as it is now, so that changing it later does not change what was seen. It copies every container that
 * `containerOf` opens, URLs, headers and binary data, at any depth. Instances of other classes, and what is `kept`,
 * are shared.
 */
export function snapshot<T>(value: T, kept?: Iterable<unknown>): T {
  if (!isObject(value)) return value;
  // Most lists of arguments are of this kind, and need no table of copies.
  if (!kept && Array.isArray(value) && !value.some(isObject)) return [...value] as T;
  return new Copier(kept ?? []).copy(value) as T;
}
