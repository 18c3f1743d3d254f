// Each operation beside a native Map or Set of ids, over random sequences of operations on any earlier version.
import { deepStrictEqual } from "node:assert";
import fc from "fast-check";
import { equals, hash, HashMap, HashSet, None, Option, Some } from "unapply";
import { test } from "vitest";
import { anId, ascending, idOf, IDS, keyFor } from "./support.js";

const pairsFor = (model) => [...model].map(([id, value]) => [keyFor(id), value] as const);
const where = (model, keep) => new Map([...model].filter(([id, value]) => keep(id, value)));
const bump = (value, x) => (value === undefined ? x : value === x ? undefined : value + 1);

const mapOperations = {
  updated: [(m, { id, x }) => m.updated(keyFor(id), x), (m, { id, x }) => new Map(m).set(id, x)],
  updatedWith: [
    (m, { id, x }) => m.updatedWith(keyFor(id), (old) => Option.fromNullable(bump(old.orUndefined(), x))),
    (m, { id, x }) => where(new Map(m).set(id, bump(m.get(id), x)), (_, value) => value !== undefined),
  ],
  removed: [(m, { id }) => m.removed(keyFor(id)), (m, { id }) => where(m, (each) => each !== id)],
  removedAll: [
    (m, { other }) => m.removedAll(other.keys()),
    (m, { other }) => where(m, (id) => !other.has(id)),
  ],
  filter: [
    (m, { x }) => m.filter(([key, value]) => (idOf(key) + value) % 4 !== x),
    (m, { x }) => where(m, (id, value) => (id + value) % 4 !== x),
  ],
  filterNot: [(m, { id }) => m.filterNot(([key]) => idOf(key) < id), (m, { id }) => where(m, (k) => k >= id)],
  mapValues: [
    (m, { x }) => m.mapValues((value) => Math.max(value, x)),
    (m, { x }) => new Map([...m].map(([id, value]) => [id, Math.max(value, x)])),
  ],
  map: [
    (m) => m.map(([key, value]) => [keyFor(idOf(key) ^ 1), value]),
    (m) => new Map([...m].map(([id, value]) => [id ^ 1, value])),
  ],
  flatMap: [
    (m, { x }) => m.flatMap(([key, value]) => (value === x ? None : [[key, value]])),
    (m, { x }) => where(m, (_, value) => value !== x),
  ],
  concat: [(m, { other }) => m.concat(other), (m, { other }) => new Map([...m, ...other])],
  concatPairs: [(m, { other }) => m.concat([...other]), (m, { other }) => new Map([...m, ...other])],
  mergedWith: [
    (m, { other }) => m.mergedWith(other, (a, b) => 2 * a + b),
    (m, { other }) => new Map([...m, ...[...other].map(([id, b]) => [id, 2 * (m.get(id) ?? 0) + b])]),
  ],
};

const only = (model, keep) => new Set([...model].filter(keep));

const setOperations = {
  incl: [(s, { id }) => s.incl(keyFor(id)), (s, { id }) => new Set(s).add(id)],
  excl: [(s, { id }) => s.excl(keyFor(id)), (s, { id }) => only(s, (each) => each !== id)],
  union: [(s, { other }) => s.union(other), (s, { other }) => new Set([...s, ...other])],
  intersect: [(s, { other }) => s.intersect(other), (s, { other }) => only(s, (id) => other.has(id))],
  diff: [(s, { other }) => s.diff(other), (s, { other }) => only(s, (id) => !other.has(id))],
  diffArray: [(s, { other }) => s.diff([...other]), (s, { other }) => only(s, (id) => !other.has(id))],
  filterNot: [
    (s, { x }) => s.filterNot((key) => idOf(key) % 4 === x),
    (s, { x }) => only(s, (id) => id % 4 !== x),
  ],
  map: [(s) => s.map((key) => keyFor(idOf(key) >> 1)), (s) => new Set([...s].map((id) => id >> 1))],
  flatMap: [
    (s) => s.flatMap((key) => [key, keyFor(idOf(key) ^ 1)]),
    (s) => new Set([...s].flatMap((id) => [id, id ^ 1])),
  ],
};

