// Stores that are right for one caller and wrong for two. `isMended` gives the twin without the bug.
import fc from "fast-check";
import { algebra, Free, Id, interpreter, op } from "unapply";
import { answerOf } from "unapply/testing";
import { memory, read, swap, write } from "./memory.js";

/** A check of `handlers`, which are programs over shared variables, against the plain handlers that `model` makes. */
export const checkOf = (Store, args, model, handlers) => [
  Store,
  {
    args,
    concurrency: 3,
    model: (program) => program.foldMap(interpreter(Store, Id.monad, model())),
    system: (program, run) => run(program.translate(Store, handlers), memory()),
  },
];

/** Changes a variable, and gives what it held. */
const exchange = (name, f) =>
  read(name).flatMap((old) =>
    swap(name, old, f(old)).flatMap((ok) => (ok ? Free.pure(old) : exchange(name, f))),
  );
const overwrite = (name, f) => read(name).flatMap((old) => write(name, f(old)).map(() => old));

export const Counter = algebra("Counter", { add: op(), total: op() });
export const counterModel = (total = 0) => ({ add: (n) => void (total += n), total: () => total });

export const counter = (isMended) =>
  checkOf(Counter, { add: [fc.integer({ min: 1, max: 9 })], total: [] }, counterModel, {
    add: (n) => (isMended ? exchange : overwrite)("total", (total) => total + n).map(() => {}),
    total: () => read("total"),
  });

const Store = algebra("Store", { get: op(), put: op() });

/** A cache's entry is an array of its value. Once mended, a put leaves a new mark there, which a fill must still find. */
export function cache(isMended) {
  const key = fc.constantFrom("a", "b");
  const model = (rows = {}) => ({ get: (k) => rows[k] ?? 0, put: (k, value) => void (rows[k] = value) });
  const get = Free.fn(function* (k) {
    const entry = yield* read(`cache ${k}`);
    if (Array.isArray(entry)) return entry[0];
    const value = yield* read(k);
    if (!isMended) yield* write(`cache ${k}`, [value]);
    else if (!entry.writers) yield* swap(`cache ${k}`, entry, [value]);
    return value;
  });
  const mark = (k, change) => exchange(`cache ${k}`, (entry) => ({ writers: (entry.writers ?? 0) + change }));
  const put = Free.fn(function* (k, value) {
    if (isMended) yield* mark(k, 1);
    yield* write(k, value);
    yield* isMended ? mark(k, -1) : write(`cache ${k}`, 0);
  });
  return checkOf(Store, { get: [key], put: [key, fc.integer({ min: 1, max: 9 })] }, model, { get, put });
}

const Jobs = algebra("Jobs", { add: op(), take: op() });

export function queue(isMended) {
  const model = (jobs = []) => ({ add: (job) => void jobs.push(job), take: () => jobs.shift() });
  return checkOf(Jobs, { add: [fc.constantFrom("mail", "bill")], take: [] }, model, {
    add: (job) => exchange("jobs", (jobs) => [...(jobs || []), job]).map(() => {}),
    take: () =>
      (isMended ? exchange : overwrite)("jobs", (jobs) => jobs && jobs.slice(1)).map((jobs) => jobs[0]),
  });
}

const Notes = algebra("Notes", { create: op(), text: op(), latest: op() });

/** The model's ids are objects, which are new in each of its runs. */
export function notes(isMended) {
  const model = (ids = []) => ({
    create: (text) => (
      ids.push(
        new (class Id {
          text = text;
        })(),
      ),
      ids.at(-1)
    ),
    text: (id) => id.text,
    latest: () => ids.at(-1),
  });
  const args = { create: [fc.constantFrom("a", "b")], text: [answerOf("create")], latest: [] };
  return checkOf(Notes, args, model, {
    create: (text) =>
      (isMended ? exchange : overwrite)("notes", (all) => [...(all || []), text]).map(
        (all) => `note ${all.length ?? 0}`,
      ),
    text: (id) => read("notes").map((all) => all[id.slice(5)]),
    latest: () => read("notes").map((all) => (all ? `note ${all.length - 1}` : undefined)),
  });
}
