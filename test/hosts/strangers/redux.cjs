// Redux Toolkit, whose reducers change Immer's drafts, and whose states are frozen.
"use strict";
const assert = require("node:assert/strict");
const { configureStore, createSlice, isDraft } = require("@reduxjs/toolkit");
const {
  CaseClass,
  equals,
  hash,
  HashMap,
  HashSet,
  List,
  Queue,
  Some,
  SortedMap,
  SortedSet,
  Vector,
} = require("unapply");
const { forEach } = require("./checks.cjs");
const { all, data } = require("./specimens.cjs");

/** The states of a store before and after one action. */
function reduce(initialState, change) {
  const slice = createSlice({
    name: "test",
    initialState,
    reducers: { change: (state) => void change(state) },
  });
  const store = configureStore({
    reducer: slice.reducer,
    middleware: (defaults) => defaults({ serializableCheck: false, immutableCheck: { warnAfter: Infinity } }),
  });
  const before = store.getState();
  store.dispatch(slice.actions.change());
  return [before, store.getState()];
}

// A function or an iterator that holds a draft is beyond Immer, with plain objects too.
const { "forced Stream": _, ...transparent } = data;

exports["it can hold a part of the state"] = forEach(transparent, ({ make, read }) => {
  const [, after] = reduce({ items: [{ n: 1 }] }, (state) => (state.selected = make(state.items[0])));
  assert.equal(isDraft(read(after.selected)), false);
  assert.equal(read(after.selected), after.items[0]);
  assert.ok(equals(after.selected, make({ n: 1 })));
});

exports["it can be read in a reducer, and from both states"] = forEach(all, async ({ make, read }, type) => {
  const [before, after] = reduce({ value: make("x") }, (state) => {
    state.copy = state.value;
    state.read = type === "AsyncEither" ? "x" : read(state.value);
  });
  assert.equal(after.read, "x");
  for (const value of [before.value, after.value, after.copy]) assert.equal(await read(value), "x");
});

exports["what a reducer derives from it outlives the reducer"] = forEach(
  Object.fromEntries(Object.entries(all).filter(([, { make }]) => make(1).map)),
  async ({ make, read }, type) => {
    const derive = (value) => (/Map|SortedSet/.test(type) ? value.filter(() => true) : value.map((x) => x));
    const [, after] = reduce({ value: make({ n: 1 }) }, (state) => (state.value = derive(state.value)));
    assert.deepEqual(await read(after.value), { n: 1 });
  },
);

exports["a change to its contents spares the old state"] = forEach(transparent, ({ make, read }) => {
  const value = make({ n: 1 });
  let after;
  try {
    [, after] = reduce({ value }, (state) => (read(state.value).n = 2));
  } catch (error) {
    assert.match(error.message, /read only|frozen|draft/i);
  }
  assert.deepEqual(read(value), { n: 1 });
  if (after) assert.ok(equals(after.value, make({ n: 2 })));
});

exports["a field of a case class is set as a plain object's is"] = () => {
  class Point extends CaseClass("Point", ["x", "y"]) {}
  const point = new Point({ x: 1, y: 1 });
  hash(point);
  const [before, after] = reduce({ point, maybe: Some(point) }, (state) => {
    state.point.x = 2;
    state.maybe.value.y = 3;
  });
  assert.deepEqual(before, { point: new Point({ x: 1, y: 1 }), maybe: Some(new Point({ x: 1, y: 1 })) });
  assert.deepEqual(after, { point: new Point({ x: 2, y: 1 }), maybe: Some(new Point({ x: 1, y: 3 })) });
  assert.equal(hash(after.point), hash(new Point({ x: 2, y: 1 })));
};

const growing = {
  List: [List.of({ n: 0 }), (list, item) => list.prepended(item), (list) => list.head],
  HashMap: [HashMap.of([0, { n: 0 }]), (map, item) => map.updated(1, item), (map) => map.get(1).value],
  HashSet: [HashSet.of({ n: 0 }), (set, item) => set.incl(item), (set) => set.find((x) => x.n).value],
  Vector: [
    Vector.range(0, 100),
    (vector, item) => vector.patch(50, [item], 0),
    (vector) => vector.at(50).value,
  ],
  SortedMap: [
    SortedMap.from(Array(100).entries()),
    (map, item) => map.updated(0.5, item),
    (map) => map.get(0.5).value,
  ],
  SortedSet: [
    SortedSet.from([{ n: 0 }], (a, b) => a.n - b.n),
    (set, item) => set.incl(item),
    (set) => set.minAfter({ n: 1 }).value,
  ],
  Queue: [data.Queue.make(0), (queue, item) => queue.enqueue(item), (queue) => queue.lastOption().value],
  Heap: [data.Heap.make(0), (heap, item) => heap.enqueue(item), (heap) => heap.find((x) => x.n).value],
};

exports["a collection in the state takes a part of the state"] = forEach(growing, ([start, add, added]) => {
  const size = start.size();
  const [before, after] = reduce({ items: [{ n: 1 }], kept: start }, (state) => {
    state.kept = add(state.kept, state.items[0]);
  });
  assert.equal(added(after.kept), after.items[0]);
  assert.deepEqual([before.kept.size(), after.kept.size()], [size, size + 1]);
});

exports["a long List can be in the state"] = () => {
  const long = List.from(Array(100_000).keys());
  const [before, after] = reduce({ long }, (state) => (state.long = state.long.prepended(-1)));
  assert.deepEqual([before.long.size(), after.long.size()], [100_000, 100_001]);
};

exports["a collection can be made from an array in the state"] = forEach(
  { List, Vector, Queue, HashSet },
  (Type) => {
    const [, after] = reduce({ items: [{ n: 1 }] }, (state) => (state.made = Type.from(state.items)));
    assert.equal(after.made.toArray()[0], after.items[0]);
  },
);

// Instances with `equals` and no `hashCode` all have one hash.
class Name {
  constructor(text) {
    this.text = text;
  }

  equals(that) {
    return this.text === that.text;
  }
}

exports["a HashMap's value can be assigned to, whatever its key"] = forEach(
  { strings: (i) => `${i}`, arrays: (i) => [i], "keys with one hash": (i) => new Name(`${i}`) },
  (keyFor) => {
    const map = HashMap.from(Array.from({ length: 100 }, (_, i) => [keyFor(i), { n: i }]));
    const [before, after] = reduce({ map }, (state) => {
      state.map.get(keyFor(7)).value.n = -1;
      state.map = state.map.removed(keyFor(8)).updated(keyFor(100), state.map.get(keyFor(9)).value);
    });
    assert.deepEqual(
      after.map,
      map.updated(keyFor(7), { n: -1 }).removed(keyFor(8)).updated(keyFor(100), { n: 9 }),
    );
    assert.deepEqual(before.map.get(keyFor(7)), Some({ n: 7 }));
  },
);
