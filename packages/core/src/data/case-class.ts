import { mismatch } from "../value/errors.js";
import { type Fields, isObject, KIND, PARTS, PRINTED, type Printed, structureOf } from "../value/protocol.js";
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

function checkFields(operation: string, fields: unknown): void {
  if (!isObject(fields)) throw mismatch(operation, "expected an object of fields", fields);
}

abstract class Case extends Value {
  declare _tag: string;

  get [KIND](): string {
    return "CaseClass";
  }

  copy(changes: object = {}): this {
    const operation = `${this._tag}.copy`;
    checkFields(operation, changes);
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
    const { _tag, ...fields } = this;
    return [_tag, Object.values(fields), Object.keys(fields)];
  }
}

/**
 * A base class for immutable data, with `copy`, structural equality, printing and a pattern. Fields print,
 * and are a tree's children, in the order of `fieldNames`, which must then list them all. Without it, the order
 * is that of the first instance to be made.
 *
 * @example
 * class Point extends CaseClass("Point")<{ x: number; y: number }> {}
 * new Point({ x: 1, y: 2 }).copy({ y: 5 }).toString() // => "Point(1, 5)"
 */
export function CaseClass<Tag extends string>(
  tag: Tag,
  fieldNames?: readonly string[],
): CaseClassConstructor<Tag> {
  if (typeof tag !== "string") throw mismatch("CaseClass", "expected a name", tag);
  let order: string[] = [];

  function inOrder(names: string[]): string[] {
    if (names.every((name, i) => name === order[i])) return names;
    for (const name of names) {
      if (name in Case.prototype) throw mismatch(tag, "a field may not hide a built-in member", name);
      if (name !== "_tag" && fieldNames?.includes(name) === false)
        throw mismatch(tag, `expected the fields ${fieldNames}`, name);
    }
    order = [...new Set([...order, ...names])];
    return order.filter((name) => names.includes(name));
  }

  inOrder([...(fieldNames ?? [])]);

  return class extends Case {
    static readonly tag = tag;

    static unapply(fields: object = {}): never {
      if (!isObject(fields) || structureOf(fields) !== "{}" || OP in fields)
        throw mismatch(`${tag}.unapply`, "expected an object of fields", fields);
      return pattern("case", "CaseClass", { _tag: tag, ...fields });
    }

    constructor(fields: Fields = {}) {
      super();
      checkFields(tag, fields);
      this._tag = tag;
      for (const name of inOrder(Object.keys(fields)))
        if (name !== "_tag") (this as Record<string, unknown>)[name] = fields[name];
    }
  } as never;
}
