import * as U from "unapply";
import { AsyncEither, Either, Eval, Free, type Left, List, Option, Reader, Right, State, Try } from "unapply";
import { exact } from "./exact.js";

const Stock = U.algebra("Stock", { count: U.op<(item: string) => number>() });

export const reserve = Free.fn(function* reserve(item: string, count = 1) {
  if ((yield* Stock.count(item)) < count) return yield* Free.fail({ _tag: "SoldOut" });
  return item;
});
exact<Free<typeof Stock | Left<{ _tag: "SoldOut" }>, string>>()(reserve("nut", 2));
// @ts-expect-error the item is missing
reserve();
// @ts-expect-error an async generator cannot be run
Free.fn(async function* () {});

const none = Free.fn(function* () {
  return yield* Stock.count("nut");
});
exact<() => Free<typeof Stock, number>>()(none);

// Type parameters are kept.
export const twice = Free.fn(function* <R, A>(program: Free<R, A>) {
  return [yield* program, yield* program] as const;
});
exact<Free<typeof Stock, readonly [number, number]>>()(twice(Stock.count("nut")));

const first = Option.fn(function* <A>(items: List<A>) {
  return yield* items.headOption();
});
exact<Option<string>>()(first(List.of("a")));

const both = Either.fn(function* <E, A>(a: Either<E, A>, b: Either<E, A>) {
  return [yield* a, yield* b];
});
declare const parsed: Either<"NaN", number>;
exact<Either<"NaN", number[]>>()(both(parsed, parsed));

// A recursion needs its type, which then gives the parameters theirs.
const total: (items: List<string>) => Free<typeof Stock, number> = Free.fn(function* (items) {
  return items.isEmpty() ? 0 : (yield* Stock.count(items.head)) + (yield* total(items.tail));
});

// So does a place that expects a function.
exact<Free<typeof Stock, number[]>>()(
  Free.traverse(
    ["nut"],
    Free.fn(function* (item) {
      return yield* Stock.count(item);
    }),
  ),
);

exact<Try<number>>()(
  Try.fn(function* (text: string) {
    return yield* Try.of(() => text.length);
  })("a"),
);
exact<List<number>>()(
  List.fn(function* (n: number) {
    return yield* List.range(0, n);
  })(3),
);
exact<AsyncEither<"NaN", number>>()(
  AsyncEither.fn(async function* (n: Promise<number>) {
    return (await n) + (yield* parsed) + (yield* Right(1));
  })(Promise.resolve(1)),
);
exact<Eval<number>>()(
  Eval.fn(function* (n: number) {
    return yield* Eval.now(n);
  })(1),
);
exact<State<number, string>>()(
  State.fn(function* (prefix: string) {
    return prefix + (yield* State.get<number>());
  })("id"),
);
exact<Reader<{ port: number }, string>>()(
  Reader.fn(function* (host: string) {
    return host + (yield* Reader.of((config: { port: number }) => config.port));
  })("db"),
);

const W = U.Writer.monad(U.Monoid.string);
exact<U.Writer<string, void>>()(
  W.fn(function* (line: string) {
    yield* W.tell(line);
  })("a"),
);
const O = U.OptionT.monad(Eval.monad);
exact<U.OptionT<U.EvalLambda, number>>()(
  O.fn(function* (n: number) {
    return yield* O.pure(n);
  })(1),
);
const E = U.EitherT.monad<U.EvalLambda, "NaN">(Eval.monad);
exact<U.EitherT<U.EvalLambda, "NaN", number>>()(
  E.fn(function* (n: number) {
    return n + (yield* E.fromEither(parsed));
  })(1),
);
const S = U.StateT.monad<U.EvalLambda, number>(Eval.monad);
exact<U.StateT<U.EvalLambda, number, number>>()(
  S.fn(function* (n: number) {
    return n + (yield* S.get());
  })(1),
);

// As for `fetch`, null is no signal.
Stock.count("nut").foldMap(U.interpreter(Stock, U.Id.monad, { count: () => 1 }), { signal: null });
