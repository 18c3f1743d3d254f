import { mismatch } from "../value/errors.js";
import { DRAFTABLE } from "../value/hosts/immer.js";
import { type Fields, isObject, KIND, PARTS, PRINTED, type Printed, structureOf } from "../value/protocol.js";
import { Value } from "../value/value.js";
import { type Constructor, namesToSet } from "./case/construct.js";
import { FIELD_LIST, FieldList } from "./case/field-list.js";
import { keysWithChildren, propertiesToStore, sortedKeys, visibleKeys } from "./case/properties.js";
import { copyOf, restore } from "./case/remake.js";
import { CHILD_KEYS, isSubclass, NAMES, RESTORE, type Same, STORED } from "./case/schema.js";
import { type CaseIn, casePattern, type Hint, type IsSole, OP, type Pattern } from "./pattern.js";

/** What an instance of a case class has besides its fields `F`. */
export interface CaseClass<out Tag extends string = string, out F = {}> extends Value {
  readonly _tag: Tag;
  /**
   * An instance of the same class with some fields changed. The constructor runs again, so whatever it computes from
   * the fields is computed anew.
   *
   * @example
   * class Point extends CaseClass("Point")<{ x: number; y: number }> {}
   * new Point({ x: 1, y: 2 }).copy({ y: 5 }) // => new Point({ x: 1, y: 5 })
   */
  copy(changes?: Partial<F>): this;
}

/** Fields may not hide what every case class has. */
type Unreserved = object & { readonly [K in "_tag" | "copy" | "equals" | "hashCode"]?: never };

/** What every case class has, apart from its constructor. `Names` are the fields that it lists. */
interface CaseClassStatics<Tag extends string, Names extends readonly string[]> {
  /** The `_tag` of every instance. */
  readonly tag: Tag;

  /** It exists only for the compiler, which gives `P.of` its positions by it. */
  readonly "~fields"?: Names;

  /**
   * A pattern for instances of this class whose fields match `fields`.
   *
   * @example
   * class Point extends CaseClass("Point")<{ x: number; y: number }> {}
   * const onAxis = Point.unapply({ x: 0, y: P.bind("y") });
   * match(new Point({ x: 0, y: 2 })).case(onAxis, ({ y }) => y).partial() // => Some(2)
   */
  unapply<C, In, const F extends object = {}, Prototype = C>(
    this: (abstract new (...args: never) => C) & { readonly prototype: Prototype },
    fields?: F | NoInfer<Hint<CaseIn<In, C>>>,
  ): Pattern<"case", C, F, In, IsSole<C, Prototype>>;
}

type Arguments<F> = {} extends F ? [fields?: F] : [fields: F];

/**
 * What `CaseClass(tag)` gives: a class to extend, whose type argument lists the fields.
 *
 * @example
 * const Base: CaseClassConstructor<"Point"> = CaseClass("Point");
 * class Point extends Base<{ x: number; y: number }> {}
 * new Point({ x: 1, y: 2 })._tag // => "Point"
 */
export interface CaseClassConstructor<
  Tag extends string = string,
  Names extends readonly string[] = readonly string[],
> extends CaseClassStatics<Tag, Names> {
  new <F extends Unreserved = {}>(...fields: Arguments<F>): Readonly<F> & CaseClass<Tag, F>;
}

/** Anything, if the fields `F` are just those that are `Listed`. Otherwise it says what is wrong. */
type Agreeing<F, Listed> = [Exclude<Listed, keyof F>] extends [never]
  ? [Exclude<keyof F, Listed>] extends [never]
    ? unknown
    : { readonly "in the type, but not in the list": Exclude<keyof F, Listed> }
  : { readonly "in the list, but not in the type": Exclude<Listed, keyof F> };

/**
 * What the function from `caseFamily` gives: a class to extend, whose type argument must have just the fields that it
 * lists.
 *
 * @example
 * const Syntax = caseFamily<{ line?: number }>({ line: true });
 * const Base: FamilyConstructor<"Name", ["text"], { line?: number }> = Syntax("Name", ["text"]);
 * class Name extends Base<{ text: string }> {}
 * new Name({ text: "a", line: 7 }).line // => 7
 */
export interface FamilyConstructor<
  Tag extends string,
  Names extends readonly string[],
  Meta,
> extends CaseClassStatics<Tag, Names> {
  new <F extends Unreserved & Agreeing<F, Names[number]>>(
    ...fields: Arguments<F & Meta>
  ): Readonly<F & Meta> & CaseClass<Tag, F & Meta>;
}

function checkFields(operation: string, fields: unknown): void {
  if (!isObject(fields)) throw mismatch(operation, "expected an object of fields", fields);
}

function namesFrom(what: string, names: Iterable<string>): string[] {
  const copied = isObject(names) && Symbol.iterator in names ? [...names] : undefined;
  if (!copied?.every((name) => typeof name === "string"))
    throw mismatch("CaseClass", `expected an array of ${what}`, names);
  return copied;
}

