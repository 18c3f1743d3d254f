// Makes the value of one node from its parts, which are already values, in time linear in their number.
import { invalid, Valid } from "../control/validated.js";
import { restoreCase } from "../data/case/schema.js";
import { Left, Right } from "../data/either.js";
import { None, Some } from "../data/option.js";
import { Failure, Success } from "../data/try.js";
import { type CollectionKind, roleOf } from "../value/containers/roles.js";
import { brief } from "../value/errors.js";
import { Hasher, hashingWith } from "../value/hash.js";
import { MALFORMED } from "./malformed.js";
import { toBigInt, toDate, toError, toMap, toNumber, toRecord, toSet } from "./revive-built-ins.js";
import { COLLECTION_READERS } from "./revive-collections.js";
import { reviveWeb } from "./web.js";

type CaseClass = new (fields: never) => object;

/** What lasts from one node to the next. */
export class Revival {
  readonly caseClasses = new Map<string, CaseClass>();
  /** `Tree`, which core does not import, if the caller has listed it. */
  tree: { of(value: unknown, children: never): unknown } | undefined;
  /** The keys of different maps and sets may share their parts, which are then hashed once. */
  readonly hasher = new Hasher();
  readonly errorFields = new Set<object>();
}

const notListed = (name: string) => new TypeError(`${brief(name)} is not in { classes }`);

function toCaseClass(parts: unknown[], { caseClasses }: Revival): unknown {
  const [tag] = parts;
  if (typeof tag !== "string") return MALFORMED;
  const Class = caseClasses.get(tag);
  if (!Class) throw notListed(tag);
  const fields = toRecord({}, parts, 1);
  return fields === MALFORMED ? MALFORMED : restoreCase(Class, fields);
}

function toTree(parts: unknown[], { tree }: Revival): unknown {
  if (!tree) throw notListed("Tree");
  return parts.length > 0 ? tree.of(parts[0], parts.slice(1) as never) : MALFORMED;
}

function toCollection(kind: unknown, parts: unknown[], { hasher }: Revival): unknown {
  if (typeof kind !== "string" || !roleOf(kind)) return MALFORMED;
  return hashingWith(hasher, () => COLLECTION_READERS[kind as CollectionKind](parts));
}

const single = (parts: unknown[], make: (part: unknown) => unknown): unknown =>
  parts.length === 1 ? make(parts[0]) : MALFORMED;

/** The value of a node, which may keep `parts`, or else MALFORMED. A user's constructor may throw. */
export function revive(kind: unknown, parts: unknown[], revival: Revival): unknown {
  switch (kind) {
    case "Object":
      return toRecord({}, parts);
    case "Array":
      return parts;
    case "CaseClass":
      return toCaseClass(parts, revival);
    case "Some":
      return single(parts, Some);
    case "None":
      return parts.length === 0 ? None : MALFORMED;
    case "Left":
      return single(parts, Left);
    case "Right":
      return single(parts, Right);
    case "Success":
      return single(parts, Success);
    case "Failure":
      return single(parts, Failure);
    case "Valid":
      return single(parts, Valid);
    case "Invalid":
      return parts.length > 0 ? invalid(parts) : MALFORMED;
    case "Tree":
      return toTree(parts, revival);
    case "undefined":
      return parts.length === 0 ? undefined : MALFORMED;
    case "number":
      return single(parts, toNumber);
    case "bigint":
      return single(parts, toBigInt);
    case "Date":
      return single(parts, toDate);
    case "BareObject":
      return toRecord(Object.create(null), parts);
    case "Map":
      return toMap(parts);
    case "Set":
      return toSet(parts);
    case "Error":
      return toError(parts, revival.errorFields);
    case "URL":
    case "URLSearchParams":
    case "Headers":
    case "Bytes":
      return reviveWeb(kind, parts);
    default:
      return toCollection(kind, parts, revival);
  }
}
