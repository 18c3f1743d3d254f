// Keys that have one hash, by chance or by design.
import { deepStrictEqual } from "node:assert";
import { execFileSync } from "node:child_process";
import fc from "fast-check";
import { CaseClass, equals, fromPlain, hash, HashMap, HashSet, Some, toPlain } from "unapply";
import { describe, expect, test } from "vitest";
import { root } from "../../../support/compilers.js";
import { upTo } from "../support.js";
import { collidingStrings } from "./support.js";

/** The most steps that a search takes in any bucket of a trie: the forks on the way, and then the ties. */
function longestSearch(part) {
  if (Array.isArray(part)) return Math.max(0, ...part.map(longestSearch));
  if (!part?.ties) return 0;
  return Math.max(part.ties.length, 1 + longestSearch(part.left), 1 + longestSearch(part.right));
}

test("50,000 strings with one hash are found in a logarithmic number of steps, also once stored", () => {
  const strings = collidingStrings(50_000);
  expect([new Set(strings).size, new Set(strings.map(hash)).size]).toEqual([50_000, 1]);
  const map = HashMap.from(strings.toSorted().map((key) => [key, key]));
  const stored = fromPlain(toPlain(map)).getOrThrow();
  expect(equals(map, stored)).toBe(true);
  for (const each of [map, stored]) expect(longestSearch(each.root)).toBeLessThan(90);
  expect(strings.every((key) => stored.get(key).value === key)).toBe(true);
  expect(map.removedAll(strings.slice(1))).toStrictEqual(HashMap.of([strings[0], strings[0]]));
});

class Box extends CaseClass("Box", ["text"]) {}

test.each([
  ["arrays", (text) => [1, text]],
  ["records", (text, isTurned) => (isTurned ? { text, n: -0 } : { n: 0, text })],
  ["Options", (text) => Some(text)],
  ["case classes", (text) => new Box({ text })],
])("so are %s that hold them", (_, wrap) => {
  const strings = collidingStrings(2000);
  const set = HashSet.from(strings.map((text) => wrap(text, false)));
  expect(set.size()).toBe(2000);
  expect(longestSearch(set.root)).toBeGreaterThan(5);
  expect(longestSearch(set.root)).toBeLessThan(70);
  expect(strings.every((text) => set.contains(wrap(text, true)))).toBe(true);
});

test("a key that holds itself can collide too", () => {
  const looped = (text) => {
    const key = [text];
    key.push(key);
    return key;
  };
  const strings = collidingStrings(4);
  const set = HashSet.from(strings.slice(1).map(looped));
  expect(strings.map((text) => set.contains(looped(text)))).toEqual([false, true, true, true]);
});

test("a bucket agrees with a Set, and its shape does not depend on its history", () => {
  const strings = collidingStrings(40);
  const some = fc.shuffledSubarray(strings);
  const property = fc.property(some, some, (a, b) => {
    const [left, right] = [HashSet.from(a), HashSet.from(b)];
    const [common, rest] = [a.filter((s) => b.includes(s)), a.filter((s) => !b.includes(s))];
    const results = [
      [left.union(right), [...b, ...a]],
      [left.intersect(right), common],
      [left.diff(right), rest],
      [left.filter((s) => b.includes(s)), common],
      [b.reduce((set, s) => set.excl(s), left), rest],
      [left, a],
    ];
    for (const [actual, model] of results) {
      deepStrictEqual([...actual], [...new Set(model)].sort());
      deepStrictEqual(actual, HashSet.from(model.toReversed()));
    }
    deepStrictEqual(left.subsetOf(right), rest.length === 0);
  });
  fc.assert(property);
});

test("the order is the same on another run", () => {
  const keys = collidingStrings(50).flatMap((text) => [text, [text]]);
  const script = `import { HashSet } from "unapply";
    console.log(JSON.stringify(HashSet.from(${JSON.stringify(keys)})));`;
  const printed = execFileSync(process.execPath, ["--input-type=module", "--eval", script], { cwd: root });
  expect(JSON.parse(printed)).toEqual([...HashSet.from(keys.toReversed())]);
});

describe("keys that do not collide", () => {
  test("case classes that differ in which optional flags are set", () => {
    class Flags extends CaseClass("Flags") {}
    const flagsFor = (bits) =>
      new Flags(Object.fromEntries(upTo(13).flatMap((i) => ((bits >> i) & 1 ? [[`flag${i}`, true]] : []))));
    const set = HashSet.from(upTo(8000).map(flagsFor));
    expect([set.size(), set.contains(flagsFor(4321))]).toEqual([8000, true]);
    expect(longestSearch(set.root)).toBeLessThan(3);
  });

  test("symbols with one description", () => {
    const symbols = upTo(20_000).map(() => Symbol("id"));
    const set = HashSet.from([...symbols, Symbol.for("id")]);
    expect([set.size(), set.contains(symbols[7]), set.contains(Symbol.for("id"))]).toEqual([
      20_001,
      true,
      true,
    ]);
    expect(set.contains(Symbol("id"))).toBe(false);
    expect(longestSearch(set.root)).toBeLessThan(3);
  });
});

describe("fromPlain hashes a long part once, however many keys share it", () => {
  /** How many characters are hashed while `action` runs. */
  function charactersRead(action) {
    const { charCodeAt } = String.prototype;
    let count = 0;
    String.prototype.charCodeAt = function (index) {
      count++;
      return charCodeAt.call(this, index);
    };
    try {
      action();
    } finally {
      String.prototype.charCodeAt = charCodeAt;
    }
    return count;
  }

  const LENGTH = 20_000;

  test.each([
    ["a bigint", [["bigint", "7".repeat(LENGTH)]], [0]],
    ["a string in an Option", [["Some", "x".repeat(LENGTH)]], [0]],
    ["a string", [["None"]], "x".repeat(LENGTH)],
  ])("%s", (_, first, shared) => {
    for (const keyNode of [(i) => ["Array", shared, i], (i) => ["CaseClass", "Pair", "a", shared, "b", i]]) {
      class Pair extends CaseClass("Pair", ["a", "b"]) {}
      const nodes = [...first, ...upTo(500).map(keyNode), ["HashSet", ...upTo(500).map((i) => [i + 1])]];
      const open = () => fromPlain({ unapply: 1, value: [501], nodes }, { classes: [Pair] }).getOrThrow();
      const count = charactersRead(() => expect(open().size()).toBe(500));
      expect(count).toBeGreaterThanOrEqual(LENGTH);
      expect(count).toBeLessThan(3 * LENGTH);
    }
  });
});
