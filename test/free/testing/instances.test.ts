// Every instance that the free package ships, through the suites.
import * as Effect from "effect/Effect";
import fc from "fast-check";
import { algebra, Free, List, State } from "unapply";
import { effectInterpreter } from "unapply/effect";
import {
  arbEither,
  arbProgram,
  arbCofree,
  arbList,
  functorLaws,
  monadLaws,
  monadMorphismLaws,
} from "unapply/testing";
import { describe } from "vitest";
import { obeys } from "../../support/laws.js";
import { args, pure, Stack } from "./stack.js";

const programs = (values) =>
  fc
    .tuple(arbProgram(Stack, args, { maxLength: 3 }), values)
    .map(([program, value]) => program.map(() => value));

describe("Free.monad", () =>
  obeys(monadLaws(Free.monad(), { arbitrary: programs, run: (program) => program.foldMap(pure).run([]) })));

describe("foldMap", () =>
  obeys(
    monadMorphismLaws(Free.monad(), State.monad(), (program) => program.foldMap(pure), {
      arbitrary: programs,
      run: (state) => state.run([]),
    }),
  ));

describe("the monad of an effectInterpreter", () =>
  obeys(
    monadLaws(effectInterpreter(algebra("Empty", {}), {}).monad, {
      arbitrary: (values) =>
        arbEither(fc.string(), values).map((either) => either.fold(Effect.fail, Effect.succeed)),
      run: (effect) =>
        Effect.runPromise(Effect.match(effect, { onFailure: (e) => ({ e }), onSuccess: (a) => ({ a }) })),
    }),
  ));

describe("Cofree", () => {
  obeys(
    functorLaws(
      { map: (each, f) => each.map(f) },
      {
        arbitrary: (values) =>
          arbCofree(List.monad, values, { tails: arbList, leaf: List.empty(), maxDepth: 3 }),
        run: (each) => each.fold((value, rest) => [value, rest]),
      },
    ),
  );
});
