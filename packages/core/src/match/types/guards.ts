// The type guards that `matches` makes.
import type { Data, Is, Sequence } from "./basics.js";
import type { Checked, Taken } from "./checked.js";
import type { Covers } from "./coverage.js";
import type { AsPartial } from "./extractors.js";
import type { Narrowed } from "./fit.js";
import type { Hints } from "./hints.js";

/**
 * The type guard that `matches` makes of the pattern `P`. It takes any value that the tests in `P` can.
 *
 * @example
 * const hasId: Matches<{ id: typeof P.number }> = matches({ id: P.number });
 * const data: unknown = JSON.parse('{ "id": 7 }');
 * hasId(data) && data.id + 1 // => 8
 */
export type Matches<P> = <T>(
  value: T & Taken<T, P>,
) => value is T & Taken<T, P> & Bounded<Proven<Narrowed<T, P>, P>, P>;

/**
 * What `matches<T>()` gives: it checks a pattern against `T`, and makes a type guard of it.
 *
 * @example
 * type Reply = { ok: true; body: string } | { ok: false };
 * const replyLike: MatchesOf<Reply> = matches<Reply>();
 * const replies: Reply[] = [{ ok: true, body: "hi" }, { ok: false }];
 * replies.filter(replyLike({ ok: true })).map((reply) => reply.body) // => ["hi"]
 */
export type MatchesOf<T> = <const S, const P extends Checked<T, P> = never>(
  pattern: P | Hints<P, S, T>,
) => (value: T) => value is T & Marked<Narrowed<T, P>, P>;

/** An object may have keys that its type does not list, so where no part of the type fits, the pattern decides. */
type Proven<Part, P> = [Part] extends [never] ? Narrowed<unknown, P> : Part;

/**
 * The compiler takes a guard's `false` to mean "not of this type". So the members that `P` matches only in part
 * get a mark, which makes each a subtype and leaves the whole member in the other branch.
 */
type Marked<Part, P> = unknown extends Part
  ? Part
  : Part extends null | undefined
    ? Part
    : Covers<Part, AsPartial<[P]>> extends true
      ? Part
      : Part & { readonly "~matched": unknown };

/** Programs of the first release count on the types that `P.when` and `P.regex` leave, so only a bound marks. */
type Bounded<Part, P> = true extends HasBound<P> ? Marked<Part, P> : Part;

type HasBound<P> = unknown extends P
  ? never
  : P extends Is<"refined" | "exact" | "forall">
    ? true
    : P extends Is<"any" | "is">
      ? never
      : P extends Is<string>
        ? HasBound<P["~inner"]>
        : P extends Data
          ? never
          : HasBound<P extends Sequence ? P[number] : P[keyof P]>;
