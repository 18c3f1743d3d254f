// Option, Either and Try as the loop sees them: a value to go on with, or a reason to stop.

const KIND: unique symbol = Symbol.for("unapply.kind");

export interface Result {
  readonly _tag: string;
  readonly value?: unknown;
  readonly right?: unknown;
}

/** The name of a value's type if it is one of core's. */
export const kindOf = (value: unknown): string | undefined => (value as { [KIND]?: string })?.[KIND];

export const isResultKind = (kind: string | undefined): boolean =>
  kind === "Option" || kind === "Either" || kind === "Try";

export const succeeded = ({ _tag }: Result): boolean =>
  _tag === "Some" || _tag === "Right" || _tag === "Success";

export const contents = (result: Result): unknown => (result._tag === "Right" ? result.right : result.value);
