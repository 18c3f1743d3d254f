// A sorted map of 20,000 numbers, which come in a scattered order. Every insertion keeps the version before it intact.
const SIZE = 20_000;
const keys = Array.from({ length: SIZE }, (_, i) => (i * 7919) % SIZE);

const libraries = {
  async unapply() {
    const { SortedMap } = await import("unapply");
    const none = () => 0;
    return {
      empty: SortedMap.empty(),
      put: (map, key, value) => map.updated(key, value),
      get: (map, key) => map.getOrElse(key, none),
      size: (map) => map.size(),
      total: (map, from, until) => map.range(from, until).foldLeft(0, (total, pair) => total + pair[1]),
    };
  },
  async "functional-red-black-tree"() {
    const { default: createTree } = await import("functional-red-black-tree");
    return {
      empty: createTree(),
      put: (map, key, value) => map.insert(key, value),
      get: (map, key) => map.get(key),
      size: (map) => map.length,
      total(map, from, until) {
        let total = 0;
        map.forEach((_, value) => void (total += value), from, until);
        return total;
      },
    };
  },
  async "sorted-btree"() {
    const { default: exported } = await import("sorted-btree");
    const BTree = exported.default ?? exported;
    return {
      empty: new BTree(),
      put: (map, key, value) => map.with(key, value),
      get: (map, key) => map.get(key),
      size: (map) => map.size,
      total(map, from, until) {
        let total = 0;
        map.forRange(from, until, false, (_, value) => void (total += value));
        return total;
      },
    };
  },
};

const filled = ({ empty, put }) => keys.reduce((map, key) => put(map, key, key), empty);

const lookUps = ({ get }, map) => keys.reduce((total, key) => total + get(map, key), 0);

const BOTH = "functional-red-black-tree | sorted-btree";

const row = (name, work, expected, target) => ({
  name: `SortedMap ${name}`,
  expected,
  targets: { [BOTH]: target },
  contenders: Object.fromEntries(
    Object.entries(libraries).map(([contender, load]) => [
      contender,
      async () => {
        const library = await load();
        const map = filled(library);
        return () => work(library, map);
      },
    ]),
  ),
});

/** Adds up the values in each of 500 ranges of `length` keys. */
function ranges(length) {
  const starts = keys.slice(0, 500).map((key) => key % (SIZE - length));
  return row(
    `range of ${length}`,
    ({ total }, map) => starts.reduce((sum, from) => sum + total(map, from, from + length), 0),
    starts.reduce((sum, from) => sum + (length * (2 * from + length - 1)) / 2, 0),
    1.4,
  );
}

export default [
  row("insert", (library) => library.size(filled(library)), SIZE, 1.1),
  row("get", lookUps, (SIZE * (SIZE - 1)) / 2, 1),
  ranges(100),
  ranges(1000),
];
