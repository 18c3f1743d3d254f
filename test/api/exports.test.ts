// Each export is a promise, so the list changes only on purpose.
import ts from "typescript-5";
import { expect, test } from "vitest";
import { exportsOf } from "../support/exports.js";

const { checker, entries } = exportsOf(["index", "free", "tree", "testing", "effect", "compile"]);

const isOurs = (symbol) =>
  symbol.declarations?.some((node) => /\/dist\/(core|free|tree)\//.test(node.getSourceFile().fileName));

const isPublic = (symbol) =>
  /^[A-Za-z]|^_(tag)?$/.test(symbol.name) &&
  !(ts.getCombinedModifierFlags(symbol.declarations[0]) & ts.ModifierFlags.NonPublicAccessibilityModifier);

const membersOf = (type) =>
  checker
    .getPropertiesOfType(type)
    .filter((member) => isOurs(member) && isPublic(member))
    .map(({ name }) => name)
    .sort();

/** A line for the value and one for the type, each followed by its members. */
const describe = ({ name, symbol }) =>
  [
    [ts.SymbolFlags.Value, name, () => checker.getTypeOfSymbol(symbol)],
    [ts.SymbolFlags.Type, `type ${name}`, () => checker.getDeclaredTypeOfSymbol(symbol)],
  ]
    .filter(([flags]) => symbol.flags & flags)
    .map(([, label, type]) => [`  ${label}`, ...membersOf(type())].join(" .") + "\n");

test("the exports are those in the snapshot", async () => {
  const names = (entry) => `  ${entries[entry].map(({ name }) => name).join(" ")}\n`;
  const text = [
    ...["index", "testing", "effect", "compile"].flatMap((entry) => [
      `${entry}\n`,
      ...entries[entry].flatMap(describe),
    ]),
    ...["free", "tree"].flatMap((entry) => [`${entry}, also in index\n`, names(entry)]),
  ];
  await expect(text.join("")).toMatchFileSnapshot("exports.txt");
});

test("each export has a doc comment", () => {
  const bare = Object.values(entries)
    .flat()
    .filter(({ symbol }) => !symbol.getDocumentationComment(checker).length);
  expect(bare.map(({ name }) => name)).toEqual([]);
});