abstract class Case extends Value {
  [field: PropertyKey]: unknown;
  declare _tag: string;

  get [KIND](): string {
    return "CaseClass";
  }

  copy(changes: object = {}): Fields {
    checkFields(`${this._tag}.copy`, changes);
    return copyOf(this, changes);
  }

  override [PARTS](): readonly unknown[] {
    const keys = sortedKeys(this);
    const parts = new Array<unknown>(2 * keys.length);
    for (let i = 0; i < keys.length; i++) {
      parts[2 * i] = keys[i];
      parts[2 * i + 1] = this[keys[i]!];
    }
    return parts;
  }

  override [PRINTED](): Printed {
    const keys = visibleKeys(this).filter((key) => key !== "_tag");
    return [this._tag, keys.map((key) => this[key]), keys];
  }

  [STORED](): Fields {
    return propertiesToStore(this);
  }

  [CHILD_KEYS](): string[] {
    return keysWithChildren(this);
  }

  get [DRAFTABLE](): boolean {
    return true;
  }
}

/**
 * A base class for immutable data, with `copy`, structural equality, printing and a pattern. Fields print,
 * and are a tree's children, in the order of `fieldNames`, which must then list them all. Without it, the order
 * is that of the first instance to be made.
 *
 * The fields named in `meta`, such as a position, are kept by `copy`, rewrites and `toPlain`. They are not
 * compared, hashed or printed, and hold no children.
 *
 * @example
 * class Name extends CaseClass("Name", ["text"], { meta: ["line"] })<{ text: string; line?: number }> {}
 * const renamed = new Name({ text: "a", line: 7 }).copy({ text: "b" });
 * [renamed.toString(), renamed.line] // => ['Name("b")', 7]
 */
export function CaseClass<Tag extends string, const Names extends readonly string[] = readonly string[]>(
  tag: Tag,
  fieldNames?: Names,
  options?: {
    /** Fields that are kept, but that `equals`, `hash` and `show` pass over. */
    readonly meta?: readonly string[];
  },
): CaseClassConstructor<Tag, Names>;
export function CaseClass(
  tag: string,
  fieldNames?: readonly string[],
  options: { readonly meta?: readonly string[] } = {},
): unknown {
  if (typeof tag !== "string") throw mismatch("CaseClass", "expected a name", tag);
  if (!isObject(options) || Array.isArray(options))
    throw mismatch("CaseClass", "expected options such as { meta }", options);
  const listed = fieldNames == null ? undefined : namesFrom("field names", fieldNames);
  const meta = namesFrom("meta names", options.meta ?? []);
  const list = new FieldList(tag, listed, meta, Case.prototype);

  // Static fields would be compiled to static blocks, which React Native's Babel preset refuses.
  return Object.assign(caseClassOf(tag, list), { tag, [FIELD_LIST]: list, [NAMES]: { listed, meta } });
}

function caseClassOf(tag: string, list: FieldList) {
  return class extends Case {
    static unapply(fields: object = {}): unknown {
      if (!isObject(fields) || structureOf(fields) !== "{}" || OP in fields)
        throw mismatch(`${tag}.unapply`, "expected an object of fields", fields);
      // A program may have taken `unapply` off its class, and then there is no `this`.
      const subclass = typeof this === "function" && isSubclass(this);
      const condition = subclass ? (value: unknown) => value instanceof this : undefined;
      const Class = typeof this === "function" && FIELD_LIST in this ? this : undefined;
      return casePattern("CaseClass", { _tag: tag, ...fields }, condition, Class);
    }

    static [RESTORE](this: Constructor, stored: Fields, same: Same): Fields {
      return restore(this, list, stored, same);
    }

    constructor(fields: Fields = {}) {
      super();
      checkFields(tag, fields);
      this._tag = tag;
      for (const name of namesToSet(list, this, fields)) this[name] = fields[name];
    }
  };
}

/**
 * `CaseClass` for cases that share the meta fields `Meta`, which `meta` names. The compiler also checks that each case
 * lists just the fields of its type.
 *
 * @example
 * const Syntax = caseFamily<{ line?: number }>({ line: true });
 * class Name extends Syntax("Name", ["text"])<{ text: string }> {}
 * new Name({ text: "a", line: 7 }).equals(new Name({ text: "a" })) // => true
 */
export function caseFamily<Meta extends Unreserved = {}>(
  ...meta: [keyof Meta] extends [never] ? [] : [meta: { readonly [K in keyof NoInfer<Meta>]-?: true }]
): <Tag extends string, const Names extends readonly string[]>(
  tag: Tag,
  fieldNames: Names,
) => FamilyConstructor<Tag, Names, Meta>;
export function caseFamily(meta: object = {}): unknown {
  if (!isObject(meta) || Object.values(meta).some((each) => each !== true))
    throw mismatch("caseFamily", "expected the meta fields, as in { line: true }", meta);
  const options = { meta: Object.keys(meta) };
  return (tag: string, fieldNames: readonly string[]) =>
    CaseClass(tag, namesFrom("field names", fieldNames), options);
}
