// `checkInterpreters` with `concurrency`.
import fc from "fast-check";
import { algebra, Async, AsyncEither, Free, Id, interpreter, Left, op, Right, State } from "unapply";
import { answerOf, checkInterpreters } from "unapply/testing";
import { describe, expect, test, vi } from "vitest";
import { memory, read, swap, write } from "./memory.js";
import { cache, checkOf, Counter, counter, counterModel, notes, queue } from "./racy-stores.js";

const messageOf = (...given) =>
  checkInterpreters(...given).then(
    () => "passed",
    (error) => error.message,
  );
const changed = ([Store, check], changes) => [Store, { ...check, ...changes }];
const counting = (changes) => changed(counter(true), changes);

describe.each(Object.entries({ counter, cache, queue, notes }))("a racy %s", (_, make) => {
  test("is right for one caller", () => checkInterpreters(...changed(make(false), { concurrency: 1 })));

  test.each([1, 2, 3])("is found with seed %i, and shrinks to four calls or fewer", async (seed) => {
    const [title, history] = (await messageOf(...make(false), { seed })).split("\n\n");
    expect(title).toContain("no order of these calls explains their answers");
    expect(history.match(/→/g).length).toBeLessThanOrEqual(4);
  });

  test("passes once mended, also when its writes fail", async () => {
    await checkInterpreters(...make(true), { numRuns: 30 });
    const faults = { failing: [swap], lostReplies: [swap], crash: true };
    await checkInterpreters(...changed(make(true), faults), { numRuns: 10 });
  });
});

test("the report has a column for each branch, and the steps beneath", async () => {
  expect(await messageOf(...cache(false), { seed: 1 })).toMatchInlineSnapshot(`
    "checkInterpreters: no order of these calls explains their answers

       branch 1             branch 2
       Store.put("a", 1) …
                            Store.get("a") …
       … → undefined
                            … → 0
    >                       Store.get("a") → 0

    The first answer that no order explains is Store.get("a") → 0, in branch 2.
    The model gives 1.

    The steps beneath:
         branch 1                    branch 2
      1                              Memory.read("cache a") → 0
      2                              Memory.read("a") → 0
      3  Memory.write("a", 1)
      4  Memory.write("cache a", 0)
      5                              Memory.write("cache a", [0])
      6                              Memory.read("cache a") → [0]
         the run ended: [undefined, 0, 0]

    Property failed after 2 tests
    { seed: 1, path: "1:0:2:1:1:1:0:0:1:2:0", endOnFailure: true }"
  `);
});

describe("a call whose effect is unknown", () => {
  /** Of the calls of `add`, every second throws, having done as `effect` says. */
  function flaky(effect) {
    let [total, count] = [0, 0];
    return interpreter(Counter, Async.monad, {
      async add(n) {
        if (count++ % 2 === 1) {
          effect(() => void (total += n));
          throw new Error("lost");
        }
        total += n;
      },
      total: async () => total,
    });
  }
  const verdict = (effect, more) =>
    messageOf(...counting({ system: (program) => program.foldMap(flaky(effect)), ...more }));

  test.each([
    ["never", () => {}],
    ["at once", (land) => land()],
    ["later", (land) => Promise.resolve().then().then().then().then().then().then(land)],
  ])("may take effect %s", async (_, effect) => expect(await verdict(effect)).toBe("passed"));

  test("but not twice", async () => {
    expect(await verdict((land) => (land(), land()))).toMatch(/threw Error.*lost[^]*> .*Counter.total/);
  });

  test("as when a lost reply is retried", async () => {
    const add = (n) => read("total").flatMap((total) => write("total", total + n));
    const handlers = { add: (n) => add(n).retry({ times: 1 }), total: () => read("total") };
    const check = checkOf(Counter, counter(true)[1].args, counterModel, handlers);
    expect(await messageOf(...changed(check, { concurrency: 1, failing: [write] }))).toBe("passed");
    expect(await messageOf(...changed(check, { concurrency: 1, lostReplies: [write] }))).toContain(
      "✗ REPLY LOST",
    );
  });

  test("is compared with the model's if `uncertain` says that it is not", async () => {
    expect(await verdict(() => {}, { uncertain: () => false })).toMatch(
      /is Counter.add\(1\) → threw Error.*lost/,
    );
  });

  test("is not one that throws a TypeError", async () => {
    expect(await verdict(() => undefined.x)).toMatch(/→ threw TypeError[^]*say so with uncertain/);
  });

  test("is one that times out", async () => {
    const add = (n) => swap("total", 0, n).timeout(10);
    const once = (total = 0) => ({ add: (n) => total === 0 && (total = n) > 0, total: () => total });
    const check = checkOf(Counter, counter(true)[1].args, once, { add, total: () => read("total") });
    await checkInterpreters(...changed(check, { slow: [swap] }), { numRuns: 10 });
    const errors = [];
    const uncertain = (error) => void errors.push(error);
    expect(await messageOf(...changed(check, { slow: [swap], uncertain }))).toContain("no order");
    expect(errors[0]).toEqual({ _tag: "TimedOut", ms: 10 });
  });

  test("does not let a system pass that always throws", async () => {
    const broken = interpreter(Counter, Id.monad, { add: () => JSON.parse("{"), total: () => 0 });
    const error = await checkInterpreters(
      ...counting({ system: (program) => program.foldMap(broken) }),
    ).catch((e) => e);
    expect(error.message).toContain("Counter.add never answered");
    expect(error.cause).toBeInstanceOf(SyntaxError);
  });
});

