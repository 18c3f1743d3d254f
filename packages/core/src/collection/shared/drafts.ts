/** Asks Immer to treat an instance as it does a plain object. */
export const DRAFTABLE: unique symbol = Symbol.for("immer-draftable");
