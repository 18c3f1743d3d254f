// What `either`, `recoverTag`, `attempt`, `retry` and the Monad's `catching` do about an early end.
import { Failure, type Left, type Outcome } from "@unapply/core";
import { type EarlyEnd, isObject, outOfRange } from "@unapply/core/internal";
import { callable, mismatch } from "../errors.js";
import { checked, inner, isNode, type Node, pure, raise, type Recovery, Tag } from "../runtime/node.js";
import { errorOf, type Stop } from "../runtime/stop.js";
import { annotate } from "../runtime/trace.js";
import type { RetryPolicy } from "./types.js";

/** The Left that a stop holds, if it holds one. */
const leftOf = ({ outcome }: Stop): Left<unknown> | undefined =>
  outcome._tag === "Failed" && outcome.failure._tag === "Left" ? outcome.failure : undefined;

export const ownLeftAsResult: Recovery = {
  catches: (stop, source) => source === "own" && leftOf(stop) !== undefined,
  recover: (stop) => pure(leftOf(stop)),
};

export const faultAsResult: Recovery = {
  catches: (_, source) => source === "fault",
  recover(stop) {
    annotate(stop);
    return pure(Failure(errorOf(stop.outcome)));
  },
};

export function onTag(tag: unknown, f: (error: never) => unknown): Recovery {
  if (typeof tag !== "string") throw mismatch("Free.recoverTag", "expected a tag", tag);
  callable("Free.recoverTag", f);
  return {
    catches(stop, source) {
      const error = leftOf(stop)?.left;
      return source === "own" && isObject(error) && "_tag" in error && error._tag === tag;
    },
    recover: ({ outcome }) => checked("Free.recoverTag", f(errorOf(outcome) as never)),
  };
}

export const onAnyFailure = (f: (outcome: EarlyEnd, again: Node) => unknown): Recovery => ({
  catches: () => true,
  recover: (stop) => checked("Free.monad.catching", f(stop.outcome, raise(stop))),
});

export function retrying(program: Node, policy: RetryPolicy<unknown, unknown>): Node {
  if (!isObject(policy)) throw mismatch("Free.retry", "expected options such as { times: 3 }", policy);
  const { times, when, wait } = policy;
  if (typeof times !== "number" || Math.trunc(times) !== times)
    throw outOfRange("Free.retry", "times must be an integer or Infinity", times);
  if (when !== undefined) callable("Free.retry, for when", when);
  if (wait !== undefined) callable("Free.retry, for wait", wait);

  function after(retries: number): Node {
    if (retries >= times) return program;
    function recover(stop: Stop): Node {
      const outcome = stop.outcome as Extract<Outcome<never>, { readonly _tag: "Failed" | "Threw" }>;
      const verdict = when ? when(outcome) : true;
      if (verdict instanceof Promise)
        throw mismatch("Free.retry, from when", "expected a boolean or a program", verdict);
      const goOn = (isWorthIt: unknown) => (isWorthIt ? again() : raise(stop));
      return isNode(verdict) ? inner({ op: Tag.FlatMap, a: verdict, b: goOn }) : goOn(verdict);
    }
    function again(): Node {
      if (!wait) return after(retries + 1);
      const waiting = checked("Free.retry, from wait", wait(retries));
      return inner({ op: Tag.FlatMap, a: waiting, b: () => after(retries + 1) });
    }
    return inner({ op: Tag.Recover, a: program, b: { catches: () => true, recover } });
  }
  return after(0);
}
