// Drops the branches that a constant condition rules out.
import type { AnyNode, BlockStatement, Identifier, Statement } from "acorn";
import { matcher, matches, P } from "unapply";
import { at, estree } from "./estree.js";
import { hoistedFrom, scopeOf } from "./scopes.js";

/** A `var` exists even where its branch never runs, so its declaration has to stay. */
const remainsOf = (dead: Statement | null | undefined): Statement[] =>
  (dead ? hoistedFrom(dead) : []).map((id: Identifier) => ({
    type: "VariableDeclaration",
    kind: "var",
    declarations: [{ type: "VariableDeclarator", id, ...at(id) }],
    ...at(id),
  }));

/** A block's statements can stand without it, unless it is the scope of a variable. */
function unwrapped(live: Statement | null | undefined): Statement[] {
  if (!live) return [];
  return live.type === "BlockStatement" && scopeOf(live).length === 0 ? live.body : [live];
}

const constant = {
  type: "Literal",
  value: P.bind("holds", P.or(P.boolean, P.number, P.string)),
} as const;

/** What is left of a statement whose condition is a constant. */
const decide = matcher<AnyNode, Statement[]>()
  .case({ type: "IfStatement", test: constant }, ({ holds }, { consequent, alternate }) => [
    ...remainsOf(holds ? alternate : consequent),
    ...unwrapped(holds ? consequent : alternate),
  ])
  .case(
    { type: "WhileStatement", test: constant },
    ({ holds }) => !holds,
    (_, { body }) => remainsOf(body),
  )
  .partial();

const holdsStatements = matches({ type: P.or("Program", "BlockStatement", "StaticBlock", "SwitchCase") });

export function dropDeadBranches(program: AnyNode): AnyNode {
  // Nodes are rebuilt on the way up, but they keep their positions.
  const inLists = new Set(
    estree
      .visits(program)
      .filter(({ ancestors }) => ancestors.headOption().exists(holdsStatements))
      .map(({ node }) => node.start),
  );
  const block = (body: Statement[], node: AnyNode): BlockStatement => ({
    type: "BlockStatement",
    body,
    ...at(node),
  });
  const [pruned = program] = estree.flatTransform(program, (node) =>
    decide(node).fold(
      () => [node],
      // After `else`, or as the body of a loop, there is room for exactly one statement.
      (statements) => (inLists.has(node.start) ? statements : [block(statements, node)]),
    ),
  );
  return pruned;
}
