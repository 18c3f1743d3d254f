import { mismatch } from "./errors.js";

export type Body = Generator<unknown, unknown, unknown>;

/**
 * Where the methods of `body`'s generator are. Each closure gives its generators a new hidden class, so a
 * look-up on the generator itself takes a microsecond.
 */
export const methodsOf = (body: unknown, generator: Body): Body =>
  Object.getPrototypeOf(body).prototype ?? generator;

/** Calls a generator function, and refuses anything else. */
export function start(operation: string, body: () => unknown): Body {
  const generator = (typeof body === "function" && body()) as Body;
  const methods: Partial<Body> = generator && methodsOf(body, generator);
  if (methods?.[Symbol.iterator] && methods.throw) return generator;
  throw mismatch(operation, "expected a function* that is not async", body);
}

export const yieldInFinally = (operation: string): Error =>
  new Error(`${operation}: a yield* inside finally cannot run after an early stop`);

/** Runs a generator's `finally` blocks. If one of them yields, gives the error to raise. */
export function close(operation: string, generator: Body): Error | undefined {
  let error;
  while (!generator.return(undefined).done) error = yieldInFinally(operation);
  return error;
}
