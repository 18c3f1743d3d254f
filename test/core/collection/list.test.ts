import fc from "fast-check";
import {
  Cons,
  type Either,
  Left,
  List,
  Nil,
  None,
  NonEmptyList,
  Option,
  Queue,
  Right,
  Some,
  Stream,
  Vector,
  View,
} from "unapply";
import { describe, expect, test } from "vitest";
import { sequences } from "./support.js";

test("constructors", () => {
  expect(Cons(1, Cons(2, Nil))).toStrictEqual(List.of(1, 2));
  expect(Object.entries(Cons(1, Nil))).toEqual([
    ["_tag", "Cons"],
    ["head", 1],
    ["tail", Nil],
  ]);
  expect([List.from(Some(null)), List.from(None), List.from("ab")]).toEqual([
    List.of(null),
    Nil,
    List.of("a", "b"),
  ]);
  expect([List.range(1, 8, 3), List.range(3, 0, -2), List.range(3, 0)]).toEqual([
    List.of(1, 4, 7),
    List.of(3, 1),
    Nil,
  ]);
  expect(List.tabulate(2, (...args) => args)).toEqual(List.of([0], [1]));
  let calls = 0;
  expect([List.fill(2, () => ++calls), List.fill(-1, () => ++calls)]).toEqual([List.of(1, 2), Nil]);
  expect(List.unfold(3, (n) => Option.when(n > 0, () => [`${n}`, n - 1] as const))).toEqual(
    List.of("3", "2", "1"),
  );
});

test("results share structure", () => {
  const tail = List.of(3, 4);
  const list = tail.prepended(2).prepended(1);
  const sharing = [
    list.drop(2),
    list.dropWhile((n) => n < 3),
    list.takeRight(2),
    list.splitAt(2)[1],
    list.span((n) => n < 3)[1],
    list.filter((n) => n !== 2).drop(1),
    list.diff([2]).drop(1),
    list.updated(1, 9).drop(2),
    list.patch(0, [9], 2).drop(1),
    list.tails().at(2).getOrThrow(),
    List.of(9).concat(tail).drop(1),
    List.from(tail),
    tail.concat(Nil),
    tail.take(2),
    tail.distinct(),
    tail.padTo(1, 0),
    tail.partition(() => true)[0],
    tail.partition(() => false)[1],
  ];
  expect(sharing.map((result) => result === tail)).toEqual(sharing.map(() => true));
  expect(List.of(0).collect(() => Some(-0))).toEqual(List.of(-0));
});

test("sorting goes by value, and leaves undefined to the Order", () => {
  expect(List.of(10, 9, NaN, 1).sorted()).toEqual(List.of(1, 9, 10, NaN));
  expect(List.of(1, undefined).sorted((a, b) => (a ?? 0) - (b ?? 0))).toEqual(List.of(undefined, 1));
});

test("NonEmptyList has total methods", () => {
  const list = NonEmptyList.of(2, 3, 1);
  expect([list.head, list.last(), list.reduce((a, b) => a - b), list.min(), list.max()]).toEqual([
    2, 1, -2, 1, 3,
  ]);
  expect(
    list
      .map(String)
      .reverse()
      .max((a, b) => b.localeCompare(a)),
  ).toBe("1");
  expect([NonEmptyList.from([2, 3, 1]), NonEmptyList.from([])]).toEqual([Some(list), None]);
  expect([list, Nil, [1]].map(NonEmptyList.is)).toEqual([true, false, false]);
});

