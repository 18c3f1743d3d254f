import { algebra, AsyncEither, Left, op, Right } from "unapply";

export const Db = algebra("Db", { save: op<(x: number) => void>(), count: op<() => number>() });
export const check = (x: number) => (x > 0 ? Right(x) : Left("negative"));
export const later = () => AsyncEither.of(check(1));

export function* saveTwice(x: number) {
  yield* Db.save(x);
  yield* Db.save(x);
}

/** Another library's `gen` and `fn`. */
export const Other = {
  gen: (body: () => Generator<unknown, void>) => [...body()],
  fn: (body: (n: number) => Generator<unknown, void>) => (n: number) => [...body(n)],
};
