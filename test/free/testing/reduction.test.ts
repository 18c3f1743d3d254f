// The search with `touches`.
import fc from "fast-check";
import { Async, Clock, Free, interpreter, show } from "unapply";
import { describe, expect, test } from "vitest";
import { inTurn, memory, read, swap, times, together, touches, write } from "./memory.js";
import { coverage } from "./simulations.js";
import { allShapes, callsIn, Mutex, programOf, World } from "./small-programs.js";

/** A case is told by which write each call has seen, and by the order of the writes of each variable. */
async function searched(branches, options = {}) {
  const cases = new Set();
  async function trial(run) {
    const writers = new Map();
    const seen = [];
    const watched = memory().around((call, proceed) => {
      const answer = proceed();
      const [key, ...rest] = call.args;
      const id = `${call.name} ${rest}`;
      seen.push(`${key}: ${id} after ${writers.get(key)}`);
      if (touches(call, answer).writes) writers.set(key, id);
      return answer;
    });
    await run(together(branches), watched);
    cases.add(seen.toSorted().join());
  }
  const report = await coverage(trial, { touches, exhaustive: true, ...options });
  return { ...report, cases: cases.size };
}

const increment = (i) => read("x", i).flatMap((n) => write("x", n + 1, i));

/** Looks down an array for the last 0, while the others each set one cell from the one below. */
const lastZero = (size) => [
  Free.gen(function* () {
    for (let i = size; i > 0 && (yield* read(i, "scan")) !== 0;) i--;
  }),
  ...times(size, (i) => read(i, i).flatMap((n) => write(i + 1, n + 1, i))),
];

describe("it covers every case, in at most twice as many trials", () => {
  test.each([
    ["store buffering", 3, [inTurn(write("x", 1), read("y")), inTurn(write("y", 1), read("x"))]],
    ["a write beside eight reads", 256, [write("x", 1), ...times(8, (i) => read("x", i))]],
    ["four increments", 576, times(4, increment)],
    ["six compare-and-sets", 144, times(6, (i) => swap("x", i, i + 1))],
    ["five writes", 120, times(5, (i) => write("x", i))],
    ["the last zero of five", 64, lastZero(5)],
    ["three branches of three unrelated calls", 1, times(3, (i) => inTurn(...times(3, (j) => write(i, j))))],
  ])("%s", async (_, expected, branches) => {
    const { cases, trials, complete } = await searched(branches);
    expect({ cases, complete }).toEqual({ cases: expected, complete: true });
    expect(trials).toBeLessThanOrEqual(2 * expected);
  });

  // The first eight conflict in pairs, at one call each.
  const twelve = (wrap) =>
    times(12, (i) =>
      inTurn(...times(4, (j) => wrap(write(i < 8 && j === i % 4 ? `shared ${i >> 1}` : `own ${i}`, i, j)))),
    );

  test.each([
    ["as they are", (call) => call],
    ["each under a time limit", (call) => call.timeout(100)],
    ["each in a bracket", (call) => Free.bracket(Clock.now(), () => call, Clock.now)],
  ])("twelve branches of four calls that seldom conflict, %s", async (_, wrap) => {
    const { cases, trials } = await searched(twelve(wrap));
    expect(cases).toBe(16);
    expect(trials).toBeLessThanOrEqual(32);
  });

  test("a failure that its branch recovers from is no conflict", async () => {
    const branches = times(12, (i) => inTurn(...times(4, (j) => write(i, j).attempt())));
    const { cases, trials } = await searched(branches, { failing: [write] });
    expect(cases).toBe(1 + 48);
    expect(trials).toBeLessThanOrEqual(2 * cases);
  });

  test("the workers of forEach conflict only where they take an item", async () => {
    const item = (i) => inTurn(...times(10, (j) => write(i, j)));
    const { trials } = await searched([Free.forEach([0, 1, 2], item, { concurrency: 2 })]);
    expect(trials).toBeLessThan(10);
  });

  test("long branches, and batches one after another", async () => {
    const long = times(3, (i) => inTurn(...times(3000, (j) => write(i, j))));
    expect(await searched(long)).toMatchObject({ cases: 1, trials: 2 });
    const rounds = inTurn(...times(200, (i) => together([write(i % 2, i), write(1 - (i % 2), i)])));
    expect(await searched([rounds])).toMatchObject({ cases: 1, trials: 2 });
  });
});

