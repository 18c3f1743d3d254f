// What a pattern binds and calls, whatever type it is tried on.
import type { At } from "../../data/pattern.js";
import type { Data, Is, IsOpaque, Sequence, Sides } from "./basics.js";

/** Among a pattern's notes: it repeats a name, or may. That is a test of equality, which may fail. */
export type Repeats = true;

/** Among a pattern's notes: it has a `P.is`, which waits for the library's own checks. */
export type Guards = 0;

/** Among a pattern's notes: it calls a function that waits for those, and for the guards. */
export type Calls = 1;

/** Whether a pattern has anything that waits. */
export type Waits<P> = [Notes<P> & (Guards | Calls)] extends [never] ? false : true;

/** The names that `P` binds, with `Repeats`, `Guards` and `Calls` if they apply. */
export type Notes<P> = unknown extends P
  ? never
  : P extends Is<string>
    ? P extends Is<"bind">
      ? P["~arg"] | Notes<P["~inner"]> | Clash<P["~arg"], Notes<P["~inner"]>>
      : P extends Is<"or">
        ? Notes<Sides<P>>
        : P extends Is<"any" | "is">
          ? never
          : P extends Is<"guard">
            ? Guards
            : P extends Is<"when" | "streamEmpty">
              ? Calls
              : Notes<P["~inner"]> | (P extends Is<"extract" | "regex" | "streamCons"> ? Calls : never)
    : P extends Data
      ? never
      : FieldNotes<P, P extends Sequence ? keyof P & `${number}` : keyof P>;

type FieldNotes<P, All extends keyof P, K extends All = All> = K extends unknown
  ? P[K] extends string
    ? never
    : true extends IsOpaque<P[K]>
      ? Repeats
      : Notes<P[K]> extends infer Own
        ? [Own] extends [never]
          ? never
          : Own | Clash<Own, Notes<At<P, Exclude<All, K>>>>
        : never
  : never;

type Clash<A, B> = [A & B & string] extends [never] ? never : Repeats;

/** The names that some side of an `or` binds and another does not. */
export type Uneven<Side, All = Notes<Side> & string> = Side extends unknown
  ? Exclude<All, Notes<Side>>
  : never;

/** Whether `P` binds `Name` whichever sides match. */
export type AlwaysBinds<P, Name> =
  Name extends Notes<P>
    ? P extends Is<"or">
      ? false extends SideBinds<Sides<P>, Name>
        ? false
        : true
      : P extends Is<"not">
        ? false
        : P extends Is<string>
          ? Name extends P["~arg"] & (P extends Is<"bind"> ? unknown : never)
            ? true
            : AlwaysBinds<P["~inner"], Name>
          : true extends SideBinds<P extends Sequence ? P[number] : P[keyof P], Name>
            ? true
            : false
    : false;

type SideBinds<P, Name> = P extends unknown ? AlwaysBinds<P, Name> : never;
