import { inspect } from "node:util";
import { expect, test } from "vitest";
import { algebra, Free, Id, interpreter, None, op, Option, show, State, Try } from "unapply";
import { Log, Store, targets, Tick, ticking } from "./support.js";

const id = ticking(Id.monad);
const yielding = (value) =>
  Free.gen(function* () {
    yield value;
  });

test.each([
  [() => algebra("Job", { then: op() }), "algebra Job: an operation cannot be named then"],
  [() => algebra("Job", { run: op }), "algebra Job: run must be declared with op(), got <function op>"],
  [() => algebra({ run: op() }), "algebra: expected a name"],
  [() => algebra("Job"), "algebra Job: expected a record of operations, got undefined"],
  [() => interpreter(Store, Id.monad, { get() {} }), "interpreter: no handler for Store.put"],
  [() => interpreter(Store, Id.monad), "interpreter: no handler for Store.get, Store.put"],
  [() => interpreter(algebra("A", { valueOf: op() }), Id.monad, {}), "interpreter: no handler for A.valueOf"],
  [() => interpreter({}, Id.monad, {}), "interpreter: expected an algebra, got {}"],
  [() => interpreter(Tick, State.monad, {}), "interpreter: expected a Monad, as in State.monad()"],
  [() => interpreter(Tick, { pure() {}, map() {}, flatMap() {} }, {}), "expected a Monad with tailRecM"],
  [
    () => id.or(interpreter(algebra("Tick", { other: op() }), Id.monad, { other() {} })),
    "Interpreter.or: both sides handle an algebra named Tick",
  ],
  [
    () => id.or(interpreter(Log, Option.monad, { info: () => None })),
    "Interpreter.or: the targets differ, Id and Option",
  ],
  [() => id.or({ info() {} }), "Interpreter.or: expected an interpreter"],
  [() => Tick.next().foldMap({ next() {} }), "Free.foldMap: expected an interpreter"],
  [() => Tick.next().flatMap(Tick.next()), "Free.flatMap: expected a function, got Tick.next()"],
  [
    () =>
      Tick.next(0)
        .flatMap((n) => n)
        .foldMap(id),
    "Free.flatMap: expected a Free program, got 1",
  ],
  [() => Free.defer(() => {}).foldMap(id), "Free.defer: expected a Free program, got undefined"],
  [() => Free.gen(async function* () {}).foldMap(id), "Free.gen: expected a function* that is not async"],
  [() => yielding(5).foldMap(id), "Free.gen: expected a Free program, an Option, an Either or a Try, got 5"],
  [() => yielding(None).foldMap(id), "the program yielded a failure, which needs Option as its target"],
  [() => yielding(None).foldMap(ticking(State.monad())).run(0), "needs Option as its target, got None"],
  [
    () =>
      Tick.next()
        .translate(Tick, { next: () => 1 })
        .foldMap(id),
    "Free.translate, at Tick.next: expected a Free",
  ],
  [() => Tick.next().translate(Tick, {}), "Free.translate: no handler for Tick.next"],
  [() => Free.all([Tick.next(), 1]), "Free.all: expected a Free program, got 1"],
  [() => Free.all(new Set([Tick.next()])), "Free.all: expected an array or a record"],
  [() => Free.traverse(1, Tick.next), "Free.traverse: expected an iterable, got 1"],
  [() => Free.traverse([1], (n) => n).foldMap(id), "Free.traverse: expected a Free program, got 1"],
  ...[0, 1.5, NaN, "2"].map((concurrency) => [
    () => Free.all([], { concurrency }),
    `Free.all: concurrency must be a positive integer or Infinity, got ${show(concurrency)}`,
  ]),
  ...[Option.monad, Try.monad, State.monad()].map((monad) => [
    () =>
      Tick.next()
        .foldMap(interpreter(Tick, monad, { next: () => 1 }))
        .run(0),
    "Tick.next: the handler must return",
  ]),
])("misuse %# has a clear error", (misuse, message) => {
  expect(misuse).toThrow(message);
});

test.each(targets)("an unhandled operation is named under $name", async ({ monad, run }) => {
  await expect(async () => run(Log.info("x").foldMap(ticking(monad)))).rejects.toThrow(
    "Free.foldMap: no handler for Log.info, only for Tick",
  );
});

test("a program prints without running, and is no promise", async () => {
  const program = Store.put("a", 1n);
  expect([show([program]), inspect(Free.pure("a")), `${program.map(String)}`]).toEqual([
    '[Store.put("a", 1n)]',
    'Free("a")',
    "Free(<not computed>)",
  ]);
  expect(await program).toBe(program);
});
