import { Linear } from "./linear.js";

/**
 * A collection whose layout depends on how it was built, and so is private. Its one own field computes the
 * elements, so that `assert.deepStrictEqual` and its like compare those.
 */
export abstract class Opaque<out T> extends Linear<T> {
  /** @internal */
  constructor() {
    super();
    Object.defineProperty(this, "elements", { enumerable: true, get: this.toArray });
  }

  /** The elements, which `JSON.stringify` writes as an array. */
  toJSON(): T[] {
    return this.toArray();
  }
}
