// What the compiler says of a wrong match, and that a large one compiles.
import { expect, test } from "vitest";
import { compilers, compileSnippets } from "../../support/compilers.js";

const start = `import { type Either, type List, matcher, type Option, P } from "unapply";\nconst f = () => 0;\n`;
const variants = Array.from({ length: 200 }, (_, i) => i);
const caseFor = (i) => `\n.case({ type: "e${i}", at${i}: P.bind("at") }, ({ at }) => at + 1)`;
const large = `type Event = ${variants.map((i) => `{ type: "e${i}"; at${i}: number }`).join(" | ")};
const most = matcher<Event>()${variants.slice(1).map(caseFor).join("")};
most${caseFor(0)}.exhaustive();
most.otherwise((event): "e0" => event.type);
most.exhaustive();`;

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
  impossible: [`matcher<Either<1, 2>>().case(P.some(P._), f)`, "CannotMatch<"],
  // The last line is its one complaint.
  large: [large, /^.*not callable.\n.*MissingCases<{ value: { type: "e0".*\n$/],
};

test.each(compilers)("TypeScript $version names what is missing, and takes 200 variants", (compiler) => {
  const sources = Object.entries(wrong).map(([name, [text]]) => [name, start + text]);
  const said = compileSnippets(compiler, Object.fromEntries(sources));
  for (const [name, [, words]] of Object.entries(wrong)) expect(said[name], name).toMatch(words);
});
