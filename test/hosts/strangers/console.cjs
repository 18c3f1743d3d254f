// Node's console, which prints with `inspect`.
const assert = require("node:assert/strict");
const { inspect } = require("node:util");
const u = require("unapply");
const { forEach } = require("./checks.cjs");
const { all, collections, data } = require("./specimens.cjs");

const secret = { password: "hunter2", [inspect.custom]: () => "Secret(***)" };
const numbers = Array.from({ length: 100_000 }, (_, i) => i);

exports["what a class redacts is never printed"] = forEach(all, ({ make }) => {
  assert.doesNotMatch(inspect(make(secret), { depth: Infinity }), /hunter2/);
});

exports["the redacted form is printed"] = forEach(data, ({ make }) => {
  assert.match(inspect(make(secret), { depth: 5 }), /Secret\(\*\*\*\)/);
});

exports["an error has its stack and cause"] = forEach(data, ({ make }) => {
  const printed = inspect(make(new Error("outer", { cause: new Error("inner") })), { depth: 5 });
  assert.match(printed, /Error: outer\n +at .*console\.cjs[^]*\[cause\]: Error: inner/);
});

exports["Node's colours are used"] = forEach(data, ({ make }) => {
  assert.ok(inspect(make(7), { colors: true, depth: 5 }).includes(inspect(7, { colors: true })));
});

exports["Node's depth is kept to"] = forEach(data, ({ make }) => {
  let value = "bottom";
  for (let i = 0; i < 6; i++) value = make(value);
  assert.doesNotMatch(inspect(value), /bottom/);
  assert.match(inspect(value, { depth: Infinity }), /bottom/);
});

exports["Node's limit on strings is kept to"] = forEach(all, ({ make }) => {
  assert.doesNotMatch(inspect(make("x".repeat(500)), { maxStringLength: 5, depth: 5 }), /x{6}/);
});

exports["a cycle ends"] = forEach(data, ({ make }) => {
  const holder = {};
  holder.value = make(holder);
  assert.match(inspect(holder, { depth: Infinity }), /Circular/);
});

const large = {
  List: () => u.List.from(numbers),
  Vector: () => u.Vector.from(numbers),
  SortedSet: () => u.SortedSet.from(numbers),
  SortedMap: () => u.SortedMap.from(numbers.entries()),
  Queue: () => u.Queue.from(numbers),
  Heap: () => u.Heap.from(numbers),
  HashSet: () => u.HashSet.from(numbers),
  HashMap: () => u.HashMap.from(numbers.entries()),
  "forced Stream": () => u.Stream.from(numbers).partition(() => true)[0],
  Tree: () =>
    u.Tree.of(
      0,
      numbers.map((n) => u.Tree.of(n)),
    ),
  Invalid: () => u.Validated.traverse(numbers, (n) => u.Invalid(n)),
};
assert.deepEqual(
  Object.keys(collections).filter((type) => !large[type]),
  [],
);

exports["100,000 elements are cut as an array's are"] = forEach(large, (make) => {
  const value = make();
  value.size?.();
  assert.match(inspect(value), /\.\.\. 99900 more items/);
  assert.ok(inspect(value).length < 5000);
  assert.match(inspect(value, { maxArrayLength: 3 }), /\.\.\. 99997 more items/);
});

const lazy = {
  Stream: (f) => u.Stream.continually(f),
  View: (f) => u.View.of(1).map(f),
  "Eval.later": (f) => u.Eval.later(f),
  "Eval.always": (f) => u.Eval.always(f),
  State: (f) => u.State.defer(f),
  Reader: (f) => u.Reader.of(f),
  Cofree: (f) => u.Cofree.unfold(u.Option.monad, 1, f),
  Free: (f) => u.Free.defer(f),
};

exports["nothing is forced"] = forEach(lazy, (make) => {
  let calls = 0;
  const value = make(() => void calls++);
  inspect(u.Some(value), { depth: Infinity, showHidden: true, getters: true });
  assert.equal(calls, 0);
});
