// `TreeShape.byFields` on typescript-eslint's own trees, with the parent pointers that ESLint adds to them.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { root } from "../support/compilers.js";
import { project, run, tarball } from "./support/install.js";

const script = `
import { readFileSync } from "node:fs";
import { parse, simpleTraverse } from "@typescript-eslint/typescript-estree";
import { TreeShape } from "unapply";

const ts = TreeShape.byFields((v) => typeof v.type === "string", { ignore: ["parent", "tokens", "comments"] });
const program = parse(readFileSync("input.ts", "utf8"), { range: true, loc: true, tokens: true, comment: true });
const theirs = new Set();
simpleTraverse(program, { enter: (node) => theirs.add(node) }, true);

const text = (node) => JSON.stringify(node, (key, value) => (key === "parent" ? undefined : value));
const before = text(program);
const visits = ts.visits(program).toArray();
const isAlias = (node) => node.type === "TSTypeAliasDeclaration";
const [pruned] = ts.flatTransform(program, (node) => (isAlias(node) ? [] : [node]), {
  skipChildren: (node) => node.type === "ExportNamedDeclaration",
});
const rebuilt = ts.transform(program, (node) => (node.type === "Identifier" ? { ...node } : node));
const keys = (tree) => ts.preOrder(tree).map((node) => Reflect.ownKeys(node).sort().join()).toArray().join();

console.log(JSON.stringify({
  nodes: theirs.size,
  missed: theirs.size - new Set(visits.map(({ node }) => node)).size,
  strangers: visits.filter(({ node }) => !theirs.has(node)).length,
  misplaced: visits.filter(({ node, ancestors }) => node.parent !== ancestors.head).length,
  aliases: [program, pruned].map((tree) => tree.body.some(isAlias)),
  hasHidden: visits.some(({ node }) => Reflect.ownKeys(node).length > Object.keys(node).length),
  rebuiltAlike: rebuilt !== program && text(rebuilt) === before && keys(rebuilt) === keys(program),
  unchanged: text(program) === before,
}));
`;

test("byFields finds the nodes that typescript-estree's walker finds, and rebuilds them whole", () => {
  const folder = project([tarball, "@typescript-eslint/typescript-estree@8", "typescript@5.9"], {
    "input.ts": readFileSync(join(root, "packages/tree/src/rose/tree.ts"), "utf8"),
    "main.js": script,
  });
  const { nodes, ...findings } = JSON.parse(run(folder, process.execPath, "main.js"));
  expect(nodes).toBeGreaterThan(1000);
  expect(findings).toEqual({
    missed: 0,
    strangers: 0,
    misplaced: 0,
    aliases: [true, false],
    hasHidden: true,
    rebuiltAlike: true,
    unchanged: true,
  });
});
