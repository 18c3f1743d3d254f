// Every real Async run of a small program: each order of effects and replies, with one fault at most.
import { setImmediate as tick } from "node:timers/promises";
import { Async, Clock, currentSignal, interpreter } from "unapply";
import { World } from "./small-programs.js";

/** Calls `attempt` once for every sequence of choices that it can make. Gives false if there are more than `most`. */
export async function everyChoice(attempt, most) {
  const pending = [[]];
  for (let count = 0; pending.length > 0; count++) {
    if (count === most) return false;
    const choices = pending.pop();
    let position = 0;
    await attempt((options) => {
      if (position === choices.length) {
        for (let other = 1; other < options; other++) pending.push([...choices, other]);
        choices.push(0);
      }
      return choices[position++];
    });
  }
  return true;
}

/** As `setTimeout` does, it wakes sleepers with one deadline in the order in which they slept. */
function manualClock() {
  const clock = { now: 0, sleepers: [] };
  const sleep = (ms) =>
    new Promise((wake, reject) => {
      const signal = currentSignal();
      const sleeper = { at: clock.now + ms, wake };
      clock.sleepers = [...clock.sleepers, sleeper].toSorted((a, b) => a.at - b.at);
      signal.addEventListener("abort", () => {
        clock.sleepers = clock.sleepers.filter((each) => each !== sleeper);
        reject(signal.reason);
      });
    });
  return Object.assign(clock, {
    handlers: interpreter(Clock, Async.monad, { sleep, now: async () => clock.now }),
  });
}

/**
 * Runs a program under Async. `choose(n)` picks what happens next: a call takes effect, a reply arrives, a sleeper
 * wakes, or one of `faults` strikes. Time moves when no call is in flight. Gives the promise of the run.
 */
export async function realRun(
  program,
  { act, choose, faults, controller = new AbortController(), onCall, wrap = (handlers) => handlers },
) {
  const calls = new Set();
  const clock = manualClock();
  const world = interpreter(World, Async.monad, {
    act(name) {
      onCall?.();
      return new Promise((resolve, reject) => calls.add({ name, resolve, reject }));
    },
  });
  let mayStrike = faults;
  const faulty = (fault, strike) => (mayStrike.includes(fault) ? [() => ((mayStrike = []), strike())] : []);

  function eventsOf(call) {
    const settle = (how) => (calls.delete(call), how());
    const refuse = () => settle(() => call.reject(new Error("refused")));
    return call.hasTakenEffect
      ? [() => settle(() => call.resolve(call.answer)), ...faulty("lost reply", refuse)]
      : [
          () => Object.assign(call, { hasTakenEffect: true, answer: act(call.name) }),
          ...faulty("failure", refuse),
        ];
  }

  const run = program.foldMap(wrap(world.or(clock.handlers)), { signal: controller.signal });
  run.catch(() => {});
  for (await tick(); calls.size + clock.sleepers.length > 0; await tick()) {
    if (calls.size === 0) clock.now = clock.sleepers[0].at;
    const events = [
      ...[...calls].flatMap(eventsOf),
      ...(clock.sleepers[0]?.at === clock.now ? [() => clock.sleepers.shift().wake()] : []),
      ...faulty("abort", () => controller.abort(Object.assign(new Error("aborted"), { name: "AbortError" }))),
    ];
    events[choose(events.length)]();
  }
  return run;
}
