import fc from "fast-check";
import { equals, match, matcher, matches, None, show, Some } from "unapply";
import { compile } from "unapply/compile";
import { expect, test } from "vitest";
import { calls, example, model, patternOf, run, tagged, value, wellFormed } from "./reference.js";

const guards = fc.constantFrom(undefined, undefined, undefined, (bound) => !bound.x);
const cases = fc.array(
  fc.tuple(
    fc.oneof(model, model, tagged).filter((each) => wellFormed(each)),
    guards,
  ),
  { minLength: 1, maxLength: 6 },
);

const withCases = (builder, rows) =>
  rows.reduce(
    (so, [each, guard], i) =>
      so.case(patternOf(each), ...(guard ? [guard] : []), (bound, v) => [i, bound, v]),
    builder,
  );

function reference(rows, input) {
  for (const [i, [each, guard]] of rows.entries()) {
    const bound = run(each, input);
    if (bound && (!guard || guard(bound))) return Some([i, bound, input]);
  }
  return None;
}

const agree = (actual, expected) => {
  if (!equals(actual, expected)) throw new Error(`expected ${show(expected)}, got ${show(actual)}`);
};

/** The calls that `f` makes of the user's functions, and what it asks of the arrays and records in `input`. */
function effects(f, input) {
  const originals = new Map();
  const noting = (trap) => (target, key) => {
    calls.push([trap, key]);
    return watched(Reflect[trap](target, key));
  };
  function watched(value) {
    if (!Array.isArray(value) && value?.constructor !== Object) return value;
    const proxy = new Proxy(value, { get: noting("get"), has: noting("has") });
    originals.set(proxy, value);
    return proxy;
  }
  calls.length = 0;
  f(watched(input));
  return calls.splice(0).map(([name, value]) => [name, originals.get(value) ?? value]);
}

test("matcher, compiled or not, match and matches pick the case and the bindings that the reference does", () => {
  const counts = { missed: 0, later: 0, bound: 0 };
  fc.assert(
    fc.property(cases, fc.gen(), (rows, generate) => {
      const pick = (arbitrary) => generate(() => arbitrary);
      const built = withCases(matcher(), rows).partial();
      const compiled = compile(built);
      for (const input of [pick(value), ...rows.map(([each]) => example(each, pick))]) {
        const expected = reference(rows, input);
        agree(built(input), expected);
        agree(compiled(input), expected);
        agree(effects(compiled, input), effects(built, input));
        agree(built.isDefinedAt(input), expected !== None);
        agree(withCases(match(input), rows).partial(), expected);
        agree(matches(patternOf(rows[0][0]))(input), !!run(rows[0][0], input));
        if (expected === None) counts.missed++;
        if (expected.exists(([i]) => i > 0)) counts.later++;
        if (expected.exists(([, bound]) => "x" in bound)) counts.bound++;
      }
    }),
    // Shrinking through `fc.gen` can take all the memory there is.
    { numRuns: Number(process.env.RUNS ?? 2000), endOnFailure: true },
  );
  for (const count of Object.values(counts)) expect(count).toBeGreaterThan(300);
});

const accepts = (build) => {
  try {
    return !!build();
  } catch (error) {
    expect(error.message).toMatch(/^P\.not: /);
    return false;
  }
};

test("just the malformed patterns are refused, before any value is seen", () => {
  fc.assert(
    fc.property(model, (each) => {
      expect(accepts(() => withCases(matcher(), [[each]]).partial())).toBe(wellFormed(each));
    }),
    { numRuns: 2000 },
  );
});
