import type { TSESTree } from "@typescript-eslint/types";
import { classify, type Sort } from "./classify.js";
import type { FixingRule } from "./rule.js";
import { callAround, calledName, type Edit, enclosingFunction, type Node } from "./syntax.js";
import { outcomes, prefixVoid, prefixYield } from "./syntax.js";
import { type TypedContext, typesIn } from "./types.js";

const messages = {
  unyielded: "This program is made and dropped, so it never runs. Put `yield*` before it.",
  unrun: "This program is made and dropped, so it never runs. Return it, run it, or `yield*` it in a `gen`.",
  programs:
    "These programs are made and dropped, so they never run. Use a `for` loop with `yield*`, or `traverse`.",
  result: "This result is dropped, so its failure would not stop the generator. Put `yield*` before it.",
  generator: "This generator is made and dropped, so it never starts. Put `yield*` before it.",
  returned: "This program is returned as the result, so it never runs. Put `yield*` before it.",
  bare: "This is the bare generator, not what `fn` gives, so it recurses on the stack. Rename the `function*`.",
  addYield: "Put `yield*` before it.",
  addVoid: "Put `void` before it, to drop it on purpose.",
};

type MessageId = keyof typeof messages;

interface Suggestion {
  messageId: MessageId;
  fix(): Edit[];
}

/** The part of ESLint's context that the rule uses. */
interface Context extends TypedContext {
  report(problem: { node: Node; messageId: MessageId; fix?(): Edit[]; suggest?: Suggestion[] }): void;
}

/** These methods of an array give what it held already. */
const MUTATORS = ["fill", "pop", "reverse", "shift", "sort", "splice"];

function create(context: Context) {
  const { checker, typeOf, classified, madeOf } = typesIn("no-dropped-program", context);

  /** The sort of what one of our `gen`s or `fn`s makes of a generator. Effect's or another's gives none. */
  function sortMadeOf(generator: Node): Sort | undefined {
    const type = madeOf(generator);
    return type && classify(checker, type).sort;
  }

  function changesArray(node: Node): boolean {
    if (node.type !== "CallExpression" || node.callee.type !== "MemberExpression") return false;
    const receiver = typeOf(node.callee.object);
    return MUTATORS.includes(calledName(node) ?? "") && checker.isArrayLikeType(receiver);
  }

  const yieldBefore = (node: Node): Suggestion => ({ messageId: "addYield", fix: () => prefixYield(node) });

  function check(node: Node): void {
    const { sort, always } = classified(node);
    if (!sort || changesArray(node)) return;
    if (sort === "programs") return context.report({ node, messageId: "programs" });

    const owner = enclosingFunction(node);
    const addYield = yieldBefore(node);
    const addVoid: Suggestion = { messageId: "addVoid", fix: () => prefixVoid(node) };
    const isAnswer = node.type === "YieldExpression";

    if (sort === "program") {
      if (!owner?.generator) return context.report({ node, messageId: "unrun" });
      // `--fix` makes the edit only where nothing else can have been meant.
      if (always && !isAnswer) return context.report({ node, messageId: "unyielded", fix: addYield.fix });
      return context.report({
        node,
        messageId: "unyielded",
        suggest: always ? [addYield, addVoid] : [addVoid],
      });
    }

    // To drop the answer of `yield* program.attempt()` is how a failure is ignored.
    if (isAnswer || !owner?.generator || !sortMadeOf(owner)) return;
    context.report({ node, messageId: sort, suggest: always ? [addYield, addVoid] : [addVoid] });
  }

  /** In a `gen`, `return` gives the result, as `map` would and `flatMap` would not. */
  function checkReturned(node: Node): void {
    const owner = enclosingFunction(node);
    if (!owner?.generator || node.type !== "CallExpression") return;
    const { sort, always } = classified(node);
    if (sort !== "program" || !always || !sortMadeOf(owner)) return;
    context.report({ node, messageId: "returned", suggest: [yieldBefore(node)] });
  }

  /** `forEach` drops what its callback gives. */
  function checkCallback(callback: Node): void {
    const signatures = typeOf(callback).getCallSignatures();
    if (signatures.some((each) => classify(checker, each.getReturnType()).sort === "program")) {
      context.report({ node: callback, messageId: "programs" });
    }
  }

  /** In `const f = fn(function* f() { … })`, the inner `f` is the bare generator, which recurses on the stack. */
  function checkRecursion(call: TSESTree.CallExpression): void {
    const owner = enclosingFunction(call);
    const { callee } = call;
    if (callee.type !== "Identifier" || owner?.id?.name !== callee.name) return;
    const around = callAround(owner);
    if (!around || calledName(around) !== "fn") return;
    if (sortMadeOf(owner) === "program" && classified(call).sort === "generator")
      context.report({ node: callee, messageId: "bare" });
  }

  return {
    ExpressionStatement({ expression }: TSESTree.ExpressionStatement) {
      for (const node of outcomes(expression)) check(node);
    },
    ReturnStatement({ argument }: TSESTree.ReturnStatement) {
      if (argument) for (const node of outcomes(argument)) checkReturned(node);
    },
    CallExpression(call: TSESTree.CallExpression) {
      checkRecursion(call);
      const [callback] = call.arguments;
      if (callback && calledName(call) === "forEach") checkCallback(callback);
    },
  };
}

export const noDroppedProgram: FixingRule = {
  meta: {
    type: "problem",
    docs: { description: "Report a program that is made and dropped, for want of `yield*`" },
    fixable: "code",
    hasSuggestions: true,
    schema: [],
    messages,
  },
  create: create as FixingRule["create"],
};
