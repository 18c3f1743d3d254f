import { join } from "node:path";
import ts from "typescript-5";
import { root } from "./compilers.js";

/** What each entry point of the built root package exports, sorted by name. */
export function exportsOf(entries) {
  const files = entries.map((entry) => join(root, `dist/entry/${entry}.d.ts`));
  const program = ts.createProgram(files, { module: ts.ModuleKind.NodeNext, types: [] });
  const checker = program.getTypeChecker();
  const resolve = (symbol) =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  const list = (file) =>
    checker
      .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)))
      .map((symbol) => ({ name: symbol.name, symbol: resolve(symbol) }))
      .sort((a, b) => (a.name < b.name ? -1 : 1));
  return { checker, entries: Object.fromEntries(entries.map((entry, i) => [entry, list(files[i])])) };
}
