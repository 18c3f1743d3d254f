import {
  Async,
  AsyncEither,
  type AsyncLambda,
  Cofree,
  Either,
  type EitherLambda,
  Failure,
  type TryLambda,
  EitherT,
  Eval,
  type EvalLambda,
  type EventualLeft,
  Id,
  Left,
  Monoid,
  None,
  Option,
  type OptionLambda,
  OptionT,
  Reader,
  Right,
  Some,
  State,
  StateT,
  traverse,
  Try,
  Writer,
} from "unapply";
import { exact } from "./exact.js";

declare const n: number;

exact<number[]>()(traverse(Id.monad, ["a"], (text) => text.length));
exact<Promise<number[]>>()(traverse(Async.monad, ["a"], async (text) => text.length));
exact<Promise<Try<number>>>()(Try.async(async () => 1));

exact<Eval<string>>()(Eval.later(() => 1).flatMap((value) => Eval.now(String(value))));
exact<Eval<number>>()(
  Eval.gen(function* () {
    return (yield* Eval.now("a")).length;
  }),
);
// @ts-expect-error An Option is not an Eval.
Eval.gen(function* () {
  yield* Some(1);
});

const next = State.of((count: number) => [count + 1, `id${count}`]);
exact<State<number, string>>()(next);
exact<State<number, number>>()(next.flatMap((id) => State.pure(id.length)));
exact<State<number, void>>()(next.flatMap(() => State.modify((count) => count + 1)));
exact<State<number, number>>()(next.flatMap(() => State.get()));
exact<State<number, string[]>>()(traverse(State.monad<number>(), [1], () => next));
exact<State<number, string>>()(
  State.gen(function* () {
    yield* State.set(yield* State.get<number>());
    return yield* next;
  }),
);
exact<readonly [number, string]>()(next.run(0));
// @ts-expect-error The states differ.
next.flatMap(() => State.set("a"));
// @ts-expect-error The states differ.
State.gen(function* () {
  yield* next;
  yield* State.get<string>();
});

const port = Reader.of((config: { port: number }) => config.port);
const host = Reader.of((config: { host: string }) => config.host);
type Both = { port: number } & { host: string };
exact<Reader<Both, string>>()(port.flatMap(() => host));
exact<Reader<{ port: number }, number>>()(port.flatMap(Reader.pure));
exact<Reader<string, number>>()(port.local((text: string) => ({ port: Number(text) })));
const address = Reader.gen(function* () {
  return `${yield* host}:${yield* port}`;
});
exact<string>()(address.run({ host: "a", port: 1 }));
// @ts-expect-error The host is missing.
address.run({ port: 1 });

const W = Writer.monad(Monoid.array<string>());
exact<readonly [readonly string[], number]>()(
  W.tell(["a"])
    .flatMap(() => W.pure(1))
    .run(),
);
// @ts-expect-error The entry is not of the log's type.
W.tell([1]);

const optional = OptionT.monad(Async.monad);
exact<OptionT<AsyncLambda, number>>()(optional.lift(Promise.resolve(1)));
exact<Promise<Option<number>>>()(optional.of(Promise.resolve(Option.fromNullable(n))).run());
exact<Promise<Option<string>>>()(
  optional
    .fromOption(None)
    .orElse(() => optional.pure("a"))
    .run(),
);
// @ts-expect-error The base monads differ.
optional.pure(1).flatMap(OptionT.monad(Eval.monad).pure);

const failing = EitherT.monad<EvalLambda, string>(Eval.monad);
exact<Eval<Either<string, number>>>()(
  failing
    .gen(function* () {
      return yield* failing.lift(Eval.now(1));
    })
    .run(),
);
exact<Eval<Either<number, never>>>()(
  failing
    .fromEither(Left("a"))
    .leftMap((text) => text.length)
    .run(),
);

const counting = StateT.monad<OptionLambda, number>(Option.monad);
exact<Option<string>>()(
  counting
    .modify((count) => count + 1)
    .flatMap(() => counting.lift(Some("a")))
    .runA(0),
);
exact<Option<string>>()(counting.of((count) => Some([count + 1, String(count)] as const)).runA(0));