describe("List.gen", () => {
  test("agrees with nested flatMaps", () => {
    const lists = fc.array(fc.nat(5), { maxLength: 4 });
    fc.assert(
      fc.property(lists, lists, (as, bs) => {
        const result = List.gen(function* () {
          const a = yield* List.from(as);
          const b = yield* List.from(bs).drop(a % 2);
          yield* List.guard(a !== b);
          return [a, b, yield* Option.when(a + b < 8, () => a + b)];
        });
        const model = as.flatMap((a) =>
          bs.slice(a % 2).flatMap((b) => (a !== b && a + b < 8 ? [[a, b, a + b]] : [])),
        );
        expect(result.toArray()).toEqual(model);
      }),
    );
  });

  test("chooses from any of our collections, and from undefined", () => {
    const result = List.gen(function* () {
      return [yield* Stream.of(1, 2), yield* View.of("a", "b").take(1), yield* Queue.of(undefined)];
    });
    expect(result).toEqual(List.of([1, "a", undefined], [2, "a", undefined]));
  });

  test("nests, and leaves loops and spreads in its body alone", () => {
    const result = List.gen(function* () {
      const n = yield* List.range(1, 3);
      const doubles = List.gen(function* () {
        return 2 * (yield* List.range(0, n));
      });
      return [...doubles, ...View.from(doubles).take(1), yield* doubles];
    });
    expect(result).toEqual(List.of([0, 0, 0], [0, 2, 0, 0], [0, 2, 0, 2]));
  });

  test("runs finally once for each branch, dropped or not", () => {
    const ended: number[] = [];
    List.gen(function* () {
      const n = yield* List.of(1, 2, 3);
      try {
        yield* List.guard(n !== 2);
      } finally {
        ended.push(n);
      }
    });
    expect(ended).toEqual([1, 2, 3]);
  });

  function* each(list: List<number>) {
    yield* list;
  }

  test("outside it, and after it throws, yield* gives the elements", () => {
    expect(() =>
      List.gen(function* () {
        JSON.parse("{");
      }),
    ).toThrow(SyntaxError);
    expect([...each(List.of(1, 2)), ...each(Nil)]).toEqual([1, 2]);
  });

  test.each<[() => Generator<unknown, unknown>, string]>([
    [
      function* () {
        yield* [1];
      },
      "List.gen: expected a List or an Option, got 1",
    ],
    [
      function* () {
        yield* Right(1);
      },
      "got Right(1)",
    ],
    [
      function* () {
        return [...each(List.of(1))];
      },
      "another generator cannot choose; loop over it with for…of",
    ],
    [
      function* () {
        const [first] = each(List.of(1));
        return first;
      },
      "another generator cannot choose; loop over it with for…of",
    ],
    [
      function* () {
        try {
          yield* Nil;
        } finally {
          yield* List.of(1);
        }
      },
      "inside finally",
    ],
    [
      function* () {
        try {
          yield* Nil;
        } finally {
          yield* Nil;
        }
      },
      "inside finally",
    ],
  ])("refuses misuse (%#)", (body, message) => expect(() => List.gen(body)).toThrow(message));
});

describe.each([
  ["List", List.monad as unknown as typeof Stream.monad, sequences[0]![1]],
  ["Stream", Stream.monad, sequences[1]![1]],
  ["Vector", Vector.monad, Vector],
])("%s.monad", (_, M, { from }) => {
  const values = fc.array(fc.nat(9), { maxLength: 3 }).map((items) => from(items));
  const same = (a: Stream<unknown>, b: Stream<unknown>) => expect(a.toArray()).toEqual(b.toArray());

  test("is a lawful, branching monad", () => {
    expect(M.branching).toBe(true);
    fc.assert(
      fc.property(values, fc.func(values), fc.func(values), (m, f, g) => {
        same(M.flatMap(M.pure(1), f), f(1));
        same(M.flatMap(m, M.pure), m);
        same(
          M.flatMap(M.flatMap(m, f), g),
          M.flatMap(m, (n) => M.flatMap(f(n), g)),
        );
        same(
          M.map(m, String),
          M.flatMap(m, (n) => M.pure(String(n))),
        );
      }),
    );
  });

  test("tailRecM agrees with recursion", () => {
    fc.assert(
      fc.property(fc.func(values), (f) => {
        const step = (path: string) =>
          f(path).map((n): Either<string, string> =>
            n % 2 && path.length < 4 ? Left(path + n) : Right(path + n),
          );
        const loop = (path: string): Stream<string> =>
          M.flatMap(step(path), (next) => next.fold(loop, M.pure));
        same(M.tailRecM("", step), loop(""));
      }),
    );
  });
});

test("List.monoid concatenates", () => {
  const { empty, combine } = List.monoid<number>();
  expect(combine(combine(empty, List.of(1)), combine(List.of(2, 3), empty))).toEqual(List.of(1, 2, 3));
});
