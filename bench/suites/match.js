// Eight cases with nested patterns and bindings, over 24,000 syntax trees. A `switch` shows the limit.
// Then lint rules over every node of the TypeScript compiler's source.
import { readFileSync } from "node:fs";
import { effectRules, rules, rulesByHand } from "../support/lint.js";
import { byHand, chain, effect, expressions, grammar } from "../support/syntax.js";
import { report as typeCost } from "../support/type-cost.js";

const COUNT = 24_000;

const evaluate = (source, scope = {}) =>
  // oxlint-disable-next-line no-new-func -- each grammar needs code of its own
  new Function(...Object.keys(scope), `return ${source}`)(...Object.values(scope));

async function ourScope() {
  const { match, matcher, P } = await import("unapply");
  return { match, matcher, P };
}

const ours = (start) => async (names) =>
  evaluate(start + chain(names, "case", "bind", "or"), await ourScope());

const compiled = async (names) => {
  const { compile } = await import("unapply/compile");
  return compile(await ours("matcher()")(names));
};

const peers = {
  async "ts-pattern"(names) {
    const { match, P } = await import("ts-pattern");
    return evaluate(`(e) => match(e)${chain(names, "with", "select", "union")}`, { match, P });
  },
  // Its best case, though not how it is usually written: the patterns are made once.
  async "ts-pattern, patterns hoisted"(names) {
    const { match, P } = await import("ts-pattern");
    const cases = [];
    const recorder = { with: (...each) => (cases.push(each), recorder), exhaustive() {} };
    evaluate(`recorder${chain(names, "with", "select", "union")}`, { recorder, P });
    const scope = Object.fromEntries(cases.flat().map((part, i) => [`part${i}`, part]));
    const calls = cases.map((_, i) => `.with(part${2 * i}, part${2 * i + 1})`).join("");
    return evaluate(`(e) => match(e)${calls}.exhaustive()`, { match, ...scope });
  },
  effect: async (names) => evaluate(effect(names), { Match: await import("effect/Match") }),
  switch: (names) => evaluate(byHand(names)),
};

/** The matchers take turns, each on trees of its own grammar. */
function benchmark(name, matchers, makers, targets) {
  const grammars = Array.from({ length: matchers }, (_, n) => grammar(n));
  const each = COUNT / matchers;
  const setUp = (make) => async () => {
    const functions = await Promise.all(grammars.map(make));
    const inputs = grammars.map((names) => expressions(each, names));
    return () => {
      let total = 0;
      for (let i = 0; i < each; i++) for (let m = 0; m < matchers; m++) total += functions[m](inputs[m][i]);
      return total;
    };
  };
  const score = evaluate(byHand(grammars[0]));
  return {
    name,
    expected: matchers * expressions(each, grammars[0]).reduce((total, tree) => total + score(tree), 0),
    contenders: Object.fromEntries(Object.entries(makers).map(([who, make]) => [who, setUp(make)])),
    targets,
  };
}

/** With so few values, all in the cache, a call costs a few nanoseconds, and nothing hides ours. */
function tightLoop() {
  const values = expressions(1000, grammar(0), 1);
  const setUp = (make) => async () => {
    const f = await make(grammar(0));
    return () => {
      let total = 0;
      for (let round = 0; round < 24; round++) for (let i = 0; i < values.length; i++) total += f(values[i]);
      return total;
    };
  };
  const score = evaluate(byHand(grammar(0)));
  return {
    name: "match: compiled, in a tight loop",
    expected: 24 * values.reduce((total, tree) => total + score(tree), 0),
    contenders: { unapply: setUp(compiled), switch: setUp(peers.switch) },
    targets: { switch: 0.6 },
  };
}

const SOURCE = new URL("../../node_modules/typescript-5/lib/_tsc.js", import.meta.url);

async function everyNode() {
  const [{ parse }, { walk }] = await Promise.all([import("acorn"), import("estree-walker")]);
  const nodes = [];
  walk(parse(readFileSync(SOURCE, "utf8"), { ecmaVersion: "latest" }), { enter: (node) => nodes.push(node) });
  return nodes;
}

function tally(check, all) {
  const counts = {};
  for (let i = 0; i < all.length; i++) {
    const rule = check(all[i]);
    if (rule) counts[rule] = (counts[rule] ?? 0) + 1;
  }
  return counts;
}

/** Filled in when a contender is set up, so that the other rows need not parse the file. */
const findings = {};

const linting = (make) => async () => {
  const [check, all] = [await make(), await everyNode()];
  Object.assign(findings, tally(rulesByHand, all));
  return () => tally(check, all);
};

const ourRules = async () => evaluate(`matcher()${rules("case", "bind", "or")}`, await ourScope());

const lint = {
  name: "match: compiled lint rules over a real file",
  expected: findings,
  contenders: {
    unapply: linting(async () => (await import("unapply/compile")).compile(await ourRules())),
    "unapply, not compiled": linting(ourRules),
    effect: linting(async () => evaluate(effectRules, { Match: await import("effect/Match") })),
    switch: linting(() => rulesByHand),
  },
};

/** The time of `compile` and the first call, on grammars that the engine has not seen. */
async function compileCost() {
  const { compile } = await import("unapply/compile");
  const times = [];
  for (let n = 0; n < 51; n++) {
    const [built, [tree]] = [await ours("matcher()")(grammar(n)), expressions(1, grammar(n))];
    const start = performance.now();
    compile(built)(tree);
    times.push(performance.now() - start);
  }
  const [first, median] = [times[0], times.toSorted((a, b) => a - b)[25]].map((time) => time.toPrecision(2));
  return `Compiling the eight cases and calling them once: ${first} ms for the first matcher, and a median of ${median} ms.`;
}

export const report = async () => [await compileCost(), "", ...typeCost()];

const built = { unapply: ours("matcher()"), ...peers };
const generated = { unapply: compiled, effect: peers.effect, switch: peers.switch };
const oneOff = { unapply: ours("(e) => match(e)"), "ts-pattern": peers["ts-pattern"] };

export default [
  benchmark("match: a built matcher", 1, built, { "ts-pattern": 50, effect: 1.5 }),
  benchmark("match: 24 matchers live at once", 24, built, { "ts-pattern": 50, effect: 1.7 }),
  benchmark("match: compiled", 1, generated, { switch: 0.85, effect: 10 }),
  tightLoop(),
  benchmark("match: 24 compiled matchers live at once", 24, generated, { switch: 0.25 }),
  lint,
  benchmark("match: one-off", 1, oneOff, { "ts-pattern": 3 }),
  benchmark("match: 24 one-off matches live at once", 24, oneOff, { "ts-pattern": 3 }),
];
