// Walks and transforms of real syntax trees, beside estree-walker and unist-util-visit.
import { readFileSync } from "node:fs";

const read = (path) => readFileSync(new URL(`../../node_modules/${path}`, import.meta.url), "utf8");

const sources = {
  async javascript() {
    const { parse } = await import("acorn");
    return parse(read("typescript-5/lib/_tsc.js"), { ecmaVersion: "latest" });
  },
  async markdown() {
    const { fromMarkdown } = await import("mdast-util-from-markdown");
    return fromMarkdown(read("fp-ts/CHANGELOG.md"));
  },
};

const isNode = (value) => typeof value?.type === "string";
const byFields = async () => (await import("unapply/tree")).TreeShape.byFields(isNode);

/** Every node, found with none of the contenders. */
function nodesOf(root) {
  const nodes = [root];
  for (const node of nodes) for (const part of Object.values(node).flat()) if (isNode(part)) nodes.push(part);
  return nodes;
}

// Each of these gives a function that calls `visit(node, parent)` for every node of `root`.
const walkers = {
  async preOrder(root) {
    const shape = await byFields();
    return (visit) => shape.preOrder(root).forEach(visit);
  },
  async visits(root) {
    const shape = await byFields();
    return (visit) => shape.visits(root).forEach(({ node, ancestors }) => visit(node, ancestors.head));
  },
  async "estree-walker"(root) {
    const { walk } = await import("estree-walker");
    return (enter) => walk(root, { enter });
  },
  async "unist-util-visit"(root) {
    const { visit } = await import("unist-util-visit");
    return (visitor) => visit(root, visitor);
  },
};

/** Counts the nodes of one type. The right count is filled in by the process that parses, which takes seconds. */
function walking(name, source, type, ours, peer, target) {
  const expected = {};
  const counting = (walker) => async () => {
    const root = await source();
    expected.count = nodesOf(root).filter((node) => node.type === type).length;
    const walk = await walkers[walker](root);
    let count;
    const visit = (node) => {
      if (node.type === type) count++;
    };
    return () => {
      count = 0;
      walk(visit);
      return { count };
    };
  };
  const contenders = { unapply: counting(ours), [peer]: counting(peer) };
  return { name, expected, contenders, targets: { [peer]: target } };
}

/** Replaces one node in a hundred, or only counts them. Half the speed of a walk is twice its time. */
function changing(name, source) {
  const expected = {};
  const contender = (traverse) => async () => {
    const [root, shape] = [await source(), await byFields()];
    expected.count = Math.floor(nodesOf(root).length / 100);
    let seen;
    let count;
    const change = (node) => {
      if (++seen % 100) return node;
      count++;
      return { ...node };
    };
    return () => {
      seen = count = 0;
      traverse(shape, root, change);
      return { count };
    };
  };
  const contenders = {
    unapply: contender((shape, root, change) => shape.transform(root, change)),
    "our own walk": contender((shape, root, change) => shape.preOrder(root).forEach(change)),
  };
  return { name, expected, contenders, targets: { "our own walk": 0.5 } };
}

const literal = (value) => ({ type: "Literal", value });

/** The same four rules as `rules`, for a walker that puts what this gives in the place of a node. */
function simplified(node) {
  switch (node.type) {
    case "UnaryExpression":
      if (node.argument.type !== "Literal") return undefined;
      if (node.operator === "void") return { type: "Identifier", name: "undefined" };
      return node.operator === "!" ? literal(!node.argument.value) : undefined;
    case "BinaryExpression": {
      const { operator, left, right } = node;
      if (operator !== "|" || left.type !== "Literal" || right.type !== "Literal") return undefined;
      return typeof left.value === "number" && typeof right.value === "number"
        ? literal(left.value | right.value)
        : undefined;
    }
    case "ConditionalExpression": {
      const { test, consequent, alternate } = node;
      if (test.type !== "UnaryExpression" || test.operator !== "!") return undefined;
      return { ...node, test: test.argument, consequent: alternate, alternate: consequent };
    }
    default:
      return undefined;
  }
}

function rules({ matcher, P }) {
  const constant = (value) => ({ type: "Literal", value });
  const number = (name) => constant(P.bind(name, P.number));
  return matcher()
    .case({ type: "UnaryExpression", operator: "void", argument: constant(P._) }, () => ({
      type: "Identifier",
      name: "undefined",
    }))
    .case({ type: "UnaryExpression", operator: "!", argument: constant(P.bind("a")) }, ({ a }) => literal(!a))
    .case({ type: "BinaryExpression", operator: "|", left: number("a"), right: number("b") }, ({ a, b }) =>
      literal(a | b),
    )
    .case(
      {
        type: "ConditionalExpression",
        test: { type: "UnaryExpression", operator: "!", argument: P.bind("test") },
      },
      ({ test }, node) => ({ ...node, test, consequent: node.alternate, alternate: node.consequent }),
    )
    .partial();
}

/** Each run is to find the same work, so this gives the way to take its replacements back. */
function byWalker(walk, root) {
  const replaced = [];
  walk(root, {
    leave(node, parent, key, index) {
      let last = node;
      for (let next = simplified(last); next; next = simplified(last)) last = next;
      if (last === node) return;
      replaced.push(typeof index === "number" ? [parent[key], index, node] : [parent, key, node]);
      this.replace(last);
    },
  });
  return () => replaced.reverse().forEach(([holder, key, node]) => (holder[key] = node));
}

/** Two large trees take long to compare, so the whole results are compared once, before the timing. */
function codemod() {
  const contender = (timed) => async () => {
    const [root, shape, { walk }] = [
      await sources.javascript(),
      await byFields(),
      await import("estree-walker"),
    ];
    const rule = rules(await import("unapply"));
    const [before, ours] = [JSON.stringify(root), JSON.stringify(shape.rewrite(root, rule))];
    const restore = byWalker(walk, root);
    if (ours === before || ours !== JSON.stringify(root))
      throw new Error("The two codemods differ, or do nothing.");
    restore();
    return () => void timed({ root, shape, rule, walk });
  };
  return {
    name: "byFields, a codemod of four rules on tsc",
    targets: { "estree-walker": 0.6 },
    contenders: {
      unapply: contender(({ root, shape, rule }) => shape.rewrite(root, rule)),
      "estree-walker": contender(({ root, walk }) => byWalker(walk, root)()),
    },
  };
}

const { javascript, markdown } = sources;

export default [
  walking("byFields, preOrder of tsc", javascript, "Identifier", "preOrder", "estree-walker", 1.1),
  walking("byFields, visits of tsc", javascript, "Identifier", "visits", "estree-walker", 1),
  walking("byFields, preOrder of Markdown", markdown, "text", "preOrder", "unist-util-visit", 2),
  walking("byFields, visits of Markdown", markdown, "text", "visits", "unist-util-visit", 2),
  codemod(),
  changing("byFields, transform of 1% of tsc", javascript),
  changing("byFields, transform of 1% of Markdown", markdown),
];