type Missing = { _tag: "Missing"; id: number };
declare const find: (id: number) => AsyncEither<Missing, string>;
const check = async (name: string) => (name ? Right(name.length) : Left("empty" as const));
exact<Either<Missing, string>>()(await find(1));
exact<AsyncEither<Missing | "empty", number>>()(find(1).flatMap(check));
exact<AsyncEither<Missing, number>>()(find(1).map(async (name) => name.length));
exact<AsyncEither<"empty", number | null>>()(
  find(1)
    .flatMap(check)
    .recoverTag("Missing", () => Right(null)),
);
exact<AsyncEither<"empty", string | number>>()(find(1).orElse(() => check("")));
exact<AsyncEither<Missing | "other", "a">>()(
  find(1).filterOrElse(
    (name) => name === "a",
    () => "other" as const,
  ),
);
exact<AsyncEither<"offline", number>>()(
  AsyncEither.fromPromise(
    async () => 1,
    () => "offline" as const,
  ),
);
exact<AsyncEither<Missing | "empty", readonly [string, number, boolean]>>()(
  AsyncEither.all([find(1), check(""), Right(n > 0)]),
);
exact<AsyncEither<Missing, string[]>>()(AsyncEither.traverse([1], find, { concurrency: 2 }));
exact<AsyncEither<Missing | "empty", number>>()(
  AsyncEither.gen(async function* () {
    return yield* await check(yield* find(1));
  }),
);
exact<AsyncEither<Missing, string>>()(
  AsyncEither.gen(function* () {
    return yield* find(1);
  }),
);
exact<Promise<string>>()(find(1).getOrElse(() => ""));
// @ts-expect-error No error has this tag.
find(1).recoverTag("Other", () => Right(1));
// @ts-expect-error An Option must be converted first.
find(1).flatMap(Some);

// A step may give different cases from its branches.
export const maybeNext: State<number, Option<number>> = State.of((n) => (n > 0 ? [n, Some(n)] : [n, None]));

// What an AsyncEither yields is a Left, and keeps its mark beside plain Lefts.
function* lookUp() {
  yield* Left<Missing>({ _tag: "Missing", id: 1 });
  yield* AsyncEither.of(Right(1));
  return yield* find(1);
}
type Yielded<G> = G extends Generator<infer Y> ? Y : never;
declare const marked: Extract<Yielded<ReturnType<typeof lookUp>>, { readonly "~eventual": true }>;
exact<EventualLeft<Missing>>()(marked);
exact<AsyncEither<Missing, string>>()(AsyncEither.gen(lookUp));
export const annotated: () => Generator<Left<Missing>, string, unknown> = lookUp;

exact<AsyncEither<Missing | "empty", string>>()(find(1).flatTap(check));
// @ts-expect-error The function must give an Either.
find(1).flatTap((name) => name.length);

// A failure of the base monad fits any result type.
const parser = StateT.monad<EitherLambda<string>, string>(Either.monad());
const fail = (message: string) => parser.lift(Left(message));
exact<StateT<EitherLambda<string>, string, never>>()(fail("a"));
exact<StateT<EitherLambda<string>, string, never>>()(parser.of(() => Left("a")));
exact<StateT<OptionLambda, number, never>>()(counting.lift(None));
exact<OptionT<TryLambda, never>>()(OptionT.monad(Try.monad).lift(Failure("a")));
exact<EitherT<OptionLambda, never, never>>()(EitherT.monad<OptionLambda, string>(Option.monad).lift(None));
const size = parser.get().flatMap((input) => (input ? parser.pure(input.length) : fail("empty")));
exact<Either<string, number>>()(size.runA("a"));
exact<Either<string, number | string>>()(size.orElse(() => parser.get()).runA("a"));
// @ts-expect-error The states differ.
size.orElse(() => counting.get());

// A callback's enum member is widened, so that code which compares the error with the other members compiles.
enum Code {
  Offline,
  Refused,
}
const coded = AsyncEither.fromPromise(Promise.resolve(1), () => Code.Offline);
coded.leftMap((code) => code === Code.Refused);
exact<AsyncEither<Code.Offline, number>>()(
  AsyncEither.fromPromise(Promise.resolve(1), () => Code.Offline as const),
);
export const offline: AsyncEither<Code.Offline, number> = AsyncEither.fromPromise(
  Promise.resolve(1),
  () => Code.Offline,
);

const last = Cofree.of(Option.monad, 2, () => None);
exact<Cofree<OptionLambda, number>>()(Cofree.of(Option.monad, 1, () => Some(last)));
// @ts-expect-error The heads differ.
Cofree.of(Option.monad, "a", () => Some(last));

// An error's tag stays a literal inside a callback too.
type Odd = { _tag: "Odd" };
const four = AsyncEither.of(Right(4));
exact<AsyncEither<Odd, number>>()(
  four.flatMap((k) => AsyncEither.fromPromise(Promise.resolve(k), () => ({ _tag: "Odd" }))),
);
exact<AsyncEither<Odd, string>>()(four.flatMap((k) => find(k).leftMap(() => ({ _tag: "Odd" }))));
exact<AsyncEither<Odd, string>>()(
  four.flatMap((k) => find(k).leftMap(async () => ({ _tag: "Odd" as const }))),
);
exact<AsyncEither<Odd, number>>()(
  four.flatMap(() =>
    four.filterOrElse(
      (k) => k % 2 === 0,
      () => ({ _tag: "Odd" }),
    ),
  ),
);
