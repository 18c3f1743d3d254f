// Updates and look-ups with 20,000 keys. The keys are made outside the timing, and each library has its own kind of
// record. Look-ups use equal keys that are other objects than those in the map.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const SIZE = 20_000;
const ids = Array.from({ length: SIZE }, (_, i) => i);

const libraries = {
  async unapply() {
    const { CaseClass, HashMap } = await import("unapply");
    class Point extends CaseClass("Point", ["x", "y"]) {}
    const none = () => 0;
    return {
      point: (x, y) => new Point({ x, y }),
      empty: HashMap.empty(),
      from: HashMap.from,
      put: (map, key, value) => map.updated(key, value),
      get: (map, key) => map.getOrElse(key, none),
      size: (map) => map.size(),
    };
  },
  async "Effect 4"() {
    const { Data, HashMap } = await import("effect");
    class Point extends Data.TaggedClass("Point") {}
    return {
      point: (x, y) => new Point({ x, y }),
      empty: HashMap.empty(),
      from: HashMap.fromIterable,
      put: (map, key, value) => HashMap.set(map, key, value),
      get: (map, key) => HashMap.getUnsafe(map, key),
      size: HashMap.size,
    };
  },
  async "Immutable.js"() {
    const { Map, Record } = await import("immutable");
    const Point = Record({ x: 0, y: 0 }, "Point");
    return {
      point: (x, y) => Point({ x, y }),
      empty: Map(),
      from: Map,
      put: (map, key, value) => map.set(key, value),
      get: (map, key) => map.get(key, 0),
      size: (map) => map.size,
    };
  },
};

const keyMakers = {
  string: () => (id) => `user:${(id * 7919) % 100_003}`,
  "case-class": (library) => (id) => library.point(id % 200, Math.floor(id / 200)),
};

const filled = (library, keyOf) => library.from(ids.map((id) => [keyOf(id), id]));

const updates = ({ empty, put, size }, keyOf) => {
  const keys = ids.map(keyOf);
  return () => size(keys.reduce((map, key, id) => put(map, key, id), empty));
};

const lookUps = (library, keyOf) => {
  const [map, keys] = [filled(library, keyOf), ids.map(keyOf)];
  return () => keys.reduce((total, key) => total + library.get(map, key), 0);
};

/** A library that remembers the hash of an object gains nothing here, and the making of the key is timed. */
const freshLookUps = (library, keyOf) => {
  const map = filled(library, keyOf);
  return () => ids.reduce((total, id) => total + library.get(map, keyOf(id)), 0);
};

const overwrites = (library, keyOf) => {
  const [map, keys] = [filled(library, keyOf), ids.map(keyOf)];
  return () => library.size(keys.reduce((next, key, id) => library.put(next, key, -1 - id), map));
};

const iteration = (library, keyOf) => {
  const map = filled(library, keyOf);
  return () => {
    let total = 0;
    for (const pair of map) total += pair[1];
    return total;
  };
};

const TOTAL = (SIZE * (SIZE - 1)) / 2;

const row = (name, keys, work, expected, target = 1) => ({
  name: `HashMap ${name}, ${keys} keys`,
  expected,
  targets: { "Effect 4 | Immutable.js": target },
  contenders: Object.fromEntries(
    Object.entries(libraries).map(([contender, load]) => [
      contender,
      async () => {
        const library = await load();
        return work(library, keyMakers[keys](library));
      },
    ]),
  ),
});

export default [
  row("updates", "string", updates, SIZE),
  row("look-ups", "string", lookUps, TOTAL, 1.2),
  row("overwrites", "string", overwrites, SIZE, 1.8),
  row("iteration", "string", iteration, TOTAL, 2),
  row("updates", "case-class", updates, SIZE),
  row("look-ups", "case-class", lookUps, TOTAL),
  row("look-ups by new keys", "case-class", freshLookUps, TOTAL),
];

/** Processor time for a program that puts `size` new keys under State, in a process of its own. */
function timePerPut(size) {
  const script = `
    import { algebra, Free, HashMap, interpreter, op, State } from "unapply";
    const Store = algebra("Store", { put: op() });
    const model = interpreter(Store, State.monad(), {
      put: (key, value) => State.modify((rows) => rows.updated(key, value)),
    });
    const program = Free.gen(function* () {
      for (let i = 0; i < ${size}; i++) yield* Store.put("key:" + i, i);
    });
    function repeat(puts) {
      for (let done = 0; done < puts; done += ${size})
        if (program.foldMap(model).runS(HashMap.empty()).size() !== ${size}) throw new Error("a wrong result");
    }
    repeat(2e5);
    const start = process.cpuUsage();
    repeat(1e6);
    const { user, system } = process.cpuUsage(start);
    console.log((user + system) / 1e6);`;
  const options = { encoding: "utf8", cwd: new URL(".", import.meta.url) };
  return Number(execFileSync(process.execPath, ["--input-type=module", "--eval", script], options));
}

function bytesPerEntry(keys, size) {
  const script = fileURLToPath(new URL("../support/map-memory.js", import.meta.url));
  return Number(execFileSync(process.execPath, ["--expose-gc", script, keys, size], { encoding: "utf8" }));
}

export const report = () => [
  ...["string", "array"].map(
    (keys) =>
      `HashMap with ${keys} keys, bytes an entry at 20,000, 100,000 and a million: ${[2e4, 1e5, 1e6]
        .map((size) => bytesPerEntry(keys, size).toFixed(0))
        .join(", ")}`,
  ),
  `State with a HashMap, µs a put at 1,000 keys and each tenfold up to a million: ${[1e3, 1e4, 1e5, 1e6]
    .map((size) => timePerPut(size).toFixed(2))
    .join(", ")}`,
];
