// Plain `function*` helpers inside `Free.gen`: after an early end their `finally` blocks run, and nothing else does.
import { execFileSync } from "node:child_process";
import { runInNewContext } from "node:vm";
import ts from "typescript-5";
import { algebra, Failure, Free, interpreter, Left, List, op } from "unapply";
import { describe, expect, test } from "vitest";
import { root } from "../support/compilers.js";
import { failingTargets, Job, observe, raise } from "./failing.js";

const boom = new Error("boom");
const [id] = failingTargets;

function* locked(name, inner) {
  try {
    return yield* inner;
  } finally {
    yield* Job.note(`unlock ${name}`);
  }
}

function* thenCharge(inner) {
  yield* inner;
  yield* Job.note("charge");
}

describe.each(failingTargets)("under $name", (target) => {
  const order = (step) => Free.gen(() => thenCharge(locked("a", thenCharge(locked("b", step)))));

  test("a fault unlocks, and nothing is charged", async () => {
    expect(await observe(target, order(Job.fault(boom)))).toEqual({
      error: boom,
      notes: ["unlock b", "unlock a"],
    });
  });

  test("so does the program's own failure", async () => {
    expect(await observe(target, order(Left("no")).either())).toEqual({
      value: Left("no"),
      notes: ["unlock b", "unlock a"],
    });
  });

  test("so does an abort", async () => {
    const controller = new AbortController();
    const step = Free.defer(() => (controller.abort(boom), Job.note("late")));
    expect(await observe(target, order(step), { signal: controller.signal })).toEqual({
      error: boom,
      notes: ["unlock b", "unlock a"],
    });
  });
});

test("2,000 helpers are closed, innermost first", async () => {
  const nested = (depth) => (depth === 0 ? Job.fault(boom) : locked(depth, nested(depth - 1)));
  const { error, notes } = await observe(
    id,
    Free.gen(() => thenCharge(nested(2000))),
  );
  expect([error, notes]).toEqual([boom, Array.from({ length: 2000 }, (_, i) => `unlock ${i + 1}`)]);
});

test("a helper's finally cannot resume its caller, by a throw or by a return", async () => {
  const thrown = new Error("from finally");
  function* helper(leave) {
    try {
      yield* Job.fault(boom);
    } finally {
      yield* Job.note("unlock");
      // oxlint-disable-next-line no-unsafe-finally -- it is what is tested
      return leave();
    }
  }
  const order = Free.fn(function* (leave) {
    try {
      yield* helper(leave);
    } catch {
      yield* Job.note("caught");
    }
    yield* Job.note("charge");
  });
  const returning = await observe(id, order(Date.now));
  const throwing = await observe(
    id,
    order(() => raise(thrown)),
  );
  expect(returning).toEqual({ error: boom, notes: ["unlock"] });
  expect([throwing.error.errors, throwing.notes]).toEqual([[boom, thrown], ["unlock"]]);
});

test("a helper that fails inside a finally does not go on either", async () => {
  const second = new Error("second");
  function* tidying() {
    try {
      yield* Job.fault(boom);
    } finally {
      yield* thenCharge(locked("inner", Job.fault(second)));
    }
  }
  const { error, notes } = await observe(
    id,
    Free.gen(() => thenCharge(locked("outer", tidying()))),
  );
  expect([error.errors, notes]).toEqual([
    [boom, second],
    ["unlock inner", "unlock outer"],
  ]);
});

test("a helper that yields without the star is closed in the same way", async () => {
  function* starless() {
    try {
      yield Job.fault(boom);
    } finally {
      yield Job.note("unlock");
    }
  }
  const order = Free.gen(() => thenCharge(starless()));
  expect(await observe(id, order)).toEqual({ error: boom, notes: ["unlock"] });
});

test("a helper's finally may branch, and each branch closes the rest with its own variables", () => {
  const Coin = algebra("Coin", { toss: op(), note: op() });
  const notes = [];
  const coin = interpreter(Coin, List.monad, {
    toss: () => List.of("H", "T"),
    note: (line) => List.of(notes.push(line)),
  });
  const program = Free.gen(function* () {
    const sides = [];
    function* helper() {
      try {
        yield* Left("no");
      } finally {
        sides.push(yield* Coin.toss());
      }
    }
    try {
      yield* helper();
      yield* Coin.note("charge");
    } finally {
      yield* Coin.note(sides.join());
    }
  });
  expect([program.either().foldMap(coin), notes]).toEqual([List.of(Left("no"), Left("no")), ["H", "T"]]);
});

