// How `mapK` and `imapK` work out the effects that they move between, when no FunctionK names them.
import type {
  AsyncEither,
  AsyncEitherLambda,
  AsyncLambda,
  Either,
  EitherLambda,
  Eval,
  EvalLambda,
  IdLambda,
  Kind,
  List,
  ListLambda,
  Option,
  OptionLambda,
  Reader,
  ReaderLambda,
  State,
  StateLambda,
  Stream,
  StreamLambda,
  Try,
  TryLambda,
  TypeLambda,
  Validated,
  ValidatedLambda,
  Writer,
  WriterLambda,
} from "@unapply/core";
import type { Free } from "../program/free.js";
import type { FreeLambda } from "../program/types.js";
import type { Answer } from "../interpreter/interpreter.js";

type Field<T, K extends string> = T extends { readonly [_ in K]: infer A } ? A : never;

/** The effect that all of `T` share and what is inside it. Anything that is not one of ours counts as Id. */
// prettier-ignore
type Split<T> =
  [T] extends [Option<unknown>] ? [OptionLambda, Field<T, "value">] :
  [T] extends [Try<unknown>] ? [TryLambda, Field<T, "value">] :
  [T] extends [Either<unknown, unknown>] ? [EitherLambda<Field<T, "left">>, Field<T, "right">] :
  [T] extends [Validated<infer E, unknown>] ? [ValidatedLambda<E>, Field<T, "value">] :
  [T] extends [AsyncEither<infer E, unknown>] ? [AsyncEitherLambda<E>, T extends AsyncEither<unknown, infer A> ? A : never] :
  [T] extends [Promise<unknown>] ? [AsyncLambda, Awaited<T>] :
  [T] extends [List<unknown>] ? [ListLambda, Field<T, "head">] :
  [T] extends [Stream<unknown>] ? [StreamLambda, T extends Stream<infer A> ? A : never] :
  [T] extends [Free<unknown, unknown>] ? [FreeLambda<Field<T, "~requires">>, Field<T, "~result">] :
  [T] extends [Eval<unknown>] ? [EvalLambda, T extends Eval<infer A> ? A : never] :
  [T] extends [State<infer S, unknown>] ? [StateLambda<S>, T extends State<S, infer A> ? A : never] :
  [T] extends [Reader<infer R, unknown>] ? [ReaderLambda<R>, T extends Reader<R, infer A> ? A : never] :
  [T] extends [Writer<infer W, unknown>] ? [WriterLambda<W>, T extends Writer<W, infer A> ? A : never] :
  [IdLambda, T];

/** The effect that all of `T` share. */
export type EffectOf<T> = Split<T> extends [infer F extends TypeLambda, unknown] ? F : never;

/** What is inside `T`, a value of the effect `F`. */
export type Inside<F extends TypeLambda, T> = [F] extends [IdLambda]
  ? [IdLambda] extends [F]
    ? T
    : Split<T>[1]
  : Split<T>[1];

/** `T`, a stack of effects around `Answer`, around `A` instead. */
export type Refill<T, A> = [T] extends [Answer]
  ? A
  : [Split<T>[1], T] extends [T, Split<T>[1]]
    ? unknown
    : Kind<EffectOf<T>, Refill<Split<T>[1], A>>;
