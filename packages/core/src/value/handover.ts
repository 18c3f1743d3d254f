import { mismatch } from "./errors.js";

/**
 * What `yield* value` iterates: it hands the value to the driver once, and gives back the driver's answer. It is its
 * own result, which saves two objects on each `yield*`.
 */
class Handover {
  declare value: unknown;
  declare done: boolean;
  declare given: boolean;

  constructor(value: object) {
    this.value = value;
    this.done = false;
    this.given = false;
  }

  next(answer?: unknown): this {
    if (this.given) {
      this.done = true;
      this.value = answer;
    } else if (arguments.length === 0) {
      // `yield*` always passes an argument, so this is a loop that takes the value for a collection, as Jest and React
      // do. Given the value itself, it would go round for ever, or see nothing to compare. It gets the fields.
      this.value = { ...(this.value as object) };
    }
    this.given = true;
    return this;
  }

  throw(error: unknown): never {
    throw error;
  }

  /** React's server components read an iterable this way, and would send the client an array in its place. */
  [Symbol.iterator](): never {
    throw mismatch(
      "Symbol.iterator",
      "it serves only yield*; to send a value, use toPlain or fold",
      this.value,
    );
  }
}

export const handOver = <Y, A>(value: object): Iterator<Y, A, unknown> =>
  new Handover(value) as Iterator<Y, A>;
