// The task tree with join policies other than the batch's: written once, each must work under every host.
import { setImmediate as tick } from "node:timers/promises";
import { Async, Free, interpreter, Left, Right, State } from "unapply";
import { describe, expect, test } from "vitest";
import { failingTargets, holding, Job, observe } from "./failing.js";
import { allSucceed, joinedBy } from "./forks.js";
import { Tick } from "./support.js";

const boom = new Error("boom");

const firstToEnd = () => ({ ended: (_, ending) => ending, undecided: expect.unreachable });

const firstResult = () => ({
  ended: (_, ending) => (ending.stop ? undefined : ending),
  undecided: () => Free.fail("none"),
});

const fork = (join, programs, concurrency = Infinity) => joinedBy(join, Free.all(programs, { concurrency }));

// The others have no forks, and run the batch in sequence.
const hosts = failingTargets.filter(({ name }) => !["List", "Stream", "Free"].includes(name));

describe.each(hosts)("under $name", (target) => {
  test("a policy can decide with a result, and then no branch starts", async () => {
    const branches = [Free.pure("first"), Job.note("second")];
    expect(await observe(target, fork(firstToEnd, branches))).toEqual({ value: "first", notes: [] });
  });

  test("a policy can pass over failures, and say what comes if none decides", async () => {
    const some = fork(firstResult, [Job.fault(boom), Free.fail("no"), Job.note("third")], 2).either();
    const none = fork(firstResult, [Job.fault(boom), Free.fail("no")]).either();
    expect((await observe(target, Free.all([some, none]))).value).toEqual([Right("third"), Left("none")]);
  });

  test("forks nest 20,000 deep", { tags: ["slow"] }, async () => {
    const nested = (n) =>
      n === 0 ? Job.note("bottom") : fork(firstToEnd, [Free.defer(() => nested(n - 1))]);
    expect((await observe(target, nested(20_000))).value).toBe("bottom");
  });
});

describe.each(hosts.filter(({ name }) => /^(Id|Option|Either|Try|State)$/.test(name)))("$name", (target) => {
  test("takes branches in the order of the text, as it does those of a plain batch", async () => {
    const pair = (name) => Job.note(`${name}1`).flatMap(() => Job.note(`${name}2`));
    const program = fork(allSucceed, [fork(allSucceed, [pair("a"), pair("b")]), pair("c")]);
    expect((await observe(target, program)).notes).toEqual(["a1", "a2", "b1", "b2", "c1", "c2"]);
  });
});

test("under State, branches pass one state along, through handlers of one step and of several", () => {
  const adding = interpreter(Tick, State.monad(), {
    next: (n) => (n % 2 ? State.modify((s) => s + n) : State.get().flatMap((s) => State.set(s + n))),
  });
  const program = fork(allSucceed, [
    Tick.next(2),
    fork(allSucceed, [Tick.next(1), Tick.next(4)]),
    Tick.next(3),
  ]);
  expect(program.foldMap(adding).runS("")).toBe("2143");
});

describe("with calls in flight", () => {
  function start(program) {
    const [events, flying] = [[], new Map()];
    const note = (name) =>
      new Promise((resolve, reject) => (events.push(name), flying.set(name, { resolve, reject })));
    const ended = program.foldMap(interpreter(Job, Async.monad, { note, fault() {} }));
    ended.catch(() => {});
    const settle = (how) => async (name, value) => (flying.get(name)[how](value ?? name), await tick());
    return { events, ended, answer: settle("resolve"), reject: settle("reject") };
  }
  const race = (name) => fork(firstToEnd, [Job.note(`${name} wins`), Job.note(`${name} loses`)]);

  test("a task goes on beside the forks that it still owns, and its release waits for them all", async () => {
    const { events, ended, answer } = start(holding("it", Free.traverse("ab", race)));
    for (const name of ["take it", "a wins", "b wins", "b loses"]) await answer(name);
    expect(events).toEqual(["take it", "a wins", "a loses", "b wins", "b loses"]);
    await answer("a loses");
    await answer("give it: Done");
    expect(await ended).toEqual(["a wins", "b wins"]);
  });

  test("a loser cleans up before the fork is joined, and a failure there is the fork's", async () => {
    const { ended, answer, reject } = start(
      fork(firstToEnd, [Job.note("wins"), holding("it", Job.note("use"))]),
    );
    for (const name of ["take it", "wins", "use"]) await answer(name);
    await reject("give it: Aborted", boom);
    await expect(ended).rejects.toBe(boom);
  });
});

test("a node from a later release is refused", () => {
  expect(() => new Free(99).step()).toThrow("comes from a later release");
});
