// Starting and closing the generator of any `gen`.
import { mismatch, misuse, type Refusal } from "./errors.js";

export type Body = Generator<unknown, unknown, unknown>;

/** The prototype of every `function*`. */
const NATIVE: { readonly prototype: Body } = /* @__PURE__ */ Object.getPrototypeOf(function* () {});

/**
 * Gives a generator from `start` its answer. Each closure gives its generators a new hidden class, so a look-up of
 * `next` on the generator itself takes a microsecond.
 */
export const resume = (generator: Body, answer: unknown): IteratorResult<unknown> =>
  NATIVE.prototype.next.call(generator, answer);

/** Makes a generator from `start` return where it stands. It may yield again, from a `finally` block. */
export const leave = (generator: Body): IteratorResult<unknown> =>
  NATIVE.prototype.return.call(generator, undefined);

/** Calls a generator function, and refuses anything else. A compiled generator is wrapped in a native one. */
export function start(operation: string, body: () => unknown, Class?: Refusal): Body {
  if (typeof body === "function") {
    const generator = body() as Body;
    if (Object.getPrototypeOf(body) === NATIVE) return generator;
    if (isGenerator(generator)) return delegateTo(generator);
  }
  throw mismatch(operation, "expected a function* that is not async", body, Class);
}

const isGenerator = (value: Partial<Body> | undefined): boolean =>
  !!value?.[Symbol.iterator] && !!value.throw;

function* delegateTo(generator: Body): Body {
  return yield* generator;
}

export const yieldInFinally = (operation: string): Error =>
  misuse(new Error(`${operation}: a yield* inside finally cannot run after an early stop`));

/** Runs a generator's `finally` blocks. If one of them yields, gives the error to raise. */
export function close(operation: string, generator: Body): Error | undefined {
  let error;
  while (!leave(generator).done) error = yieldInFinally(operation);
  return error;
}
