// A sequence of 20,000 numbers. It is built outside the timing, and indexes come in a scattered order.
const SIZE = 20_000;
const input = Array.from({ length: SIZE }, (_, i) => i);
const indexes = input.map((i) => (i * 7919) % SIZE);
const TOTAL = (SIZE * (SIZE - 1)) / 2;

const triple = (n) => n * 3;
const even = (n) => n % 2 === 0;
const add = (a, b) => a + b;

const libraries = {
  async unapply() {
    const { Vector } = await import("unapply");
    const none = () => NaN;
    return {
      from: Vector.from,
      at: (items, index) => items.at(index).getOrElse(none),
      updated: (items, index, item) => items.updated(index, item),
      appended: (items, item) => items.appended(item),
      pipeline: (items) => items.map(triple).filter(even).foldLeft(0, add),
    };
  },
  async "Immutable.js"() {
    const { List } = await import("immutable");
    return {
      from: List,
      at: (items, index) => items.get(index),
      updated: (items, index, item) => items.set(index, item),
      appended: (items, item) => items.push(item),
      pipeline: (items) => items.map(triple).filter(even).reduce(add, 0),
    };
  },
  async "funkia list"() {
    const { default: L } = await import("list");
    const { from, nth, update, append, foldl, filter, map } = L;
    return {
      from,
      at: (items, index) => nth(index, items),
      updated: (items, index, item) => update(index, item, items),
      appended: (items, item) => append(item, items),
      pipeline: (items) => foldl(add, 0, filter(even, map(triple, items))),
    };
  },
};

function readAll({ at }, items) {
  let total = 0;
  for (let i = 0; i < SIZE; i++) total += at(items, indexes[i]);
  return total;
}

function appendAll({ from, appended }) {
  let items = from([]);
  for (let i = 0; i < SIZE; i++) items = appended(items, i);
  return items;
}

function updateAll({ at, updated }, start) {
  let items = start;
  for (let i = 0; i < SIZE; i++) items = updated(items, indexes[i], -1 - i);
  return at(items, indexes[SIZE - 1]);
}

function iterate(_, items) {
  let total = 0;
  for (const item of items) total += item;
  return total;
}

const row = (name, work, expected, targets, make = ({ from }) => from(input)) => ({
  name: `Vector ${name}`,
  expected,
  targets,
  contenders: Object.fromEntries(
    Object.entries(libraries).map(([contender, load]) => [
      contender,
      async () => {
        const library = await load();
        const items = make(library);
        return () => work(library, items);
      },
    ]),
  ),
});

const BOTH = "Immutable.js | funkia list";

export default [
  row("at", readAll, TOTAL, { [BOTH]: 1.3 }),
  row("at, after appends", readAll, TOTAL, { [BOTH]: 1.3 }, appendAll),
  row("updated", updateAll, -SIZE, { [BOTH]: 1 }),
  row("iteration", iterate, TOTAL, { [BOTH]: 2 }),
  row("appended", (library) => library.at(appendAll(library), SIZE - 1), SIZE - 1, { "Immutable.js": 2 }),
  row(
    "map, filter, fold",
    ({ pipeline }, items) => pipeline(items),
    input.map(triple).filter(even).reduce(add),
    { "funkia list": 1.1 },
  ),
];
