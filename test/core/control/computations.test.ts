import fc from "fast-check";
import {
  Eval,
  Id,
  Left,
  Monoid,
  Reader,
  Right,
  Semigroup,
  show,
  Some,
  State,
  traverse,
  Writer,
} from "unapply";
import { describe, expect, test, vi } from "vitest";
import { checkDepth, MILLION } from "./depth.js";
import { secondCopy } from "../../support/second-copy.js";

const writers = Writer.monad(Monoid.string);

describe.each([
  ["Eval", Eval.monad, Eval.gen, (program) => program.value()],
  ["State", State.monad(), State.gen, (program) => program.runA(0)],
  ["Reader", Reader.monad(), Reader.gen, (program) => program.run(0)],
  ["Writer", writers, writers.gen, (program) => program.run()[1]],
])("%s", (name, M, gen, run) => {
  checkDepth(M, gen, run);

  test("calls nothing until it runs, and everything again on each run", () => {
    const calls = [];
    const note = (...args) => calls.push(args);
    const inner = M.pure("a").map(note);
    const program = gen(function* () {
      note();
      return yield* inner.flatMap((...args) => M.pure(note(...args)));
    });
    expect(calls).toEqual([]);
    expect([run(program), run(program)]).toEqual([3, 6]);
    expect(calls).toEqual([[], ["a"], [2], [], ["a"], [5]]);
  });

  test("a throw unwinds through generators as through calls", () => {
    const seen = [];
    const inner = gen(function* () {
      try {
        yield* M.pure("{")
          .map(JSON.parse)
          .map(() => seen.push("skipped"));
      } finally {
        seen.push(yield* M.pure("finally"));
      }
    });
    const outer = gen(function* () {
      try {
        yield* inner;
      } catch (error) {
        return yield* M.pure(error.name);
      }
    });
    expect([run(outer), seen]).toEqual(["SyntaxError", ["finally"]]);
    expect(() => run(inner)).toThrow(SyntaxError);
  });

  test("ensuring cleans up once, after a result and after a throw", () => {
    const cleanUp = vi.fn();
    expect(run(M.ensuring(() => M.pure(1), cleanUp))).toBe(1);
    expect(() => run(M.ensuring(() => JSON.parse("{"), cleanUp))).toThrow(SyntaxError);
    expect(cleanUp.mock.calls).toEqual([[], []]);
  });

  test("prints without running", () => {
    expect(show([M.pure(1), M.pure(1).map(expect.unreachable)])).toBe(
      `[${name}(1), ${name}(<not computed>)]`,
    );
  });

  test("refuses values of another type", () => {
    const refusal = `expected ${name === "Eval" ? "an" : "a"} ${name}, got Some(1)`;
    expect(() => run(M.pure(1).flatMap(Some))).toThrow(`${name}.flatMap: ${refusal}`);
    expect(() =>
      run(
        gen(function* () {
          yield* Some(1);
        }),
      ),
    ).toThrow(`${name}.gen: ${refusal}`);
    expect(() => run(gen(async function* () {}))).toThrow(
      `${name}.gen: expected a function* that is not async`,
    );
    expect(() => run(M.tailRecM(1, M.pure))).toThrow(`${name}.monad.tailRecM: expected an Either, got 1`);
    expect(() => M.map(1, String)).toThrow(`${name}.monad.map: expected a`);
  });
});

test("Id loops, and refuses a step that is not an Either", () => {
  expect(Id.monad.tailRecM(0, (n) => (n < MILLION ? Left(n + 1) : Right(n)))).toBe(MILLION);
  expect(() => Id.monad.tailRecM(0, Some)).toThrow("Id.monad.tailRecM: expected an Either, got Some(0)");
});

