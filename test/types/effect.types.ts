import * as E from "effect";
import {
  type AsyncEither,
  type Either,
  Left,
  List,
  type Option,
  Right,
  Some,
  type Stream,
  Tree,
  type Try,
  type Validated,
  type View,
} from "unapply";
import {
  fromChunk,
  fromEffectOption,
  fromEffectStream,
  fromExit,
  fromResult,
  toChunk,
  toEffect,
  toEffectOption,
  toEffectStream,
  toExit,
  toResult,
} from "unapply/effect";
import { exact } from "./exact.js";

declare const n: number;
declare const option: Option<number>;
declare const either: Either<"no", number>;
declare const attempt: Try<number>;
declare const validated: Validated<"no", number>;
declare const later: AsyncEither<"no", number>;
declare const view: View<number>;
declare const needy: E.Stream.Stream<number, "no", "service">;

const unannotated = () => (n > 1 ? Right(n) : n > 0 ? Left("a" as const) : Left(404 as const));

exact<E.Effect.Effect<number, E.Cause.NoSuchElementError>>()(toEffect(option));
exact<E.Effect.Effect<number, "no">>()(toEffect(either));
exact<E.Effect.Effect<number, unknown>>()(toEffect(attempt));
exact<E.Effect.Effect<number, readonly ["no", ..."no"[]]>>()(toEffect(validated));
exact<E.Effect.Effect<number, "no">>()(toEffect(later));
exact<E.Effect.Effect<number>>()(toEffect(Right(n)));
exact<E.Effect.Effect<number, "a" | 404>>()(toEffect(unannotated()));
exact<E.Effect.Effect<number, "no" | E.Cause.NoSuchElementError>>()(
  E.Effect.gen(function* () {
    return (yield* toEffect(either)) + (yield* toEffect(option));
  }),
);
export const generic = <X, A>(result: Either<X, A>): E.Effect.Effect<A, X> => toEffect(result);
export const genericOption = <A>(maybe: Option<A>): E.Effect.Effect<A, E.Cause.NoSuchElementError> =>
  toEffect(maybe);
export const genericExit = <A>(result: Try<A>): E.Exit.Exit<A, unknown> => toExit(result);
export const genericResult = <X, A>(result: Either<X, A>): E.Result.Result<A, X> => toResult(result);

exact<E.Option.Option<number>>()(toEffectOption(option));
exact<Option<number>>()(fromEffectOption(E.Option.some(n)));
exact<E.Result.Result<number, "a" | 404>>()(toResult(unannotated()));
exact<Either<"no", number>>()(fromResult(toResult(either)));
exact<E.Exit.Exit<number, "no">>()(toExit(either));
exact<Try<number>>()(fromExit(toExit(either)));
exact<E.Chunk.Chunk<number>>()(toChunk(option));
exact<List<number>>()(fromChunk(toChunk(view)));
exact<E.Stream.Stream<number>>()(toEffectStream(view));
exact<E.Effect.Effect<Stream<number>, "no", "service">>()(fromEffectStream(needy));

export const keys: E.Equal.Equal[] = [option, either, attempt, validated, List.of(n), view, Tree.of(n)];

// @ts-expect-error It needs `toEffect`.
E.Effect.gen(function* () {
  return yield* either;
});
// @ts-expect-error A List has no one result.
toEffect(List.of(n));
// @ts-expect-error The two Options are different types.
toEffectOption(E.Option.some(n));
// @ts-expect-error The two Options are different types.
fromEffectOption(Some(n));
