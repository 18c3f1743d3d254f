// Folds beside plain recursion and fp-ts. A speed-up of 0.8 is 1.25 times the time.
import { readFileSync } from "node:fs";

const SIZE = 250_000;
const SOURCE = new URL("../../node_modules/typescript-5/lib/_tsc.js", import.meta.url);

/** Node `i` has the children `4i + 1` to `4i + 4`, which makes ten levels. */
function bushy(make, i = 0) {
  const children = [];
  for (let next = 4 * i + 1; next <= 4 * i + 4 && next < SIZE; next++) children.push(bushy(make, next));
  return make(i % 100, children);
}

function total(value, results) {
  for (let i = 0; i < results.length; i++) value += results[i];
  return value;
}

const plain = (value, children) => ({ value, children });
const childrenOf = (node) => node.children;
const addValue = (node, results) => total(node.value, results);

// The two usual ways to write the same fold. The target is set against the faster.
const RECURSION = "recursion by loop | recursion by map";
const recursions = {
  "recursion by loop": (children, f) =>
    function visit(node) {
      const subtrees = children(node);
      const results = new Array(subtrees.length);
      for (let i = 0; i < results.length; i++) results[i] = visit(subtrees[i]);
      return f(node, results);
    },
  "recursion by map": (children, f) =>
    function visit(node) {
      return f(node, children(node).map(visit));
    },
};

const recursing = (load, children, f, prepare) =>
  Object.fromEntries(
    Object.entries(recursions).map(([name, makeFold]) => [
      name,
      async () => {
        const [root, visit] = [await load(), makeFold(children, f)];
        prepare?.((root, ...callbacks) => makeFold(...callbacks)(root));
        return () => visit(root);
      },
    ]),
  );

const shaped = (load, children, f, prepare) => async () => {
  const { TreeShape } = await import("unapply/tree");
  const [root, shape] = [await load(), TreeShape.of({ children })];
  prepare?.((root, children, f) => TreeShape.of({ children }).fold(root, f));
  return () => shape.fold(root, f);
};

/** Runs other folds first, as a real program would have, so that no call site has seen only one callback. */
function otherFolds(fold) {
  const nested = bushy((_, children) => children);
  const named = bushy((value, kids) => ({ name: `n${value}`, kids }));
  const others = [
    [nested, (node) => node, (_, sizes) => total(1, sizes)],
    [nested, (node) => node.slice(1), (_, copies) => copies],
    [named, (node) => node.kids, (node, texts) => node.name + texts.length],
    [named, (node) => node.kids.toReversed(), (_, depths) => 0.5 + Math.max(0, ...depths)],
    [0, (n) => (n < 16 ? [n + 1, n + 1] : []), (n, results) => results.length > n],
  ];
  for (const other of others) fold(...other);
}

let program;
async function syntaxTree() {
  const { parse } = await import("acorn");
  return (program ??= parse(readFileSync(SOURCE, "utf8"), { ecmaVersion: "latest" }));
}

function subnodes(node) {
  const found = [];
  for (const key in node) {
    const field = node[key];
    if (Array.isArray(field)) {
      for (const item of field) if (item) found.push(item);
    } else if (typeof field?.type === "string") found.push(field);
  }
  return found;
}

const isName = (node) => (node.type === "Identifier" ? 1 : 0);
const countNames = (node, results) => total(isName(node), results);
const convert = (make, node) =>
  make(
    isName(node),
    subnodes(node).map((child) => convert(make, child)),
  );

/** The number of identifiers, counted without a fold. The file is parsed before any result is checked. */
function names() {
  const nodes = [program];
  for (const node of nodes) for (const child of subnodes(node)) nodes.push(child);
  return nodes.filter(isName).length;
}

// The recursions walk the same Tree. fp-ts needs its own nodes, which are object literals: V8 may lay those
// out in the order in which they were made, and that alone can halve the time of a walk.
const roseContenders = (build) => ({
  async unapply() {
    const { Tree } = await import("unapply/tree");
    const tree = await build(Tree.of);
    return () => tree.fold(total);
  },
  ...recursing(async () => build((await import("unapply/tree")).Tree.of), childrenOf, addValue),
  async "fp-ts"() {
    const { fold, make } = await import("fp-ts/lib/Tree.js");
    const [tree, sum] = [await build(make), fold(total)];
    return () => sum(tree);
  },
});

const shapeContenders = (...setUp) => ({ unapply: shaped(...setUp), ...recursing(...setUp) });

const targets = { [RECURSION]: 0.8 };
const bushyTotal = (SIZE / 100) * 4950;
// Filled in only by the processes that time a syntax tree, since parsing takes seconds.
const identifiers = {};
const counted = (contenders) =>
  Object.fromEntries(
    Object.entries(contenders).map(([name, setUp]) => [
      name,
      async () => {
        const run = await setUp();
        identifiers.count = names();
        return () => ({ count: run() });
      },
    ]),
  );

export default [
  { name: "Tree.fold, bushy", expected: bushyTotal, targets, contenders: roseContenders(bushy) },
  {
    name: "TreeShape.fold, bushy",
    expected: bushyTotal,
    targets,
    contenders: shapeContenders(() => bushy(plain), childrenOf, addValue),
  },
  {
    name: "TreeShape.fold, bushy, after five other folds",
    expected: bushyTotal,
    targets,
    contenders: shapeContenders(() => bushy(plain), childrenOf, addValue, otherFolds),
  },
  {
    name: "TreeShape.fold, syntax tree of tsc",
    expected: identifiers,
    targets,
    contenders: counted(shapeContenders(syntaxTree, subnodes, countNames)),
  },
  {
    name: "Tree.fold, syntax tree of tsc",
    expected: identifiers,
    targets: { ...targets, "fp-ts": 1 },
    contenders: counted(roseContenders(async (make) => convert(make, await syntaxTree()))),
  },
];

const DEEPEST = 2 ** 21;

/** The shortest chain, to within 1%, on which a contender overflows the stack. */
async function failingDepth(name) {
  async function survives(depth) {
    const run = await roseContenders((make) => {
      let node = make(1, []);
      for (let i = 1; i < depth; i++) node = make(1, [node]);
      return node;
    })[name]();
    try {
      if (run() !== depth) throw new Error(`${name} gave a wrong result at depth ${depth}`);
      return true;
    } catch (error) {
      if (error instanceof RangeError) return false;
      throw error;
    }
  }
  let [low, high] = [1, 2];
  while (high <= DEEPEST && (await survives(high))) [low, high] = [high, high * 2];
  if (high > DEEPEST) return `none up to ${DEEPEST.toLocaleString("en")}`;
  while (high - low > high / 100) {
    const middle = (low + high) >> 1;
    if (await survives(middle)) low = middle;
    else high = middle;
  }
  return `about ${high.toLocaleString("en")}`;
}

export async function report() {
  const lines = ["The depth at which a fold overflows the stack:"];
  for (const name of Object.keys(roseContenders())) lines.push(`  ${name}: ${await failingDepth(name)}`);
  return lines;
}
