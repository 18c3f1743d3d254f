// Option, Either and Try as the loop sees them: a value to go on with, or a reason to stop.
import type { Either, Failure, Left, None, Option, Try } from "@unapply/core";
import { kindOf } from "@unapply/core/internal";

export { kindOf };

export type Result = Option<unknown> | Either<unknown, unknown> | Try<unknown>;

export type Failed = None | Left<unknown> | Failure;

export type Succeeded = Exclude<Result, Failed>;

export const isResultKind = (kind: string | undefined): boolean =>
  kind === "Option" || kind === "Either" || kind === "Try";

export const isResult = (value: unknown): value is Result => isResultKind(kindOf(value));

export const isFailed = (result: Result): result is Failed =>
  result._tag !== "Some" && result._tag !== "Right" && result._tag !== "Success";

export const contents = (result: Succeeded): unknown =>
  result._tag === "Right" ? result.right : result.value;
