// Recordings of runs that were aborted, or that made no call, and replays that depart.
import { algebra, Async, Free, fromPlain, Id, interpreter, Left, op, toPlain } from "unapply";
import { record, replay } from "unapply/testing";
import { describe, expect, test } from "vitest";
import { together } from "./planted.js";

const Io = algebra("Io", { call: op() });
const stored = (calls) => fromPlain(JSON.parse(JSON.stringify(toPlain(calls)))).getOrThrow();
const echo = (monad, onCall = () => {}) =>
  record(interpreter(Io, monad, { call: (value) => (onCall(value), monad.pure(value)) }));
const ending = (run) => Promise.resolve().then(run).catch(String);

describe.each([
  ["Async", Async.monad],
  ["Id", Id.monad],
])("under %s", (_, monad) => {
  async function liveAndReplayed(programFor, onCall) {
    const controller = new AbortController();
    const abort = () => controller.abort(new Error("stopped"));
    const { interpreter: recording, calls } = echo(monad, (value) => onCall?.(value, abort));
    const program = programFor(abort);
    const live = await ending(() => program.foldMap(recording, controller));
    return { live, replayed: await ending(() => replay(program, stored(calls))), calls };
  }
  const stopped = { live: "Error: stopped", replayed: "Error: stopped" };
  const tidily = (body) =>
    Free.bracket(
      Io.call("open"),
      () => body,
      (_, { _tag }) => Io.call(_tag),
    );

  test("a handler's abort keeps the next branch from starting", async () => {
    const program = () => tidily(together(Io.call(1), Io.call(2)));
    const result = await liveAndReplayed(program, (value, abort) => value === 1 && abort());
    expect(result).toMatchObject(stopped);
    expect(result.calls.map(({ args }) => args[0])).toEqual(["open", 1, "Aborted"]);
  });

  test("a signal that had aborted before the run", async () => {
    expect(await liveAndReplayed((abort) => (abort(), Io.call(1)))).toMatchObject(stopped);
  });

  test.each([
    ["alone", (step) => step],
    ["in a bracket", tidily],
    ["in a branch", (step) => tidily(together(step, Io.call(3).flatMap(Io.call)))],
  ])("an abort by the program's own code, %s", async (_, around) => {
    const program = (abort) =>
      around(
        Io.call(1)
          .map(abort)
          .flatMap(() => Io.call(2)),
      );
    expect(await liveAndReplayed(program)).toMatchObject(stopped);
  });

  test("nested batches that fail with no call", async () => {
    const program = together(together(Free.fail("inner"), Free.pure(0)), Free.fail("outer")).either();
    const expected = Left(monad === Id.monad ? "inner" : "outer");
    expect(await liveAndReplayed(() => program)).toMatchObject({ live: expected, replayed: expected });
  });

  test("a run that needs no entry has none", async () => {
    const nested = together(together(Free.pure(0), Free.pure(0)), Free.pure(0));
    expect((await liveAndReplayed(() => nested)).calls).toEqual([]);
    const afterwards = together(together(Free.fail(0), nested), nested)
      .either()
      .flatMap(() => Io.call(1));
    expect((await liveAndReplayed(() => afterwards)).calls.map(({ name }) => name)).toEqual(["call"]);
  });
});

test.each([
  [
    "makes another call",
    [{ algebra: "Io", name: "call", args: ["other"], answer: 0, branch: "1" }],
    "departs",
  ],
  [
    "comes to a call with no answer",
    ["1", "2"].map((branch) => ({ algebra: "Io", name: "call", args: [branch], unanswered: true, branch })),
    "had no answer",
  ],
])("a replay that %s runs the finally blocks around it", (_, calls, message) => {
  const open = new Set();
  const guarded = Free.fn(function* (name, body) {
    open.add(name);
    try {
      try {
        yield* body;
      } finally {
        yield* Io.call("clean-up");
      }
    } finally {
      open.delete(name);
    }
  });
  const program = guarded("all", together(guarded("1", Io.call("1").attempt()), guarded("2", Io.call("2"))));
  expect(() => replay(program, calls)).toThrow(message);
  expect([...open]).toEqual([]);
});

test("URLs, headers and bytes are noted as they were, are stored, and replay", async () => {
  const request = (token) => [new URL("https://example.com/"), new Headers({ token }), Buffer.from("body")];
  const send = (token) =>
    Free.defer(() => Io.call(request(token))).map(([url, headers, body]) => {
      const seen = [url.href, headers.get("token"), body.toString()];
      headers.delete("token");
      body.fill(0);
      return seen;
    });
  const { interpreter: recording, calls } = echo(Async.monad);
  await send("a").foldMap(recording);
  expect(replay(send("a"), stored(calls))).toEqual(["https://example.com/", "a", "body"]);
  expect(() => replay(send("b"), stored(calls))).toThrow("departs");
});
