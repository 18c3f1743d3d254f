/**
 * A type with a hole, such as `Option<_>`. Declare one by using `this["Target"]` for the hole.
 *
 * @example
 * interface ArrayLambda extends TypeLambda {
 *   readonly type: this["Target"][];
 * }
 * const numbers: Kind<ArrayLambda, number> = [1, 2];
 */
export interface TypeLambda {
  readonly Target: unknown;
  readonly type: unknown;
}

/** The type `F` with `A` in its hole. */
export type Kind<F extends TypeLambda, A> = (F & { readonly Target: A })["type"];

/** What is in the hole of `FA`, a type made from `F`. It stands in where TypeScript cannot infer `A`. */
export type TargetOf<F extends TypeLambda, FA> =
  FA extends Kind<F, infer A> ? (unknown extends A ? ([FA] extends [Kind<F, never>] ? never : A) : A) : never;
