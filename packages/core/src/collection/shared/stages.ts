// A one-pass operation is written once, as a small machine called a stage. List runs a stage at once, Stream
// a cell at a time, and View fused with its neighbours. A stage changes its state only after its callback has
// returned, so a Stream can repeat a step that threw.

/** From a step: this element gives no output. */
export const SKIP = Symbol();

/** From a step: this element and all later ones pass unchanged, so they can be shared. */
export const REST = Symbol();

/** Put after the input of a stage that has a last output to give. */
export const END = Symbol();

/**
 * Starts one traversal, with its state in the closure. The result gives the output for an element, or SKIP,
 * or REST. It calls `stop` once no more input is wanted.
 */
export type Stage<A> = (stop: () => void) => (item: A) => unknown;
