// A world whose calls can wait: rows, locks that block, a bell to wait for, and a receiver of mail.
import { algebra, Async, currentSignal, Free, interpreter, op } from "unapply";

export const Rows = algebra("Rows", { get: op(), put: op(), swap: op() });
export const Mutex = algebra("Mutex", { take: op(), give: op() });
export const Bell = algebra("Bell", { wait: op(), ring: op() });
export const Mail = algebra("Mail", { send: op() });

/** Joins `queue` until it is called, or until the call's signal aborts. */
const waitIn = (queue) =>
  new Promise((resolve, reject) => {
    const signal = currentSignal();
    queue.add(resolve);
    signal.addEventListener("abort", () => queue.delete(resolve) && reject(signal.reason));
  });

export function service(initial = {}) {
  const rows = { ...initial };
  /** For each lock that is held, who waits for it. */
  const locks = new Map();
  const listeners = new Set();
  const sent = [];
  const store = interpreter(Rows, Async.monad, {
    get: async (key) => rows[key],
    put: async (key, value) => void (rows[key] = value),
    async swap(key, expected, value) {
      if (rows[key] !== expected) return false;
      rows[key] = value;
      return true;
    },
  });
  const mutexes = interpreter(Mutex, Async.monad, {
    take: async (name) => (locks.has(name) ? waitIn(locks.get(name)) : void locks.set(name, new Set())),
    async give(name) {
      const [next] = locks.get(name);
      if (!next) return void locks.delete(name);
      locks.get(name).delete(next);
      next();
    },
  });
  const bell = interpreter(Bell, Async.monad, {
    // Given a key, it waits only if that row is not set, and looks and waits in one step.
    wait: async (key) => (rows[key] ? undefined : waitIn(listeners)),
    ring: async () => listeners.forEach((wake) => (listeners.delete(wake), wake())),
  });
  const mail = interpreter(Mail, Async.monad, {
    // The receiver drops a message whose key it has seen.
    send: async (key) => void ((key === undefined || !sent.includes(key)) && sent.push(key)),
  });
  return { rows, locks, sent, handlers: store.or(mutexes).or(bell).or(mail) };
}

export const holding = (name, body) =>
  Free.bracket(
    Mutex.take(name),
    () => body,
    () => Mutex.give(name),
  );

export const increment = Rows.get("n").flatMap((n) => Rows.put("n", n + 1));
