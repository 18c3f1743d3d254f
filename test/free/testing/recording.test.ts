import fc from "fast-check";
import { algebra, Async, Free, fromPlain, Id, interpreter, None, op, Some, toPlain } from "unapply";
import { arbProgram, record, replay } from "unapply/testing";
import { expect, test } from "vitest";
import { args, mutable, pure, Stack } from "./stack.js";

async function recorded(program, real = mutable(Async.monad)) {
  const recorder = record(real);
  await program.foldMap(recorder.interpreter);
  return recorder.calls;
}

test("a replay gives what the model gives, also from a recording stored as JSON", () =>
  fc.assert(
    fc.asyncProperty(arbProgram(Stack, args), async (program) => {
      const stored = JSON.stringify(toPlain(await recorded(program)));
      expect(replay(program, fromPlain(JSON.parse(stored)).getOrThrow())).toEqual(
        program.foldMap(pure).runA([]),
      );
    }),
  ));

test("a lazy target is recorded when it runs", () => {
  const { interpreter: recording, calls } = record(pure);
  const state = Stack.pop().foldMap(recording);
  expect(calls).toEqual([]);
  expect([state.runA([1]), calls]).toEqual([
    Some(1),
    [{ algebra: "Stack", name: "pop", args: [], answer: Some(1) }],
  ]);
});

const pushes = (...numbers) => Free.traverse(numbers, Stack.push);

test.each([
  [pushes(1, 3), 2, "Stack.push(2)", "Stack.push(3)"],
  [Stack.pop(), 1, "Stack.push(1)", "Stack.pop()"],
  [algebra("Other", { push: op() }).push(1), 1, "Stack.push(1)", "Other.push(1)"],
  [pushes(1), 2, "Stack.push(2)", "no more calls"],
  [pushes(1, 2, 3), 3, "no more calls", "Stack.push(3)"],
])("a departure is shown with both calls (%#)", async (program, count, expected, made) => {
  const calls = await recorded(pushes(1, 2));
  expect(() => replay(program, calls)).toThrow(
    `replay: the program departs from the recording at call ${count}\n  recorded: ${expected}\n  program:  ${made}`,
  );
});

test("anyOrder replays a concurrent recording, and still uses each call once", async () => {
  const calls = await recorded(Free.all([pushes(1, 2), pushes(3, 4)], { concurrency: 2 }));
  expect(() => replay(pushes(1, 2, 3, 4), calls)).toThrow("departs");
  expect(replay(pushes(1, 2, 3, 4), calls, { anyOrder: true })).toHaveLength(4);
  expect(() => replay(pushes(1, 1, 3, 4), calls, { anyOrder: true })).toThrow("at call 2");
});

test("matches decides whether arguments are the same", async () => {
  const calls = await recorded(pushes(1));
  const matches = (made, old) => made.args[0] % 2 === old.args[0] % 2;
  expect(replay(pushes(3), calls, { matches })).toEqual([undefined]);
  expect(() => replay(pushes(2), calls, { matches })).toThrow("departs");
});

test("a call that was noted without its failure has no answer to replay", () => {
  expect(() => replay(Stack.pop(), [{ algebra: "Stack", name: "pop", args: [], unanswered: true }])).toThrow(
    "replay: call 1, Stack.pop(), had no answer when it was recorded",
  );
});

test("a failure that the program yields is its result", () => {
  const program = Free.gen(function* () {
    return yield* yield* Stack.pop();
  });
  expect(replay(program, [{ algebra: "Stack", name: "pop", args: [], answer: None }])).toBe(None);
});

test("later changes to arguments and answers reach neither the recording nor the next replay", async () => {
  const Echo = algebra("Echo", { echo: op() });
  const make = () => {
    const value = { map: new Map([[1, Some([1])]]), set: new Set([1]), date: new Date(0) };
    return Object.assign(value, { self: value });
  };
  const program = Free.defer(() => Echo.echo(make())).map(({ map, set, date }) => [
    map.get(1).value.pop(),
    set.delete(1),
    date.setTime(+date + 1),
  ]);
  const calls = await recorded(program, interpreter(Echo, Id.monad, { echo: (value) => value }));
  expect([replay(program, calls), replay(program, calls)]).toEqual([
    [1, true, 1],
    [1, true, 1],
  ]);
  expect(calls).toEqual([{ algebra: "Echo", name: "echo", args: [make()], answer: make() }]);
});

test("a million calls, and an answer a million levels deep", { tags: ["slow"] }, async () => {
  const program = Free.gen(function* () {
    for (let i = 0; i < 1e6; i++) yield* Stack.pop();
    return yield* Stack.items();
  });
  let deep = [];
  for (let i = 0; i < 1e6; i++) deep = [deep];
  let depth = 0;
  const calls = await recorded(
    program,
    mutable(Id.monad, () => ({ items: () => deep })),
  );
  for (let at = replay(program, calls); at.length; at = at[0]) depth++;
  expect([calls.length, depth]).toEqual([1e6 + 1, 1e6]);
});

test("bad input is refused", () => {
  expect(() => record({})).toThrow("record: expected an interpreter");
  expect(() => replay(1, [])).toThrow("replay: expected a program");
  expect(() => replay(Stack.pop(), record(pure))).toThrow("replay: expected an array of recorded calls");
});
