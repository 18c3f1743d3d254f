// How `checkInterpreters` passes arguments and compares answers.
import { runInNewContext } from "node:vm";
import fc from "fast-check";
import {
  algebra,
  Async,
  CaseClass,
  HashMap,
  HashSet,
  Id,
  interpreter,
  Left,
  List,
  op,
  Queue,
  Some,
  Tree,
  Valid,
} from "unapply";
import { answerOf, arbProgram, checkInterpreters } from "unapply/testing";
import { describe, expect, test } from "vitest";

const failure = (checking) =>
  checking.then(
    () => expect.unreachable(),
    (error) => error.message,
  );

const Box = algebra("Box", { ask: op() });
const answering = (ask) => (program) => program.foldMap(interpreter(Box, Id.monad, { ask }));
const compare = (model, system, args = []) =>
  checkInterpreters(
    Box,
    { args: { ask: args }, model: answering(model), system: answering(system), maxLength: 3 },
    { numRuns: 20 },
  );

class Money {
  cents = 5;
}

describe("answers", () => {
  test.each(
    Object.entries({
      URL: (n) => new URL(`https://example.com/${n}`),
      Uint8Array: (n) => Uint8Array.of(0, n),
      ArrayBuffer: (n) => Uint8Array.of(n).buffer,
      RegExp: (n) => new RegExp(`${n}`),
      "an Error from another realm": (n) => runInNewContext(`new RangeError("${n}")`),
      "a Map from another realm": (n) => runInNewContext(`new Map([[1, [new Date(${n})]]])`),
      "an Error deep inside": (n) => ({ all: List.of(new Set([Left(new Error(`${n}`))])) }),
    }),
  )("%s goes by its contents", async (_, make) => {
    await compare(
      () => make(1),
      () => make(1),
    );
    expect(
      await failure(
        compare(
          () => make(1),
          () => make(2),
        ),
      ),
    ).toContain("differ");
  });

  test.each([
    [() => ({ price: new Money() }), /at \.price: Money.*Money has no equals method/],
    [() => Some(() => 1), /at \.value: .*a function is equal only to itself/],
    [() => [Symbol("id")], /at \[0\]: .*a symbol is equal only to itself/],
  ])("that print alike and differ are explained (%#)", async (make, reason) => {
    const message = await failure(compare(make, make));
    expect(message).toContain("They print alike, but differ: ");
    expect(message).toMatch(reason);
  });

  test("so are those that differ past the end of what is printed", async () => {
    const long = (last) => () => List.from([...Array(500).keys(), last]);
    expect(await failure(compare(long("a"), long("b")))).toContain('at [500]: "a" and "b"');
  });
});

describe("each side has its own arguments", () => {
  class Batch extends CaseClass("Batch", ["items"]) {}
  class Sealed {
    #items;
    constructor(items) {
      this.#items = items;
    }
    items = () => this.#items;
  }

  test.each(
    Object.entries({
      "a case class": [(items) => new Batch({ items }), (batch) => batch.items],
      "a List": [List.of, (list) => list.head],
      "a Queue": [Queue.of, (queue) => queue.toArray()[0]],
      "a HashMap": [(items) => HashMap.of(["k", items]), (map) => map.get("k").value],
      "a Tree": [(items) => Tree.of([], [Tree.of(items)]), (tree) => tree.children[0].value],
      "a Valid": [Valid, (valid) => valid.value],
      "a typed array": [(items) => Uint8Array.from(items), (bytes) => bytes],
      "an instance with private fields": [(items) => new Sealed(items), (sealed) => sealed.items()],
    }),
  )("so a model that sorts inside %s does not mend the system", async (_, [wrap, unwrap]) => {
    const args = [fc.array(fc.nat(9)).map((items) => wrap([...items]))];
    const sorted = (wrapped) => unwrap(wrapped).sort().join();
    await compare(sorted, sorted, args);
    expect(await failure(compare(sorted, (wrapped) => unwrap(wrapped).join(), args))).toContain("differ");
  });

  test("an instance or a function that comes back is still the one that was given", async () => {
    for (const arbitrary of [fc.nat().map(() => new Money()), fc.func(fc.nat()), fc.constant(new Money())])
      await compare(Some, Some, [arbitrary]);
  });

  test("an arbitrary that is not repeatable gives both sides the same", async () => {
    let next = 0;
    await compare(Some, Some, [fc.nat().map(() => HashSet.of([next++]))]);
  });
});