test("the prototype of generators is as it was, also while finally blocks yield and after they throw", async () => {
  const { prototype } = Object.getPrototypeOf(locked);
  const before = Object.getOwnPropertyDescriptors(prototype);
  const seen = [];
  function* looking() {
    try {
      yield* Job.fault(boom);
    } finally {
      seen.push(prototype.return);
      raise(boom);
    }
  }
  await observe(
    id,
    Free.gen(() => thenCharge(looking())),
  );
  expect([seen, Object.getOwnPropertyDescriptors(prototype)]).toEqual([[before.return.value], before]);
});

describe("where a helper cannot be found", () => {
  // Each scene is given `Free` and `Job`, and gives a program.
  const scenes = {
    "a helper's finally that yields": `
      function* reserve() { try { yield* Job.fault("boom"); } finally { yield* Job.note("unlock"); } }
      return Free.gen(function* () { yield* reserve(); yield* Job.note("charge"); });`,
    "the generator's own": `
      function* reserve() { yield* Job.fault("boom"); }
      return Free.gen(function* () { try { yield* reserve(); } finally { yield* Job.note("unlock"); } });`,
    "one in Free.fn": `
      const reserve = Free.fn(function* () { try { yield* Job.fault("boom"); } finally { yield* Job.note("unlock"); } });
      return Free.gen(function* () { yield* reserve(); yield* Job.note("charge"); });`,
  };
  const sceneOf = (body) => `(function (Free, Job) { ${body} })`;

  async function inThisProcess(scene) {
    const { error, notes } = await observe(id, scene(Free, Job));
    return { errors: (error.errors ?? [error]).map(String), message: String(error), notes };
  }

  const compilerOptions = { target: ts.ScriptTarget.ES5, downlevelIteration: true };
  const hosts = {
    "generators compiled to ES5"(body) {
      const { outputText } = ts.transpileModule(`const scene = ${sceneOf(body)}`, { compilerOptions });
      return inThisProcess(runInNewContext(`${outputText}; scene`));
    },
    "generators of another realm": (body) => inThisProcess(runInNewContext(sceneOf(body))),
    "frozen intrinsics"(body) {
      const script = `
        import { algebra, Free, Id, interpreter, op } from "unapply";
        const Job = algebra("Job", { note: op(), fault: op() });
        const notes = [];
        const handlers = { note: (line) => notes.push(line), fault(error) { throw error; } };
        try {
          ${sceneOf(body)}(Free, Job).foldMap(interpreter(Job, Id.monad, handlers));
        } catch (error) {
          console.log(JSON.stringify({ errors: (error.errors ?? [error]).map(String), message: String(error), notes }));
        }`;
      const flags = ["--frozen-intrinsics", "--no-warnings", "--input-type=module"];
      return JSON.parse(execFileSync(process.execPath, [...flags, "-e", script], { cwd: root }));
    },
  };

  describe.each(Object.entries(hosts))("as with %s", (_, run) => {
    test("the run stops with an error that names Free.fn, and keeps its own", async () => {
      const { errors, message, notes } = await run(scenes["a helper's finally that yields"]);
      expect([errors, notes]).toEqual([["boom", expect.stringContaining("Free.fn")], []]);
      expect(message).toContain("Free.fn");
    });

    test.each(["the generator's own", "one in Free.fn"])(
      "a finally block runs if it is %s",
      async (scene) => {
        expect(await run(scenes[scene])).toMatchObject({ errors: ["boom"], notes: ["unlock"] });
      },
    );
  });
});

test("attempt sees the fault that a helper's finally followed", async () => {
  const program = Free.gen(() => thenCharge(locked("it", Job.fault(boom)))).attempt();
  expect(await observe(id, program)).toEqual({ value: Failure(boom), notes: ["unlock it"] });
});
