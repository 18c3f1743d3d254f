// A one-pass operation is written once, as a small machine called a stage. List runs a stage at once, Stream
// a cell at a time, and View fused with its neighbours. A stage changes its state only after its callback has
// returned, so a Stream can repeat a step that threw.

/** From a step: this element gives no output. */
export const SKIP = Symbol();

/** From a step: this element and all later ones pass unchanged, so they can be shared. */
export const REST = Symbol();

/** Put after the input of a stage that has a last output to give. */
export const END = Symbol();

export interface Stage<A> {
  /** Gives the output for one element, or SKIP, or REST. */
  readonly step: (item: A) => unknown;
  /** Whether no more input is wanted. */
  readonly done?: () => boolean;
}

/** Makes a stage in its first state, for one traversal. */
export type Plan<A> = () => Stage<A>;
