import { fnOf } from "../../generator/fn.js";
import { checked } from "../../value/errors.js";
import { type Body, close, resume, start } from "../../generator/body.js";
import { kindOf } from "../../value/protocol.js";
import { contents, type Family, type Result } from "./family.js";

/** Answers each success that a generator yields. Gives its first other step. */
function runPastSuccesses(family: Family, generator: Body): IteratorResult<unknown> {
  let step = resume(generator, undefined);
  while (!step.done && kindOf(step.value) === family.kind) {
    const result = step.value as Result;
    if (result._tag !== family.good) break;
    step = resume(generator, contents(result));
  }
  return step;
}

/** The body of `Option.gen` and its like. `T` is the caller's own result type. */
export function gen<T>(family: Family, operation: string, body: () => unknown): T {
  const generator = start(operation, body);
  let yielded, misuse;
  try {
    const { done, value } = runPastSuccesses(family, generator);
    if (done) return family.pure(value) as T;
    yielded = value;
    misuse = close(operation, generator);
  } catch (error) {
    if (!family.caught) throw error;
    return family.caught(error) as T;
  }
  if (misuse) throw misuse;
  return checked(`${operation}, at yield*`, family.kind, yielded as T);
}

/** The body of `Option.fn` and its like. */
export const fn = <Args extends unknown[], T>(
  family: Family,
  operation: string,
  body: (...args: Args) => unknown,
): ((...args: Args) => T) => fnOf(operation, body, (start) => gen<T>(family, operation, start));
