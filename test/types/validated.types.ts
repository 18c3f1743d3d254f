import { type Either, Invalid, Left, None, type Option, Right, Some, Valid, Validated } from "unapply";
import { exact } from "./exact.js";

declare const n: number;
declare const age: Validated<"young", number>;
declare const name: Validated<Error, string>;

export const unannotated = () =>
  n > 1 ? Valid(1) : n > 0 ? Invalid("a" as const) : Invalid(404 as const, "b" as const);
exact<Invalid<"a" | 1>>()(Invalid("a", 1));
exact<Validated<"a" | "b" | 404, string>>()(unannotated().map(String));
exact<Validated<"young" | Error, string>>()(age.andThen(() => name));
exact<Validated<"young" | "a" | "b" | 404, number>>()(age.andThen(unannotated));
exact<Validated<number, number>>()(age.leftMap((error) => error.length));
exact<Validated<Error, number | string>>()(age.orElse(() => name));
exact<number>()(age.getOrElse(() => 0));
exact<number | "young">()(age.getOrElse(([first]) => first));
exact<Either<readonly ["young", ..."young"[]], number>>()(age.toEither());
exact<Option<number>>()(age.toOption());

exact<Validated<"young" | Error, readonly [number, string]>>()(Validated.all([age, name]));
exact<Validated<"young" | Error, { readonly age: number; readonly name: string }>>()(
  Validated.all({ age, name }),
);
exact<Validated<"a" | "b" | 404, number[]>>()(Validated.traverse([1], unannotated));
exact<Validated<"a", number>>()(Validated.fromEither(n ? Right(n) : Left("a" as const)));
exact<Validated<"a", number>>()(Validated.fromOption(n ? Some(n) : None, () => "a" as const));

export const widened: Validated<string, number> = age;
if (age.isValid()) exact<number>()(age.value);
else exact<"young">()(age.errors[0]);

export const generic = <E, A>(both: Validated<E, A>, error: E): Validated<E, A[]> =>
  both.andThen((a) => (n ? Valid([a]) : Invalid(error)));

// @ts-expect-error An Invalid has at least one error.
Invalid();
// @ts-expect-error An Either must be converted first.
Validated.all([Right(1)]);

exact<Validated<{ _tag: "Odd" }, number>>()(
  Valid(4).andThen((x) => (x % 2 ? Invalid({ _tag: "Odd" }) : Valid(x))),
);
