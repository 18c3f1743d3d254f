// Generates matches that cover their type, as found by running them on every value, and do not without their last case.
// Some value gets to each case, so they are strict too.
import fc from "fast-check";
import { List, matches, None, P, Some } from "unapply";

// A type has its text, its values and an arbitrary for its patterns. A pattern is `[text, pattern]`.
const texts = (patterns) => patterns.map(([text]) => text).join(", ");
const built = (patterns) => patterns.map(([, pattern]) => pattern);
const call = (name, ...inner) => [`P.${name}(${texts(inner)})`, P[name](...built(inner))];
const object = (fields) => [
  `{ ${Object.entries(fields).map(([key, [text]]) => `${key}: ${text}`)} }`,
  Object.fromEntries(Object.entries(fields).map(([key, [, pattern]]) => [key, pattern])),
];
const array = (...inner) => [`[${texts(inner)}]`, built(inner)];
const literal = (value) => [JSON.stringify(value), value];
const wildcard = ["P._", P._];
const pairs = (left, right, f) => left.flatMap((a) => right.map((b) => f(a, b)));

function type(text, values, ...shapes) {
  const shape = fc.oneof(...shapes);
  const possible = ([, pattern]) => values.some(matches(pattern));
  const patterns = fc
    .oneof(
      { arbitrary: shape, weight: 6 },
      fc.tuple(shape, shape).map((sides) => call("or", ...sides)),
      // The compiler knows too little of what a negated sequence leaves.
      shape.map((inner) => (/\[|P\.(list|cons)/.test(inner[0]) ? inner : call("not", inner))),
    )
    .filter(possible);
  return { text, values, patterns, inner: fc.oneof(patterns, patterns, fc.constant(wildcard)) };
}

const literals = (...values) =>
  type(
    values.map((value) => JSON.stringify(value)).join(" | "),
    values,
    fc.constantFrom(...values).map(literal),
  );

const option = (item) =>
  type(
    `Option<${item.text}>`,
    [None, ...item.values.map(Some)],
    fc.constant(["P.none", P.none]),
    item.inner.map((inner) => call("some", inner)),
  );

const tuple = (a, b) =>
  type(
    `[${a.text}, ${b.text}]`,
    pairs(a.values, b.values, (x, y) => [x, y]),
    fc.tuple(a.inner, b.inner).map((inner) => array(...inner)),
  );

const tagged = (a, b) =>
  type(
    `{ is: "a"; x: ${a.text} } | { is: "b"; x: ${a.text}; y?: ${b.text} }`,
    [
      ...pairs(["a", "b"], a.values, (is, x) => ({ is, x })),
      ...pairs(a.values, [undefined, ...b.values], (x, y) => ({ is: "b", x, y })),
    ],
    fc.record({ is: fc.constantFrom("a", "b").map(literal), x: a.inner }, { requiredKeys: [] }).map(object),
    fc
      .tuple(b.inner, fc.boolean())
      .map(([y, optional]) => object({ is: literal("b"), y: optional ? call("optional", y) : y })),
  );

/** Patterns have two elements at most, so five are enough to stand for any length. */
function sequence(item, text, wrap, make) {
  const runs = [[[]]];
  while (runs.length < 6) runs.push(pairs(runs.at(-1), item.values, (run, x) => [...run, x]));
  // After a List's rest, only wildcards count.
  const after = (inner) => (make === array ? inner : inner.map(() => wildcard));
  const withRest = ([inner, at]) =>
    make(...(at > inner.length ? inner : [...inner.slice(0, at), call("rest"), ...after(inner.slice(at))]));
  return type(
    text,
    runs.flat().map(wrap),
    fc.tuple(fc.array(item.inner, { maxLength: 2 }), fc.nat(3)).map(withRest),
  );
}

const flag = literals(true, false);
const letter = literals("a", "b", 1, null);
const arrays = sequence(flag, "boolean[]", (items) => items, array);
const lists = sequence(flag, "List<boolean>", List.from, (...inner) => call("list", ...inner));
const types = [
  letter,
  option(option(letter)),
  tuple(letter, flag),
  tuple(option(flag), tuple(flag, flag)),
  tagged(flag, letter),
  tuple(tagged(flag, flag), option(flag)),
  option(tagged(option(flag), flag)),
  arrays,
  tuple(flag, arrays),
  lists,
  option(lists),
];

/** Names the wildcards, where that is allowed. It should make no difference. */
const named = (text) =>
  /P\.(or|not)/.test(text) ? text : text.replaceAll("P._", (_, at) => `P.bind("at${at}")`);

/** Cases that cover a type, each matching something that the ones before it do not. */
function covering({ values, patterns }, seed) {
  const cases = [];
  for (const [text, pattern] of fc.sample(patterns, { seed, numRuns: 60 })) {
    const test = matches(pattern);
    if (values.some(test)) cases.push(`.case(${cases.length % 2 ? text : named(text)}, () => 0)`);
    values = values.filter((value) => !test(value));
  }
  return values.length ? [] : [cases];
}

const { seed } = fc.readConfigureGlobal();
export const lines = types.flatMap((each) =>
  Array.from({ length: Number(process.env.RUNS ?? 8) }, (_, i) => covering(each, seed + i))
    .flat()
    .map(
      (cases) =>
        `lacks(matcher<${each.text}>().strict()${cases.slice(0, -1).join("")})${cases.at(-1)}.exhaustive();`,
    ),
);

const head = `import { type List, matcher, type Option, P } from "unapply"; declare const lacks: <M extends { exhaustive: { "~missing": unknown } }>(cases: M) => M;`;

export const program = [head, ...lines].join("\n");
