/**
 * The member of a branching instance that makes a value with these answers. It promises that `tailRecM` follows
 * each answer to the end before it starts on the next.
 */
export const CHOICES: unique symbol = Symbol.for("unapply.choices");

export interface Choosing {
  readonly [CHOICES]?: (answers: readonly unknown[]) => unknown;
}
