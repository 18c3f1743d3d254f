// What the compiler says of a wrong program or interpreter.
import { expect, test } from "vitest";
import { compileSnippets } from "../support/compilers.js";
import { describeEachCompiler } from "../support/each-compiler.js";

const start = `import { algebra, Async, AsyncEither, Either, Free, Id, interpreter, op, Right, State, Try } from "unapply";
import { effectInterpreter } from "unapply/effect";
import { simulate } from "unapply/testing";
import * as Effect from "effect/Effect";
const Store = algebra("Store", { get: op<() => number>(), put: op<(n: number) => void>() });
const Audit = algebra("Audit", { note: op<() => void>() });
const Mail = algebra("Mail", { send: op<(to: string, subject: string, body: string) => boolean>() });
const store = interpreter(Store, Id.monad, { get: () => 1, put() {} });
const mail = interpreter(Mail, Id.monad, { send: () => true });
const audit = interpreter(Audit, Async.monad, { async note() {} });
const busy = Audit.note().flatMap(() => Free.fail({ _tag: "Busy" }));
const eventual = Free.gen(function* () { yield* AsyncEither.of(Right(1) as Either<string, number>); });
const eventually = interpreter(Audit, AsyncEither.monad<string>(), { note: async () => Right(undefined) });
`;

const wrong = {
  algebra: [`Store.get().flatMap(Audit.note).foldMap(store)`, "no interpreter for Audit"],
  third: [
    `Free.all([Store.get(), Audit.note(), Mail.send("", "", "")]).foldMap(store.or(mail))`,
    "no interpreter for Audit",
  ],
  effect: [
    `Store.get().foldMap(effectInterpreter(Audit, { note: () => Effect.void }))`,
    "no interpreter for Store",
  ],
  handlers: [`Store.get().foldMap({ get: () => 1 })`, "expected an interpreter"],
  targets: [`audit.or(store)`, "the targets differ, Async and Id"],
  state: [
    `store.or(interpreter(Audit, State.monad<number>(), { note: () => State.set(1) }))`,
    "Id and State",
  ],
  left: [`busy.foldMap(audit)`, "unhandled Left Busy: use either() or recoverTag()"],
  clock: [`Store.get().timeout(5).either().foldMap(store)`, "no interpreter for Clock: add systemClock"],
  otherLeft: [`busy.foldMap(eventually)`, "unhandled Left Busy"],
  eventual: [`eventual.foldMap(eventually)`, "Free.gen cannot yield* an AsyncEither"],
  eventualEither: [`eventual.either().foldMap(audit)`, "Free.gen cannot yield* an AsyncEither"],
  star: [`Free.gen(function* () { yield Store.put(1); }).foldMap(store)`, "write yield*"],
  simulated: [`simulate((run) => run(Store.get().flatMap(Audit.note), store))`, "no interpreter for Audit"],
  replaced: [`store.with(Audit, { note() {} })`, "this interpreter does not handle Audit"],
  handler: [`interpreter(Store, Id.monad, { get: () => 1 })`, "Property 'put' is missing"],
  answer: [
    `interpreter(Store, Id.monad, { get: () => "1", put() {} })`,
    "Type 'string' is not assignable to type 'number'",
  ],
  signal: [`Store.get().foldMap(store, { singal: undefined })`, "Did you mean to write 'signal'?"],
  promise: [`Try.of(async () => 1)`, "use Try.async"],
};

describeEachCompiler((compiler) =>
  test("names what is missing, in a few lines", () => {
    const sources = Object.entries(wrong).map(([name, [text]]) => [name, start + text]);
    const said = compileSnippets(compiler, Object.fromEntries(sources));
    for (const [name, [, words]] of Object.entries(wrong)) {
      expect.soft(said[name], name).toMatch(words);
      expect.soft(said[name].length, said[name]).toBeLessThan(600);
    }
  }),
);
