import { inspect } from "node:util";
import { Eval, Failure, List, Nil, None, Some, Stream } from "unapply";
import { expect, test } from "vitest";
import { makers } from "./containers.js";

const secret = { password: "hunter2", [inspect.custom]: () => "<redacted>" };

test.each(Object.keys(makers))("what is inside %s prints itself", (name) => {
  const text = inspect(makers[name](secret, 1), { depth: null });
  expect([text.includes("<redacted>"), text.includes("hunter2")]).toEqual([true, false]);
});

test("an Error keeps its stack and its cause", () => {
  const text = inspect(Failure(new Error("outer", { cause: new RangeError("inner") })));
  expect(text).toMatch(/^Failure\(\n {2}Error: outer\n\s+at .*\[cause\]: RangeError: inner.*\n\)$/s);
});

test("a long List is cut as an array is", () => {
  const list = List.range(0, 100_000);
  expect(inspect(list)).toBe(`List(${inspect(list.toArray()).slice(1, -1)})`);
  expect(inspect(list, { maxArrayLength: 2 })).toBe("List(0, 1, ... 99998 more items)");
});

test("the depth, the colours and the limit on strings are Node's", () => {
  expect(inspect({ a: Some([Some(1), None, Nil]) })).toBe("{ a: Some([ [Some], None, List() ]) }");
  expect(inspect(Some(Some(Some(Some(1)))), { depth: null })).toBe("Some(Some(Some(Some(1))))");
  expect(inspect(List.of(1, "a"), { colors: true })).toBe('List(\x1b[33m1\x1b[39m, \x1b[32m"a"\x1b[39m)');
  expect(inspect(Some("abcdef"), { maxStringLength: 2 })).toBe("Some('ab'... 4 more characters)");
  expect(inspect(Some(1), { showHidden: true })).toBe("Some(1)");
});

test("no depth overflows the stack", () => {
  let value = 1;
  for (let i = 0; i < 100_000; i++) value = Some(value);
  expect(inspect(value, { depth: null })).toContain("[Some]");
});

test("nothing is forced", () => {
  const fail = () => expect.unreachable();
  expect(inspect([Eval.later(fail), Stream.continually(fail)])).toBe(
    "[ Eval(<not computed>), Stream(<not computed>) ]",
  );
});

test("a caller that offers no inspect of its own gets the text of show", () => {
  expect(Some({ a: "b" })[inspect.custom]()).toBe('Some({ a: "b" })');
});
