// What the rules ask of the compiler.
import type ts from "typescript-5";
import { classify } from "./classify.js";
import { callAround, calledName, type Node } from "./syntax.js";

/** The part of ESLint's context that gives the types. */
export interface TypedContext {
  filename: string;
  sourceCode: {
    parserServices?: { program?: ts.Program | null; getTypeAtLocation(node: Node): ts.Type };
  };
}

export function typesIn(rule: string, context: TypedContext) {
  const services = context.sourceCode.parserServices;
  if (!services?.program) {
    throw new Error(
      `unapply/${rule}: there is no type information for ${context.filename}. ` +
        "Use the parser of typescript-eslint, with `parserOptions: { projectService: true }`.",
    );
  }
  const checker = services.program.getTypeChecker();
  const typeOf = (node: Node) => services.getTypeAtLocation(node);
  const classified = (node: Node) => classify(checker, typeOf(node));

  /** The type of what a generator stands for, if it is given to a `gen` or an `fn`, ours or not. */
  function madeOf(generator: Node): ts.Type | undefined {
    const call = callAround(generator);
    if (call && calledName(call) === "gen") return typeOf(call);
    if (call && calledName(call) === "fn") return typeOf(call).getCallSignatures()[0]?.getReturnType();
    return undefined;
  }

  return { checker, typeOf, classified, madeOf };
}
