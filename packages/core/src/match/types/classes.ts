// Whether `instanceof` is sure to hold. The compiler compares classes by their members, so to it any Error is a
// TypeError. It heeds `extends` in one place: when it drops the subtypes from among the candidates for an `infer`.
import type { Identical } from "../../data/pattern.js";

/** Whether `Sub` is a subtype of `Base` and, if both are classes, also extends it. */
type Absorbs<Base, Sub> = [Base, Sub] extends [infer Both, infer Both] ? Identical<Both | Base, Base> : false;

// oxlint-disable-next-line typescript/no-extraneous-class -- only its type is used
declare class Blank {}

/** Whether each of `Ts` is a class, which an interface such as TypeError is not. */
type AreClasses<Ts> = Ts extends unknown ? (Absorbs<Blank, Ts> extends true ? false : true) : never;

/** Whether the class `M` has the members of the class `C`, and yet does not extend it. An intersection is no class. */
type LooksLike<M, C> =
  Absorbs<C, M> extends true
    ? false
    : AreClasses<M | C> extends true
      ? Absorbs<C, M & { readonly "~more": true }>
      : false;

/** The same, for the class of the pattern `P`. It cannot be told of a generic class, whose types may absorb each other. */
type IsOther<M, C, P> = P extends { readonly "~sole"?: true }
  ? Identical<M | C, C> extends true
    ? false
    : LooksLike<M, C>
  : false;

/** Whether every `M` is a `C`, where `C` adds nothing to Error. */
type IsErrorOf<M, C> =
  // oxlint-disable-next-line typescript/no-wrapper-object-types -- it is what `P.instanceOf(Object)` gives
  true extends Identical<M | C, C> | Identical<Error | C, C> | Identical<Object | C, C>
    ? true
    : AreClasses<M | C> extends true
      ? Absorbs<C, M>
      : false;

/** Whether every `M` is an instance of `C`, the class of the pattern `P`. */
export type IsInstance<M, C, P> = M extends C
  ? Error extends C
    ? IsErrorOf<M, C>
    : IsOther<M, C, P> extends true
      ? false
      : true
  : false;

/** Whether every `M` is the case `C`: of one of our types, or a case class, whose subclasses share its tag. */
export type IsCase<M, C, P = unknown> = M extends { readonly _tag: C["_tag" & keyof C] }
  ? keyof C extends keyof M
    ? IsOther<M, C, P> extends true
      ? false
      : true
    : false
  : false;
