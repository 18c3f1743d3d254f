// Types as the checker sees them.
import { CaseClass } from "unapply";
import { TreeShape } from "unapply/tree";

export type Ty = Unknown | Con;
export class Unknown extends CaseClass("Unknown", ["id"])<{ id: number }> {}
export class Con extends CaseClass("Con", ["name", "args"])<{
  name: "Int" | "Bool" | "," | "->";
  args: readonly Ty[];
}> {}

export const types = TreeShape.caseClasses(Unknown, Con);

export const INT = new Con({ name: "Int", args: [] });
export const BOOL = new Con({ name: "Bool", args: [] });
export const pairOf = (first: Ty, second: Ty): Ty => new Con({ name: ",", args: [first, second] });
export const arrow = (from: Ty, to: Ty): Ty => new Con({ name: "->", args: [from, to] });

/** A printer that calls the unknowns a, b and so on, in the order in which it meets them. */
export function typePrinter(): (type: Ty) => string {
  const names = new Map<number, string>();
  return types.foldCases<string>({
    Unknown({ id }) {
      const name = names.get(id) ?? "abcdefghijklmnopqrstuvwxyz"[names.size] ?? `t${names.size}`;
      names.set(id, name);
      return name;
    },
    Con({ name, args: [first, second] }, { args: [from] }) {
      if (name !== "->") return name === "," ? `(${first}, ${second})` : name;
      return from?._tag === "Con" && from.name === "->" ? `(${first}) -> ${second}` : `${first} -> ${second}`;
    },
  });
}
