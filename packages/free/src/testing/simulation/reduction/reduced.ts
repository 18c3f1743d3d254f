// The search with `touches`: one trial for each set of schedules that cannot differ, and some more to test `touches`.
import type { Search } from "../attempt.js";
import { isFinal } from "../gaps.js";
import type { Setting, Touches } from "../options.js";
import { randomFrom } from "../random.js";
import { Moves } from "./moves.js";
import type { Point } from "./points.js";
import { shuffled, SwapCheck } from "./swaps.js";
import { Declarations } from "./touches.js";
import { Walk } from "./walk.js";

/** It tests the swaps of each of the first few cases, and then of one whenever the cases have grown by this factor. */
const GROWTH = 1.2;

/** Goes on to the next option of the deepest point that has one. */
function advance(path: Point[]): boolean {
  while (path.length > 0 && !path.at(-1)!.advance()) path.pop();
  return path.length > 0;
}

export function* reduced(setting: Setting, touches: Touches): Search {
  const declarations = new Declarations(touches);
  const newMoves = () => new Moves(declarations, setting.invariant !== undefined);
  const path: Point[] = [];
  let gap: string | undefined;
  let [cases, repeats, checks, nextCheck] = [0, 0, 0, 1];
  do {
    const walk = new Walk(path, newMoves());
    const trial = yield { maxFaults: setting.maxFaults, chooser: () => walk };
    if (declarations.mistake) return { mistake: declarations.mistake };
    if (isFinal(walk.gap)) return { gap: walk.gap };
    gap ??= walk.gap;
    const causality = walk.reverseRaces();
    if (walk.repeatsFrom !== undefined) {
      repeats++;
      continue;
    }
    cases++;
    // The trials that are no new case stay fewer than those that are.
    if (cases < nextCheck || checks + repeats >= cases || trial.isSkipped) continue;
    const order = shuffled(causality, checks, randomFrom(cases));
    if (order.every(({ index }, i) => index === i)) continue;
    checks++;
    nextCheck = cases * GROWTH;
    const conclusion = yield* new SwapCheck(trial, causality.moves, newMoves).of(order);
    if (conclusion) return conclusion;
  } while (advance(path));
  return { gap };
}
