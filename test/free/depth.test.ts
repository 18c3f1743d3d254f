import { describe, expect, test } from "vitest";
import { Free, Id, interpreter, Option, State } from "unapply";
import { Log, targets, Tick, ticking } from "./support.js";

const leftNested = (depth) => {
  let program = Free.pure(0);
  for (let i = 0; i < depth; i++) program = program.flatMap(Tick.next);
  return program;
};
const rightNested = (depth, n = 0) =>
  n === depth ? Free.pure(n) : Tick.next(n).flatMap((next) => rightNested(depth, next));
const nestedGenerators = (depth) =>
  Free.gen(function* () {
    return depth === 0 ? 0 : yield* Tick.next(yield* nestedGenerators(depth - 1));
  });
const shapes = Object.entries({ leftNested, rightNested, nestedGenerators });

describe.each(targets)("under $name", { tags: ["slow"] }, ({ name, monad, run }) => {
  const depth = ["Id", "Option", "State"].includes(name) ? 1_000_000 : 50_000;
  test.each(shapes)(`${depth} binds: %s`, async (_, make) => {
    expect(await run(make(depth).foldMap(ticking(monad)))).toBe(depth);
  });
});

test("a million maps and a million defers", { tags: ["slow"] }, () => {
  let mapped = Free.pure(0);
  for (let i = 0; i < 1e6; i++) mapped = mapped.map((n) => n + 1);
  const deferred = (n) => (n === 1e6 ? Free.pure(n) : Free.defer(() => deferred(n + 1)));
  expect([mapped, deferred(0)].map((program) => program.foldMap(ticking(Id.monad)))).toEqual([1e6, 1e6]);
});

test("traverse counts 200,000 items with State", () => {
  const counter = interpreter(Tick, State.monad(), { next: () => State.modify((n) => n + 1) });
  expect(
    Free.traverse(Array.from({ length: 200_000 }), Tick.next)
      .foldMap(counter)
      .runS(0),
  ).toBe(200_000);
});

test("a State handler may itself fold a program, at any depth", () => {
  const recursive = interpreter(Tick, State.monad(), {
    next: (n) => (n === 100_000 ? State.pure(n) : Tick.next(n + 1).foldMap(recursive)),
  });
  expect(Tick.next(0).foldMap(recursive).runA(0)).toBe(100_000);
});

test("operations pass through 200,000 translations in linear time", () => {
  const nested = (n) =>
    n === 200_000
      ? Free.pure(n)
      : Tick.next(n)
          .flatMap(nested)
          .translate(Log, { info: () => Free.pure(undefined) });
  expect(nested(0).foldMap(ticking(Option.monad)).getOrThrow()).toBe(200_000);
});

test.each([
  ["as it is", (rest) => rest],
  ["with a map added each time", (rest) => rest.map((n) => n)],
])("stepping through 200,000 left-nested binds, resuming %s", (_, extend) => {
  let step = leftNested(200_000).step();
  while (step._tag === "Call") step = extend(step.resume(step.args[0] + 1)).step();
  expect(step.value).toBe(200_000);
});

const loopingGenerator = (count) =>
  Free.gen(function* () {
    let n = 0;
    while (n < count) n = yield* Tick.next(n);
    return n;
  });

describe.each(targets.filter(({ name }) => ["Id", "Option", "State", "Async"].includes(name)))(
  "memory under $name",
  { tags: ["slow"] },
  ({ name, monad, run }) => {
    const count = name === "Async" ? 1e6 : 1e7;
    test.each(Object.entries({ rightNested, loopingGenerator }))(
      `${count} operations: %s`,
      async (_, make) => {
        const heaps = [];
        const measuring = interpreter(Tick, monad, {
          next(n) {
            if (n === 1000 || n === count - 1) heaps.push((gc(), process.memoryUsage().heapUsed));
            return monad.pure(n + 1);
          },
        });
        expect(await run(make(count).foldMap(measuring))).toBe(count);
        expect(heaps[1] - heaps[0]).toBeLessThan(4e6);
      },
    );
  },
);
