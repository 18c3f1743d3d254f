// Early ends as Effect's Causes, and back.
import { Left } from "@unapply/core";
import * as Cause from "effect/Cause";
import * as Effect from "effect/Effect";
import type { Operation } from "../operation/operation.js";
import { type AnyMonad, endIn } from "../runners/folding.js";
import { endsIn } from "../runtime/several.js";
import { type Ending, fault, type Stop } from "../runtime/stop.js";

export type AnyEffect<A = unknown> = Effect.Effect<A, unknown, unknown>;

/** A failed Effect as a fault: an error as a Left, and a defect as a throw. */
export function stopFor(cause: Cause.Cause<unknown>, operation?: Operation): Stop {
  const again = () => Effect.failCause(cause);
  const defect = cause.reasons.find(Cause.isDieReason);
  if (defect) return fault({ _tag: "Threw", error: defect.defect }, operation, again);
  const failure = cause.reasons.find(Cause.isFailReason);
  if (failure) return fault({ _tag: "Failed", failure: Left(failure.error) }, operation, again);
  return fault({ _tag: "Aborted", reason: Cause.squash(cause) }, operation, again);
}

/** Whether `stopFor` made this of a typed error or an interruption. */
const isTypedOrInterrupted = ({ again, outcome }: Stop): boolean => !!again && outcome._tag !== "Threw";

const causeOf = (stop: Stop) => Effect.flip(Effect.sandbox(stop.again?.() as AnyEffect<never>));

/** An Effect that ends as a run has. Several typed errors stay typed, in one Cause. With a defect, all are one defect. */
export function effectFor(monad: AnyMonad, ending: Ending): AnyEffect {
  const stops = ending.stop ? endsIn(ending.stop) : [];
  if (stops.length <= 1 || !stops.every(isTypedOrInterrupted)) return endIn(monad, ending) as AnyEffect;
  return Effect.flatMap(Effect.forEach(stops, causeOf), (causes) =>
    Effect.failCause(Cause.fromReasons(causes.flatMap(({ reasons }) => reasons))),
  );
}
