// `record` and `replay` see through races, time limits and virtual time.
import { setImmediate as tick } from "node:timers/promises";
import { Effect } from "effect";
import fc from "fast-check";
import {
  Async,
  Clock,
  Free,
  fromPlain,
  hash,
  Id,
  interpreter,
  Left,
  State,
  toPlain,
  virtualClock,
} from "unapply";
import { effectInterpreter } from "unapply/effect";
import { record, replay } from "unapply/testing";
import { expect, test } from "vitest";
import { Planted, text } from "../reference/outcomes.js";
import { build, High, Low, programs } from "../reference/programs.js";
import { Ledger } from "../reference/world.js";

/** How long a call takes, from 0 to 3, and whether it throws. Both follow from its name. */
const fateOf = (name, seed) => ({
  delay: (hash([name, seed]) >>> 4) % 4,
  throws: hash([seed, name]) % 7 === 0,
});

function answer(name, seed) {
  if (fateOf(name, seed).throws) throw new Planted(`in ${name}`);
  return name;
}

async function later(name, seed) {
  for (let i = 0; i < fateOf(name, seed).delay; i++) await tick();
  return answer(name, seed);
}

const calling = (make, handler) => make(Low, { call: handler }).or(make(High, { ask: handler }));
const under = (monad) => (algebra, handlers) => interpreter(algebra, monad, handlers);
const withSleeps = (make, handler) =>
  calling(make, handler).or(make(Clock, { sleep: handler, now: handler }));

const atOnce = (monad, seed) =>
  calling(under(monad), (name) => monad.map(monad.pure(name), () => answer(name, seed)));

const targets = {
  Async: { make: (seed) => withSleeps(under(Async.monad), (name) => later(name, seed)) },
  "Async, on the virtual clock": {
    make: (seed) => calling(under(Async.monad), (name) => later(name, seed)).or(virtualClock(Async.monad)),
    sleeps: true,
  },
  Effect: {
    make: (seed) => withSleeps(effectInterpreter, (name) => Effect.promise(() => later(name, seed))),
    run: Effect.runPromise,
    // An interruption takes no time there, so branches that end without a call may end in another order.
    gated: true,
  },
  "Id, with no clock": { make: (seed) => atOnce(Id.monad, seed) },
  "Id, on the virtual clock": {
    make: (seed) => atOnce(Id.monad, seed).or(virtualClock(Id.monad)),
    sleeps: true,
  },
  "State, on the virtual clock": {
    make: (seed) => atOnce(State.monad(), seed).or(virtualClock(State.monad())),
    run: (state) => state.runA(0),
    sleeps: true,
  },
};

const ending = async (run) => {
  try {
    return text(await run());
  } catch (error) {
    return `threw ${error instanceof Planted || error instanceof AggregateError ? text(error) : error}`;
  }
};

test.each(Object.entries(targets))("a replay ends as the run under %s did", (_, target) => {
  const { make, run = (result) => result, sleeps, gated } = target;
  return fc.assert(
    fc.asyncProperty(programs(3, 2, 3), fc.nat(), async (shape, seed) => {
      const sleepFirst = (name, detail) =>
        Clock.sleep(fateOf(name, seed).delay).flatMap(() => Low.call(name, detail));
      const built = build(shape, "p", { own: Left, ledger: new Ledger(), timers: [], gated }).either();
      const program = sleeps ? built.translate(Low, { call: sleepFirst }) : built;
      const { interpreter: recording, calls } = record(make(seed));
      const live = await ending(() => run(program.foldMap(recording)));
      const kept = [...calls];
      expect(await ending(() => replay(program, kept))).toBe(live);
    }),
    { numRuns: Number(process.env.RUNS ?? 200) },
  );
});

test("a stored recording of virtual time replays", () => {
  const program = Free.race([30, 10, 20].map((ms) => Clock.sleep(ms).flatMap(Clock.now)));
  const { interpreter: recording, calls } = record(virtualClock(Id.monad));
  program.foldMap(recording);
  expect(calls.map(({ slept, answer: now }) => slept ?? now)).toEqual([30, 10, 20, 10]);
  expect(replay(program, fromPlain(JSON.parse(JSON.stringify(toPlain(calls)))).getOrThrow())).toBe(10);
});
