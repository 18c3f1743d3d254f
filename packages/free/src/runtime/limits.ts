// The errors for what a target cannot do with races and time.
import { Misuse } from "../errors.js";

export const cannotRace = (operation: string, target: string): Misuse =>
  new Misuse(
    `${operation}: ${target} cannot run a race; use Async, AsyncEither or Effect, ` +
      "or Id, Option, Either, Try or State with virtualClock",
  );

export const endlessSleep = (): Misuse =>
  new Misuse("Clock.sleep: the program sleeps for ever, and under this target nothing can abort it");
