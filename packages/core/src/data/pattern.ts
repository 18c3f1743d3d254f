// What a pattern is made of. It lives here because a case class makes patterns without the matcher's code.

/** Names what a pattern does. It is registered, so two installed copies agree. */
export const OP: unique symbol = Symbol.for("unapply.pattern");

/** A pattern at run time: what it does, what it needs for that, and the pattern or patterns inside it. */
export interface Description {
  readonly [OP]: string;
  readonly arg: unknown;
  readonly inner: unknown;
}

/**
 * A pattern made by `P`, an extractor or `unapply`. Its members exist only for the compiler, which reads
 * from them what the pattern binds and covers. Let it be inferred.
 */
export interface Pattern<out Op = string, out Arg = unknown, out Inner = unknown, out In = unknown> {
  readonly "~op": Op;
  readonly "~arg": Arg;
  readonly "~inner": Inner;
  readonly "~input"?: In;
}

/** What the members of `T` that have the key `K` hold there. */
export type At<T, K> = T extends unknown ? (K extends keyof T ? T[K] : never) : never;

/** No value has this type. Beside a pattern's own type, it tells `P.when` and editors what is being matched. */
export type Hint<T> = Input<T> | (T extends object ? Input<T> & (FieldHints<T> | TagHints<T>) : never);

interface Input<T> {
  readonly "~input": T;
}

// The literals let the compiler pick a union's member by its tag. It needs them once with nothing beside.
type TagHints<T> = T extends readonly unknown[]
  ? never
  : { readonly [K in keyof T]: Extract<T[K], string | number | boolean> };

type FieldHints<T> = T extends readonly unknown[]
  ? { readonly [K in keyof T & (number | `${number}`)]: Hint<T[K]> }
  : { readonly [K in keyof T]: Hint<T[K]> | Extract<T[K], string | number | boolean> };

/** The members of `T` that are the case `C`, or `C` itself where `T` is wider. It looks at no method's type. */
export type CaseIn<T, C> = T extends { readonly _tag: At<C, "_tag"> }
  ? keyof C extends keyof T
    ? T
    : Extract<C, T>
  : Extract<C, T>;

/** Makes a pattern. The caller's signature gives its type. */
export const pattern = (op: string, arg?: unknown, inner?: unknown): never =>
  ({ arg, inner, [OP]: op }) satisfies Description as never;