/** Runs random operations from two starting versions, and then checks every version, and each against another. */
function checkVersions(operations, aStart, check) {
  const step = fc.record({
    name: fc.constantFrom(...Object.keys(operations)),
    id: anId,
    x: fc.nat(3),
    on: fc.nat(2),
    other: fc.nat(),
  });
  const property = fc.property(
    aStart,
    aStart,
    fc.array(step, { maxLength: 16, size: "max" }),
    (a, b, steps) => {
      const versions = [a, b];
      for (const step of steps) {
        const [real, modelled] = operations[step.name];
        const { actual, model } = versions.at(-1 - step.on) ?? a;
        const other = versions[step.other % versions.length];
        const next = {
          actual: real(actual, { ...step, other: other.actual }),
          model: modelled(model, { ...step, other: other.model }),
        };
        // What changes nothing gives the same value, unless it builds a new one from scratch.
        if (!/^(map|flatMap)$/.test(step.name))
          deepStrictEqual(next.actual === actual, equals(next.model, model));
        versions.push(next);
      }
      versions.forEach((version, i) => check(version, versions.at(i - 1)));
    },
  );
  fc.assert(property, { numRuns: 150 });
}

/** The same contents, added in another order, give an equal value of the very same shape. */
function checkCanonical(actual, rebuilt) {
  deepStrictEqual([equals(actual, rebuilt), hash(actual)], [true, hash(rebuilt)]);
  deepStrictEqual(actual, rebuilt);
}

test("HashMap agrees with a Map, and old versions never change", () => {
  const aStart = fc
    .array(fc.tuple(anId, fc.nat(3)), { maxLength: 30, size: "max" })
    .map((pairs) => ({ actual: HashMap.from(pairsFor(pairs)), model: new Map(pairs) }));
  checkVersions(mapOperations, aStart, ({ actual, model }, other) => {
    for (const id of IDS) {
      deepStrictEqual(actual.get(keyFor(id)), model.has(id) ? Some(model.get(id)) : None);
      deepStrictEqual(actual.contains(keyFor(id)), model.has(id));
    }
    const pairs = [...actual];
    deepStrictEqual(new Map(pairs.map(([key, value]) => [idOf(key), value])), model);
    deepStrictEqual([actual.size(), pairs.length, actual.isEmpty()], [model.size, model.size, !model.size]);
    deepStrictEqual(actual.toArray(), pairs);
    deepStrictEqual(
      [actual.keys(), actual.values()],
      [pairs.map(([key]) => key), pairs.map(([, value]) => value)],
    );
    checkCanonical(actual, HashMap.from(pairsFor(model).reverse()));
    checkCanonical(actual.keySet(), HashSet.from(actual.keys()));
    deepStrictEqual(equals(actual, other.actual), equals(model, other.model));
  });
});

test("HashSet agrees with a Set, and old versions never change", () => {
  const aStart = fc
    .array(anId, { maxLength: 30, size: "max" })
    .map((ids) => ({ actual: HashSet.from(ids.map(keyFor)), model: new Set(ids) }));
  checkVersions(setOperations, aStart, ({ actual, model }, other) => {
    deepStrictEqual(
      IDS.filter((id) => actual.contains(keyFor(id))),
      ascending(model),
    );
    deepStrictEqual(ascending([...actual].map(idOf)), ascending(model));
    deepStrictEqual([actual.size(), actual.toArray()], [model.size, [...actual]]);
    checkCanonical(actual, HashSet.from([...model].reverse().map(keyFor)));
    deepStrictEqual(equals(actual, other.actual), equals(model, other.model));
    deepStrictEqual(
      actual.subsetOf(other.actual),
      [...model].every((id) => other.model.has(id)),
    );
  });
});
