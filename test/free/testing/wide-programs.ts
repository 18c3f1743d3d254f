// Programs with many branches or a deep bug. Each is after the one of SCTBench (Thomson, Donaldson and Betts, 2014)
// that its comment names. `isMended` gives its twin without the bug.
import assert from "node:assert/strict";
import { algebra, Async, Free, interpreter, op } from "unapply";
import { inTurn, times, together } from "./memory.js";

const Shared = algebra("Shared", { get: op(), set: op(), add: op(), lock: op(), unlock: op() });
const { get, set, add, lock, unlock } = Shared;

function shared() {
  const cells = new Map();
  const waiting = new Map();
  const valueOf = (name) => cells.get(name) ?? 0;
  return interpreter(Shared, Async.monad, {
    get: async (name) => valueOf(name),
    set: async (name, value) => void cells.set(name, value),
    add: async (name, n) => cells.set(name, valueOf(name) + n).get(name),
    async lock(name) {
      if (waiting.has(name)) await new Promise((granted) => waiting.get(name).push(granted));
      else waiting.set(name, []);
    },
    async unlock(name) {
      const next = waiting.get(name).shift();
      if (next) next();
      else waiting.delete(name);
    },
  });
}

const holding = (name, body) => inTurn(lock(name), body, unlock(name)).map(([, result]) => result);
const increment = (name) => get(name).flatMap((n) => set(name, n + 1));

/** A branch gives false if it has seen something wrong. */
const trialOf = (branches) => async (run) => {
  const { value } = await run(together(branches), shared());
  assert.ok(!value.includes(false));
};

export const options = { blocking: [lock] };

export const widePrograms = {
  // reorder_100
  "99 writers of a and then b, and a reader of both": (isMended) => {
    const writer = isMended ? inTurn(set("b", 1), set("a", 1)) : inTurn(set("a", 1), set("b", 1));
    const reader = inTurn(get("a"), get("b")).map(([a, b]) => b >= a);
    return trialOf([...times(99, () => writer), reader]);
  },

  // twostage_100
  "99 writers in two locked stages, and a reader of both": (isMended) => {
    const first = holding("first", set("a", 1));
    const second = holding("second", set("b", 2));
    const reader = holding("first", get("a")).flatMap((a) =>
      a === 0 ? Free.pure(true) : holding("second", get("b")).map((b) => b === 2),
    );
    return trialOf([...times(99, () => (isMended ? inTurn(second, first) : inTurn(first, second))), reader]);
  },

  // wronglock
  "a checked increment, and seven under another lock": (isMended) => {
    const checked = inTurn(get("n"), increment("n"), get("n")).map(
      ([before, , after]) => after === before + 1,
    );
    const other = holding(isMended ? "right" : "wrong", increment("n"));
    return trialOf([holding("right", checked), ...times(7, () => other)]);
  },

  // bluetooth_driver
  "a driver that stops while one of five requests begins": (isMended) => {
    // The count is of the requests under way, less one once the driver is stopping.
    const leave = add("count", -1).flatMap((count) => (count < 0 ? set("idle", 1) : Free.pure(0)));
    const request = Free.gen(function* () {
      if (isMended) yield* add("count", 1);
      if (yield* get("stopping")) return isMended ? yield* leave : 0;
      if (!isMended) yield* add("count", 1);
      const hasStopped = yield* get("stopped");
      yield* leave;
      return !hasStopped;
    });
    const stop = inTurn(set("stopping", 1), leave, get("idle")).flatMap(([, , idle]) => set("stopped", idle));
    return trialOf([...times(5, () => request), stop]);
  },

  // din_phil7
  "seven philosophers who each take the left fork first": (isMended) => {
    function philosopher(i) {
      const forks = [`fork ${i}`, `fork ${(i + 1) % 7}`];
      const [first, second] = isMended ? forks.toSorted() : forks;
      return holding(first, holding(second, add("meals", 1)));
    }
    return trialOf(times(7, philosopher));
  },

  // stack_bad
  "ten pushes, and ten pops that trust a flag": (isMended) => {
    const push = holding("stack", inTurn(add("size", 1), set("has pushed", 1)));
    const pop = holding(
      "stack",
      get(isMended ? "size" : "has pushed").flatMap((may) => (may ? add("size", -1) : Free.pure(0))),
    );
    const pops = inTurn(...times(10, () => pop)).map((sizes) => sizes.every((size) => size >= 0));
    return trialOf([inTurn(...times(10, () => push)), pops]);
  },
};
