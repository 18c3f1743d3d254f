// Each export is a promise, so the list changes only on purpose.
import ts from "typescript-5";
import { expect, test } from "vitest";
import { exportsOf, publicMembersOf } from "../../scripts/exports.js";

const { checker, entries } = exportsOf(["index", "free", "tree", "testing", "effect", "compile"]);

const membersOf = (type) => publicMembersOf(checker, type).map(({ name }) => name);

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
