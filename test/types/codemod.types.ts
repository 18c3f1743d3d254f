import type { TSESTree } from "@typescript-eslint/types";
import type { Node, Program } from "estree";
import type { Nodes as Html } from "hast";
import type { Nodes as Markdown, Root } from "mdast";
import { type List, None, type Option, Some, TreeShape, type View, type Visit } from "unapply";
import { exact } from "./exact.js";

declare const program: Program;
declare const isNode: (value: unknown) => value is Node;

export const js = TreeShape.byFields<Node>((v) => typeof v?.type === "string", { ignore: ["parent"] });
exact<TreeShape<Node>>()(js);
exact<TreeShape<Node>>()(TreeShape.byFields(isNode));
exact<TreeShape<Node>>()(TreeShape.byFields<Node>(isNode));

exact<Node[]>()(js.flatTransform(program, (node) => (node.type === "DebuggerStatement" ? [] : [node])));
exact<View<Visit<Node>>>()(js.visits(program, { skipChildren: (node) => node.type === "ClassBody" }));
js.visits(program).forEach(({ ancestors }) => exact<List<Node>>()(ancestors));
exact<Option<Node>>()(
  js.rewriteOnce(program, (node) => (node.type === "IfStatement" ? Some(node.consequent) : None)),
);
exact<Node>()(
  js.transformDown(program, (node) => node, { limit: 9, skipChildren: (node) => "body" in node }),
);
js.transformWithContext(
  program,
  false,
  (parent, inLoop) => inLoop || parent.type === "ForStatement",
  (node, inLoop) => (inLoop && node.type === "BreakStatement" ? { type: "ContinueStatement" } : node),
);

// A branch that only passes on the children's results does not make the fold's type `never[]`.
const names = js.fold(program, (node, below) => (node.type === "Identifier" ? [node.name] : below.flat()));
exact<string[]>()(names);
const upper: string[] = js.fold(program, (_, below) => below.flat().map((name) => name.toUpperCase()));
exact<string[]>()(upper);
const nothing = js.fold<string[]>(program, () => []);
exact<string[]>()(nothing);

declare const page: Root;
export const markdown = TreeShape.byFields<Markdown>((v) => typeof v.type === "string");
markdown.flatTransform(page, (node) => (node.type === "link" ? node.children : [node]));
export const html = TreeShape.byFields<Html>((v) => "type" in v, { ignore: ["properties"] });

declare const module: TSESTree.Program;
export const typed = TreeShape.byFields<TSESTree.Node>((v) => "type" in v, { ignore: ["parent"] })
  .visits(module)
  .filter(({ node }) => node.type === "TSAnyKeyword");

// @ts-expect-error A node is not an array of nodes.
js.flatTransform(program, (node) => node);
// @ts-expect-error A Markdown node cannot stand in JavaScript.
js.transform(program, () => page);
// @ts-expect-error Only a rewrite that may not end has a limit.
js.transform(program, (node) => node, { limit: 1 });
