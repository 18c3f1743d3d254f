// What `catching` and `tailRecM` of List and Stream do for a program that fails or loops.
import { type Either, Left, List, Right, Stream } from "unapply";
import { describe, expect, test } from "vitest";
import { MILLION, naturals, sequences, stack } from "./support.js";

const boom = new Error("boom");
const explode = (): never => {
  throw boom;
};

describe.each(sequences.filter(([name]) => name !== "View") as [string, typeof Stream][])(
  "%s",
  (name, { of, monad }) => {
    const catching = monad.catching!;

    test("answers pass through, and nothing is recovered", () => {
      expect(catching(() => of(1, 2), explode).toArray()).toEqual([1, 2]);
    });

    test("no answers are an abort, and `again` has none either", () => {
      const outcomes = catching<unknown>(of, (outcome, again) => again().concat([outcome])).toArray();
      expect(outcomes).toEqual([
        { _tag: "Aborted", reason: new Error(`${name}: this branch gave no answers`) },
      ]);
    });

    test.each([
      ["the body", explode],
      ["an element", () => of(1).map(explode)],
    ])("a throw in %s is Threw, and `again` throws it again", (_, body) => {
      const outcomes = catching<unknown>(body, (outcome) => of(outcome)).toArray();
      expect(outcomes).toEqual([{ _tag: "Threw", error: boom }]);
      expect(() => catching(body, (_outcome, again) => again()).toArray()).toThrow(boom);
    });

    test("what the recovery throws goes to the next one out", () => {
      let recoveries = 0;
      const inner = () => catching(of, () => of(recoveries++).map(explode));
      expect(catching<string>(inner, (outcome) => of(outcome._tag)).toArray()).toEqual(["Threw"]);
      expect(recoveries).toBe(1);
    });
  },
);

test("List refuses a body that gives something else", () => {
  expect(() => List.monad.catching!((() => [1]) as never, (_, again) => again())).toThrow(
    "List.monad.catching: expected a List, got [1]",
  );
});

describe("Stream", () => {
  const catching = Stream.monad.catching!;

  test("runs nothing until it is read, and keeps the answers before a throw", () => {
    const calls: string[] = [];
    const body = () => {
      calls.push("body");
      return naturals().map((n) => (n < 2 ? n : explode()));
    };
    const caught = catching(body, () => Stream.of(calls.push("recover") * 10));
    expect(calls).toEqual([]);
    expect([caught.take(2).toArray(), calls]).toEqual([[0, 1], ["body"]]);
    expect([caught.toArray(), caught.toArray(), calls]).toEqual([
      [0, 1, 20],
      [0, 1, 20],
      ["body", "recover"],
    ]);
  });

  test("a throw after it is not its business", () => {
    const caught = catching(naturals, () => Stream.of(-1));
    expect(() => caught.map(explode).toArray()).toThrow(boom);
    expect(caught.take(2).toArray()).toEqual([0, 1]);
  });

  test("30,000 of them, one inside another, each recover once", () => {
    let recoveries = 0;
    const nested = stack(30_000, Stream.empty<number>(), (inner) =>
      catching(
        () => inner,
        (_, again) => (recoveries++, again()),
      ),
    );
    expect([nested.toArray(), recoveries]).toEqual([[], 30_000]);
  });

  type Round = (next: Either<number, number>) => Stream<Either<number, number>>;

  test.each<[string, Round]>([
    ["pure", (next) => Stream.monad.pure(next)],
    ["map", (next) => Stream.of(0).map(() => next)],
    ["flatMap", (next) => Stream.of(0).flatMap(() => Stream.of(next))],
    ["catching", (next) => catching(() => Stream.of(0).map(() => next), explode)],
    ["an inner loop", (next) => Stream.monad.tailRecM(0, () => Stream.of(Right(next)))],
  ])("a loop through %s takes constant memory", (_, round) => {
    const rounds = MILLION / 4;
    const sizes: number[] = [];
    const result = Stream.monad.tailRecM(0, (n) => {
      if (n % rounds === 0) {
        gc!();
        sizes.push(process.memoryUsage().heapUsed);
      }
      return round(n < rounds ? Left(n + 1) : Right(n));
    });
    expect(result.toArray()).toEqual([rounds]);
    expect(sizes[1]! - sizes[0]!).toBeLessThan(rounds * 4);
  });
});
