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
  /** What goes in the hole. `Kind` fills it in. */
  readonly Target: unknown;
  /** The whole type, with `this["Target"]` in its hole. */
  readonly type: unknown;
}

/**
 * The type `F` with `A` in its hole.
 *
 * @example
 * const port: Kind<OptionLambda, number> = Some(80); // An Option<number>.
 * port.map((n) => n + 1) // => Some(81)
 */
export type Kind<F extends TypeLambda, A> = (F & { readonly Target: A })["type"];

/**
 * What is in the hole of `FA`, a type made from `F`. It stands in where TypeScript cannot infer `A`.
 *
 * @example
 * const port: TargetOf<OptionLambda, Option<number>> = 80; // A number.
 * port.toFixed(1) // => "80.0"
 */
export type TargetOf<F extends TypeLambda, FA> =
  Holder<FA, never> extends Holder<Kind<F, infer A>, infer A> ? A : never;

/** `Empty` gives `never` to infer from where the hole is empty, as in None. The wrapping lets generic types through. */
interface Holder<FA, Empty> {
  readonly value: FA;
  readonly empty: Empty;
}

/**
 * The type `F` with anything in its hole. Only a constraint: `unknown` would shut out invariant types.
 *
 * @example
 * const isFilled = <FA extends AnyKind<OptionLambda>>(option: FA) => option.isDefined();
 * [isFilled(Some(1)), isFilled(Some("a")), isFilled(None)] // => [true, true, false]
 */
// oxlint-disable-next-line typescript/no-explicit-any
export type AnyKind<F extends TypeLambda> = Kind<F, any>;
