// Jest's matchers, with no set-up.
const { all, collections, data } = require("./specimens.cjs");

const differing = {
  numbers: () => [1, 2],
  Sets: () => [new Set([1]), new Set([2])],
  Maps: () => [new Map([[1, 1]]), new Map([[1, 2]])],
  Dates: () => [new Date(1), new Date(2)],
};

const matchers = {
  toEqual: (a, b) => expect(a).toEqual(b),
  toStrictEqual: (a, b) => expect(a).toStrictEqual(b),
  toMatchObject: (a, b) => expect({ value: a }).toMatchObject({ value: b }),
  toContainEqual: (a, b) => expect([a]).toContainEqual(b),
  toHaveBeenCalledWith(a, b) {
    const spy = jest.fn();
    spy(a);
    expect(spy).toHaveBeenCalledWith(b);
  },
};

/** The matchers that accept the pair which `make` gives. */
const accepting = (make) =>
  Object.keys(matchers).filter((name) => {
    try {
      matchers[name](...make());
      return true;
    } catch (error) {
      // A verdict is wanted, and not a crash while comparing or printing.
      if (!error.matcherResult) throw error;
      return false;
    }
  });

/**
 * What Jest gets wrong for the platform's own types, we cannot mend. It cannot see into a promise, and version 29's
 * `toMatchObject` takes any two Sets or Maps within an iterable for equal.
 */
function platformTwin(type) {
  if (type === "AsyncEither") return (x) => Promise.resolve(x);
  return type in collections || /Stream/.test(type) ? (x) => [x].values() : (x) => ({ x });
}

describe.each(Object.entries(all))("%s", (type, { make }) => {
  test.each(Object.entries(differing))("differs by its %s", (_, pair) => {
    const excused = accepting(() => pair().map(platformTwin(type)));
    const wrong = accepting(() => pair().map((x) => make(x)));
    expect(wrong.filter((name) => !excused.includes(name))).toEqual([]);
    if (type !== "AsyncEither") expect(excused).not.toContain("toEqual");
  });
});

describe.each(Object.entries(data))("%s", (type, { make }) => {
  test("equals its like", () => {
    expect(accepting(() => [make(new Set([1])), make(new Set([1]))])).toEqual(Object.keys(matchers));
  });

  test("equals no other type", () => {
    for (const [other, specimen] of Object.entries(data)) {
      if (other !== type) expect(make(1)).not.toStrictEqual(specimen.make(1));
    }
  });

  test("has its contents in a failure's message", () => {
    expect(() => expect(make("ours")).toEqual(make("theirs"))).toThrow(/theirs[^]*ours|ours[^]*theirs/);
  });
});
