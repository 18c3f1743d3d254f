// The `fn` that stands beside every `gen`.
//
// Each declares `Args extends unknown[] = never`. Without that default, a parameter such as `count = 1` would be unknown.
import { callable, type Refusal } from "../value/errors.js";
import { isNative, native } from "./body.js";

/** Any function. */
type Callee = (...args: never) => unknown;

/** A function with the name and length of `body`. Each call gives `gen` a way to start `body` on its arguments. */
export function withArguments<Args extends unknown[], T>(
  body: Callee,
  gen: (start: () => unknown) => T,
): (...args: Args) => T {
  function made(this: unknown, ...args: Args): T {
    return gen(() => Reflect.apply(body, this, args));
  }
  return Object.defineProperties(made, { name: { value: body.name }, length: { value: body.length } });
}

/** The `fn` of a `gen` that takes no async generator. Its refusals name `operation`. */
export function fnOf<Args extends unknown[], T>(
  operation: string,
  body: Callee,
  gen: (start: () => unknown) => T,
  Class?: Refusal,
): (...args: Args) => T {
  callable(operation, body, Class);
  if (isNative(body)) return withArguments(body, gen);
  return withArguments(body, (start) => gen(() => native(operation, body, start(), Class)));
}
