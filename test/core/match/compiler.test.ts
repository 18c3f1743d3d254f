// What the compiler says of wrong, large and generated matches. One run of it serves all.
import { beforeAll, expect, test } from "vitest";
import { compileSnippets } from "../../support/compilers.js";
import { describeEachCompiler } from "../../support/each-compiler.js";
import * as coverage from "./coverage.js";
import * as soundness from "./soundness.js";

const start = `import type { Node } from "estree"; import { type Either, type List, matcher, type Option, P, TreeShape } from "unapply";\nconst f = () => 0;\n`;
const variants = Array.from({ length: 200 }, (_, i) => i);
const caseFor = (i) => `\n.case({ type: "e${i}", at${i}: P.bind("at") }, ({ at }) => at + 1)`;
const large = `type Event = ${variants.map((i) => `{ type: "e${i}"; at${i}: number }`).join(" | ")};
const most = matcher<Event>()${variants.slice(1).map(caseFor).join("")};
most${caseFor(0)}.exhaustive();
most.otherwise((event): "e0" => event.type);
most.exhaustive();`;

const keys = (each) => `{ ${variants.slice(0, 80).map((i) => `k${i}: ${each(i)}`)} }`;
const wide = `const start = matcher<${keys(() => "number")}>();
start.case(${keys(() => "P.number")}, f).exhaustive();
start.case(${keys((i) => `P.bind("n${i}", P.number)`)}, ({ n79 }) => n79 + 1).exhaustive();
start.case(${keys(() => "1")}, f).otherwise((other) => other.k0);
start.case(${keys((i) => (i === 40 ? "1" : "P.number"))}, f).exhaustive();`;

const call = `Did you mean '"CallExpression"'?`;

const wrong = {
  literal: [`matcher<"a" | "b">().case("a", f).exhaustive()`, `MissingCases<{ value: "b"; }>`],
  absent: [`matcher<{ name?: string }>().case({ name: P._ }, f).exhaustive()`, `"value.name": "(absent)"`],
  pair: [
    `matcher<[boolean, Option<1>]>().case([true, P._], f).case([P._, P.none], f).exhaustive()`,
    /"value\[0\]": false.*"value\[1\]": Some<1>|"value\[1\]": Some<1>.*"value\[0\]": false/,
  ],
  single: [
    `matcher<List<1>>().case(P.nil, f).case(P.list(P._, P._, P.rest()), f).exhaustive()`,
    `"value.tail": Nil`,
  ],
  oneErrorOfMany: [
    `type Errors = ${variants
      .slice(0, 20)
      .map((i) => `{ _tag: "Error${i}"; detail: string }`)
      .join(" | ")};
    matcher<Either<Errors, 1>>().case(P.right(P._), f)
    ${variants
      .slice(0, 19)
      .map((i) => `.case(P.left({ _tag: "Error${i}" }), f)`)
      .join("")}.exhaustive()`,
    /^(?!.*Error0).*"value.left": { _tag: "Error19"/s,
  ],
  impossible: [`matcher<Either<1, 2>>().case(P.some(P._), f)`, "CannotMatch<"],
  unsafe: [`matcher<{ v: 1 } | { v: "a" }>().case({ v: P.when((v: string) => !v) }, f)`, "TestCannotTake<1>"],
  tag: [`matcher<Node>().case({ type: "CallExpresion" }, f)`, call],
  tagAmongTags: [`matcher<Node>().case({ type: P.or("NewExpression", "CallExpresion") }, f)`, call],
  tagInSide: [`matcher<Node>().case(P.or({ type: "NewExpression" }, { type: "CallExpresion" }), f)`, call],
  innerTag: [
    `matcher<Node>().case({ type: "NewExpression", arguments: [{ type: "CallExpresion" }] }, f)`,
    call,
  ],
  key: [`matcher<Node>().case({ type: "CallExpression", calee: P._ }, f)`, "Did you mean to write 'callee'?"],
  innerKey: [
    `matcher<Node>().case({ type: "NewExpression", callee: { type: "MemberExpression", objct: P._ } }, f)`,
    /^.{0,300}Did you mean to write 'object'\?\n$/,
  ],
  afterAll: [`matcher<string>().strict().case(P._, f).case("a", f)`, "AlreadyCovered"],
  repeated: [`matcher<"a" | "b">().case("a", f).strict().case("a", f)`, "AlreadyCovered"],
  afterWide: [
    `matcher<Option<number>>().strict().case(P.some(P.number), f).case(P.some(1), f)`,
    "AlreadyCovered",
  ],
  noSuchCase: [`matcher<Option<1>>().cases({ Some: f, Nome: f })`, "'Nome' does not exist"],
  caseLeftOut: [`matcher<Option<1>>().cases({ Some: f }).exhaustive(f)`, "MissingCases<{ value: None; }>"],
  foldLeftOut: [
    `TreeShape.byFields<{ type: "a" } | { type: "b" }>(() => true).foldCases<number>({ a: f })`,
    "Property 'b' is missing",
  ],
  // In these, the last line is the one complaint.
  wide: [wide, /^.*not callable.\n.*"value.k40": number.*\n$/],
  large: [large, /^.*not callable.\n.*MissingCases<{ value: { type: "e0".*\n$/],
};

describeEachCompiler((compiler) => {
  let said;
  beforeAll(() => {
    const sources = Object.fromEntries(Object.entries(wrong).map(([name, [text]]) => [name, start + text]));
    said = compileSnippets(compiler, {
      ...sources,
      coverage: coverage.program,
      soundness: soundness.program,
      strict: soundness.strictProgram,
    });
  }, 600_000);

  test.each(Object.keys(wrong))("says what is wrong: %s", (name) => {
    expect(said[name]).toMatch(wrong[name][1]);
  });

  test("a match compiles just when it covers every value", () => {
    const complaints = [...said.coverage.matchAll(/^coverage\.ts\((\d+).*/gm)];
    expect(complaints.map(([text, line]) => [coverage.lines[line - 2], text])).toEqual([]);
    expect(coverage.lines.length).toBeGreaterThan(70);
  });

  test("strict refuses no case that a value gets to", () => {
    const dead = soundness.calledDead(said.strict);
    expect(dead.filter(({ isReached }) => isReached)).toEqual([]);
    expect(dead.length).toBeGreaterThan(5);
  });

  test("a match that compiles does not throw, and its types hold of every value", () => {
    const all = soundness.verdicts(said.soundness);
    const accepted = all.filter(({ refused }) => !refused);
    expect(accepted.filter(({ threw, lie }) => threw || lie)).toEqual([]);
    const harmless = all.filter(({ threw, matches }) => matches && !threw);
    expect(harmless.filter(({ refused }) => refused).length).toBeLessThan(harmless.length / 5);
    expect(all.filter(({ threw }) => threw).length).toBeGreaterThan(all.length / 20);
  });
});
