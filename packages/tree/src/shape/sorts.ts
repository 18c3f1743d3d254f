// Which sorts a node belongs to, such as expressions or patterns.
import { brief, type Fields, isObject, mismatch, misuse } from "@unapply/core/internal";
import { type AnyCaseClass, checkedClass } from "./case-classes.js";
import { checkTags } from "./cases.js";

const OPERATION = "TreeShape.sorts";

type Guard = (value: Fields) => boolean;

export class Sorts {
  readonly names: readonly string[];
  /** Each case class by its tag, with its sorts. */
  readonly classes = new Map<unknown, { readonly Class: AnyCaseClass; readonly sorts: string[] }>();
  readonly guards: { readonly name: string; readonly test: Guard }[] = [];

  constructor(given: unknown) {
    if (!isObject(given) || Array.isArray(given) || Object.keys(given).length === 0)
      throw mismatch(OPERATION, "expected sorts such as { Expr: [Num, Add], Pat: isPat }", given);
    this.names = Object.keys(given);
    const all: AnyCaseClass[] = [];
    for (const [name, members] of Object.entries(given)) {
      if (typeof members === "function" && !("tag" in members)) this.guards.push({ name, test: members });
      else if (!Array.isArray(members))
        throw mismatch(OPERATION, `${name} must be an array of case classes, or a type guard`, members);
      else
        for (const Class of members) {
          all.push(checkedClass(OPERATION, Class));
          this.classes.set(Class.tag, {
            Class,
            sorts: [...(this.classes.get(Class.tag)?.sorts ?? []), name],
          });
        }
    }
    checkTags(OPERATION, all);
  }

  has(value: unknown): value is Fields {
    if (!isObject(value)) return false;
    if (this.classes.size > 0 && this.byClass(value as Fields)) return true;
    if (Array.isArray(value)) return false;
    for (const { test } of this.guards) if (test(value as Fields)) return true;
    return false;
  }

  of(value: unknown): readonly string[] {
    if (!isObject(value) || Array.isArray(value)) return [];
    const byClass = this.byClass(value as Fields) ?? [];
    if (this.guards.length === 0) return byClass;
    return [...byClass, ...this.guards.filter(({ test }) => test(value as Fields)).map(({ name }) => name)];
  }

  haveOneInCommon(a: unknown, b: unknown): boolean {
    const sorts = this.of(a);
    return this.of(b).some((name) => sorts.includes(name));
  }

  /** Passes on what is to take the place of `node`, once it is known to be of its sort. */
  checked<T>(operation: string, node: T, replacement: T): T {
    if (node === replacement || this.haveOneInCommon(node, replacement)) return replacement;
    const [wanted, given] = [node, replacement].map((each) => this.of(each).join(" or ") || "no sort");
    throw misuse(
      new TypeError(
        `${operation}: ${brief(node)} is of ${wanted}, and cannot give way to ${brief(replacement)}, of ${given}`,
      ),
    );
  }

  private byClass(value: Fields): readonly string[] | undefined {
    const listed = this.classes.get(value._tag);
    return listed && value instanceof listed.Class ? listed.sorts : undefined;
  }
}
