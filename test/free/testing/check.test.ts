import fc from "fast-check";
import {
  algebra,
  Async,
  AsyncEither,
  Either,
  Eval,
  Failure,
  Id,
  interpreter,
  Left,
  None,
  op,
  Option,
  Some,
  Try,
} from "unapply";
import { arbProgram, checkInterpreters } from "unapply/testing";
import { describe, expect, test } from "vitest";
import { args, mutable, pure, Stack } from "./stack.js";

const model = (program) => program.foldMap(pure).runA([]);
const under = (monad, change) => (program) => program.foldMap(mutable(monad, change));
const check = (options, parameters) => checkInterpreters(Stack, { args, model, ...options }, parameters);
const failure = (...given) =>
  check(...given).then(
    () => expect.unreachable(),
    (error) => error,
  );
const rows = async (...given) => (await failure(...given)).message.split("\n\n")[1].split("\n").slice(1);
const fail = (error) => {
  throw error;
};

describe("checkInterpreters", () => {
  test.each(
    Object.entries({ Id: Id.monad, Async: Async.monad, Try: Try.monad, AsyncEither: AsyncEither.monad() }),
  )("passes a sound system under %s, though it changes an array that it gave as an answer", (_, monad) =>
    check({ system: under(monad) }),
  );

  test.each(Object.entries({ Id: Id.monad, Async: Async.monad }))(
    "prints the calls and both answers under %s",
    async (_, monad) => {
      const forgetful = (items) => ({ push: (n) => monad.pure(void items.push(n % 7)) });
      const { message } = await failure({
        args: { ...args, push: [fc.nat(7)], items: false },
        system: under(monad, forgetful),
      });
      expect(message).toContain(
        [
          "checkInterpreters: the model and the system differ",
          "",
          "  call           model      system",
          "  Stack.push(7)  undefined  undefined",
          "> Stack.pop()    Some(7)    Some(0)",
        ].join("\n"),
      );
      expect(message).toMatch(/seed: -?\d+, path: "/);
    },
  );

  test("finds the shortest program whatever the seed, even where calls must go in pairs", async () => {
    const holdsThree = (items) => ({ push: (n) => void (items.length < 3 && items.push(n)) });
    for (let seed = 0; seed < 25; seed++)
      expect(await rows({ system: under(Id.monad, holdsThree) }, { seed })).toHaveLength(5);
  });

  test("maxLength bounds the programs, and parameters are fast-check's", async () => {
    const lengths = [];
    await check({ maxLength: 3, system: (program) => lengths.push(model(program).length) }, { numRuns: 40 });
    expect([lengths.length, new Set(lengths)]).toEqual([40, new Set([1, 2, 3])]);
  });

  test("a throw is a difference, and becomes the cause", async () => {
    const options = {
      system: under(Async.monad, () => ({ pop: async () => fail(new RangeError("empty")) })),
    };
    expect(await rows(options)).toEqual([
      expect.stringMatching(/^> Stack.pop\(\) +None +threw RangeError.*empty/),
    ]);
    expect((await failure(options)).cause).toBeInstanceOf(RangeError);
  });

  test("so is a throw after the last call", async () => {
    const system = (program) => (model(program), fail("not closed"));
    expect((await rows({ system })).at(-1)).toMatch(/^> \(the end\) +ended +threw "not closed"/);
  });

  test("sides that stop alike agree, and sides that stop differently do not", async () => {
    const stopping = (text) => under(Either.monad(), () => ({ pop: () => Left(new Error(text)) }));
    await check({ model: stopping("a"), system: stopping("a") });
    expect(await rows({ model: stopping("a"), system: stopping("b") })).toHaveLength(1);
    expect((await rows({ system: stopping("a") }))[0]).toMatch(/None +stopped with Left\(Error/);
  });

  test("Errors in answers go by name and message", async () => {
    const answering = (Class) => under(Id.monad, () => ({ pop: () => Failure(new Class("a")) }));
    await check({ model: answering(Error), system: answering(Error) });
    await failure({ model: answering(Error), system: answering(TypeError) });
  });

  test("equals decides whether answers agree, and is told the call", async () => {
    const system = under(Id.monad, (items) => ({ items: () => items.toReversed() }));
    await failure({ system });
    await check({ system, equals: (a, b, call) => call.name === "items" || `${a}` === `${b}` });
  });

  test("a side that changes its arguments does not change the other's", async () => {
    const Sink = algebra("Sink", { drain: op() });
    const drain = (program) =>
      program.foldMap(interpreter(Sink, Id.monad, { drain: (items) => items.splice(0) }));
    await checkInterpreters(Sink, { args: { drain: [fc.array(fc.nat())] }, model: drain, system: drain });
  });

  test("fc.pre in a handler skips the program", async () => {
    const guarded = (items) => ({ pop: () => (fc.pre(items.length > 0), Some(items.pop())) });
    await check({ system: under(Id.monad, guarded), maxLength: 5 });
  });

  const partial = (program) =>
    program.foldMap(interpreter(algebra("Other", { x: op() }), Id.monad, { x: () => None }));

  test.each([
    [{ system: undefined }, "checkInterpreters: system must be a function that runs a program"],
    [{ system: under(Eval.monad) }, "checkInterpreters: system must run the program and return its result"],
    [
      { system: (program) => void under(Async.monad)(program) },
      "system must run the program and return its result",
    ],
    [{ system: () => fail(new Error("no database")) }, /^no database$/],
    [{ model: partial, system: partial }, "Stack"],
    [{ system: model, maxLength: 0 }, "checkInterpreters: maxLength must be an integer of at least 1, got 0"],
    [
      { system: model, args: { push: [1] } },
      "Stack.push needs an array with an arbitrary for each argument, or false",
    ],
    [{ system: model, args: { ...args, peek: [] } }, "checkInterpreters: Stack has no operation named peek"],
    [
      { system: model, args: { push: false, pop: false, items: false } },
      "no operation of Stack is left to call",
    ],
  ])("a mistake in the check is reported as that (%#)", (options, message) =>
    expect(check(options)).rejects.toThrow(message),
  );
});

describe("arbProgram", () => {
  test("makes programs within its lengths, which can be run again", () => {
    const programs = fc.sample(arbProgram(Stack, args, { minLength: 2, maxLength: 4 }), 100);
    expect(new Set(programs.map((program) => model(program).length))).toEqual(new Set([2, 3, 4]));
    for (const program of programs) expect(model(program)).toEqual(model(program));
  });

  test("shrinks, and prints as its calls", () => {
    const small = (program) =>
      !model(program).some((answer) => Option.is(answer) && answer.exists((n) => n >= 5));
    expect(() => fc.assert(fc.property(arbProgram(Stack, args), small))).toThrow(
      "Counterexample: [Free.all([Stack.push(5), Stack.pop()])]",
    );
  });

  test("refuses what is not an algebra", () =>
    expect(() => arbProgram({}, {})).toThrow("arbProgram: expected an algebra"));
});
