import fc from "fast-check";
import { List, matcher, None, P, Predicate, Some, Stream } from "unapply";
import { describe, expect, test, vi } from "vitest";

const where = (holds, f) =>
  matcher()
    .case(P.when(holds), (_, value) => f(value))
    .partial();

describe("partial functions", () => {
  test("absolute value from three of them", () => {
    const abs = where(
      (n) => n > 0,
      (n) => n,
    )
      .orElse(
        matcher()
          .case(0, () => 0)
          .partial(),
      )
      .orElse(
        where(
          (n) => n < 0,
          (n) => -n,
        ),
      );
    expect([13, 0, -14, NaN].map(abs)).toEqual([Some(13), Some(0), Some(14), None]);
  });

  test("joined in any way, they agree with plain functions to Option", () => {
    // Each is a pair: ours, and the plain function.
    const { pair } = fc.letrec((tie) => ({
      pair: fc.oneof(
        { maxDepth: 4 },
        fc.tuple(fc.integer({ min: 1, max: 3 }), fc.nat(5)).map(([by, add]) => [
          where(
            (n) => n % by === 0,
            (n) => n + add,
          ),
          (n) => (n % by ? None : Some(n + add)),
        ]),
        tie("pair").map(([f, plain]) => [f.andThen((n) => n * 3), (n) => plain(n).map((m) => m * 3)]),
        fc
          .tuple(tie("pair"), tie("pair"), fc.nat(2))
          .map(([[f, first], [g, second], way]) =>
            way
              ? [f.orElse(way > 1 ? g : second), (n) => first(n).orElse(() => second(n))]
              : [f.andThen(g), (n) => first(n).flatMap(second)],
          ),
      ),
    }));
    fc.assert(
      fc.property(pair, fc.nat(12), ([f, plain], n) => {
        expect(f(n)).toEqual(plain(n));
        expect(f.isDefinedAt(n)).toBe(plain(n) !== None);
        expect(f.applyOrElse(n, String)).toBe(plain(n).getOrElse(() => `${n}`));
      }),
      { numRuns: 500 },
    );
  });

  test("`isDefinedAt` calls no handler, and `applyOrElse` matches once", () => {
    const [holds, handler] = [vi.fn(() => true), vi.fn()];
    const f = where(holds, handler).andThen(handler);
    expect(f.isDefinedAt(1)).toBe(true);
    expect(handler).not.toHaveBeenCalled();
    f.applyOrElse(1, () => 0);
    expect(holds).toHaveBeenCalledTimes(2);
  });

  test("they serve `collect` and `collectFirst`", () => {
    const halves = where(
      (n) => n % 2 === 0,
      (n) => n / 2,
    );
    expect(List.of(1, 2, 4).collect(halves)).toEqual(List.of(1, 2));
    expect(Stream.iterate(5, (n) => n + 1).collectFirst(halves)).toEqual(Some(3));
  });

  test("a million joins, nested to either side", { tags: ["slow"] }, () => {
    const [never, next] = [
      where(() => false, String),
      where(
        () => true,
        (n) => n + 1,
      ),
    ];
    let f = next;
    for (let i = 0; i < 250_000; i++) f = next.andThen(never.orElse(f.orElse(never).andThen(next)));
    expect([f(0), f.isDefinedAt(0)]).toEqual([Some(500_001), true]);
  });

  test("what is not a partial function is refused", () => {
    const never = matcher().partial();
    expect(() => never.andThen(1)).toThrow("andThen: expected a function, got 1");
    expect(() => never.orElse(() => 1)(0)).toThrow("orElse: expected an Option, got 1");
  });
});

describe("predicates", () => {
  test("agree with the operators, and stop where they do", () => {
    const calls = [];
    const operators = {
      and: (f, g) => (n) => f(n) && g(n),
      or: (f, g) => (n) => f(n) || g(n),
      xor: (f, g) => (n) => f(n) !== g(n),
      not: (f) => (n) => !f(n),
    };
    const bit = (i) => (n) => (calls.push(i), (n >> i) % 2 === 1);
    const { pair } = fc.letrec((tie) => ({
      pair: fc.oneof(
        { maxDepth: 4 },
        fc.nat(3).map((i) => [bit(i), bit(i)]),
        ...Object.keys(operators).map((op) =>
          fc
            .tuple(tie("pair"), tie("pair"))
            .map(([a, b]) => [
              op === "not" ? Predicate.not(a[0]) : Predicate[op](a[0], b[0]),
              operators[op](a[1], b[1]),
            ]),
        ),
      ),
    }));
    fc.assert(
      fc.property(pair, fc.nat(15), ([ours, plain], n) => {
        expect([ours(n), calls.splice(0)]).toEqual([plain(n), calls.splice(0)]);
      }),
      { numRuns: 500 },
    );
  });

  test("take more than two, and nest a million deep", { tags: ["slow"] }, () => {
    const even = (n) => n % 2 === 0;
    expect(
      [2, 4, 6].filter(
        Predicate.and(
          even,
          (n) => n > 2,
          (n) => n < 6,
        ),
      ),
    ).toEqual([4]);
    let deep = even;
    for (let i = 0; i < 500_000; i++) deep = Predicate.not(Predicate.or(() => false, deep));
    expect([deep(2), deep(3)]).toEqual([true, false]);
  });

  test("refuse what is not a function", () => {
    expect(() => Predicate.or(Boolean, true)).toThrow("Predicate.or: expected a function, got true");
  });
});
