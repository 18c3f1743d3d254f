// A user's tests. The file that calls this brings the runner, and the majors of Node and fast-check to expect.
import assert from "node:assert/strict";
import * as fc from "fast-check";
import {
  algebra,
  Async,
  CaseClass,
  Failure,
  Free,
  Id,
  interpreter,
  List,
  Monoid,
  op,
  Option,
  Order,
  State,
  Stream,
  traverse,
  TreeShape,
  Validated,
} from "unapply";
import * as kit from "unapply/testing";

const nat = fc.nat(99);
const Counter = algebra("Counter", { add: op(), total: op() });

function counter(monad, wrapAt = Infinity) {
  let total = 0;
  return interpreter(Counter, monad, {
    add: (n) => monad.pure(void (total = (total + n) % wrapAt)),
    total: () => monad.pure(total),
  });
}

const args = { add: [fc.constant(1)], total: [] };
const check = (wrapAt) =>
  kit.checkInterpreters(Counter, {
    args,
    model: (program) => program.foldMap(counter(Id.monad)),
    system: (program) => program.foldMap(counter(Async.monad, wrapAt)),
  });

export function suite(test, expect, versions) {
  fc.configureGlobal({ seed: 1 });
  expect.addEqualityTesters([kit.equalityTester]);

  test("runs on the intended versions", () => {
    assert.deepEqual([process.versions.node, fc.__version].map(parseFloat).map(Math.trunc), versions);
  });

  for (const law of [
    ...kit.monadLaws(Option.monad, { arbitrary: kit.arbOption }),
    ...kit.monadLaws(State.monad(), {
      arbitrary: (values) => kit.arbState(nat, values),
      run: (state) => state.run(1),
    }),
    ...kit.applicativeLaws(Validated.applicative(), { arbitrary: (values) => kit.arbValidated(nat, values) }),
    ...kit.traversalLaws(traverse, { arbitrary: fc.array }),
    ...kit.monoidLaws(Monoid.sum, { arbitrary: nat }),
    ...kit.orderLaws(Order.natural, { arbitrary: nat }),
    ...kit.equalityLaws({ arbitrary: kit.arbEither(kit.arbQueue(nat), kit.arbHeap(nat)) }),
    ...kit.treeShapeLaws(TreeShape.tree(), { arbitrary: kit.arbTree(nat) }),
  ])
    test(law.name, () => law.check());

  test("a broken law is named, with both sides", () => {
    const [associativity] = kit.semigroupLaws({ combine: (a, b) => a - b }, { arbitrary: nat });
    return assert.rejects(
      associativity.check(),
      /"associativity.*\n {2}left: {2}-1\n {2}right: 1\n[^]*"c":1/,
    );
  });

  test("counterexamples shrink and print", async () => {
    const endless = fc.constant(Stream.iterate(0, (n) => n + 1));
    const property = fc.asyncProperty(kit.arbList(nat), kit.arbStream(nat), endless, async (list) =>
      list.forall((n) => n < 5),
    );
    await assert.rejects(fc.assert(property), /\[List\(5\), ?Stream\(\), ?Stream\(0, <not computed>\)\]/);
  });

  test("interpreters are compared", async () => {
    await check(Infinity);
    await assert.rejects(
      check(2),
      /system\n( {2}Counter.add\(1\).*\n){2}> Counter.total\(\) +2 +0\n\n.*\n\{ seed: 1,.*\}$/,
    );
  });

  test("a recording is replayed", async () => {
    for (const program of await fc.sample(kit.arbProgram(Counter, args), 10)) {
      const recorder = kit.record(counter(Async.monad));
      const answers = await program.foldMap(recorder.interpreter);
      assert.deepEqual(kit.replay(program, recorder.calls), answers);
    }
  });

  const addOne = Counter.total().flatMap((before) => Counter.add(1).map(() => before));
  const both = Free.all([addOne, addOne], { concurrency: 2 });

  test("a simulation finds a race, passes what is sound, and counts its runs", async () => {
    const distinct = async (run) => new Set((await run(both, counter(Async.monad))).value).size === 2;
    await assert.rejects(
      kit.simulate(distinct),
      /no faults and 1 switch\n\n +branch 1 +branch 2\n[^]*seed: 1 /,
    );
    let trials = 0;
    await kit.simulate(
      async (run) => void (await run(both, counter(Id.monad)), trials++),
      {},
      { numRuns: 200 },
    );
    assert.equal(trials, 201);
  });

  test("a simulation injects faults", () => {
    const done = async (run) => (await run(both, counter(Id.monad)))._tag === "Done";
    return assert.rejects(
      kit.simulate(done, { lostReplies: [Counter.add] }),
      /Counter.add\(1\) ✗ REPLY LOST/,
    );
  });

  test("a timeout is named", async () => {
    const timeout = fc.timeout ? { plugins: [fc.timeout(20)] } : { timeout: 20 };
    const never = () => new Promise(() => {});
    await assert.rejects(
      kit.law("ends", { nat }, () => [never(), 0]).check({ ...timeout, endOnFailure: true }),
      /failed: Property timeout/,
    );
    const stuck = interpreter(Counter, Async.monad, { add: never, total: never });
    for (const parameters of [timeout, { timeout: 20 }])
      await assert.rejects(
        kit.simulate((run) => run(both, stuck), {}, parameters),
        /no reply yet\n\nProperty timeout/,
      );
  });

  test("answerOf shrinks, and the newer arbitraries print", async () => {
    const options = {
      args: { add: [kit.answerOf("total", (total) => total + 1)], total: [] },
      model: (program) => program.foldMap(counter(Id.monad)),
      system: (program) => program.foldMap(counter(Id.monad).with(Counter, { add: () => "no" })),
    };
    await assert.rejects(
      kit.checkInterpreters(Counter, options),
      /system\n {2}#1 = Counter.total\(\).*\n> Counter.add\(part of #1\)/,
    );
    const cofrees = kit.arbCofree(List.monad, nat, { tails: kit.arbList, leaf: List.empty() });
    const inputs = [cofrees, kit.arbOptionT(List.monad, kit.arbList, nat), kit.arbHashSet(nat)];
    const property = fc.asyncProperty(...inputs, async () => false);
    await assert.rejects(fc.assert(property), /Cofree\(0, List\(\)\), ?OptionT.of\(List\(\)\), ?HashSet\(\)/);
  });

  test("syntax trees shrink by their shape", async () => {
    class Num extends CaseClass("Num", ["value"]) {}
    class Add extends CaseClass("Add", ["left", "right"]) {}
    const ast = TreeShape.sorts({ Expr: [Num, Add] });
    const { Expr } = kit.arbSorts(ast, (sorts) => ({
      Num: { value: fc.constant(0) },
      Add: { left: sorts.Expr, right: sorts.Expr },
    }));
    for (const trees of [Expr, kit.shrinkByShape(fc.noShrink(Expr), ast)]) {
      const property = fc.asyncProperty(trees, async (expr) => expr._tag === "Num");
      await assert.rejects(fc.assert(property), /\[Add\(Num\(0\), Num\(0\)\)\]/);
    }
  });

  test("toEqual takes long Lists, and still compares what is inside", () => {
    const long = (last) => List.from([...Array(50_000).keys(), last]);
    expect(long(Failure(new Error("a")))).toEqual(long(Failure(expect.any(Error))));
    expect(long(1)).not.toEqual(long(2));
    expect(List.of({ a: undefined })).toEqual(List.of({}));
    expect(List.of({ a: undefined })).not.toStrictEqual(List.of({}));
  });
}
