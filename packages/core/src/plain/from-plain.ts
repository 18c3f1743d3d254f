import { type Either, Left, Right } from "../data/either.js";
import { brief, iterable, mismatch } from "../value/errors.js";
import { isInline, type Plain, VERSION } from "./format.js";
import { type Classes, need, revive } from "./revive.js";

type AnyCaseClass = (new (fields: never) => { readonly _tag: string }) & { readonly tag: string };

/** The `Tree` of `@unapply/tree`, by its members. */
type TreeCompanion = Readonly<Record<"of" | "unfold" | "unapply", (...args: never) => unknown>>;

/** What `fromPlain` may make besides the built-in types. */
export interface FromPlainOptions {
  /** The case classes that the data may hold, and `Tree` if it may hold Trees. The default is none. */
  readonly classes?: Iterable<AnyCaseClass | TreeCompanion>;
}

function byTag(listed: Iterable<AnyCaseClass & TreeCompanion>): Classes {
  const classes: Classes = new Map();
  for (const each of iterable("fromPlain", listed)) {
    if (!each?.unapply) throw mismatch("fromPlain", "expected a case class or Tree", each);
    if ((classes.get(each.tag) ?? each) !== each)
      throw mismatch("fromPlain", "two classes have the same tag", each.tag);
    classes.set(each.tag, each as never);
  }
  return classes;
}

/**
 * Makes a value again from what `toPlain` gave, in this release or any earlier one. Malformed data gives a
 * Left whose message says where. It does not check that the value has the type you expect. Linear.
 *
 * @example
 * fromPlain(JSON.parse(JSON.stringify(toPlain(List.of(Some(1n)))))) // => Right(List.of(Some(1n)))
 */
export function fromPlain(data: unknown, options?: FromPlainOptions): Either<Error, unknown> {
  const classes = byTag((options?.classes ?? []) as never);
  const values: unknown[] = [];
  const read = (slot: unknown): unknown => {
    if (isInline(slot)) return slot;
    const index: unknown = Array.isArray(slot) && slot.length === 1 && slot[0];
    need(
      typeof index === "number" && index in values,
      "a JSON primitive, or [index] of an earlier node",
      slot,
    );
    return values[index];
  };
  let where = "";
  try {
    const { unapply, value, nodes } = (data ?? {}) as Plain;
    need(
      unapply === VERSION && Array.isArray(nodes),
      `{ unapply: ${VERSION}, value, nodes } from toPlain`,
      data,
    );
    for (const node of nodes as Plain["nodes"]) {
      where = `at nodes[${values.length}]: `;
      need(Array.isArray(node), "a node that toPlain could write", node);
      values.push(revive(Array.from(node, read), classes));
    }
    where = "at value: ";
    return Right(read(value));
  } catch (cause) {
    return Left(
      new Error(`fromPlain: ${where}${(cause as Error | undefined)?.message ?? brief(cause)}`, { cause }),
    );
  }
}
