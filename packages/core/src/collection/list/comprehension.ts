// `List.gen`: a generator is resumed once for each element of each collection that it yields.
import { type Either, Left, Right } from "../../data/either.js";
import { type Checkpoint, checkpoint } from "../../generator/checkpoint.js";
import { fnOf } from "../../generator/fn.js";
import { mismatch } from "../../value/errors.js";
import { accept, choosing } from "../shared/choice.js";
import { isOption } from "../shared/elements.js";
import { depthFirst } from "../shared/strict-monad.js";
import { prependAll } from "./cons.js";
import type { List } from "./list.js";

interface Resumption {
  readonly at: Checkpoint;
  readonly answer: unknown;
}

/** What the generator may be sent for what it has yielded. */
function answersTo(yielded: unknown): unknown[] {
  const items = accept(yielded);
  if (items !== undefined) return Array.from(items, (item) => [item]);
  if (isOption(yielded)) return yielded.toArray();
  throw mismatch("List.gen", "expected a List or an Option", yielded);
}

/** Runs a generator to its end, or to its next choice and the ways to go on from there. */
function advance({ at, answer }: Resumption): Either<Resumption, unknown>[] {
  const next = at.next(answer);
  if (next.done) return [Right(next.value)];
  let answers: unknown[] = [];
  try {
    answers = answersTo(next.value);
  } finally {
    if (answers.length === 0) next.abandon();
  }
  return answers.map((each) => Left({ at: next, answer: each }));
}

const resultsOf = <A>(body: () => unknown): List<A> =>
  choosing(() => {
    const start: Resumption = { at: checkpoint("List.gen", body, true), answer: undefined };
    return prependAll(depthFirst("List.gen", start, advance)) as List<A>;
  });

export const comprehension: <A>(body: () => Generator<unknown, A, unknown>) => List<A> = resultsOf;

export const comprehensionFn = <A, Args extends unknown[] = never>(
  body: (...args: Args) => Generator<unknown, A, unknown>,
): ((...args: Args) => List<A>) => fnOf("List.fn", body, resultsOf<A>);
