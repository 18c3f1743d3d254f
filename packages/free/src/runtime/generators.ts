// Driving the generators of `Free.gen`.
import { type Body, firstPause, isObject, nextPause, type Pause, resume, take } from "@unapply/core/internal";
import { mismatch, Misuse } from "../errors.js";
import { contents, isFailed, isResult } from "../operation/results.js";
import { isGathered, copyOf } from "./gathered.js";
import { inner, isNode, type Node, pure, Tag } from "./node.js";

export const begin = (body: () => unknown, replay: boolean): Pause =>
  firstPause("Free.gen", body, replay, Misuse);

/** The generator that stands at a pause to which the run may come back. */
export const generatorAt = (pause: Pause): Body => take("Free.gen", pause, Misuse);

const resumeWithCopy = (generator: Body, results: unknown) => resume(generator, copyOf(results));

/** The pause that follows an answer. Call it first: the generator may change an array that we made for it. */
export function pauseAfter(pause: Pause, generator: Body, answer: unknown): Pause {
  if (pause.history && isObject(answer) && isGathered(answer))
    return nextPause(pause, generator, copyOf(answer), resumeWithCopy);
  return nextPause(pause, generator, answer);
}

/** What a generator yielded, as a node. */
export function nodeFor(yielded: unknown): Node {
  if (isNode(yielded)) return yielded;
  if (!isResult(yielded))
    throw mismatch("Free.gen", "expected a Free program, an Option, an Either or a Try", yielded);
  return isFailed(yielded) ? inner({ op: Tag.Fail, a: yielded }) : pure(contents(yielded));
}
