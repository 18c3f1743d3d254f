import { mismatch } from "../value/errors.js";
import { type Fields, isObject, KIND, PARTS, PRINTED, type Printed } from "../value/protocol.js";
import { Value } from "../value/value.js";
import { type CaseIn, type Hint, OP, type Pattern, pattern } from "./pattern.js";

/** What an instance of a case class has besides its fields `F`. */
export interface CaseClass<out Tag extends string = string, out F = {}> extends Value {
  readonly _tag: Tag;
  /** An instance of the same class with some fields changed. The constructor runs again. */
  copy(changes?: Partial<F>): this;
}

/** Fields may not hide what every case class has. */
type Unreserved = object & { readonly [K in "_tag" | "copy" | "equals" | "hashCode"]?: never };

/** What `CaseClass(tag)` gives: a class to extend, whose type argument lists the fields. */
export interface CaseClassConstructor<Tag extends string = string> {
  new <F extends Unreserved = {}>(
    ...fields: {} extends F ? [fields?: F] : [fields: F]
  ): Readonly<F> & CaseClass<Tag, F>;

  /** The `_tag` of every instance. */
  readonly tag: Tag;

  /** A pattern for instances of this class whose fields match `fields`. */
  unapply<C, In, const F extends object = {}>(
    this: abstract new (...args: never) => C,
    fields?: F | NoInfer<Hint<CaseIn<In, C>>>,
  ): Pattern<"case", C, F, In>;
}

const fieldNames = (instance: object): string[] => Object.keys(instance).filter((key) => key !== "_tag");

abstract class Case extends Value {
  declare _tag: string;

  get [KIND](): string {
    return "CaseClass";
  }

  copy(changes: object = {}): this {
    const operation = `${this._tag}.copy`;
    if (!isObject(changes)) throw mismatch(operation, "expected an object of fields", changes);
    const { _tag, ...fields } = { ...this, ...changes };
    const copy = new (this.constructor as new (fields: object) => this)(fields);
    if (Object.values(copy).includes(fields))
      throw mismatch(operation, "the constructor must take one object of fields", this.constructor);
    return copy;
  }

  override [PARTS](): readonly unknown[] {
    const parts = [];
    for (const key of Object.keys(this).sort()) parts.push(key, (this as Fields)[key]);
    return parts;
  }

  override [PRINTED](): Printed {
    const names = fieldNames(this);
    return [this._tag, names.map((name) => (this as Fields)[name]), names];
  }
}

/**
 * A base class for immutable data, with `copy`, structural equality, printing and a pattern. Instances hold
 * their fields in the order in which the class first met them, however each was written.
 *
 * @example
 * class Point extends CaseClass("Point")<{ x: number; y: number }> {}
 * new Point({ x: 1, y: 2 }).copy({ y: 5 }).toString() // => "Point(1, 5)"
 */
export function CaseClass<Tag extends string>(tag: Tag): CaseClassConstructor<Tag> {
  if (typeof tag !== "string") throw mismatch("CaseClass", "the tag must be a string", tag);
  const ranks = new Map<string, number>();

  function inOrder(names: string[]): string[] {
    for (const name of names) {
      if (/^(copy|equals|hashCode|toString|constructor|__proto__)$/.test(name))
        throw mismatch(tag, "a field may not hide a built-in member", name);
      if (!ranks.has(name)) ranks.set(name, ranks.size);
    }
    return names.sort((a, b) => ranks.get(a)! - ranks.get(b)!);
  }

  let usual: string[] = [];
  return class extends Case {
    static readonly tag = tag;

    static unapply(fields: object = {}): never {
      if (!isObject(fields) || OP in fields || KIND in fields || Array.isArray(fields))
        throw mismatch(`${tag}.unapply`, "expected an object with a pattern for each field", fields);
      return pattern("case", "CaseClass", { _tag: tag, ...fields });
    }

    constructor(fields: Fields = {}) {
      super();
      if (!isObject(fields)) throw mismatch(tag, "expected an object of fields", fields);
      const names = Object.keys(fields);
      if (names.some((name, i) => name !== usual[i])) usual = inOrder(names);
      this._tag = tag;
      for (const name of names) if (name !== "_tag") (this as Record<string, unknown>)[name] = fields[name];
    }
  } as never;
}
