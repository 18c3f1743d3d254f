import * as unapply from "unapply";
import { expect, test } from "vitest";
import { Num } from "./support.js";

const { Failure, Heap, Invalid, Left, List, Nil, NonEmptyList, None, Queue, Right, Some, Stream } = unapply;
const { Success, Tree, Valid, Validated, View } = unapply;

const never = () => expect.unreachable("forced");

test.each([
  [Some(1), { _tag: "Some", value: 1 }],
  [None, { _tag: "None" }],
  [Left("e"), { _tag: "Left", left: "e" }],
  [Right(List.of(1)), { _tag: "Right", right: [1] }],
  [Success(1), { _tag: "Success", value: 1 }],
  [Failure("e"), { _tag: "Failure", error: "e" }],
  [Valid(1), { _tag: "Valid", value: 1 }],
  [Invalid("a", "b"), { _tag: "Invalid", errors: ["a", "b"] }],
  [Nil, []],
  [NonEmptyList.of(None), [{ _tag: "None" }]],
  [Queue.of(1).enqueue(2), [1, 2]],
  [Heap.of(3, 1, 2), [1, 2, 3]],
  [new Num({ value: 1 }), { _tag: "Num", value: 1 }],
  [Tree.of(1, [Tree.of(2)]), { value: 1, children: [{ value: 2, children: [] }] }],
  [Stream.cons(1, never), "Stream(1, <not computed>)"],
  [View.from(never), "View(<not computed>)"],
])("JSON.stringify gives a natural form: %#", (value, json) => {
  expect(JSON.stringify(value)).toBe(JSON.stringify(json));
});

test("long collections, and many errors, are flat arrays", () => {
  const items = List.range(0, 100_000).toArray();
  for (const collection of [List, Queue, Heap])
    expect(JSON.stringify(collection.from(items))).toBe(JSON.stringify(items));
  expect(JSON.stringify(Validated.traverse(items, Invalid))).toBe(`{"_tag":"Invalid","errors":[${items}]}`);
});

test.each(
  Object.entries({
    Eval: unapply.Eval.later(never),
    State: unapply.State.modify(never),
    Reader: unapply.Reader.ask().map(never),
    Writer: unapply.Writer.monad(unapply.Monoid.string).tell("log").map(never),
    Free: unapply.Free.defer(never),
  }),
)("a program is not run by JSON.stringify, and toPlain refuses it: %s", (name, program) => {
  expect(() => JSON.stringify(program)).not.toThrow();
  expect(() => unapply.toPlain(program)).toThrow(
    new RegExp(`cannot store the (instance of )?${name} at value$`),
  );
});
