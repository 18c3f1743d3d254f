// Refuses an older Effect.
import "@unapply/core/effect";
import type { Monad, TypeLambda } from "@unapply/core";
import { TARGET_NAME } from "@unapply/core/internal";
import * as EffectsClock from "effect/Clock";
import * as Effect from "effect/Effect";
import { mismatch } from "../errors.js";
import { RUNNER } from "../runners/folding.js";
import { type Interpreter, interpreterOf } from "../interpreter/interpreter.js";
import type { Handlers, ReturnsOf, SignaturesOf, SomeAlgebra } from "../operation/signatures.js";
import { label } from "../operation/operation.js";
import { rehandle, tableOf } from "../operation/table.js";
import { Clock } from "../program/clock.js";
import { stopFor } from "./causes.js";
import { concurrently, foldEffect } from "./runner.js";

/**
 * `Effect<_, E, S>`: Effect with its result type left open, for types such as `Interpreter` and `Kind`.
 *
 * @example
 * const roll: Kind<EffectLambda<string>, number> = Effect.succeed(6); // an Effect<number, string>
 * Effect.runSync(roll) // => 6
 */
export interface EffectLambda<E = never, S = never> extends TypeLambda {
  /** The Effect whose result is a `Target`. It exists only as a type. */
  readonly type: Effect.Effect<this["Target"], E, S>;
}

/**
 * An interpreter whose target is Effect, with the errors `E` and the services `S`.
 *
 * @example
 * const Dice = algebra("Dice", { roll: op<() => number>() });
 * const lost: EffectInterpreter<typeof Dice, string> = effectInterpreter(Dice, { roll: () => Effect.fail("lost") });
 * Effect.runSync(Effect.flip(Dice.roll().foldMap(lost))) // => "lost"
 */
export type EffectInterpreter<R, E = never, S = never> = {
  /**
   * Covers the algebras of both. Errors and services add up.
   *
   * @example
   * const Dice = algebra("Dice", { roll: op<() => number>() });
   * const both = effectClock.or(effectInterpreter(Dice, { roll: () => Effect.succeed(6) }));
   * await Effect.runPromise(Clock.sleep(0).flatMap(() => Dice.roll()).foldMap(both)) // => 6
   */
  or<R2, E2, S2>(that: Interpreter<R2, EffectLambda<E2, S2>>): EffectInterpreter<R | R2, E | E2, S | S2>;
} & Interpreter<R, EffectLambda<E, S>>;

const monad: Monad<EffectLambda<unknown, unknown>> = {
  pure: Effect.succeed,
  map: (effect, f) => Effect.map(effect, f),
  flatMap: (effect, f) => Effect.flatMap(effect, f),
  tailRecM: (seed, step) =>
    Effect.flatMap(
      Effect.suspend(() => step(seed)),
      (next) => next.fold((again) => monad.tailRecM(again, step), Effect.succeed),
    ),
  ensuring: (body, cleanUp) => Effect.ensuring(Effect.suspend(body), Effect.sync(cleanUp)),
  catching: (body, recover) =>
    Effect.catchCause(Effect.suspend(body), (cause) =>
      recover(stopFor(cause).outcome, () => Effect.failCause(cause)),
    ),
  concurrently,
};
// Not enumerable, so that a copy with a method replaced is run like any other instance.
Object.defineProperties(monad, { [TARGET_NAME]: { value: "Effect" }, [RUNNER]: { value: foldEffect } });

type Effects<Alg extends SomeAlgebra, H> = ReturnsOf<H, keyof SignaturesOf<Alg>>;

/**
 * An interpreter whose handlers give Effects, so that `foldMap` gives one with their errors and services. Each
 * run of that Effect starts the program afresh, and an interruption runs its releases and `finally` blocks.
 *
 * @example
 * const Dice = algebra("Dice", { roll: op<(sides: number) => number>() });
 * const loaded = effectInterpreter(Dice, { roll: (sides) => Effect.succeed(sides) });
 * Effect.runSync(Dice.roll(6).foldMap(loaded)) // => 6
 */
export function effectInterpreter<
  Alg extends SomeAlgebra,
  H extends Handlers<Alg, EffectLambda<unknown, unknown>>,
>(
  algebra: Alg,
  handlers: H,
): EffectInterpreter<Alg, Effect.Error<Effects<Alg, H>>, Effect.Services<Effects<Alg, H>>> {
  const table = rehandle(
    tableOf("effectInterpreter", algebra, handlers),
    (handler, operation) =>
      (...args) => {
        const effect = handler(...args);
        if (!Effect.isEffect(effect))
          throw mismatch(label(operation), "the handler must return an Effect", effect);
        return effect;
      },
  );
  return interpreterOf(monad, table);
}

/**
 * Interprets `Clock` with Effect's own, so that its TestClock moves a program's time too.
 *
 * @example
 * const late = Clock.sleep(60_000).timeout(5).either();
 * await Effect.runPromise(late.foldMap(effectClock)) // => Left({ _tag: "TimedOut", ms: 5 })
 */
export const effectClock: EffectInterpreter<Clock> = /* @__PURE__ */ effectInterpreter(Clock, {
  sleep: (ms) => Effect.sleep(ms),
  now: () => EffectsClock.currentTimeMillis,
});
