// Generates small types and patterns, runs each pattern on every value of its type, and writes a program that
// compiles only if the types allow for all that was seen.
import fc from "fast-check";
import { extractor, matcher, matches, None, Option, P, Predicate, Some, Try } from "unapply";

// Functions that throw on a value outside their parameter's type, each with its declaration for the compiler.
const only = (type, f) => (value) => {
  if (typeof value !== type) throw new RangeError(`given ${value}`);
  return f(value);
};
const functions = {
  short: ["(text: string) => boolean", only("string", (text) => text.length < 2)],
  small: ["(n: number) => boolean", only("number", (n) => n < 2)],
  size: ["(text: string) => Option<number>", only("string", (text) => Some(text.length))],
  long: ["(text: string) => Some<boolean>", only("string", (text) => Some(text.length > 1))],
  isA: ['(text: string) => text is "a"', only("string", (text) => text === "a")],
  isText: ["(value: unknown) => value is string", (value) => typeof value === "string"],
};
const scope = {
  P,
  extractor,
  ...Object.fromEntries(Object.entries(functions).map(([name, [, f]]) => [name, f])),
};
// oxlint-disable-next-line no-new-func -- the compiler and the matcher get the very same text
const evaluate = (text) => new Function(...Object.keys(scope), `return ${text}`)(...Object.values(scope));

