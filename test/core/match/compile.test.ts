// What is special to generated code. The other tests of this folder run their cases through it too.
import { spawnSync } from "node:child_process";
import { match, matcher, matches, P, Some } from "unapply";
import { compile } from "unapply/compile";
import { afterEach, expect, test, vi } from "vitest";
import { root } from "../../support/compilers.js";
import { secondCopy } from "../../support/second-copy.js";

afterEach(() => vi.unstubAllGlobals());

const cases = matcher().case({ n: P.bind("n") }, ({ n }) => n);

test("a handler is called by the generated function itself, whatever the ending", () => {
  const caller = () => new Error().stack.split("\n")[2];
  const start = matcher().case(1, caller);
  const results = [
    compile(start.exhaustive())(1),
    compile(start.exhaustive())(1, "extra"),
    compile(start.otherwise(caller))(2),
    compile(start.partial())(1).value,
  ];
  for (const result of results) expect(result).toContain("compiledMatcher");
  expect(start.exhaustive()(1)).not.toContain("compiledMatcher");
  expect([1, "a"].filter(compile(matches(P.string)))).toEqual(["a"]);
});

const texts = [
  '"]);throw 1;//',
  "`${(() => { throw 1 })()}`",
  "*/ \\",
  "a\n",
  "\u2028",
  "\ud800",
  "two words",
];
const words = ["", "__proto__", "constructor", "value", "memo", "slot0", "_0", "constant0", "class", "0"];

test.each([...texts, ...words])("%j is matched as text, as a key, a literal and a name", (text) => {
  const sources = [];
  vi.stubGlobal(
    "Function",
    new Proxy(Function, { construct: (F, args) => (sources.push(args.at(-1)), new F(...args)) }),
  );
  const add = (start) =>
    start
      .case({ [text]: text }, () => "both")
      .case({ [text]: [text, P.bind(text)] }, (bound) => [
        Object.getPrototypeOf(bound),
        Object.entries(bound),
      ])
      .case(text, () => "literal");
  const values = [{ [text]: text }, { [text]: [text, { a: 1 }] }, text, { [text]: 1 }];
  const expected = ["both", [Object.prototype, [[text, { a: 1 }]]], "literal", "none"];
  const none = () => "none";
  const built = add(matcher()).otherwise(none);
  for (const f of [built, compile(built), (value) => add(match(value)).otherwise(none)])
    expect(values.map((value) => f(value))).toEqual(expected);
  expect(sources).toHaveLength(1);
  if (texts.includes(text)) expect(sources[0]).not.toContain(JSON.stringify(text).slice(1, -1));
});

test("literals of every type keep their identity, in a small table and in a large one", () => {
  const literals = [
    0,
    "0",
    0n,
    -1,
    1.5,
    2 ** 60,
    Infinity,
    true,
    "true",
    null,
    "null",
    Symbol("a"),
    Symbol("a"),
  ];
  for (const all of [literals, [...literals, ...Array.from({ length: 100 }, (_, i) => `tag${i}`)]]) {
    const f = compile(all.reduce((so, tag, i) => so.case({ tag }, () => i), matcher()).otherwise(() => -1));
    expect([...all, -0, NaN, undefined].map((tag) => f({ tag }))).toEqual([...all.keys(), 0, -1, -1]);
  }
});

test("a pattern at the limit of depth", () => {
  let [pattern, value] = [P.when((n) => n === 1), 1];
  for (let i = 0; i < 240; i++) [pattern, value] = [P.or(0, { next: pattern }), { next: value }];
  const f = compile(matches(pattern));
  expect([f(value), f({ next: value })]).toEqual([true, false]);
});

test("what is compiled already, or was built by another copy, is given back", async () => {
  const theirs = (await secondCopy()).matches(1);
  for (const f of [compile(cases.exhaustive()), compile(cases.partial()), theirs]) expect(compile(f)).toBe(f);
});

test("anything but a built matcher is refused", () => {
  expect(() => compile(cases)).toThrow("compile: expected a function, got");
  for (const f of [() => 0, cases.partial().orElse(Some)])
    expect(() => compile(f)).toThrow(
      "compile: expected a function as exhaustive, otherwise, partial or matches gave it",
    );
});

test("where generated code is forbidden, it gives back its argument", () => {
  const script = `import { matches } from "unapply"; import { compile } from "unapply/compile";
    const isOne = matches(1); console.log(compile(isOne) === isOne);`;
  const said = (...flags) =>
    spawnSync(process.execPath, [...flags, "--input-type=module", "-e", script], {
      cwd: root,
      encoding: "utf8",
    }).stdout;
  expect([said("--disallow-code-generation-from-strings"), said()]).toEqual(["true\n", "false\n"]);
});

test.each([{ length: 1 }, { 0: "a" }, { kind: "a" }])(
  "no primitive matches %j, though a string may have the key",
  (fields) => {
    const start = matcher()
      .case(fields, () => "top")
      .case({ inner: fields }, () => "inside");
    const where = compile(start.otherwise(() => "none"));
    const values = [fields, { inner: fields }, "a", { inner: "a" }, null, { inner: null }, {}];
    expect(values.map((value) => where(value))).toEqual([
      "top",
      "inside",
      "none",
      "none",
      "none",
      "none",
      "none",
    ]);
  },
);