test("a Left is an answer, and the calls after it go on", async () => {
  const Seats = algebra("Seats", { book: op() });
  function seats(pause, left = 2) {
    async function book() {
      if (left === 0) return Left("full");
      if (pause) await pause();
      left = Math.max(0, left - 1);
      return Right(undefined);
    }
    return interpreter(Seats, AsyncEither.monad(), { book: () => AsyncEither.of(book()) });
  }
  const verdict = (pause) =>
    messageOf(Seats, {
      args: { book: [] },
      concurrency: 2,
      model: (program) => program.foldMap(seats()),
      system: (program) => program.foldMap(seats(pause)),
    });
  expect(await verdict()).toBe("passed");
  expect(await verdict(async () => {})).toContain('The model gives stopped with Left("full")');
});

test("the model may be a State, and `equals` is used", async () => {
  const pure = interpreter(Counter, State.monad(), {
    add: (n) => State.modify((total) => total + n),
    total: () => State.inspect(String),
  });
  const model = (program) => program.foldMap(pure).runA(0);
  expect(await messageOf(...counting({ model }))).toContain('The model gives "0"');
  await checkInterpreters(...counting({ model, equals: (a, b) => `${a}` === `${b}` }), { numRuns: 10 });
});

test("a deadlock is shrunk and reported", async () => {
  const Gate = algebra("Gate", { wait: op() });
  const gate = interpreter(Gate, Async.monad, { wait: () => new Promise(() => {}) });
  const handlers = { add: () => Gate.wait(), total: () => Free.pure(0) };
  const system = (program, run) => run(program.translate(Counter, handlers), gate);
  const message = await messageOf(...counting({ system, blocking: [Gate.wait] }), { seed: 1 });
  expect(message).toMatch(/the system failed\n\n.*\n *Counter.add\(1\) …\n\nIt is a deadlock/);
});

test("so is a run in real time that outlasts `timeout`", async () => {
  const stuck = interpreter(Counter, Async.monad, { add: () => new Promise(() => {}), total: async () => 0 });
  const check = counting({ system: (program) => program.foldMap(stuck), maxLength: 1 });
  expect(await messageOf(...check, { timeout: 50, seed: 1 })).toMatch(
    /Counter.add\(1\) …\n\nProperty timeout/,
  );
});

test("a system whose calls never overlap is warned of", async () => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  await checkInterpreters(...counting({ maxLength: 1 }));
  expect(warn).not.toHaveBeenCalled();
  await checkInterpreters(...counting({ system: counter(true)[1].model }));
  expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringContaining("no two calls ever overlapped"));
  warn.mockRestore();
});

/** A system whose calls end one at a time, in the order that `pick` gives, each as `end` says. */
const scripted = (Store, names, pick, end) => async (program) => {
  const [pending, history] = [[], []];
  let time = 0;
  const handler = (name) => (arg) =>
    new Promise((resolve, reject) => pending.push({ name, arg, began: time++, resolve, reject }));
  const handlers = Object.fromEntries(names.map((name) => [name, handler(name)]));
  const result = program.foldMap(interpreter(Store, Async.monad, handlers));
  for (await new Promise(setImmediate); pending.length > 0; await new Promise(setImmediate)) {
    const [call] = pending.splice(pick(pending.length), 1);
    history.push(Object.assign(call, { ended: time++ }));
    end(call, pending, history);
  }
  return result;
};

