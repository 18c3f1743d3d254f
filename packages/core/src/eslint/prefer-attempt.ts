import type { TSESTree } from "@typescript-eslint/types";
import { mayBeFree } from "./classify.js";
import type { Rule } from "./rule.js";
import { calledName, catchAround, enclosingFunction, type Node } from "./syntax.js";
import { type TypedContext, typesIn } from "./types.js";

const messages = {
  unseen:
    "This `catch` never sees the failure of an operation. Use `yield* program.attempt()`, which gives a Try, or " +
    "`either()` for a typed error. If the `catch` is for other code, move the `yield*` out of the `try`.",
};

/** The part of ESLint's context that the rule uses. */
interface Context extends TypedContext {
  report(problem: { loc: TSESTree.SourceLocation; messageId: keyof typeof messages }): void;
}

function create(context: Context) {
  const { checker, typeOf, classified, madeOf } = typesIn("prefer-attempt", context);
  const reported = new Set<Node>();

  /** Whether `yield* node` is a step of a Free program. Under Eval, State or AsyncEither, a `catch` does see throws. */
  function isStep(node: Node): boolean {
    if (mayBeFree(checker, typeOf(node))) return true;
    const made = madeOf(enclosingFunction(node)!);
    return made !== undefined && mayBeFree(checker, made) && classified(node).sort !== undefined;
  }

  return {
    YieldExpression({ argument, delegate }: TSESTree.YieldExpression) {
      if (!argument || !delegate) return;
      const clause = catchAround(argument);
      // Whoever wrote `attempt` has the failure already, so the `catch` is for something else.
      const isAttempt = argument.type === "CallExpression" && calledName(argument) === "attempt";
      if (!clause || reported.has(clause) || isAttempt || !isStep(argument)) return;
      reported.add(clause);
      context.report({ loc: { start: clause.loc.start, end: clause.body.loc.start }, messageId: "unseen" });
    },
  };
}

export const preferAttempt: Rule = {
  meta: {
    type: "problem",
    docs: { description: "Report a `catch` that waits for a failure which `yield*` never throws" },
    schema: [],
    messages,
  },
  create: create as Rule["create"],
};
