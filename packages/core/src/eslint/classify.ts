// Tells from a TypeScript type whether a value is one that `yield*` runs.
import type ts from "typescript-5";

/**
 * - A `program` does nothing until it is run.
 * - A `result` has been computed, or is under way, and may hold a failure.
 * - `programs` is a collection of the first kind.
 * - A `generator` has not started.
 */
export type Sort = "program" | "result" | "programs" | "generator";

/** By the class that declares the iterator. A path would not do: the package may be linked, or have an alias. */
const SORTS = new Map<string, Sort>([
  ["Free", "program"],
  ["Computation", "program"],
  ["OptionMethods", "result"],
  ["EitherMethods", "result"],
  ["TryMethods", "result"],
  ["AsyncEither", "result"],
]);

function ownSort(type: ts.Type): Sort | undefined {
  if (!type.getProperty("flatMap")) return undefined;
  // This is how the compiler names a member whose key is Symbol.iterator.
  const iterator = type.getProperties().find(({ name }) => name.startsWith("__@iterator"));
  const owner = iterator?.declarations?.[0]?.parent as ts.ClassDeclaration | undefined;
  return SORTS.get(owner?.name?.text ?? "");
}

/** The members of a union, or of the union that bounds a type parameter. */
function alternatives(checker: ts.TypeChecker, type: ts.Type): readonly ts.Type[] {
  const bound = checker.getBaseConstraintOfType(type) ?? type;
  return bound.isUnion() ? bound.types : [bound];
}

function sortOfAlternative(checker: ts.TypeChecker, type: ts.Type): Sort | undefined {
  const own = ownSort(type);
  if (own) return own;
  const name = type.getSymbol()?.name ?? "";
  if (name === "Generator") return "generator";
  if (!checker.isArrayLikeType(type) && !["Cons", "List", "Stream", "View"].includes(name)) return undefined;
  const elements = checker.getTypeArguments(type as ts.TypeReference);
  const hasPrograms = elements.some((element) =>
    alternatives(checker, element).some((each) => ownSort(each) === "program"),
  );
  return hasPrograms ? "programs" : undefined;
}

/** The sort of a value, if it may have one. `always` says whether it surely has, so that `yield*` can take it. */
export function classify(
  checker: ts.TypeChecker,
  type: ts.Type,
): { sort: Sort | undefined; always: boolean } {
  const sorts = alternatives(checker, type).map((each) => sortOfAlternative(checker, each));
  return {
    sort: sorts.includes("program") ? "program" : sorts.find((sort) => sort !== undefined),
    always: sorts.every((sort) => sort !== undefined && sort !== "programs"),
  };
}

/** Whether a value may be a Free program, as against a State, an Eval or their kin. */
export const mayBeFree = (checker: ts.TypeChecker, type: ts.Type): boolean =>
  alternatives(checker, type).some((each) => ownSort(each) === "program" && each.getProperty("attempt"));