test("it agrees with brute force on small histories", async () => {
  const Cell = algebra("Cell", { get: op(), set: op(), bump: op() });
  const cell = (value = 0) => ({ get: () => value, set: (n) => void (value = n), bump: () => ++value });
  function isExplained(left, order = []) {
    const model = cell();
    if (!order.every((call) => model[call.name](call.arg) === call.answer || call.isLost)) return false;
    const certain = left.filter(({ isLost }) => !isLost);
    const mayGo = left.filter((call) => certain.every(({ ended }) => ended > call.began));
    const after = (call) =>
      isExplained(
        left.filter((each) => each !== call),
        [...order, call],
      );
    return certain.length === 0 || mayGo.some(after);
  }
  const verdicts = { true: 0, false: 0 };
  const dice = fc.array(fc.noBias(fc.nat(59)), { minLength: 40, maxLength: 40 });
  const property = fc.asyncProperty(fc.integer(), dice, async (seed, rolls) => {
    let latest;
    function system(program) {
      const [left, real] = [[...rolls], cell()];
      function end(call, _, history) {
        const [answer, roll] = [real[call.name](call.arg), left.pop()];
        call.answer = roll < 15 && answer !== undefined ? roll % 3 : answer;
        call.isLost = roll >= 52;
        if (call.isLost) call.reject(new Error("lost"));
        else call.resolve(call.answer);
        latest = history;
      }
      return scripted(Cell, ["get", "set", "bump"], (count) => left.pop() % count, end)(program);
    }
    const args = { get: [], set: [fc.nat(2)], bump: [] };
    const model = (program) => program.foldMap(interpreter(Cell, Id.monad, cell()));
    const check = { args, model, system, concurrency: 3, maxLength: 2 };
    const message = await messageOf(Cell, check, { seed, numRuns: 1, endOnFailure: true, unbiased: true });
    const expected = isExplained(latest);
    verdicts[expected]++;
    expect(message).toMatch(expected ? /^passed$/ : /The first answer that no order explains/);
  });
  await fc.assert(property, { numRuns: Number(process.env.RUNS ?? 400) });
  expect(Math.min(verdicts.true, verdicts.false)).toBeGreaterThan(50);
});

describe("the work", () => {
  const Quiet = algebra("Quiet", { ping: op() });
  const quiet = interpreter(Quiet, Id.monad, { ping: () => 0 });

  /** The branches go in step. In the first program that has `calls` after its prefix, the last answer is wrong. */
  async function wrongAtTheEnd(concurrency, calls) {
    const runs = { model: 0 };
    let first;
    function end(call, pending, history) {
      if (history.length === 1) first = undefined;
      if (pending.length > 0) first ??= history.length;
      const isLast = pending.length === 0 && history.length - first + 1 >= calls;
      call.resolve(isLast ? (runs.model = 0) + 1 : 0);
    }
    const model = (program) => (runs.model++, program.foldMap(quiet));
    const check = { args: { ping: [] }, concurrency, model, system: scripted(Quiet, ["ping"], () => 0, end) };
    const message = await messageOf(Quiet, check, {
      numRuns: 5000,
      endOnFailure: true,
      unbiased: true,
      seed: 1,
    });
    return { message, runs: runs.model };
  }

  test("of a program that passes is a few runs of the model for all its schedules", async () => {
    const [, { model, system }] = counter(true);
    const runs = { model: 0, system: 0 };
    const counted =
      (side, f) =>
      (...given) => (runs[side]++, f(...given));
    await checkInterpreters(
      ...counting({ model: counted("model", model), system: counted("system", system) }),
      { numRuns: 30 },
    );
    expect(runs.model).toBeLessThan(2 * runs.system);
  });

  test(
    "of three branches of five calls is within the limit, whatever they answer",
    { tags: ["slow"] },
    async () => {
      const { message, runs } = await wrongAtTheEnd(3, 15);
      expect(message).toContain("no order explains is Quiet.ping() → 1");
      expect(runs).toBeLessThan(100_000);
    },
  );

  test("beyond the limit is refused", { tags: ["slow"] }, async () => {
    expect((await wrongAtTheEnd(8, 20)).message).toContain("100000 orders do not settle");
  });
});

test.each([
  [{ concurrency: 0 }, "concurrency must be an integer from 1 to 8, got 0"],
  [{ concurrency: 9 }, "concurrency must be an integer from 1 to 8, got 9"],
  [{ concurrency: Infinity }, "concurrency must be an integer from 1 to 8"],
  [{ maxLength: 0 }, "maxLength must be an integer of at least 1"],
  [{ exhaustive: true }, "there is no option exhaustive"],
  [{ uncertain: true }, "checkInterpreters: uncertain"],
  [{ system: () => 1 }, "system must run the program and return its result"],
  [{ model: () => 1 }, "model must run the program and return its result"],
  [{ model: () => Promise.reject(new Error("no model")) }, /^no model$/],
  [{ system: () => Promise.reject(new Error("no server")) }, /^no server$/],
  [{ system: (program, run) => run(program, memory()) }, /^[^\n]*Counter\.(add|total)/],
  [{ failing: [Counter.add] }, "no interpreter given to run handles Counter.add"],
  [
    { crash: true, system: counter(true)[1].model },
    "crash does nothing unless system runs the program with run",
  ],
  [{ args: { add: [answerOf("add")], total: [] } }, "no such call can come before it"],
])("a mistake is told as it is: %o", async (changes, message) => {
  expect(await messageOf(...counting(changes))).toMatch(message);
});
