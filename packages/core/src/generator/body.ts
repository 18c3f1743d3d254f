// Starting and closing the generator of any `gen`.
import { mismatch, misuse, type Refusal } from "../value/errors.js";

export type Body = Generator<unknown, unknown, unknown>;

/** The prototype of every `function*`. V8 folds it into the loops only as long as it is not exported. */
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

/** What every native generator inherits from. */
export const generatorPrototype = (): Body => NATIVE.prototype;

/** Whether this is a `function*` as the engine knows them. */
export const isNative = (body: unknown): boolean => Object.getPrototypeOf(body) === NATIVE;

/** Calls a generator function, and refuses anything else. */
export function start(operation: string, body: () => unknown, Class?: Refusal): Body {
  if (typeof body !== "function") throw noGenerator(operation, body, Class);
  return native(operation, body, body(), Class);
}

/** What `body` has given, once it is known to be a generator. A compiled one is wrapped in a native one. */
export function native(operation: string, body: unknown, given: unknown, Class?: Refusal): Body {
  const generator = given as Body;
  if (Object.prototype.isPrototypeOf.call(NATIVE.prototype, generator)) return generator;
  if (isGenerator(generator)) return delegateTo(generator);
  throw noGenerator(operation, body, Class);
}

const noGenerator = (operation: string, body: unknown, Class: Refusal | undefined): TypeError =>
  mismatch(operation, "expected a function* that is not async", body, Class);

const isGenerator = (value: Partial<Body> | undefined): boolean =>
  !!value?.[Symbol.iterator] && !!value.throw;

function* delegateTo(generator: Body): Body {
  return yield* generator;
}

/** Whether `native` made this generator, around a compiled one. */
export const isWrapper = (generator: Body): boolean =>
  Object.getPrototypeOf(generator) === delegateTo.prototype;

export const yieldInFinally = (operation: string): Error =>
  misuse(new Error(`${operation}: a yield* inside finally cannot run after an early stop`));

/** Runs a generator's `finally` blocks. If one of them yields, gives the error to raise. */
export function close(operation: string, generator: Body): Error | undefined {
  let error;
  while (!leave(generator).done) error = yieldInFinally(operation);
  return error;
}