describe("Eval", () => {
  test.each([
    ["later", Eval.later, [1, 1]],
    ["always", Eval.always, [1, 2]],
    ["defer", (f) => Eval.defer((...args) => Eval.now(f(...args))), [1, 2]],
    ["memoize", (f) => Eval.always(f).memoize(), [1, 1]],
  ])("when %s computes", (_, make, expected) => {
    let count = 0;
    const value = make((...args) => ++count + args.length);
    expect(count).toBe(0);
    expect([value.value(), value.value()]).toEqual(expected);
  });

  test("later does not remember a throw", () => {
    const texts = ["1", "{"];
    const parsed = Eval.later(() => JSON.parse(texts.pop()));
    expect(() => parsed.value()).toThrow(SyntaxError);
    expect([parsed.value(), parsed.value()]).toEqual([1, 1]);
  });

  test("a million memoized layers, and mutual recursion", { tags: ["slow"] }, () => {
    let total = Eval.now(0);
    for (let i = 0; i < MILLION; i++) total = total.map((n) => n + 1).memoize();
    expect(total.value()).toBe(MILLION);
    const even = (n) => (n ? Eval.defer(() => odd(n - 1)) : Eval.now(true));
    const odd = (n) => (n ? Eval.defer(() => even(n - 1)) : Eval.now(false));
    expect(even(MILLION + 1).value()).toBe(false);
  });

  test("a value that has been computed lets go of what computed it", async () => {
    const make = (big) => [Eval.later(() => big.length), new WeakRef(big)];
    const [length, reference] = make([1, 2]);
    length.value();
    await new Promise(setImmediate);
    gc();
    expect([reference.deref(), length.value()]).toEqual([undefined, 2]);
  });
});

describe("State", () => {
  test("agrees with a variable", () => {
    const steps = {
      get: [() => State.get(), (_, s) => [s, s]],
      set: [(n) => State.set(n), (n) => [n, undefined]],
      pure: [(n) => State.pure(n), (n, s) => [s, n]],
      modify: [(n) => State.modify((s) => s + n), (n, s) => [s + n, undefined]],
      inspect: [(n) => State.inspect((s) => s - n), (n, s) => [s, s - n]],
      of: [(n) => State.defer(() => State.of((s) => [n, s])), (n, s) => [n, s]],
    };
    fc.assert(
      fc.property(fc.array(fc.tuple(fc.constantFrom(...Object.keys(steps)), fc.nat())), (script) => {
        let state = 0;
        const answers = script.map(([name, n]) => ([state] = steps[name][1](n, state))[1]);
        const program = traverse(State.monad(), script, ([name, n]) => steps[name][0](n));
        expect(program.run(0)).toEqual([state, answers]);
        expect([program.runS(0), program.runA(0)]).toEqual([state, answers]);
      }),
    );
  });

  test("counts 200,000 items in a traversal", () => {
    expect(traverse(State.monad(), new Array(200_000), () => State.modify((n) => n + 1)).runS(0)).toBe(
      200_000,
    );
  });

  test("refuses a step that gives no pair", () => {
    expect(() => State.of(() => "ab").run(0)).toThrow('State.of: expected [state, value], got "ab"');
  });
});

describe("Reader", () => {
  test("local lasts for one Reader, even if that one throws", () => {
    const program = Reader.gen(function* () {
      const inner = yield* Reader.ask().local((text) => `${text}!`);
      try {
        yield* Reader.of(JSON.parse).local(() => "{");
      } catch {
        return [inner, yield* Reader.defer(Reader.ask), yield* Reader.pure(1)];
      }
    });
    expect(program.run("a")).toEqual(["a!", "a", 1]);
  });

  test("a million nested locals", { tags: ["slow"] }, () => {
    let depth = Reader.ask();
    for (let i = 0; i < MILLION; i++) depth = depth.local((n) => n + 1);
    expect(depth.run(0)).toBe(MILLION);
  });
});

describe("Writer", () => {
  test("keeps entries in order, afresh on each run", () => {
    fc.assert(
      fc.property(fc.array(fc.string(), { size: "medium" }), (words) => {
        const program = traverse(writers, words, writers.tell).map((all) => all.length);
        for (const _ of [1, 2]) expect(program.run()).toEqual([words.join(""), words.length]);
      }),
    );
  });

  test("logs a million arrays", { tags: ["slow"] }, () => {
    const W = Writer.monad({ empty: [], combine: (a, b) => a.concat(b) });
    const [log] = W.gen(function* () {
      for (let i = 0; i < MILLION; i++) yield* W.tell([i]);
    }).run();
    expect([log.length, log.every((n, i) => n === i)]).toEqual([MILLION, true]);
  });

  test("needs a Monoid", () => {
    expect(() => Writer.monad(Semigroup.max())).toThrow("Writer.monad: expected a Monoid");
  });
});

test("steps from another copy of the package run in ours", async () => {
  const other = await secondCopy();
  expect(other.State).not.toBe(State);
  expect(
    State.set(1)
      .flatMap(() => other.State.modify((n) => n + 1))
      .runS(0),
  ).toBe(2);
});
