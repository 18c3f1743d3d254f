// What the built package exports, read from its declarations by the compiler.
import ts from "typescript-5";
import { exportsOf, isOurs, publicMembersOf } from "../../scripts/exports.js";
import { signaturesOfMember, signaturesOfType, signaturesOfValue } from "./signatures.js";

/** `unapply/free` and `unapply/tree` are not here, since `unapply` has all that they have. */
const ENTRY_POINTS = {
  unapply: "index",
  "unapply/testing": "testing",
  "unapply/effect": "effect",
  "unapply/compile": "compile",
  "unapply/eslint": "eslint",
};

/** The text and the examples in the comments on some declarations. Overloads often repeat theirs. */
function commentsOn(declarations) {
  const blocks = declarations.flatMap((node) => ts.getJSDocCommentsAndTags(node)).filter(ts.isJSDoc);
  const distinct = (texts) => [...new Set(texts.map(ts.getTextOfJSDocComment).filter(Boolean))];
  const tags = blocks.flatMap((block) => block.tags ?? []);
  return {
    comment: distinct(blocks.map((block) => block.comment)).join("\n\n"),
    examples: distinct(tags.filter((tag) => tag.tagName.text === "example").map((tag) => tag.comment)),
  };
}

/** The declarations of a member in the types that its own type extends, nearest first. */
function inherited(checker, declaration) {
  const owner = declaration.parent;
  if (!ts.isClassDeclaration(owner) && !ts.isInterfaceDeclaration(owner)) return [];
  const bases = checker
    .getTypeAtLocation(owner)
    .symbol.declarations.flatMap((node) => node.heritageClauses ?? []);
  return bases
    .flatMap((clause) => clause.types)
    .flatMap(
      (base) => checker.getTypeAtLocation(base).getProperty(declaration.name.getText())?.declarations ?? [],
    )
    .flatMap((above) => [above, ...inherited(checker, above)]);
}

/** A member has its own comment and examples, or else those of what it overrides, or of the function that it is. */
function docsOfMember(checker, member, type) {
  const sources = [
    member.declarations,
    ...member.declarations.flatMap((node) => inherited(checker, node)).map((node) => [node]),
    type.getCallSignatures().flatMap(({ declaration }) => declaration ?? []),
  ].map(commentsOn);
  return {
    comment: sources.find(({ comment }) => comment)?.comment ?? "",
    examples: sources.find(({ examples }) => examples.length > 0)?.examples ?? [],
  };
}

/** The fields of the objects of options that a function takes, whose types are seldom exported. */
function optionsOf(checker, type) {
  const fields = type
    .getCallSignatures()
    .flatMap((signature) => signature.parameters)
    .filter((parameter) => /^(options|policy)$/.test(parameter.name))
    .flatMap((parameter) => checker.getNonNullableType(checker.getTypeOfSymbol(parameter)).getProperties())
    .filter(isOurs)
    .map(({ name, declarations }) => [
      name,
      { name, signature: declarations[0].getText(), comment: commentsOn(declarations).comment },
    ]);
  // Of the overloads that have a field, one with a comment wins.
  return [...new Map([...fields, ...fields.filter(([, { comment }]) => comment)]).values()];
}

function membersOf(checker, owner) {
  return publicMembersOf(checker, owner).map((member) => {
    const type = checker.getNonNullableType(checker.getTypeOfSymbol(member));
    return {
      name: member.name,
      isMethod: type.getCallSignatures().length > 0,
      signatures: signaturesOfMember(checker, member, owner),
      ...docsOfMember(checker, member, type),
      options: optionsOf(checker, type),
    };
  });
}

const declaresType = (node) => ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node);

/** A name may be a value, a type or both. */
function meaningsOf(checker, name, symbol) {
  const meanings = [];
  if (symbol.flags & ts.SymbolFlags.Type) {
    const declarations = symbol.declarations.filter(
      (node) => declaresType(node) || ts.isClassDeclaration(node),
    );
    meanings.push({
      name,
      kind: "type",
      signatures: signaturesOfType(declarations),
      ...commentsOn(declarations),
      options: [],
      members: membersOf(checker, checker.getDeclaredTypeOfSymbol(symbol)),
    });
  }
  if (symbol.flags & ts.SymbolFlags.Value) {
    meanings.push({
      name,
      kind: "value",
      signatures: signaturesOfValue(checker, name, symbol),
      ...commentsOn(symbol.declarations.filter((node) => !declaresType(node))),
      options: optionsOf(checker, checker.getTypeOfSymbol(symbol)),
      members: membersOf(checker, checker.getTypeOfSymbol(symbol)),
    });
  }
  return meanings;
}

/**
 * Each exported type and value: `{ from, file, name, kind, signatures, comment, examples, options, members }`.
 * A member is `{ name, isMethod, signatures, comment, examples, options }`.
 */
export function readExports() {
  const { checker, entries } = exportsOf(Object.values(ENTRY_POINTS));
  return Object.entries(ENTRY_POINTS).flatMap(([from, entry]) =>
    entries[entry].flatMap(({ name, symbol }) => {
      const file = symbol.declarations[0].getSourceFile().fileName.split("/dist/").at(-1);
      return meaningsOf(checker, name, symbol).map((meaning) => ({ from, file, ...meaning }));
    }),
  );
}
