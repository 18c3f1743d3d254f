// Each operation beside a native Map or Set, over random sequences of operations on any earlier version.
import { deepStrictEqual } from "node:assert";
import fc from "fast-check";
import { equals, hash, None, Option, SortedMap, SortedSet } from "unapply";
import { describe, test } from "vitest";
import { upTo } from "../support.js";

const IDS = 700;

/** Each makes keys that ascend with their ids, and takes another way to compare them. */
const keyTypes = {
  numbers: { keyFor: (id) => id, idOf: (key) => key },
  strings: { keyFor: (id) => `${1000 + id}`, idOf: (key) => key - 1000 },
  tuples: { keyFor: (id) => [id >> 3, new Date(id & 7)], idOf: ([high, low]) => 8 * high + Number(low) },
  "an Order": { keyFor: (id) => ({ at: -id }), idOf: (key) => -key.at, order: (a, b) => b.at - a.at },
};

/** Checks the shape of a tree, and gives its height. Only the nodes along its two sides may be less than half full. */
function checkedHeight(node, isFirst = true, isLast = true) {
  const { keys, items } = node;
  if (keys.length > 16 || (!isFirst && !isLast && keys.length < 8))
    throw new Error(`a node is ${keys.length} wide`);
  if (node.isLeaf) return 0;
  deepStrictEqual(
    keys,
    items.map((child) => child.keys.at(-1)),
  );
  deepStrictEqual(
    node.size,
    items.reduce((size, child) => size + child.size, 0),
  );
  const heights = items.map((child, i) =>
    checkedHeight(child, isFirst && i === 0, isLast && i === items.length - 1),
  );
  deepStrictEqual(new Set(heights).size, 1);
  return heights[0] + 1;
}

const anId = fc.nat(IDS);
const scattered = ({ id, n, x }) => upTo(n).map((i) => (id + i * [1, 1, 3, 211][x]) % IDS);
const aRun = fc.record({ id: anId, n: fc.oneof(fc.nat(20), fc.nat(IDS)), x: fc.nat(3) });

function checkVersions(operations, start, check) {
  const step = fc.tuple(
    aRun,
    fc.record({
      name: fc.constantFrom(...Object.keys(operations)),
      until: anId,
      on: fc.nat(2),
      other: fc.nat(),
    }),
  );
  const property = fc.property(aRun, aRun, fc.array(step, { maxLength: 10, size: "max" }), (a, b, steps) => {
    const versions = [start(scattered(a)), start(scattered(b))];
    for (const [run, step] of steps) {
      const [real, modelled] = operations[step.name];
      const { actual, model } = versions.at(-1 - step.on) ?? versions[0];
      const other = versions[step.other % versions.length];
      const args = { ...run, ...step, ids: scattered(run) };
      versions.push({
        actual: real(actual, { ...args, other: other.actual }),
        model: modelled(model, { ...args, other: other.model }),
      });
    }
    versions.forEach((version, i) => {
      checkedHeight(version.actual.root());
      check(
        version,
        versions.at(i - 1),
        upTo(12).map((k) => (a.id + 61 * k) % IDS),
      );
    });
  });
  fc.assert(property, { numRuns: 60 });
}

