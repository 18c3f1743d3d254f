import { type Either, Left, Right } from "../data/either.js";
import { brief, iterable, mismatch } from "../value/errors.js";
import { type Fields, isObject } from "../value/protocol.js";
import { isInline, VERSION } from "./format.js";
import { MALFORMED, unexpected } from "./malformed.js";
import { Revival, revive } from "./revive.js";

type AnyCaseClass = (new (fields: never) => { readonly _tag: string }) & { readonly tag: string };

/** The `Tree` of `@unapply/tree`, by its members. */
type TreeCompanion = Readonly<Record<"of" | "unfold" | "unapply", (...args: never) => unknown>>;

/**
 * What `fromPlain` may make besides the built-in types.
 *
 * @example
 * class Num extends CaseClass("Num", ["value"])<{ value: number }> {}
 * const options: FromPlainOptions = { classes: [Num] };
 * fromPlain(toPlain(new Num({ value: 1 })), options) // => Right(new Num({ value: 1 }))
 */
export interface FromPlainOptions {
  /** The case classes that the data may hold, and `Tree` if it may hold Trees. The default is none. */
  readonly classes?: Iterable<AnyCaseClass | TreeCompanion>;
}

function revivalOf(listed: Iterable<AnyCaseClass | TreeCompanion>): Revival {
  const revival = new Revival();
  for (const each of iterable("fromPlain", listed)) {
    if (!(each as Partial<TreeCompanion> | undefined)?.unapply)
      throw mismatch("fromPlain", "expected a case class or Tree", each);
    if (typeof each !== "function") {
      revival.tree = each;
      continue;
    }
    const earlier = revival.caseClasses.get(each.tag);
    if (earlier && earlier !== each) throw mismatch("fromPlain", "two classes have the same tag", each.tag);
    revival.caseClasses.set(each.tag, each);
  }
  return revival;
}

/** What a slot stands for, given the values of the nodes before it. */
function read(slot: unknown, values: readonly unknown[]): unknown {
  if (Array.isArray(slot) && slot.length === 1) {
    const index: unknown = slot[0];
    if (typeof index === "number" && index in values) return values[index];
  } else if (isInline(slot)) return slot;
  throw unexpected("a JSON primitive, or [index] of an earlier node", slot);
}

function readNode(node: unknown, values: readonly unknown[], revival: Revival): unknown {
  if (!Array.isArray(node)) throw unexpected("a node that toPlain could write", node);
  const parts = [];
  for (let i = 1; i < node.length; i++) parts.push(read(node[i], values));
  const value = revive(node[0], parts, revival);
  if (value === MALFORMED)
    throw unexpected("a node that toPlain could write", [...node.slice(0, 1), ...parts]);
  return value;
}

function failure(place: string, cause: unknown): Left<Error> {
  // A constructor may throw anything, even a stored Error whose message is not text.
  const message = isObject(cause) && "message" in cause ? cause.message : undefined;
  const reason = typeof message === "string" ? message : brief(cause);
  return Left(new Error(`fromPlain: ${place}${reason}`, { cause }));
}

/**
 * Makes a value again from what `toPlain` gave, in this release or any earlier one. Malformed data gives a
 * Left whose message says where. It does not check that the value has the type you expect. Linear.
 *
 * @example
 * fromPlain(JSON.parse(JSON.stringify(toPlain(List.of(Some(1n)))))) // => Right(List.of(Some(1n)))
 */
export function fromPlain(data: unknown, options?: FromPlainOptions): Either<Error, unknown> {
  const revival = revivalOf(options?.classes ?? []);
  const values: unknown[] = [];
  let place = () => "";
  try {
    const { unapply, value, nodes } = (data ?? {}) as Fields;
    if (unapply !== VERSION || !Array.isArray(nodes))
      throw unexpected(`{ unapply: ${VERSION}, value, nodes } from toPlain`, data);
    place = () => (values.length < nodes.length ? `at nodes[${values.length}]: ` : "at value: ");
    for (const node of nodes) values.push(readNode(node, values, revival));
    return Right(read(value, values));
  } catch (cause) {
    return failure(place(), cause);
  }
}
