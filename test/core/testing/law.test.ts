import fc from "fast-check";
import { equals, Eval, extractor, List, Monoid, None, Option, Some, State, Stream } from "unapply";
import * as testing from "unapply/testing";
import { describe, expect, test } from "vitest";
import { thunks } from "../../support/instances.js";

const kit = { ...testing };
const { arbList, arbOption, arbState, equalityLaws, extractorLaws, functorLaws, law, monadLaws } = kit;
const failure = (each, parameters) =>
  each.check(parameters).then(
    () => expect.unreachable(),
    (error) => error,
  );

describe("a failure", () => {
  const reversal = law("reverse changes nothing", { list: arbList(fc.nat(1)) }, ({ list }) => [
    list.reverse(),
    list,
  ]);

  test("names the law, and shows both sides of the smallest input", async () => {
    const { message } = await failure(reversal);
    const [title, left, right] = message.split("\n");
    const input = /Counterexample: \[\{"list":(List\(\d, \d\))\}\]/.exec(message)[1];
    expect(title).toBe('The law "reverse changes nothing" failed: the two sides differ');
    expect([left, right]).toEqual([`  left:  ${input.replace(/(\d), (\d)/, "$2, $1")}`, `  right: ${input}`]);
  });

  test("can be had again from its seed and path", async () => {
    const { message } = await failure(reversal, { seed: 5 });
    const [, seed, path] = /seed: (\d+), path: "(.*?)"/.exec(message);
    const again = await failure(reversal, { seed: Number(seed), path, endOnFailure: true });
    expect(again.message.split("\n\n")[0]).toBe(message.split("\n\n")[0]);
  });

  test("says so when it is fast-check's timeout", async () => {
    const hanging = law("ends", { n: fc.constant(0) }, ({ n }) => [new Promise(() => {}), n]);
    const { message } = await failure(hanging, { timeout: 1 });
    expect(message).toContain('The law "ends" failed: Property timeout: exceeded limit of 1 milliseconds');
  });

  test("keeps what was thrown as its cause", async () => {
    const error = await failure(
      law("parses", { text: fc.constant("{") }, ({ text }) => [JSON.parse(text), 1]),
    );
    expect(error.message).toContain("failed: it threw SyntaxError");
    expect(error.cause).toBeInstanceOf(SyntaxError);
  });

  test("on an opaque type points to `run`", async () => {
    const [identity] = functorLaws(State.monad(), {
      arbitrary: (values) => arbState(fc.nat(), values).map((s) => s.map(Number)),
    });
    expect((await failure(identity)).message).toContain("They print alike. For an opaque type, give `run`");
  });

  test("on endless Streams is finite, and forces them only to their first difference", async () => {
    const streams = fc.constant(0).map((start) => Stream.iterate(start, (n) => n + 1));
    const { message } = await failure(law("small", { s: streams }, ({ s }) => [s.map((n) => n % 2), s]));
    expect(message).toContain(
      "left:  Stream(0, 1, 0, <not computed>)\n  right: Stream(0, 1, 2, <not computed>)",
    );
  });

  test("is reported when hardly any input matches an extractor", async () => {
    const [, back] = extractorLaws(
      extractor(() => None),
      { build: String, parts: fc.nat(), inputs: fc.string() },
    );
    expect((await failure(back, { numRuns: 2 })).message).toContain("too many pre-condition failures");
  });
});

test("check takes fast-check's parameters", async () => {
  const seen = [];
  await law("notes", { n: fc.nat() }, ({ n }) => [seen.push(n), seen.length]).check({
    numRuns: 7,
    examples: [[{ n: -1 }]],
  });
  expect([seen.length, seen[0]]).toEqual([7, -1]);
});

describe.each([
  ["equals", { equals: (a, b) => a() === b() }],
  ["an async equals", { equals: async (a, b) => a() === b() }],
  ["an async run", { run: async (thunk) => thunk() }],
])("an opaque monad compared by %s", (_, comparison) => {
  const options = { ...comparison, arbitrary: (values) => values.map(thunks.pure) };

  test("passes if it is sound", async () => {
    for (const each of monadLaws(thunks, options)) await each.check();
  });

  test("fails if it is not", async () => {
    const laws = monadLaws({ ...thunks, flatMap: (fa, f) => () => f(fa() + 1)() }, options);
    await failure(laws.find(({ name }) => name.startsWith("left identity")));
  });
});

test("values that print alike do not make a law vacuous", async () => {
  // Only a function that tells its arguments apart can show that this flatMap passes the wrong one.
  const wrong = { ...Option.monad, flatMap: (option, f) => option.flatMap((s) => f(s.drop(1))) };
  const values = fc.nat(9).map((n) => Stream.defer(() => Stream.of(n)));
  const laws = monadLaws(wrong, { arbitrary: arbOption, values });
  await failure(laws.find(({ name }) => name.startsWith("left identity")));
});

test("equalityLaws finds a class whose equal instances hash apart, however rare a chance meeting is", async () => {
  let made = 0;
  const arbitrary = fc.uuid().map(
    (id) =>
      new (class {
        id = id;
        serial = made++;
        equals = (that) => that.id === id;
        hashCode = () => this.serial;
      })(),
  );
  const { message } = await failure(equalityLaws({ arbitrary }).at(-1));
  expect(message).toContain("hash agrees with equals");
});

test("laws about members that are absent are left out", () => {
  const names = (laws) => laws.map(({ name }) => name).join("\n");
  expect(names(equalityLaws({ arbitrary: fc.nat(), equals: (a, b) => equals(a, b) }))).not.toContain("hash");
  expect(names(monadLaws(List.monad, { arbitrary: arbList }))).not.toMatch(/map2|ensuring|concurrently/);
});

test.each([
  ["law", ["x", { n: 1 }, () => []], "expected a fast-check arbitrary, got 1"],
  ["law", ["x", { n: fc.nat() }], "expected a function that gives the two sides, got undefined"],
  ["functorLaws", [{}, { arbitrary: arbList }], "expected an object with the function map"],
  [
    "applicativeLaws",
    [{ pure: Some, map: Some }, { arbitrary: arbList }],
    "expected an Applicative or a Monad",
  ],
  ["monadLaws", [State.monad, { arbitrary: arbList }], "expected an object with the function pure"],
  ["monadLaws", [{ ...Eval.monad, tailRecM: 1 }, {}], "expected an object with the function tailRecM"],
  [
    "monadLaws",
    [List.monad, { arbitrary: arbList(fc.nat()) }],
    "expected an object with the function arbitrary",
  ],
  ["monadLaws", [List.monad, { arbitrary: () => [] }], "expected a fast-check arbitrary, got []"],
  ["naturalTransformationLaws", [List.monad, List.monad, 1], "expected a function, got 1"],
  ["monadMorphismLaws", [List.monad, {}], "expected an object with the function pure"],
  ["traversalLaws", [{}], "expected a function"],
  ["equalityLaws", [], "expected a fast-check arbitrary, got undefined"],
  ["orderLaws", [{}], "expected a comparator"],
  ["semigroupLaws", [{}], "expected an object with the function combine"],
  ["monoidLaws", [Monoid.sum, { arbitrary: fc.nat }], "expected a fast-check arbitrary"],
  ["extractorLaws", [Some, {}], "expected what extractor() gives"],
])("%s refuses bad input (%#)", (name, args, message) => {
  expect(() => kit[name](...args)).toThrow(`${name}: ${message}`);
});