describe("answerOf", () => {
  const Db = algebra("Db", { create: op(), rename: op(), read: op(), ids: op() });
  const name = fc.constantFrom("a", "b");
  const id = answerOf("create");
  const args = { create: [name], rename: [id, name], read: [id], ids: [] };

  const store =
    (newId, change = (_rows) => ({})) =>
    (program) => {
      const rows = new Map();
      return program.foldMap(
        interpreter(Db, Async.monad, {
          async create(text) {
            const key = newId(rows.size);
            rows.set(key, text);
            return key;
          },
          rename: async (key, text) => void rows.set(key, text),
          read: async (key) => ({ key, text: rows.get(key) }),
          ids: async () => new Set(rows.keys()),
          ...change(rows),
        }),
      );
    };
  const model = store((n) => n);

  test.each(
    Object.entries({
      text: (n) => `row-${n}`,
      "higher numbers": (n) => n + 1,
      "lower numbers": (n) => n - 1,
      "bare objects": () => ({}),
      symbols: () => Symbol(),
    }),
  )("a system may hand out %s, and give them back in later answers", (_, newId) =>
    checkInterpreters(Db, { args, model, system: store(newId) }, { numRuns: 30 }),
  );

  test("a bug shrinks to the calls that it needs, whatever the seed", async () => {
    const renamesFirst = (rows) => ({ rename: async (_, text) => void rows.set("row-0", text) });
    const system = store((n) => `row-${n}`, renamesFirst);
    for (let seed = 0; seed < 10; seed++) {
      const message = await failure(checkInterpreters(Db, { args, model, system }, { seed }));
      const calls = message.split("\n\n")[1].split("\n").slice(1).join("\n");
      expect(calls).toMatch(
        /^.*Db\.create.*\n.*#\d = Db\.create.*\n.*Db\.rename\(#\d, "."\).*\n> Db\.read\(#\d\).*$/,
      );
    }
  });

  test("giving back the wrong id is a difference", async () => {
    const system = store(
      (n) => `row-${n}`,
      (rows) => ({ read: async (key) => ({ key: "row-0", text: rows.get(key) }) }),
    );
    expect(await failure(checkInterpreters(Db, { args, model, system }))).toContain('key: "row-0"');
  });

  test("with pick, the rest of the answer is still compared", async () => {
    const rowStore = (prefix, shout) =>
      store(String, (rows) => ({
        async create(text) {
          const key = prefix + rows.size;
          rows.set(key, text);
          return { key, text: shout ? text.toUpperCase() : text };
        },
      }));
    const key = answerOf("create", (row) => row.key);
    const options = { args: { ...args, rename: [key, name], read: [key] }, model: rowStore("m") };
    await checkInterpreters(Db, { ...options, system: rowStore("s") }, { numRuns: 30 });
    expect(await failure(checkInterpreters(Db, { ...options, system: rowStore("s", true) }))).toContain(
      '"A"',
    );
  });

  test("arbProgram takes it, and keeps to minLength", async () => {
    for (const program of fc.sample(arbProgram(Db, args, { minLength: 3, maxLength: 6 }), 30)) {
      const answers = await model(program);
      expect(answers.length).toBeGreaterThan(2);
      for (const answer of answers) if (answer?.key !== undefined) expect(answer.text).toBeDefined();
    }
  });

  test.each([
    [{ read: [answerOf("make")] }, 'Db.read needs answerOf("make"), but no such call can come before it'],
    [{ create: false }, 'Db.rename needs answerOf("create")'],
    [{ create: [id] }, 'Db.create needs answerOf("create")'],
    [{ read: [answerOf("create", (row) => row.a.b)] }, "answerOf: pick must take every answer, but it threw"],
  ])("a mistake is reported as that (%#)", (change, message) =>
    expect(checkInterpreters(Db, { args: { ...args, ...change }, model, system: model })).rejects.toThrow(
      message,
    ),
  );
});
