import { setImmediate as tick } from "node:timers/promises";
import { Async, Free, Id, interpreter, List, local } from "unapply";
import { describe, expect, test } from "vitest";
import { failingTargets, Job, observe } from "./failing.js";
import { Log, Tick } from "./support.js";

const Tenant = local("public");
const Trace = local(0);

describe.each(failingTargets)("under $name", (target) => {
  /** Each note's handler adds the tenant that it sees. */
  const make = (notes) =>
    target
      .make([])
      .around((call, proceed) => (notes.push(`${call.args[0]}: ${Tenant.current()}`), proceed()));
  const notesOf = async (program) => (await observe({ ...target, make }, program)).notes;

  test("each concurrent branch has its own, and the parent keeps its own", async () => {
    const branch = (name) => Tenant.within(name, Free.traverse([1, 2], Job.note, { concurrency: 2 }));
    const program = Free.traverse("abc", branch, { concurrency: 3 }).flatMap(() => Job.note("after"));
    const expected = ["1: a", "1: b", "1: c", "2: a", "2: b", "2: c", "after: parent"];
    expect((await notesOf(Tenant.within("parent", program))).toSorted()).toEqual(expected);
  });

  test("a release and a recovery see the value where they stand", async () => {
    const use = () =>
      Tenant.within(
        "inner",
        Job.note("use").flatMap(() => Free.fail("no")),
      );
    const held = Tenant.within(
      "outer",
      Free.bracket(Free.pure(), use, () => Job.note("release")),
    );
    const notes = await notesOf(held.either().flatMap(() => Job.note("after")));
    expect(notes).toEqual(["use: inner", "release: outer", "after: public"]);
  });
});

const both = Free.all([Tenant.get(), Trace.get()]);

test("locals are apart, and undefined is a value like any other", () => {
  const program = Free.all([both, Trace.within(7, both), Trace.within(7, Tenant.within(undefined, both))]);
  expect(program.step().value).toEqual([
    ["public", 0],
    ["public", 7],
    [undefined, 7],
  ]);
});

test("a translate's handler, and the program that it gives, see the value at the call", () => {
  const translated = Tenant.within("acme", Tick.next()).translate(Tick, {
    next: () => Free.all([Free.pure(Tenant.current()), Tenant.get()]),
  });
  expect(translated.step().value).toEqual(["acme", "acme"]);
});

test("a handler sees it through a wrapper that waits, though its branch has been aborted meanwhile", async () => {
  const seen = [];
  const logs = interpreter(Log, Async.monad, { info: async () => seen.push(Tenant.current()) });
  const late = logs.around((_, proceed) => tick().then(proceed));
  await Free.race([Tenant.within("acme", Log.info()), Free.pure()]).foldMap(late);
  await tick();
  expect(seen).toEqual(["acme"]);
});

test("each answer of a branching target goes on with the value at its call", () => {
  const choosing = interpreter(Tick, List.monad, { next: () => List.of(1, 2) });
  const program = Free.all([Tenant.within("acme", Tick.next().flatMap(Tenant.get)), Tenant.get()]);
  expect(program.foldMap(choosing).toArray()).toEqual([
    ["acme", "public"],
    ["acme", "public"],
  ]);
});

test("the rest that step gives keeps its values, inside whichever it is resumed in", () => {
  const { resume } = Free.all([
    Tenant.within(
      "acme",
      Tick.next().flatMap(() => both),
    ),
    both,
  ]).step();
  expect(resume().step().value).toEqual([
    ["acme", 0],
    ["public", 0],
  ]);
  expect(Trace.within(7, Tenant.within("other", resume())).step().value).toEqual([
    ["acme", 7],
    ["other", 7],
  ]);
});

test("current needs a handler, and within a program", () => {
  expect(() => Tenant.current()).toThrow("Local.current: no handler is being called");
  expect(() => Tenant.within("a", () => both)).toThrow("Local.within: expected a Free program");
});

test("within nests a million deep, with a look-up at each level", { tags: ["slow"] }, () => {
  const nested = (n) =>
    n === 0
      ? both
      : Trace.within(
          n,
          Tenant.get().flatMap(() => nested(n - 1)),
        );
  expect(nested(1e6).foldMap(interpreter(Tick, Id.monad, Tick))).toEqual(["public", 1]);
});
