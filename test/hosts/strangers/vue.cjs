// Vue, which puts a proxy around a value and around all that is read from it.
"use strict";
const assert = require("node:assert/strict");
const { computed, reactive, readonly, ref } = require("vue");
const { equals, hash, HashMap, HashSet, show, toPlain } = require("unapply");
const { forEach } = require("./checks.cjs");
const { all, data } = require("./specimens.cjs");

const wrappers = {
  ref: (value) => ref(value).value,
  reactive: (value) => reactive({ value }).value,
  readonly: (value) => readonly({ value }).value,
};

for (const [name, wrap] of Object.entries(wrappers)) {
  exports[`it is readable through ${name}`] = forEach(all, async ({ make, read }) => {
    const original = make({ n: 1 });
    for (const value of [wrap(original), original, wrap(original)]) {
      assert.deepEqual({ ...(await read(value)) }, { n: 1 });
    }
  });

  exports[`it compares, prints and is stored the same through ${name}`] = forEach(data, ({ make }, type) => {
    const [wrapped, fresh] = [wrap(make({ n: 1 })), make({ n: 1 })];
    assert.ok(equals(wrapped, fresh) && equals(fresh, wrapped) && !equals(wrapped, make({ n: 2 })));
    assert.ok(HashSet.of(fresh).contains(wrapped));
    assert.equal(hash(wrapped), hash(fresh));
    assert.equal(show(wrapped), show(fresh));
    if (!/Stream|Heap/.test(type))
      assert.equal(JSON.stringify(toPlain(wrapped)), JSON.stringify(toPlain(fresh)));
  });
}

exports["a computed value follows a ref"] = forEach(all, async ({ make, read }) => {
  const source = ref(make(1));
  const result = computed(() => read(source.value));
  assert.equal(await result.value, 1);
  source.value = make(2);
  assert.equal(await result.value, 2);
});

exports["a key that goes by identity is found through a ref"] = () => {
  const key = new (class Session {})();
  const map = ref(HashMap.of([key, 1])).value;
  assert.ok(map.contains(key));
  for (const [own] of map) assert.ok(map.contains(own));
};
