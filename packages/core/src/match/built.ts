// The functions that a matcher's endings give. Each carries its cases, for `compile`.
import { None, Some } from "../data/option.js";
import { extraOfAnyRelease } from "../releases.js";
import { type Fields, isObject } from "../value/protocol.js";
import { type Case, type Dispatch, type Extra, type Fallback, run } from "./dispatch.js";
import { meant } from "./extra.js";
import { type PartialFunction, partialFunction, type Step } from "./partial.js";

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

const takesExtra = ({ guard, handler, direct }: Case): boolean =>
  direct ? direct.length > 1 : handler.length > 2 || (guard?.length ?? 0) > 2;

/** Whether any of the user's functions has a parameter for an extra argument. */
export const declaresExtra = ({ groups, fallback }: Dispatch): boolean =>
  fallback.length > 1 || groups.some(({ cases }) => cases.some(takesExtra));

type Total = (value: unknown, ...extra: Extra) => unknown;

/** `general`, with a short cut for the tags that `cases` has taken before any other case. It is twice as fast. */
function withShortCut({ groups: [first] }: Dispatch, general: Total): Total {
  const key = first?.key;
  const byTag = new Map<unknown, Fallback>();
  for (const [tag, [{ direct }]] of (first?.table ?? []) as Iterable<[unknown, [Case]]>)
    if (direct) byTag.set(tag, direct);
  if (key === undefined || byTag.size === 0) return general;
  return (value, ...extra) => {
    const direct = extra.length === 0 && isObject(value) ? byTag.get((value as Fields)[key]) : undefined;
    return direct ? direct(value) : general(value, ...extra);
  };
}

export function totalFunction(dispatch: Dispatch): Total {
  const declared = declaresExtra(dispatch);
  const apply: Total = (value, ...extra) => run(dispatch, value, meant(value, extra, declared), false);
  return withSource(withShortCut(dispatch, apply), { run, dispatch, partial: false, compiled: false });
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
  const step: Step = (value, dry, given) => {
    const extra = extraOfAnyRelease(given);
    if (!compiled || dry) return optional(run(dispatch, value, meant(value, extra, declared), dry));
    return optional(extra.length === 0 ? compiled(value) : compiled(value, ...extra));
  };
  const partial = partialFunction(Object.assign(step, { groups: dispatch.groups }));
  return withSource(partial, { run, dispatch, partial: true, compiled: compiled !== undefined });
}
