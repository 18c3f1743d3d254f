import { mismatch } from "./errors.js";

export type Body = Generator<unknown, unknown, unknown>;

/** What `yield* value` iterates: it hands the value to the driver once, and gives back the driver's answer. */
class Handover {
  declare value: unknown;
  declare done: boolean;
  declare given: boolean;

  constructor(value: unknown) {
    this.value = value;
    this.done = this.given = false;
  }

  // It is its own result, which saves two objects on each `yield*`.
  next(answer: unknown): this {
    if ((this.done = this.given)) this.value = answer;
    this.given = true;
    return this;
  }

  throw(error: unknown): never {
    throw error;
  }
}

export const handOver = <Y, A>(value: unknown): Iterator<Y, A, unknown> =>
  new Handover(value) as Iterator<Y, A>;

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
