import { mismatch } from "../value/errors.js";
import { isObject } from "../value/protocol.js";

/** Marks the probe of delegates.ts. */
export const PROBE: unique symbol = Symbol.for("unapply.probe");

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

  /** A probe is its own answer, which leaves every generator where it stands. */
  return(value?: unknown): object {
    return isObject(value) && PROBE in value ? value : { done: true, value };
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
