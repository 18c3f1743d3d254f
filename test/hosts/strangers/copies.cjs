// Frozen objects, proxies and lodash.
"use strict";
const assert = require("node:assert/strict");
const _ = require("lodash");
const { equals, hash, Heap, show, SortedMap } = require("unapply");
const { forEach } = require("./checks.cjs");
const { all, data } = require("./specimens.cjs");

function deepFreeze(value, seen = new Set()) {
  if (typeof value !== "object" || value === null || seen.has(value)) return value;
  seen.add(value);
  for (const key of Reflect.ownKeys(value)) {
    deepFreeze(Object.getOwnPropertyDescriptor(value, key).value, seen);
  }
  return Object.freeze(value);
}

/** Reads what `change` makes of a value, then the value, and then the first again. */
const readable = (change) =>
  forEach(all, async ({ make, read }) => {
    const original = make({ n: 1 });
    const changed = change(original);
    for (const value of [changed, original, changed]) assert.deepEqual(await read(value), { n: 1 });
  });

const strangers = {
  "Object.freeze": Object.freeze,
  "a deep freeze": (value) => deepFreeze(value),
  "a Proxy": (value) => new Proxy(value, {}),
  "lodash's clone": (value) => _.clone(value),
  "lodash's cloneDeep": (value) => _.cloneDeep(value),
};

for (const [name, change] of Object.entries(strangers)) {
  exports[`${name} leaves it readable`] = readable(change);
  exports[`${name} leaves it equal`] = forEach(data, ({ make }) => {
    const [changed, fresh] = [change(make({ n: 1 })), make({ n: 1 })];
    assert.ok(equals(changed, fresh) && equals(fresh, changed) && !equals(changed, make({ n: 2 })));
    assert.equal(hash(changed), hash(fresh));
    assert.equal(show(changed), show(fresh));
  });
}

exports["lodash's isEqual tells two apart"] = forEach(all, ({ make }) => {
  assert.equal(_.isEqual(make({ n: 1 }), make({ n: 2 })), false);
});

exports["a deep clone of a Heap keeps its Order, and the order of ties"] = () => {
  const heap = Heap.from(["bb", "a", "cc"], (x, y) => y.length - x.length);
  assert.deepEqual(_.cloneDeep(heap).enqueue("dd").toArray(), heap.enqueue("dd").toArray());
};

exports["a deep clone of a SortedMap keeps its Order, and has values of its own"] = () => {
  const map = SortedMap.from(
    [
      [1, {}],
      [3, {}],
    ],
    (x, y) => y - x,
  );
  assert.deepEqual(_.cloneDeep(map).updated(2, {}).keys(), [3, 2, 1]);
  assert.notEqual(_.cloneDeep(map).get(1).value, map.get(1).value);
};

exports["lodash's isEqual finds equal data equal"] = forEach(data, ({ make }) => {
  assert.equal(_.isEqual(make({ n: 1 }), make({ n: 1 })), true);
});
