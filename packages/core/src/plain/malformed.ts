import { brief } from "../value/errors.js";

/** What a reader gives for a node that `toPlain` would not have written. */
export const MALFORMED: unique symbol = Symbol();

export const unexpected = (what: string, got: unknown): TypeError =>
  new TypeError(`expected ${what}, got ${brief(got)}`);
