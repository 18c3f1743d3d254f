// The names of a case class's fields, which it is told or learns from its instances.
import { mismatch } from "../../value/errors.js";

/** Where the class that `CaseClass` gives keeps its FieldList. Only the copy that made the class reads it. */
export const FIELD_LIST: unique symbol = Symbol();

export class FieldList {
  readonly tag: string;
  readonly meta: readonly string[];
  private readonly listed: readonly string[] | undefined;
  /** What every instance inherits, and no field may hide. */
  private readonly builtIn: object;
  private order: readonly string[] = [];
  /** By the number of a plain instance's keys. Sorting them each time was a third of the cost of a hash. */
  private readonly sorted: (readonly string[] | undefined)[] = [];
  private known = new Set<string>();

  constructor(tag: string, listed: readonly string[] | undefined, meta: readonly string[], builtIn: object) {
    this.tag = tag;
    this.meta = meta;
    this.listed = listed;
    this.builtIn = builtIn;
    this.arrange([...(listed ?? []), ...meta]);
  }

  isListed(): boolean {
    return this.listed !== undefined;
  }

  /** How many names it has. It grows whenever one is learnt. */
  size(): number {
    return this.order.length;
  }

  /** Whether `name` is the tag, a field or a meta field. */
  has(name: string): boolean {
    return name === "_tag" || this.known.has(name);
  }

  /** Whether an instance with these keys has the tag, the first fields in order, and nothing else. Most do. */
  isPlain(keys: readonly string[]): boolean {
    for (let i = 1; i < keys.length; i++) if (keys[i] !== this.order[i - 1]) return false;
    return true;
  }

  /** Those of a plain instance's keys that are compared, sorted. */
  sortedAmong(keys: readonly string[]): readonly string[] {
    this.sorted[keys.length] ??= keys.filter((name) => !this.meta.includes(name)).sort();
    return this.sorted[keys.length]!;
  }

  /** Checks the names given to a constructor, and puts them in the class's order. New ones come last. */
  arrange(names: readonly string[], learn = true): readonly string[] {
    if (names.every((name, i) => name === this.order[i])) return names;
    const added = new Set(names.filter((name) => !this.has(name)));
    for (const name of added) this.check(name);
    const given = new Set(names);
    const arranged = [...this.order.filter((name) => given.has(name)), ...added];
    if (learn && added.size) {
      this.order = [...this.order, ...added];
      this.known = new Set(this.order);
    }
    return arranged;
  }

  /** The error for a name that the class does not list. */
  unexpected(name: string): TypeError {
    return mismatch(this.tag, `expected the fields ${[...(this.listed ?? []), ...this.meta]}`, name);
  }

  private check(name: string): void {
    if (name in this.builtIn) throw mismatch(this.tag, "a field may not hide a built-in member", name);
    if (this.listed && !this.listed.includes(name) && !this.meta.includes(name)) throw this.unexpected(name);
  }
}