describe("it reaches the outcomes of the full search", () => {
  const FAULTS = [
    {},
    {},
    { failing: [World.act] },
    { lostReplies: [World.act] },
    { late: [World.act] },
    { slow: [World.act], maxDelay: 15 },
    { abort: true },
    { crash: true },
    { failing: [World.act], crash: true, maxFaults: 2 },
  ];
  const accesses = fc.array(fc.tuple(fc.constantFrom("read", "write", "claim"), fc.nat(2)), {
    minLength: 11,
    maxLength: 11,
  });

  function worldOf(cells, effects) {
    const waiting = [];
    let isHeld = false;
    const handlers = {
      async act({ kind, key, place }) {
        const before = cells[key];
        effects.push(kind === "write" ? place : `${place} read ${before}`);
        if (kind === "write" || (kind === "claim" && before === 0)) cells[key] = `${place}!`;
        return kind === "write" ? 0 : before;
      },
    };
    const mutex = {
      take: () => new Promise((granted) => (isHeld ? waiting.push(granted) : granted(void (isHeld = true)))),
      give: async () => (waiting.shift() ?? (() => void (isHeld = false)))(),
    };
    return interpreter(World, Async.monad, handlers).or(interpreter(Mutex, Async.monad, mutex));
  }

  function declared({ algebra: name, args: [access] }, answer) {
    if (name === "Mutex") return { writes: ["mutex"] };
    const isWrite = access.kind === "write" || (access.kind === "claim" && answer === 0);
    return isWrite ? { writes: [access.key] } : { reads: [access.key] };
  }

  async function storiesOf(shapes, table, options, numRuns) {
    const stories = new Set();
    function label(place) {
      const [kind, key] = table[Number(`1${place}`) % table.length];
      return { kind, key, place };
    }
    async function trial(run) {
      const [cells, effects, seen] = [[0, 0, 0], [], []];
      const world = worldOf(cells, effects);
      const programs = shapes.map((shape, i) => programOf(shape, label, (event) => seen.push(event), `${i}`));
      const endings = await Promise.all(programs.map((program) => run(program, world)));
      const ending = show(endings).replaceAll(/Error: [^,})\]]*/g, "Error");
      // Which replies had arrived dies with the process.
      const replies = ending.includes("Crash") ? [] : seen.toSorted();
      stories.add(`${cells}; ${effects.toSorted()}; ${replies}; ${ending}`);
    }
    const report = await coverage(
      trial,
      { blocking: [Mutex.take], exhaustive: true, ...options },
      { numRuns },
    ).catch((error) => error);
    return { report, stories: [...stories].sort() };
  }

  const sizeOf = (shapes) => shapes.reduce((sum, shape) => sum + callsIn(shape), 0);
  const programs = fc
    .oneof(
      { weight: 2, arbitrary: fc.tuple(allShapes) },
      { weight: 4, arbitrary: fc.tuple(fc.tuple(fc.constant("together"), allShapes, allShapes)) },
      { weight: 1, arbitrary: fc.tuple(allShapes, allShapes) },
    )
    .filter((shapes) => sizeOf(shapes) >= 3 && sizeOf(shapes) <= 6)
    .filter((shapes) => !/"locked".*"locked".*"locked"/.test(JSON.stringify(shapes)));

  test("where a reply is held back from a sleep that is then cut off", async () => {
    const shapes = [["timeout", ["for each", ["nap, then act"], ["nap, then act"]]]];
    const table = [
      ["read", 0],
      ["read", 1],
      ["write", 1],
    ];
    for (const turn of [0, 1, 2]) {
      const turned = [...table.slice(turn), ...table.slice(0, turn)];
      const full = await storiesOf(shapes, turned, {});
      expect((await storiesOf(shapes, turned, { touches: declared })).stories).toEqual(full.stories);
    }
  });

  test("on generated programs with failures, races, time, a lock and every fault", async () => {
    const totals = { full: 0, reduced: 0 };
    await fc.assert(
      fc.asyncProperty(programs, accesses, fc.constantFrom(...FAULTS), async (shapes, table, faults) => {
        const full = await storiesOf(shapes, table, faults, 1000);
        fc.pre(full.report.complete === true);
        const reduced = await storiesOf(shapes, table, { ...faults, touches: declared }, 20_000);
        expect(reduced.report).toMatchObject({ complete: true });
        expect(reduced.stories).toEqual(full.stories);
        totals.full += full.report.trials;
        totals.reduced += reduced.report.trials;
      }),
      { numRuns: Number(process.env.RUNS ?? 100) },
    );
    expect(totals.reduced).toBeLessThan(totals.full);
  });
});
