// How `equals`, `hash` and `show` see a container, one level deep. Every bundle has these, so the rest of the table is apart.
import { type Described, type Fields, keysOf, PARTS, PRINTED, type Printed } from "../protocol.js";
import { roleOf } from "./roles.js";

/** The brackets around some values. */
export interface Group {
  readonly open: string;
  readonly values: readonly unknown[];
  readonly close: string;
  /** What goes before each value. Without them, commas part the values. */
  readonly labels?: readonly string[];
}

/** How the parts of two containers are paired: by position, or in any order as a set, a map or a record has them. */
export type Pairing = "position" | "member" | "entry" | "field";

export interface Form<T extends object = object> {
  /**
   * How `parts` are paired. For "entry" and "field" they are a key, its value, a key, and so on. The keys of
   * fields are strings and symbols.
   */
  readonly pairing: Pairing;
  /** What `equals` compares and `hash` mixes. It may force what is lazy, and leaves out meta fields. */
  parts(value: T): ArrayLike<unknown>;
  /** What `show` prints. */
  print(value: T): string | Group;
}

/** The comma that stands before each value of a group but the first. */
export const commaBefore = (index: number): string => (index === 0 ? "" : ", ");

/** What stands before a field's value in print. */
export function label(key: string | symbol): string {
  if (typeof key === "symbol") return `[${String(key)}]: `;
  return `${/^[A-Za-z_$][\w$]*$/.test(key) ? key : JSON.stringify(key)}: `;
}

/** A key, its value, a key, and so on. */
export function flatEntries(entries: Iterable<readonly [unknown, unknown]>): unknown[] {
  const flat = [];
  for (const [key, value] of entries) flat.push(key, value);
  return flat;
}

/** An object's fields between braces, after `name`. */
export function printFields(name: string, value: Fields): string | Group {
  const keys = keysOf(value);
  if (keys.length === 0) return `${name}{}`;
  const labels = keys.map((key, i) => commaBefore(i) + label(key));
  return { open: `${name}{ `, values: keys.map((key) => value[key]), close: " }", labels };
}

/** A printed form as `show` lays it out. */
export function groupOf(printed: Printed): string | Group {
  if (typeof printed === "string") return printed;
  const [name, values] = printed;
  return { open: `${name}(`, values, close: ")" };
}

const array: Form<unknown[]> = {
  pairing: "position",
  parts: (value) => value,
  print: (value) => ({ open: "[", values: value, close: "]" }),
};

const record: Form<Fields> = {
  pairing: "field",
  parts(value) {
    const parts = [];
    for (const key of keysOf(value)) parts.push(key, value[key]);
    return parts;
  },
  print: (value) => printFields("", value),
};

const set: Form<Set<unknown>> = {
  pairing: "member",
  parts: (value) => [...value],
  print: (value) => ({ open: "Set(", values: [...value], close: ")" }),
};

const map: Form<Map<unknown, unknown>> = {
  pairing: "entry",
  parts: flatEntries,
  print(value) {
    const values = flatEntries(value);
    const labels = values.map((_, i) => (i % 2 === 0 ? commaBefore(i) : " -> "));
    return { open: "Map(", values, close: ")", labels };
  },
};

const date: Form<Date> = {
  pairing: "position",
  parts: (value) => [Number(value)],
  print: (value) => `Date(${value.toJSON() ?? "invalid"})`,
};

/** Node's Buffer, whose own `equals` throws on other types and comes with no hash. */
const buffer: Form<Uint8Array> = { pairing: "position", parts: (value) => value, print: String };

// A type of ours is compared and printed as it says itself, whatever release it is from.
const print = (value: Described) => groupOf(value[PRINTED]());
const ours: Form<Described> = { pairing: "position", parts: (value) => value[PARTS](), print };

type Listed<A> = Described & { toArray(): A[] };
const ourSet: Form<Listed<unknown>> = { pairing: "member", parts: (value) => value.toArray(), print };
const ourMap: Form<Listed<readonly [unknown, unknown]>> = {
  pairing: "entry",
  parts: (value) => flatEntries(value.toArray()),
  print,
};

/** The form for a name that `structureOf` gave. */
export function formNamed(structure: string): Form {
  switch (structure) {
    case "[]":
      return array;
    case "{}":
      return record;
    case "CaseClass":
    case "Option":
    case "Either":
      return ours;
    case "Map":
      return map;
    case "Set":
      return set;
    case "Date":
      return date;
    case "Buffer":
      return buffer;
    default: {
      const role = roleOf(structure);
      if (role === "set") return ourSet;
      return role === "map" ? ourMap : ours;
    }
  }
}
