import { Either, Failure, Left, None, Option, Right, show, Some, Success, Try } from "unapply";
import { exact } from "./exact.js";

declare const n: number;
declare const option: Option<number>;
declare const either: Either<string, number>;

export const unannotated = () => (n > 1 ? Right(1) : n > 0 ? Left("a" as const) : Left(404 as const));
exact<Either<"a" | 404, string>>()(unannotated().map(String));
exact<Either<"a" | 404 | string[], number>>()(unannotated().flatMap((x) => (x ? Right(x) : Left(["b"]))));
exact<Either<string | 404, number>>()(either.flatMap(unannotated));
exact<Either<string, number>>()(either.flatMap((x) => Right(x)));
exact<Either<"a" | 404, number[]>>()(Either.traverse([1], unannotated));
export const generated = Either.gen(function* () {
  return (
    (yield* unannotated()) +
    (yield* Either.cond(
      true,
      () => 1,
      () => new Date(),
    ))
  );
});
exact<Either<"a" | 404 | Date, number>>()(generated);
exact<Either<never, number>>()(
  Either.gen(function* () {
    return yield* Right(n);
  }),
);

// What the result is assigned to guides the callback.
export const guided: Either<string, readonly [number, "x"]> = either.flatMap((x) => Right([x, "x"]));
export const literal: "a" | "b" = Some<"a" | "b">("a").getOrElse(() => "b");

const twelve = Either.all([
  either,
  Right("b"),
  Right(true),
  Right(1n),
  either,
  Right([1]),
  Right(null),
  either,
  Right(new Date()),
  unannotated(),
  Right("k"),
  Right({ n }),
]);
exact<
  Either<
    string | 404,
    readonly [
      number,
      string,
      boolean,
      bigint,
      number,
      number[],
      null,
      number,
      Date,
      number,
      string,
      { n: number },
    ]
  >
>()(twelve);
exact<Either<string, { readonly a: number; readonly b: string }>>()(Either.all({ a: either, b: Right("b") }));
exact<Option<readonly [number, string]>>()(Option.all([option, Some("a")]));
exact<Option<readonly number[]>>()(Option.all([option].slice()));

export const tagged = () =>
  n > 1 ? Left({ _tag: "Missing", id: n }) : n > 0 ? Left({ _tag: "Forbidden" }) : Right(n);
exact<Either<{ _tag: "Forbidden" }, number | string>>()(
  tagged().recoverTag("Missing", (error) => Right(`${error.id}`)),
);
// @ts-expect-error no error has this tag
tagged().recoverTag("Other", () => Right(0));

exact<Option<string>>()(Some<string | number>(1).filter((x) => typeof x === "string"));
exact<Option<never>>()(option.flatMap(() => None));
exact<Option<number>>()(Some(option).flatten());
exact<number>()(option.getOrElse(() => 0));
exact<number | null>()(option.getOrElse(() => null));
exact<number[]>()(Option.fromNullable([n]).getOrElse(() => []));
exact<Option<number | string>>()((n ? Some(n) : n > 1 ? Some("a") : None).map((x) => x));
if (option.isDefined()) exact<number>()(option.value);
else exact<None>()(option);
if (either.isLeft()) exact<string>()(either.left);
else exact<number>()(either.right);
// @ts-expect-error it may be None
void option.value;
// @ts-expect-error an Either cannot stop an Option
Option.gen(function* () {
  yield* either;
});

export function generic<E, A>(e: Either<E, A>, o: Option<A>, error: E, f: () => A) {
  const mapped: Either<E, A[]> = e.map((a) => [a]).flatMap((as) => (as.length ? Right(as) : Left(error)));
  const converted: Either<E, A> = o.toRight(() => error);
  const value: A = o.getOrElse(f);
  const attempt: Try<A> = Try.of(f);
  return [mapped, converted, value, attempt];
}

exact<Try<number>>()(Try.of(() => n));
exact<Try<void>>()(Try.of(() => {}));
exact<Try<never>>()(
  Try.of(() => {
    throw new Error("no");
  }),
);
Try.of(() => JSON.parse("1")).map((json) => json.anything);
exact<Try<unknown>>()(Try.of((): unknown => n));
exact<Promise<Try<number>>>()(Try.async(async () => n));
exact<Try<number>>()(Success(n).flatMap((x) => (x ? Success(x) : Failure("zero"))));
// @ts-expect-error a rejection would escape
Try.of(async () => n);

exact<string[]>()([1].map(show));

// The tag of an error literal is kept inside a callback too.
type Odd = { _tag: "Odd" };
exact<Either<Odd, number>>()(Right(4).flatMap((x) => (x % 2 ? Left({ _tag: "Odd" }) : Right(x))));
exact<Either<string | Odd, number>>()(either.flatTap((x) => (x % 2 ? Left({ _tag: "Odd" }) : Right("even"))));
exact<Either<Odd, number>>()(either.recoverWith(() => (n ? Left({ _tag: "Odd" }) : Right(n))));
exact<Either<Odd, number[]>>()(Either.traverse([1], (x) => (x % 2 ? Left({ _tag: "Odd" }) : Right(x))));
exact<Either<Odd, number>>()(Right(4).flatMap(() => option.toRight(() => ({ _tag: "Odd" }))));
exact<Either<Odd, number>>()(Right(4).flatMap(() => either.leftMap(() => ({ _tag: "Odd" }))));
exact<Either<Odd, number>>()(Right(4).flatMap((x) => Either.fromNullable(x, () => ({ _tag: "Odd" }))));