const pairs = (left, right, f) => left.flatMap((a) => right.map((b) => f(a, b)));
const fill = (template, ...parts) =>
  fc.tuple(...parts).map((texts) => template.replace(/#/g, () => texts.shift()));

/** A type has its text, its values, and an arbitrary for the texts of patterns. */
function type(text, values, ...shapes) {
  const shape = fc.oneof(...shapes);
  const patterns = fc.oneof(
    { arbitrary: shape, weight: 12 },
    { arbitrary: fc.constantFrom("P._", 'P.bind("x")', 'P.bind("y")'), weight: 3 },
    { arbitrary: fill("P.or(#, #)", shape, shape), weight: 2 },
    { arbitrary: fill("P.not(#)", shape), weight: 2 },
    fill("P.and(#, #)", shape, shape),
    fill('P.bind("z", #)', shape),
  );
  return { text, values, shape, patterns };
}

const leaf = (text, values, ...shapes) => type(text, values, fc.constantFrom(...shapes));
const byLength = ["true", "false", "P._"].map((inner) => `extractor(long)(${inner})`);
const onText = [...byLength, "P.string", "P.when(short)", "P.is(isA)", "P.is(isText)", "P.when(isText)"];
const leaves = [
  leaf("string", ["a", "bb"], '"a"', 'extractor(size)(P.bind("n"))', "P.string.minLength(2)", ...onText),
  leaf('"a" | "bb"', ["a", "bb"], '"bb"', 'P.string.startsWith("b")', "P.regex(/a/)", ...onText),
  leaf("number", [1, 2], "1", "P.number", "P.when(small)", "P.number.gt(1)"),
  leaf("boolean", [true, false], "true", "false"),
  leaf("null | undefined", [null, undefined], "null", "undefined", "P.nullish", "P.optional(null)"),
];

const union = (a, b) => type(`${a.text} | ${b.text}`, [...a.values, ...b.values], a.shape, b.shape);

const tuple = (a, b) =>
  type(
    `[${a.text}, ${b.text}]`,
    pairs(a.values, b.values, (x, y) => [x, y]),
    fill("[#, #]", a.patterns, b.patterns),
    fill('[#, P.rest(P.bind("r"))]', a.patterns),
    fill("[P.rest(), #]", b.patterns),
  );

const record = (a, b) =>
  type(
    `{ p: ${a.text}; q: ${b.text} }`,
    pairs(a.values, b.values, (p, q) => ({ p, q })),
    fill("{ p: #, q: # }", a.patterns, b.patterns),
    fill("{ q: #, p: # }", b.patterns, a.patterns),
    fill("{ q: # }", b.patterns),
    fill("P.exact({ p: #, q: # })", a.patterns, b.patterns),
  );

const partial = (a) =>
  type(
    `{ p: 0; q?: ${a.text} }`,
    [{ p: 0 }, ...[undefined, ...a.values].map((q) => ({ p: 0, q }))],
    fill("{ q: # }", a.patterns),
    fill("{ q: P.optional(#) }", a.patterns),
  );

const array = (a) =>
  type(
    `(${a.text})[]`,
    [[], ...a.values.map((item) => [item]), a.values.slice(-2)],
    ...["P.array(#)", "P.exists(#)", "P.forall(#)", "[#, P.rest()]", "[P._, P.rest(P.array(#))]"].map(
      (text) => fill(text, a.patterns),
    ),
  );

const option = (a) =>
  type(
    `Option<${a.text}>`,
    [None, ...a.values.map(Some)],
    fill("P.some(#)", a.patterns),
    fc.constant("P.none"),
  );

/** Two members with the same fields, where what one field holds depends on the other. */
const dependent = (make) => (a, b, c, d) => union(make(a, b), make(c, d));

const atom = fc.constantFrom(...leaves);
const made = (make, ...parts) => fc.tuple(...parts).map((types) => make(...types));
const field = fc.oneof(
  { arbitrary: atom, weight: 4 },
  made(union, atom, atom),
  made(array, atom),
  made(option, atom),
);
const compound = fc.oneof(
  { arbitrary: made(dependent(record), field, atom, field, atom), weight: 3 },
  made(dependent(tuple), field, atom, field, atom),
  made(union, made(partial, field), made(record, atom, atom)),
  made(union, field, made(partial, field)),
);
const types = fc.oneof(
  { arbitrary: compound, weight: 5 },
  field,
  made(array, compound),
  made(option, compound),
);

function source(value) {
  if (Option.is(value)) return value === None ? "None" : `some(${source(value.value)})`;
  if (Array.isArray(value)) return `[${value.map(source)}]`;
  if (typeof value !== "object" || value === null) return JSON.stringify(value) ?? "undefined";
  return `{ ${Object.entries(value).map(([key, held]) => `${key}: ${source(held)}`)} }`;
}

const assigning = (name, values) =>
  [...new Set(values.map((value) => `${name} = ${source(value)};`))].join(" ");

/** Two lines: the case, which the compiler may refuse, and what it must then allow. */
function trial({ text, values }, pattern) {
  const [bindings, matched, missed] = [[], [], []];
  let threw = false;
  try {
    const run = matcher()
      .case(evaluate(pattern), (bound, value) => (bindings.push(bound), matched.push(value)))
      .otherwise((value) => missed.push(value));
    for (const value of values) run(value);
  } catch (error) {
    // A name under `P.not` is refused when the matcher is built, whatever the values.
    if (error.message.startsWith("P.not: ")) return [];
    if (!(error instanceof RangeError)) throw error;
    threw = true;
  }
  const handler = `(bound, value) => { ${assigning("bound", bindings)} ${assigning("value", matched)} }`;
  const rest = `.narrow().otherwise((value) => { ${assigning("value", missed)} });`;
  return [
    {
      threw,
      matches: matched.length > 0,
      lines: [`matcher<${text}>().case(${pattern},`, `${handler})${rest}`],
    },
  ];
}

const head = [
  'import { extractor, matcher, None, type Option, P, type Some } from "unapply";',
  "type Writable<A> = A extends Option<unknown> ? A : { -readonly [K in keyof A]: Writable<A[K]> };",
  "declare const some: <const A>(value: A) => Some<Writable<A>>;",
  ...Object.entries(functions).map(([name, [declared]]) => `declare const ${name}: ${declared};`),
].join(" ");

const { seed } = fc.readConfigureGlobal();
const samples = fc
  .sample(types, { seed, numRuns: Number(process.env.RUNS ?? 25) })
  .map((each, i) => ({ each, patterns: fc.sample(each.patterns, { seed: seed + i, numRuns: 5 }) }));
const trials = samples.flatMap(({ each, patterns }) => patterns.flatMap((pattern) => trial(each, pattern)));

export const program = [head, ...trials.flatMap(({ lines }) => lines)].join("\n");

/** Each trial, with whether the compiler refused it and what it said of the values that were seen. */
export function verdicts(complaints) {
  const byLine = new Map(
    [...complaints.matchAll(/^\w+\.ts\((\d+).*/gm)].map(([text, line]) => [Number(line), text]),
  );
  return trials.map((each, i) => ({ ...each, refused: byLine.has(2 * i + 2), lie: byLine.get(2 * i + 3) }));
}

/** A strict match with each pattern that is safe to run on a line of its own, and whether some value gets to it. */
function strictLines({ each: { text, values }, patterns }) {
  const lines = [{ text: `matcher<${text}>().strict()` }];
  let left = values;
  for (const pattern of patterns) {
    const missed = Try.of(() => values.filter(Predicate.not(matches(evaluate(pattern))))).orUndefined();
    if (!missed) continue;
    const isReached = left.some((value) => !missed.includes(value));
    lines.push({ text: `.case(${pattern}, () => 0)`, isReached });
    left = left.filter((value) => missed.includes(value));
  }
  return lines;
}

const strict = samples.flatMap(strictLines);

export const strictProgram = [head, ...strict.map(({ text }) => text)].join("\n");

/** The cases of which the compiler said that the earlier ones cover them. */
export const calledDead = (complaints) =>
  [...complaints.matchAll(/^\w+\.ts\((\d+).*AlreadyCovered/gm)].map(([, line]) => strict[line - 2]);
