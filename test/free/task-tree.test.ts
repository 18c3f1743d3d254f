// The task tree under every host that can race, and the refusals of the others.
import * as U from "unapply";
import { Free, interpreter, Left, Right, State, virtualClock } from "unapply";
import { describe, expect, test } from "vitest";
import { failingTargets, Job, observe } from "./failing.js";
import { Tick } from "./support.js";

const boom = new Error("boom");

const REFUSING = {
  List: "this List target",
  Stream: "this Stream target",
  "EitherT over Async": "EitherT over promises",
  "a copy of Async": "this target",
};

const hosts = failingTargets.filter(({ name }) => !(name in REFUSING));

const timed = (target) => ({
  ...target,
  make: (notes) => target.make(notes).or(virtualClock(target.make(notes).monad)),
});

const firstOf = (programs, concurrency) => Free.firstSuccess(programs, (each) => each, { concurrency });

describe.each(hosts)("under $name", (target) => {
  test("no branch starts once a race is decided", async () => {
    const branches = [Free.pure("first"), Job.note("second")];
    expect(await observe(target, Free.race(branches))).toEqual({ value: "first", notes: [] });
  });

  test("a race in which nothing waits goes to its first program, however that is nested", async () => {
    const nested = Free.race([Free.all([Free.race([Free.pure(1)])], { concurrency: 2 }), Free.pure(2)]);
    expect((await observe(target, nested)).value).toEqual([1]);
  });

  test("firstSuccess passes over faults and own failures, and else gives the last failure", async () => {
    const some = firstOf([Job.fault(boom), Free.fail("no"), Job.note("third")], 2).either();
    const none = firstOf([Free.fail("first"), Free.fail("last")], 2).either();
    expect((await observe(target, Free.all([some, none]))).value).toEqual([Right("third"), Left("last")]);
  });

  test("time limits nest 20,000 deep", { tags: ["slow"] }, async () => {
    const nested = (n) =>
      n === 0 ? U.Clock.sleep(Infinity) : Free.defer(() => nested(n - 1)).timeout(20_001 - n);
    expect((await observe(timed(target), nested(20_000).either())).value).toEqual(
      Left({ _tag: "TimedOut", ms: 1 }),
    );
  });
});

describe.each(failingTargets.filter(({ name }) => name in REFUSING))("$name", (target) => {
  test.each([
    ["Free.race", Free.race([Free.pure(1), Free.pure(2)])],
    ["Free.timeout", Free.pure(1).timeout(5)],
    ["Free.alongside", Free.pure(1).alongside(Free.pure(2))],
    ["Free.firstSuccess", firstOf([Free.pure(1)], 2)],
  ])("refuses %s by name, and nothing recovers from that", async (operation, program) => {
    const { error } = await observe(timed(target), program.attempt());
    expect(error.message).toContain(`${operation}: ${REFUSING[target.name]} cannot run a race; use Async`);
  });

  test("runs firstSuccess one item at a time", async () => {
    expect(
      (await observe(target, firstOf([Free.fail("no"), Job.note("yes"), Job.note("never")]))).notes,
    ).toEqual(["yes"]);
  });

  test("moves virtual time at each sleep", async () => {
    const program = U.Clock.sleep(5).flatMap(() => U.Clock.sleep(7).flatMap(U.Clock.now));
    expect((await observe(timed(target), program)).value).toBe(12);
    expect((await observe(timed(target), U.Clock.sleep(Infinity))).error.message).toContain(
      "sleeps for ever",
    );
  });
});

test("step, and a Free target with a signal of its own, refuse a race", () => {
  const race = Free.race([Tick.next(1)]);
  expect(() => race.step()).toThrow("Free.race: step cannot run a race");
  const { signal } = new AbortController();
  const outer = race.foldMap(interpreter(Tick, Free.monad(), Tick), { signal });
  expect(() => outer.step()).toThrow("a Free target with a signal of its own cannot run a race");
});

describe.each(hosts.filter(({ name }) => /^(Id|Option|Either|Try|State)$/.test(name)))("$name", (target) => {
  test("with a clock takes branches in the order of the text, as it does without one", async () => {
    const pair = (name) => Job.note(`${name}1`).flatMap(() => Job.note(`${name}2`));
    const both = (...programs) => Free.all(programs, { concurrency: 2 });
    const { notes } = await observe(timed(target), both(both(pair("a"), pair("b")), pair("c")));
    expect(notes).toEqual(["a1", "a2", "b1", "b2", "c1", "c2"]);
  });
});

test("under State, branches pass one state along, through handlers of one step and of several", () => {
  const adding = interpreter(Tick, State.monad(), {
    next: (n) => (n % 2 ? State.modify((s) => s + n) : State.get().flatMap((s) => State.set(s + n))),
  });
  const at = (ms, n) => U.Clock.sleep(ms).flatMap(() => Tick.next(n));
  const program = Free.all([at(4, 3), at(2, 1), at(3, 4), Tick.next(2)], { concurrency: 4 });
  expect(program.foldMap(adding.or(virtualClock(State.monad()))).runS("")).toBe("2143");
});

test("a failure from inside a branch's translate is no more that of the program around the batch's", () => {
  const failing = Free.fail("inner").translate(Tick, Tick);
  const outer = Tick.next(1)
    .either()
    .translate(Tick, { next: () => Free.race([failing]) });
  expect(outer.foldMap(virtualClock(U.Either.monad()))).toEqual(Left("inner"));
});

test("a node from a later release is refused", () => {
  expect(() => new Free(99).step()).toThrow("comes from a later release");
});

test("time limits nest a million deep", { tags: ["slow"] }, () => {
  let program = U.Clock.sleep(Infinity);
  for (let ms = 1e6; ms > 0; ms--) program = program.timeout(ms);
  expect(program.either().foldMap(virtualClock(U.Id.monad))).toEqual(Left({ _tag: "TimedOut", ms: 1 }));
});
