import fc from "fast-check";
import { List, None, Some, Stream, View } from "unapply";
import { describe, expect, test } from "vitest";
import { sequences, upTo } from "./support.js";

const letters = fc.array(fc.constantFrom(..."abcd"), { maxLength: 6 });

const texts = (rows: Iterable<List<string>>) => Array.from(rows, (row) => row.mkString());

const orders = (items: string[]): string[] =>
  items.length === 0
    ? [""]
    : items.flatMap((item, i) => orders(items.toSpliced(i, 1)).map((rest) => item + rest));

const subsets = ([first, ...others]: string[]): string[] =>
  first === undefined ? [""] : subsets(others).flatMap((rest) => [rest, first + rest]);

const sorted = (text: string) => [...text].sort().join("");

describe.each(sequences)("%s", (_, { of, from }) => {
  test("gives each different order once", () => {
    fc.assert(
      fc.property(letters, (items) => {
        expect(texts(from(items).permutations()).sort()).toEqual([...new Set(orders(items))].sort());
      }),
      { numRuns: 40 },
    );
  });

  test("gives each different choice once", () => {
    fc.assert(
      fc.property(letters, fc.integer({ min: -1, max: 7 }), (items, size) => {
        const expected = new Set(
          subsets(items)
            .filter((text) => text.length === size)
            .map(sorted),
        );
        expect(texts(from(items).combinations(size)).map(sorted).sort()).toEqual([...expected].sort());
      }),
    );
  });

  test("gives them in Scala's order, by equals, and as often as it is asked", () => {
    const choices = from("abbbc").combinations(2);
    expect([texts(choices), texts(choices)]).toEqual(Array(2).fill(["ab", "ac", "bb", "bc"]));
    expect(texts(from("abb").permutations())).toEqual(["abb", "bab", "bba"]);
    expect([...of([1], [1]).permutations()]).toEqual([List.of([1], [1])]);
  });

  test("makes only those that are read", () => {
    const long = from(upTo(20_000));
    expect(
      View.from(long.permutations())
        .at(1)
        .map((row) => row.takeRight(2)),
    ).toEqual(Some(List.of(19_999, 19_998)));
    expect(
      View.from(long.combinations(10_000))
        .at(1)
        .flatMap((row) => row.lastOption()),
    ).toEqual(Some(10_000));
  });

  test("transposes rows of any kind", () => {
    expect(of<unknown>([1, 2], List.of(3, 4), "ab").transpose()).toEqual(
      List.of(List.of(1, 3, "a"), List.of(2, 4, "b")),
    );
    expect([of().transpose(), of([], None).transpose()]).toEqual([List.of(), List.of()]);
    expect(
      from(upTo(200_000))
        .map(Some)
        .transpose()
        .map((column) => column.size()),
    ).toEqual(List.of(200_000));
  });
});

test("Stream.range and Stream.tabulate agree with List's, and may be endless", () => {
  const bound = fc.integer({ min: -6, max: 6 });
  fc.assert(
    fc.property(bound, bound, bound.filter(Boolean), (start, end, step) => {
      expect(Stream.range(start, end, step).toArray()).toEqual(List.range(start, end, step).toArray());
      expect(Stream.tabulate(end, String).toArray()).toEqual(List.tabulate(end, String).toArray());
    }),
  );
  expect(Stream.range(0, -Infinity, -2).take(3).toArray()).toEqual([0, -2, -4]);
  expect(Stream.range(0, -Infinity).isEmpty()).toBe(true);
  const calls: number[] = [];
  const endless = Stream.tabulate(Infinity, (index) => calls.push(index));
  expect(calls).toEqual([]);
  expect([endless.at(1), endless.at(0), calls]).toEqual([Some(2), Some(1), [0, 1]]);
});
