/** `A` itself. As a callback's result type, it keeps a literal such as `"b"` from widening before `A` is known. */
export type Literal<A> = A | (A & ("" | 0 | false));
