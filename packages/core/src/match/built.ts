// The functions that a matcher's endings give. Each carries its cases, for `compile`.
import { None, Some } from "../data/option.js";
import { extraOfAnyRelease } from "../releases.js";
import { type Dispatch, type Extra, run } from "./dispatch.js";
import { meant } from "./extra.js";
import { type PartialFunction, partialFunction } from "./partial.js";

/** The key of a built function's `Source`. It is registered, so that one from another copy is known for what it is. */
export const SOURCE: unique symbol = Symbol.for("unapply.matcher");

export interface Source {
  /** The `run` of the copy that built it. No other copy may read the rest. */
  readonly run: unknown;
  readonly dispatch: Dispatch;
  readonly partial: boolean;
  readonly compiled: boolean;
}

export function withSource<F extends object>(f: F, source: Source): F {
  return Object.defineProperty(f, SOURCE, { value: source });
}

/** Whether any of the user's functions has a parameter for an extra argument. */
export function declaresExtra({ groups, fallback }: Dispatch): boolean {
  return (
    fallback.length > 1 ||
    groups.some(({ cases }) =>
      cases.some(({ guard, handler }) => handler.length > 2 || (guard?.length ?? 0) > 2),
    )
  );
}

export function totalFunction(dispatch: Dispatch): (value: unknown, ...extra: Extra) => unknown {
  const declared = declaresExtra(dispatch);
  const apply = (value: unknown, ...extra: Extra) =>
    run(dispatch, value, meant(value, extra, declared), false);
  return withSource(apply, { run, dispatch, partial: false, compiled: false });
}

/** The fallback of a partial function. It gives itself, which no handler can. */
export const missed = (): unknown => missed;

export const optional = (result: unknown) => (result === missed ? None : Some(result));

/** A partial function of cases whose fallback is `missed`. `compiled` does what they do, faster. */
export function partialOf(
  dispatch: Dispatch,
  compiled?: (value: unknown, ...extra: Extra) => unknown,
): PartialFunction<unknown, unknown> {
  const declared = declaresExtra(dispatch);
  const partial = partialFunction((value, dry, given) => {
    const extra = extraOfAnyRelease(given);
    if (!compiled || dry) return optional(run(dispatch, value, meant(value, extra, declared), dry));
    return optional(extra.length === 0 ? compiled(value) : compiled(value, ...extra));
  });
  return withSource(partial, { run, dispatch, partial: true, compiled: compiled !== undefined });
}