describe.each(Object.entries(keyTypes))("with %s for keys", (_, { keyFor, idOf, order }) => {
  /** What both have. `where` filters a model by its ids. */
  const ranges = (where) => ({
    range: [
      (s, { id, until }) => s.range(keyFor(id), keyFor(until)),
      (m, { id, until }) => where(m, (k) => k >= id && k < until),
    ],
    rangeFrom: [(s, { id }) => s.rangeFrom(keyFor(id)), (m, { id }) => where(m, (k) => k >= id)],
    rangeUntil: [(s, { id }) => s.rangeUntil(keyFor(id)), (m, { id }) => where(m, (k) => k < id)],
  });

  /** `elementFor` gives what the collection should hold for an id. */
  function checkElements(actual, ids, elementFor, probes) {
    const expected = ids.map(elementFor);
    const maybe = (id) => Option.fromNullable(id).map(elementFor);
    deepStrictEqual([actual.toArray(), [...actual], actual.size()], [expected, expected, ids.length]);
    deepStrictEqual([actual.headOption(), actual.lastOption()], [maybe(ids[0]), maybe(ids.at(-1))]);
    for (const id of probes) {
      deepStrictEqual(actual.contains(keyFor(id)), ids.includes(id));
      deepStrictEqual(actual.minAfter(keyFor(id)), maybe(ids.find((k) => k >= id)));
      deepStrictEqual(actual.maxBefore(keyFor(id)), maybe(ids.findLast((k) => k < id)));
    }
  }

  test("SortedMap agrees with a Map, stays balanced, and old versions never change", () => {
    const where = (model, keep) => new Map([...model].filter(([id, value]) => keep(id, value)));
    const bump = (value, x) => (value === undefined ? x : value === x ? undefined : value + 1);
    const operations = {
      ...ranges(where),
      updated: [
        (s, { ids, x }) => ids.reduce((map, id) => map.updated(keyFor(id), x), s),
        (m, { ids, x }) => new Map([...m, ...ids.map((id) => [id, x])]),
      ],
      removed: [
        (s, { ids }) => ids.reduce((map, id) => map.removed(keyFor(id)), s),
        (m, { ids }) => where(m, (id) => !ids.includes(id)),
      ],
      updatedWith: [
        (s, { id, x }) => s.updatedWith(keyFor(id), (old) => Option.fromNullable(bump(old.orUndefined(), x))),
        (m, { id, x }) => where(new Map(m).set(id, bump(m.get(id), x)), (_, value) => value !== undefined),
      ],
      removedAll: [
        (s, { other }) => s.removedAll(other.keys()),
        (m, { other }) => where(m, (id) => !other.has(id)),
      ],
      filterNot: [
        (s, { x }) => s.filterNot(([, value]) => value === x),
        (m, { x }) => where(m, (_, v) => v !== x),
      ],
      mapValues: [
        (s, { x }) => s.mapValues((v) => v ^ x),
        (m, { x }) => new Map([...m].map(([id, v]) => [id, v ^ x])),
      ],
      flatMap: [
        (s, { x }) => s.flatMap(([key, v]) => (v === x ? None : [[keyFor(idOf(key) ^ 1), v]]), order),
        (m, { x }) => new Map([...where(m, (_, v) => v !== x)].map(([id, v]) => [id ^ 1, v])),
      ],
      concat: [(s, { other }) => s.concat(other), (m, { other }) => new Map([...m, ...other])],
      mergedWith: [
        (s, { other }) => s.mergedWith([...other], (a, b) => 2 * a + b),
        (m, { other }) => new Map([...m, ...[...other].map(([id, b]) => [id, 2 * (m.get(id) ?? 0) + b])]),
      ],
    };
    const start = (ids) => ({
      actual: SortedMap.from(
        ids.map((id, i) => [keyFor(id), i % 4]),
        order,
      ),
      model: new Map(ids.map((id, i) => [id, i % 4])),
    });
    checkVersions(operations, start, ({ actual, model }, other, probes) => {
      const ids = [...model.keys()].sort((a, b) => a - b);
      checkElements(actual, ids, (id) => [keyFor(id), model.get(id)], probes);
      for (const id of probes) deepStrictEqual(actual.get(keyFor(id)), Option.fromNullable(model.get(id)));
      deepStrictEqual([actual.keys(), actual.values()], [ids.map(keyFor), ids.map((id) => model.get(id))]);
      deepStrictEqual(actual.keySet(), SortedSet.from(ids.map(keyFor), order));
      const rebuilt = SortedMap.from([...actual].reverse(), order);
      deepStrictEqual([actual, hash(actual)], [rebuilt, hash(rebuilt)]);
      deepStrictEqual(equals(actual, other.actual), equals(model, other.model));
    });
  });

  test("SortedSet agrees with a Set, stays balanced, and old versions never change", () => {
    const where = (model, keep) => new Set([...model].filter(keep));
    const operations = {
      ...ranges(where),
      incl: [
        (s, { ids }) => ids.reduce((set, id) => set.incl(keyFor(id)), s),
        (m, { ids }) => new Set([...m, ...ids]),
      ],
      excl: [
        (s, { ids }) => ids.reduce((set, id) => set.excl(keyFor(id)), s),
        (m, { ids }) => where(m, (id) => !ids.includes(id)),
      ],
      union: [(s, { other }) => s.union(other), (m, { other }) => new Set([...m, ...other])],
      intersect: [
        (s, { other }) => s.intersect([...other]),
        (m, { other }) => where(m, (id) => other.has(id)),
      ],
      diff: [(s, { other }) => s.diff(other), (m, { other }) => where(m, (id) => !other.has(id))],
      map: [
        (s) => s.map((key) => keyFor(idOf(key) >> 1), order),
        (m) => new Set([...m].map((id) => id >> 1)),
      ],
    };
    const start = (ids) => ({ actual: SortedSet.from(ids.map(keyFor), order), model: new Set(ids) });
    checkVersions(operations, start, ({ actual, model }, other, probes) => {
      checkElements(
        actual,
        [...model].sort((a, b) => a - b),
        keyFor,
        probes,
      );
      deepStrictEqual(
        actual.subsetOf(other.actual),
        [...model].every((id) => other.model.has(id)),
      );
    });
  });
});
