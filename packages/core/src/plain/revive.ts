// Makes the value of one node from its parts, which are already values, in time linear in their number.
import { HashMap } from "../collection/hash/hash-map.js";
import { HashSet } from "../collection/hash/hash-set.js";
import { Heap } from "../collection/heap/heap.js";
import { prependAll } from "../collection/list/cons.js";
import { Queue } from "../collection/queue/queue.js";
import { invalid, Valid } from "../control/validated.js";
import { restoreCase } from "../data/case/schema.js";
import { Left, Right } from "../data/either.js";
import { None, Some } from "../data/option.js";
import { Failure, Success } from "../data/try.js";
import { naturalOrder } from "../typeclass/order.js";
import { brief } from "../value/errors.js";
import { Hasher, hashingWith } from "../value/hash.js";
import { MALFORMED } from "./malformed.js";
import { toBigInt, toDate, toError, toMap, toNumber, toRecord, toSet } from "./revive-built-ins.js";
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

const heapOrder = /* @__PURE__ */ naturalOrder("Heap");

function toHeap(parts: unknown[]): unknown {
  let heap = Heap.empty<number>();
  // Each new least element goes on top, so those that tie come out as they did before.
  for (let i = parts.length - 1; i >= 0; i--) {
    if (i > 0 && heapOrder(parts[i - 1], parts[i]) > 0) return MALFORMED;
    heap = Heap.of(parts[i] as number).merge(heap);
  }
  return heap;
}

// These two stop at the first key that is there already, since finding that out may take a long comparison.

function toHashMap(parts: unknown[]): unknown {
  let map = HashMap.empty<unknown, unknown>();
  for (let i = 0; i < parts.length && 2 * map.size() === i; i += 2) map = map.updated(parts[i], parts[i + 1]);
  return 2 * map.size() === parts.length ? map : MALFORMED;
}

function toHashSet(parts: unknown[]): unknown {
  let set = HashSet.empty<unknown>();
  for (let i = 0; i < parts.length && set.size() === i; i++) set = set.incl(parts[i]);
  return set.size() === parts.length ? set : MALFORMED;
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
    case "List":
      return prependAll(parts);
    case "Queue":
      return Queue.from(parts);
    case "Heap":
      return toHeap(parts);
    case "HashMap":
      return hashingWith(revival.hasher, () => toHashMap(parts));
    case "HashSet":
      return hashingWith(revival.hasher, () => toHashSet(parts));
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
      return MALFORMED;
  }
}
