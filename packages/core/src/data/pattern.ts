// What a pattern is made of. It lives here because a case class makes patterns without the matcher's code.

/** Names what a pattern does. It is registered, so two installed copies agree. */
export const OP: unique symbol = Symbol.for("unapply.pattern");

interface Layout<Op, Arg, Inner> {
  readonly [OP]: Op;
  readonly arg: Arg;
  readonly inner: Inner;
}

/** A test of the value, and then a pattern for it. */
export interface Condition extends Layout<"when", (value: unknown) => unknown, unknown> {
  /** Whether the test is the library's own. Those take any value and have no effects, so they may run at any time. */
  readonly builtIn: boolean;
  /** Whether it is from `P.is`. Those run after the library's tests, and before the user's others. */
  readonly guard?: boolean;
  /** Whether only a number passes. */
  readonly numeric?: boolean;
}

/** A value of one of our types, and patterns for its fields. */
export interface CasePattern extends Layout<"case", string, object> {
  /** For a case class: the class whose `unapply` made it. */
  readonly Class?: Function | undefined;
}

/**
 * A pattern at run time: what it does, what it needs for that, and the pattern or patterns inside it. Installed
 * copies read one another's patterns, so each layout stays as it is.
 */
export type Description =
  | Condition
  | Layout<"any", undefined, undefined>
  | Layout<"eq", unknown, undefined>
  | Layout<"bind", string, unknown>
  | CasePattern
  | Layout<"extract", (value: unknown) => unknown, unknown>
  | Layout<"each", "[]" | "Set" | "Map" | "{}", unknown>
  | Layout<"not" | "optional" | "rest" | "exists" | "forall", undefined, unknown>
  | Layout<"and" | "or" | "list", undefined, readonly unknown[]>;

/**
 * A pattern made by `P`, an extractor or `unapply`. Its members exist only for the compiler, which reads
 * from them what the pattern binds and covers. Let it be inferred.
 *
 * @example
 * const positive = P.number.gt(0) satisfies Pattern;
 * [1, -1, "a"].filter(matches(positive)) // => [1]
 */
export interface Pattern<
  out Op = string,
  out Arg = unknown,
  out Inner = unknown,
  out In = unknown,
  out Sole = unknown,
> {
  readonly "~op": Op;
  readonly "~arg": Arg;
  readonly "~inner": Inner;
  readonly "~input"?: In;
  readonly "~sole"?: Sole;
}

export type Identical<A, B> =
  (<T>() => T extends A ? 0 : 1) extends <T>() => T extends B ? 0 : 1 ? true : false;

/** Whether `C` is the one type of its class's instances. A generic class has others, such as its `Prototype`. */
export type IsSole<C, Prototype> = Identical<C | Prototype, C>;

/** What the members of `T` that have the key `K` hold there. */
export type At<T, K> = T extends unknown ? (K extends keyof T ? T[K] : never) : never;

/** No value has this type. Beside a pattern's own type, it tells `P.when` and editors what is being matched. */
export type Hint<T> = Input<T> | (T extends object ? Input<T> & (FieldHints<T> | TagHints<T>) : never);

/** As `Hint`, for the fields alone. */
export type InnerHint<T> = T extends object ? FieldHints<T> | TagHints<T> : never;

export interface Input<T> {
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

/** Makes a pattern. */
export function describe<Op extends Description[typeof OP]>(
  op: Op,
  arg: (Description & { readonly [OP]: Op })["arg"],
  inner: (Description & { readonly [OP]: Op })["inner"],
): Description {
  return { arg, inner, [OP]: op } as Description;
}

/** The pattern that matches anything. */
export const ANY: Description = /* @__PURE__ */ (() => ({ arg: undefined, inner: undefined, [OP]: "any" }))();

/** A pattern for what passes one of the library's own tests, and then matches `inner`. */
export function builtIn(test: (value: unknown) => boolean, inner: unknown): Condition {
  return { arg: test, inner, [OP]: "when", builtIn: true };
}

/** A pattern for a value of our type `kind` whose fields match, and which meets `condition` if there is one. */
export function casePattern(
  kind: string,
  fields: object,
  condition?: (value: unknown) => boolean,
  Class?: Function,
): Description {
  const byFields: Description = { arg: kind, inner: fields, [OP]: "case", Class };
  if (!condition) return byFields;
  return { arg: undefined, inner: [byFields, builtIn(condition, ANY)], [OP]: "and" };
}
