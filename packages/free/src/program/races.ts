// The nodes for `race`, `firstSuccess`, `timeout` and `alongside`. Each is a fork with a join policy of its own.
import { Left } from "@unapply/core";
import { outOfRange } from "@unapply/core/internal";
import { Misuse, mismatch } from "../errors.js";
import { duration, SLEEP } from "../operation/clock.js";
import {
  checked,
  inner,
  type Join,
  type Node,
  pure,
  raise,
  type Recovery,
  type Rules,
  Tag,
} from "../runtime/node.js";
import type { Stop } from "../runtime/stop.js";
import { itself, limitOf } from "./batch.js";
import type { BatchOptions } from "./types.js";

const raceOf = (programs: readonly Node[], race: Rules): Node => ({
  op: Tag.Race,
  a: { items: programs, start: itself, limit: Infinity, race },
});

function alwaysDecided(): never {
  throw new Misuse("Free: a race has ended without a winner");
}

const FIRST_TO_END: Join = { ended: (_, ending) => ending, undecided: alwaysDecided };

/** The first branch decides, and the other does if it fails. */
const MAIN_OR_FAILURE: Join = {
  ended: (index, ending) => (index === 0 || ending.stop ? ending : undefined),
  undecided: alwaysDecided,
};

const RACE: Rules = { operation: "Free.race", join: () => FIRST_TO_END, boundsWait: true };
const TIMEOUT: Rules = { operation: "Free.timeout", join: () => FIRST_TO_END, boundsWait: true };
const ALONGSIDE: Rules = { operation: "Free.alongside", join: () => MAIN_OR_FAILURE };

export function race(programs: unknown): Node {
  const { operation } = RACE;
  if (!Array.isArray(programs)) throw mismatch(operation, "expected an array of programs", programs);
  if (programs.length === 0) throw outOfRange(operation, "expected at least one program", programs);
  // With `Array.from`, a race of quick calls takes a quarter longer.
  const branches = [...programs].map((program) => checked(operation, program));
  return raceOf(branches, RACE);
}

export function timeout(program: Node, given: number): Node {
  const ms = duration(TIMEOUT.operation, given);
  const timer = inner({
    op: Tag.FlatMap,
    a: inner({ op: Tag.Call, a: SLEEP, b: [ms] }),
    b: () => inner({ op: Tag.Fail, a: Left({ _tag: "TimedOut", ms }) }),
  });
  return raceOf([program, timer], TIMEOUT);
}

export const alongside = (program: Node, background: unknown): Node =>
  raceOf([program, checked(ALONGSIDE.operation, background)], ALONGSIDE);

/** The result of a branch of `firstSuccess` that has failed in a way that `retry` would go on from. */
class Miss {
  constructor(readonly stop: Stop) {}
}

const AS_MISS: Recovery = { catches: () => true, recover: (stop) => pure(new Miss(stop)) };

function firstHit(): Join {
  let last: Miss;
  return {
    ended(_, ending) {
      if (ending.stop || !(ending.value instanceof Miss)) return ending;
      last = ending.value;
      return undefined;
    },
    undecided: () => raise(last.stop),
  };
}

export function firstSuccess<T>(items: readonly T[], f: (item: T) => unknown, options?: BatchOptions): Node {
  const operation = "Free.firstSuccess";
  const limit = limitOf(operation, options);
  if (items.length === 0) throw outOfRange(operation, "expected at least one item", items);
  const programFor = (item: unknown) => inner({ op: Tag.Defer, a: () => checked(operation, f(item as T)) });

  if (limit > 1) {
    const start = (item: unknown) => inner({ op: Tag.Recover, a: programFor(item), b: AS_MISS });
    return { op: Tag.Race, a: { items, start, limit, race: { operation, join: firstHit } } };
  }

  // One at a time is no race, and so runs under every target.
  function from(index: number): Node {
    const program = programFor(items[index]);
    if (index === items.length - 1) return program;
    return inner({ op: Tag.Recover, a: program, b: { catches: () => true, recover: () => from(index + 1) } });
  }
  return from(0);
}
