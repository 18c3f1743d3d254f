// Signatures as a reader wants them: with a type's own parameters, and without what only guides inference.
import ts from "typescript-5";
import { isPublic } from "../../scripts/exports.js";

const { factory } = ts;
const FLAGS =
  ts.NodeBuilderFlags.NoTruncation |
  ts.NodeBuilderFlags.UseAliasDefinedOutsideCurrentScope |
  ts.NodeBuilderFlags.IgnoreErrors;
const WIDTH = 80;

/** Each of these is its argument, to a caller. */
const HINTS = new Set(["NoInfer", "Literal", "KeepingTag"]);

/** Types that read a parameter off the receiver, with that parameter's place among those of the owner. */
const READERS = { ValueOf: -1, RightOf: -1, Gives: -1, LeftOf: 0, ErrorOf: 0, Needs: 0 };

const printer = ts.createPrinter({ removeComments: true });
const blank = ts.createSourceFile("blank.ts", "", ts.ScriptTarget.Latest);
const print = (node, file = blank) => printer.printNode(ts.EmitHint.Unspecified, node, file);

const nameOf = (node) => (node && ts.isTypeReferenceNode(node) ? print(node.typeName) : undefined);

/** Puts `replace(node)` for each node where that gives one, from the top down. */
function rewrite(top, replace) {
  const visit = (node) => {
    const other = replace(node);
    return other ? visit(other) : ts.visitEachChild(node, visit, undefined);
  };
  return visit(top);
}

/** Every type extends `Tagged`, which only keeps the tags of literals. */
function withoutHint(node) {
  if (HINTS.has(nameOf(node))) return node.typeArguments[0];
  if (ts.isTypeParameterDeclaration(node) && nameOf(node.constraint) === "Tagged")
    return factory.createTypeParameterDeclaration(node.modifiers, node.name, undefined, node.default);
  return undefined;
}

/**
 * Methods take their element types from a `this` parameter, so that they can be called on unions. This finds the type
 * parameter that stands for the receiver or its elements, and gives nothing where `this` asks for more than the owner.
 */
function receiverOf({ typeParameters = [], parameters: [first] }, owned) {
  if (!first || print(first.name) !== "this") return undefined;
  const own = (node) => typeParameters.find(({ name }) => print(name) === nameOf(node));
  const isAny = (node) => /^Any\w*$/.test(nameOf(node) ?? "");
  if (isAny(first.type)) return {};
  const whole = own(first.type);
  if (whole) return isAny(whole.constraint) ? { whole } : undefined;
  const element = own(first.type.typeArguments?.[0]);
  return element && !element.constraint && owned.length === 1 ? { element } : undefined;
}

function withoutReceiver(signature, owned) {
  const receiver = receiverOf(signature, owned);
  if (!receiver) return signature;
  const { whole, element } = receiver;
  const stands = (node, parameter) => parameter !== undefined && nameOf(node) === print(parameter.name);
  const others = signature.typeParameters?.filter((each) => each !== whole && each !== element) ?? [];
  // A parameter of the method gives way to one of the owner that has its name.
  const fresh = (name) => (owned.includes(name) ? `${name}2` : name);
  const renamed = new Map(others.map(({ name }) => [print(name), fresh(print(name))]));
  const visit = (node) => {
    if (Object.hasOwn(READERS, nameOf(node) ?? "") && stands(node.typeArguments[0], whole))
      return factory.createTypeReferenceNode(owned.at(READERS[nameOf(node)]) ?? "never");
    if (stands(node, whole)) return factory.createThisTypeNode();
    if (stands(node, element)) return factory.createTypeReferenceNode(owned[0]);
    if (ts.isIdentifier(node) && renamed.has(print(node)))
      return factory.createIdentifier(renamed.get(print(node)));
    return ts.visitEachChild(node, visit, undefined);
  };
  return visit(factory.createCallSignature(others, signature.parameters.slice(1), signature.type));
}

/** On one line if it fits, or else with a line for each parameter. */
function layOut(name, { typeParameters = [], parameters, type }) {
  const flat = (node) => print(node).replace(/\s*\n\s*/g, " ");
  const generics = typeParameters.length > 0 ? `<${typeParameters.map(flat).join(", ")}>` : "";
  const parameterTexts = parameters.map((each) =>
    each.questionToken ? flat(each).replace(/ \| undefined$/, "") : flat(each),
  );
  const around = (inside) => `${name}${generics}(${inside}): ${flat(type)}`;
  const line = around(parameterTexts.join(", "));
  if (line.length <= WIDTH || parameters.length === 0) return line;
  return around(`\n${parameterTexts.map((text) => `  ${text},\n`).join("")}`);
}

/** Such an overload accepts no call. It is there to word a compile error. */
const onlyRefuses = ({ parameters, type }) =>
  type.kind === ts.SyntaxKind.NeverKeyword &&
  parameters.some((each) => /^(never|Refusal<.*)$/s.test(print(each.type)));

function callsOf(checker, name, signatures, owned = []) {
  const texts = signatures
    .map((each) =>
      checker.signatureToSignatureDeclaration(each, ts.SyntaxKind.CallSignature, undefined, FLAGS),
    )
    .filter((node) => !onlyRefuses(node))
    .map((node) => layOut(name, withoutReceiver(rewrite(node, withoutHint), owned)));
  return [...new Set(texts)];
}

const typeText = (checker, type) => print(checker.typeToTypeNode(type, undefined, FLAGS));

export function signaturesOfMember(checker, member, owner) {
  const type = checker.getTypeOfSymbol(member);
  const name = member.name + (member.flags & ts.SymbolFlags.Optional ? "?" : "");
  const owned = (owner.aliasTypeArguments ?? owner.typeParameters ?? []).map((each) =>
    typeText(checker, each),
  );
  const calls = checker.getNonNullableType(type).getCallSignatures();
  return calls.length > 0 ? callsOf(checker, name, calls, owned) : [`${name}: ${typeText(checker, type)}`];
}

export function signaturesOfValue(checker, name, symbol) {
  const type = checker.getTypeOfSymbol(symbol);
  const constructors = type
    .getConstructSignatures()
    .filter(({ declaration }) => !declaration || isPublic(declaration));
  const signatures = [
    ...callsOf(checker, `function ${name}`, type.getCallSignatures()),
    ...callsOf(checker, `new ${name}`, constructors),
  ];
  if (signatures.length > 0) return signatures;
  const isNameless = !type.aliasSymbol && type.objectFlags & ts.ObjectFlags.Anonymous;
  return [`const ${name}: ${isNameless ? "{ … }" : typeText(checker, type)}`];
}

/** An alias whole. Of an interface or a class, all but the named members, which are listed apart. */
export function signaturesOfType(declarations) {
  const texts = declarations.map((node) => {
    const { name, typeParameters, heritageClauses } = node;
    const shown = ts.isTypeAliasDeclaration(node)
      ? factory.createTypeAliasDeclaration([], name, typeParameters, node.type)
      : factory.createInterfaceDeclaration(
          [],
          name,
          typeParameters,
          heritageClauses,
          node.members.filter((member) => ts.isCallSignatureDeclaration(member) && !onlyRefuses(member)),
        );
    return print(shown, node.getSourceFile())
      .replace(/ \{\s*\}$|;$/, "")
      .replaceAll("    ", "  ");
  });
  return [...new Set(texts)];
}
