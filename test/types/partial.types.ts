import { matcher, type Option, P, type PartialFunction, Predicate, Some } from "unapply";
import { exact } from "./exact.js";

const length = matcher<string | null>()
  .case(P.string, (_, text) => text.length)
  .partial();
const sign = matcher<number>()
  .case(0, () => false)
  .partial();
exact<PartialFunction<string | null, number>>()(length);
exact<Option<number | Date>>()(length.orElse(() => Some(new Date()))(null));
exact<Option<string>>()(length.andThen((n) => n.toFixed())("a"));
exact<Option<boolean>>()(length.andThen(sign)("a"));
exact<number | string>()(length.applyOrElse("a", (text) => text.trim()));
// @ts-expect-error the result is a number
length.andThen((text: string) => text);
// @ts-expect-error it does not give an Option
length.orElse(() => 1);

const isText = (value: unknown) => typeof value === "string";
const isNumber = (value: unknown) => typeof value === "number";
const isNull = (value: unknown) => value === null;
declare const values: (string | number | null | Date)[];
exact<string[]>()(values.filter(Predicate.and(isText, (text) => text.length > 0)));
exact<(string | number)[]>()(values.filter(Predicate.or(isText, isNumber)));
exact<(string | number | null)[]>()(values.filter(Predicate.or(isText, isNumber, isNull)));
exact<(string | number)[]>()(values.filter(Predicate.xor(isText, isNumber)));
exact<(string | number | Date)[]>()(values.filter(Predicate.not(isNull)));
exact<Date[]>()(values.filter(Predicate.not(Predicate.or(isText, isNumber, isNull))));
exact<typeof values>()(values.filter(Predicate.or(isText, (value) => !!value)));
exact<number[]>()(
  [1, 2].filter(
    Predicate.and(
      (n) => n > 0,
      (n) => n < 5,
    ),
  ),
);
export const isBlank = Predicate.and(isText, (text) => text === "");
export const isScalar = Predicate.or(isText, isNumber);
export const isPresent = Predicate.not(isNull);
exact<number[]>()([1, 2].filter(Predicate.not((n) => n > 5)));
