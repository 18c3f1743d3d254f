// What the built root package exports, as the compiler sees it. The list of exports and the reference both follow from this.
import { fileURLToPath } from "node:url";
import ts from "typescript-5";

const byName = (a, b) => (a.name < b.name ? -1 : 1);

/** What each entry point exports, sorted by name. */
export function exportsOf(entries) {
  const files = entries.map((entry) =>
    fileURLToPath(new URL(`../dist/entry/${entry}.d.ts`, import.meta.url)),
  );
  const program = ts.createProgram(files, { module: ts.ModuleKind.NodeNext, strict: true, types: [] });
  const checker = program.getTypeChecker();
  const resolve = (symbol) =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  const list = (file) =>
    checker
      .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)))
      .map((symbol) => ({ name: symbol.name, symbol: resolve(symbol) }))
      .sort(byName);
  return { checker, entries: Object.fromEntries(entries.map((entry, i) => [entry, list(files[i])])) };
}

export const isOurs = (symbol) =>
  symbol.declarations?.some((node) => /\/dist\/(core|free|tree)\//.test(node.getSourceFile().fileName));

export const isPublic = (declaration) =>
  !(ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.NonPublicAccessibilityModifier);

/** Sorted by name. Asking the checker, and not the syntax, finds the methods that the cases of a union share. */
export const publicMembersOf = (checker, type) =>
  checker
    .getPropertiesOfType(type)
    .filter(
      (member) =>
        isOurs(member) && /^[A-Za-z]|^_(tag)?$/.test(member.name) && isPublic(member.declarations[0]),
    )
    .sort(byName);
