// `byFields` on real files, as their parsers give them, beside the walkers that those ecosystems use.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Node, parse } from "acorn";
import { generate } from "astring";
import { walk } from "estree-walker";
import { fromMarkdown } from "mdast-util-from-markdown";
import { toHast } from "mdast-util-to-hast";
import { TreeShape } from "unapply/tree";
import { SKIP, visit } from "unist-util-visit";
import { describe, expect, test } from "vitest";
import { root } from "../support/compilers.js";

const read = (path) => readFileSync(join(root, "node_modules", path), "utf8");
const isNode = (value) => typeof value?.type === "string";

/** The first index at which two long arrays differ, by identity. */
const firstDifference = (as, bs) =>
  as.length === bs.length ? as.findIndex((a, i) => a !== bs[i]) : Math.min(as.length, bs.length);

describe("ESTree", () => {
  const js = TreeShape.byFields(isNode);
  const parsed = (source) => parse(source, { ecmaVersion: "latest", sourceType: "module", locations: true });
  const source = `${read("astring/dist/astring.mjs")}\nconst [, a, , b] = [1, , /x/g, 2n];`;
  const program = parsed(source);

  test("nodes are entered and left in estree-walker's order, under the same parents", () => {
    const [entered, left] = [[], []];
    walk(program, { enter: (node, parent) => entered.push(node, parent), leave: (node) => left.push(node) });
    const visits = js.visits(program).flatMap(({ node, ancestors }) => [node, ancestors.head ?? null]);
    expect(left.length).toBeGreaterThan(4000);
    expect(firstDifference(visits.toArray(), entered)).toBe(-1);
    expect(firstDifference(js.postOrder(program).toArray(), left)).toBe(-1);
  });

  test("deleting statements gives what estree-walker gives, without changing the input", () => {
    const isCall = (node) => node.type === "ExpressionStatement" && node.expression.type === "CallExpression";
    const mutated = parsed(source);
    walk(mutated, {
      leave(node, _parent, _key, index) {
        if (isCall(node) && index !== null) this.remove();
      },
    });
    const bare = new Set(
      js
        .visits(program)
        .filter(({ ancestors }) => ancestors.head?.type === "IfStatement")
        .map(({ node }) => node.start),
    );
    const before = generate(program);
    const [edited] = js.flatTransform(program, (node) =>
      isCall(node) && !bare.has(node.start) ? [] : [node],
    );
    expect(generate(edited)).toBe(generate(mutated));
    expect(generate(edited).length).toBeLessThan(0.8 * before.length);
    expect(generate(program)).toBe(before);
  });

  test("rebuilt nodes are still acorn's, with their positions and the holes in their arrays", () => {
    const edited = js.transform(program, (node) => (node.name === "b" ? { ...node, name: "c" } : node));
    const [last, original] = [edited.body.at(-1), program.body.at(-1)];
    expect(generate(last)).toBe("const [, a, , c] = [1, , /x/g, 2n];");
    expect(last).toBeInstanceOf(Node);
    expect(last.loc).toBe(original.loc);
    expect(last.declarations[0].init).toBe(original.declarations[0].init);
  });
});

const markdown = fromMarkdown(read("acorn/CHANGELOG.md"));

// An element's properties may have a `type`, as in <input type="checkbox">.
const unist = TreeShape.byFields(isNode, { ignore: ["data", "properties"] });
const html = toHast(markdown);
html.children.push({ type: "element", tagName: "input", properties: { type: "checkbox" }, children: [] });

describe.each([
  ["mdast", markdown, (node) => node.type === "paragraph"],
  ["hast", html, (node) => node.tagName === "p"],
])("%s", (_, tree, isParagraph) => {
  test.each([
    ["all", () => false],
    ["all but the paragraphs' children", isParagraph],
  ])("%s are visited in unist-util-visit's order, with the same index and parent", (_which, skipChildren) => {
    const expected = [];
    visit(tree, (node, index, parent) => {
      expected.push(node, index ?? 0, parent);
      return skipChildren(node) ? SKIP : undefined;
    });
    const visits = unist.visits(tree, { skipChildren });
    const found = visits.flatMap(({ node, index, ancestors }) => [node, index, ancestors.head]).toArray();
    expect(found.length).toBeGreaterThan(1500);
    expect(firstDifference(found, expected)).toBe(-1);
  });

  test("unwrapping the paragraphs gives what splicing them in place gives", () => {
    const mutated = structuredClone(tree);
    visit(mutated, isParagraph, (node, index, parent) => {
      parent.children.splice(index, 1, ...node.children);
      return index;
    });
    const [edited] = unist.flatTransform(tree, (node) => (isParagraph(node) ? node.children : [node]));
    expect(JSON.stringify(edited)).toBe(JSON.stringify(mutated));
    expect([tree, edited].map((each) => unist.preOrder(each).exists(isParagraph))).toEqual([true, false]);
  });
});
