// Generated code nests as its patterns do, and an engine parses it by recursion.
import { CaseClass, extractor, Failure, Invalid, Left, List, matcher, None, P } from "unapply";
import { Right, Some, Stream, Success, Valid } from "unapply";
import { compile } from "unapply/compile";
import { expect, test } from "vitest";

class Box extends CaseClass("Box") {}
const Same = extractor(Some);
const itself = (value) => value;

/** Each way to nest a pattern: how to wrap it, how to wrap the value, and how many levels that adds. */
const nestings = {
  object: [(p) => ({ next: p }), (v) => ({ next: v })],
  tuple: [(p) => [p], (v) => [v]],
  unapply: [(p) => Box.unapply({ next: p }), (v) => new Box({ next: v })],
  extractor: [Same, itself],
  bind: [(p) => P.bind("same", p), itself],
  instanceOf: [(p) => P.instanceOf(Array, [p]), (v) => [v], 2],
  regex: [(p) => P.regex(/(.*)/, [p]), itself, 3],
  or: [(p) => P.or(0, p), itself],
  and: [(p) => P.and(P._, p), itself],
  not: [(p) => P.not(P.not(p)), itself, 2],
  optional: [P.optional, itself],
  rest: [(p) => [P.rest([p])], (v) => [v], 2],
  array: [P.array, (v) => [v]],
  set: [P.set, (v) => new Set([v])],
  map: [(p) => P.map("key", p), (v) => new Map([["key", v]]), 2],
  record: [(p) => P.record("key", p), (v) => ({ key: v }), 2],
  exists: [P.exists, (v) => [v]],
  some: [P.some, Some],
  left: [P.left, Left],
  right: [P.right, Right],
  success: [P.success, Success],
  failure: [P.failure, Failure],
  valid: [P.valid, Valid],
  invalid: [(p) => P.invalid([p]), Invalid, 2],
  cons: [(p) => P.cons(p, P._), List.of],
  list: [P.list, List.of],
  streamCons: [(p) => P.streamCons(p, P._), Stream.of, 3],
};

test.each(Object.keys(nestings))("%s nests as deeply as in the matcher that was compiled", (name) => {
  const [wrapPattern, wrapValue, levels = 1] = nestings[name];
  const nested = (wrap, innermost, depth) =>
    Array.from({ length: Math.floor(depth / levels) }).reduce((inner) => wrap(inner), innermost);
  // `P.when` takes two more levels, of the 500 that a matcher allows and the 50 that are compiled.
  for (const depth of [498, 48]) {
    for (const innermost of ["yes", P.when((text) => text === "yes")]) {
      const start = matcher().case(nested(wrapPattern, innermost, depth), (_bound, _value, extra) => [extra]);
      const [yes, no] = ["yes", "no"].map((text) => nested(wrapValue, text, depth));
      const built = start.otherwise(() => "missed");
      const [total, partial] = [compile(built), compile(start.partial())];
      expect([total(yes), total(yes, 1), total(no), total(no, 1)]).toEqual([
        [undefined],
        [1],
        "missed",
        "missed",
      ]);
      expect([partial(yes, 1), partial(no)]).toEqual([Some([1]), None]);
      if (depth === 48) expect(total).not.toBe(built);
    }
  }
});

test("a matcher with a pattern over 50 levels deep is given back", () => {
  const deep = (levels) => Array.from({ length: levels }).reduce((inner) => P.exists(inner), 1);
  const isGivenBack = (levels) => {
    const built = matcher().case(deep(levels), itself).case([], itself).exhaustive();
    return compile(built) === built;
  };
  expect([50, 51].map(isGivenBack)).toEqual([false, true]);
});
