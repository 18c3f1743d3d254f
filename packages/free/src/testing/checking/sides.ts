// Runs one plan under a model and under a system, and finds the first call on which they differ.
import { equals, show } from "@unapply/core";
import { explain, firstDifference, goesByIdentity, isMisuse, mismatch } from "@unapply/core/internal";
import * as fc from "fast-check";
import { Invocation } from "../../operation/invocation.js";
import { Free } from "../../program/free.js";
import { type Generated, type Planned, programOf } from "./plan.js";
import { snapshot } from "../snapshot.js";

/** The options of `checkInterpreters`, seen without their types. */
export interface Sides {
  readonly model: (program: Free<never, unknown[]>) => unknown;
  readonly system: (program: Free<never, unknown[]>) => unknown;
  readonly equals?: (model: unknown, system: unknown, call: never) => boolean;
}

/** How one side dealt with one call: it gave an answer, stopped with a result such as a Left, or threw. */
export interface Reply {
  readonly how: "answered" | "stopped with" | "threw";
  readonly value: unknown;
  readonly args?: readonly unknown[];
  /** The ids or handles in the answer, one for each way in which `answerOf` takes it. */
  readonly handles?: readonly unknown[];
}

/** The calls as far as the first on which the sides differ, and how each side replied. */
export interface Disagreement {
  readonly plan: readonly Planned[];
  readonly index: number;
  readonly model: readonly Reply[];
  readonly system: readonly Reply[];
  readonly reason: string;
}

/** For each operation's name, the functions by which `answerOf` takes its answers. Undefined takes the whole. */
export type Picks = ReadonlyMap<string, readonly (((answer: unknown) => unknown) | undefined)[]>;

/** Values of the model's, each with the value that stands for it in the system. */
type Counterparts = { readonly model: unknown; readonly system: unknown }[];

/** The reply to each call that was reached, and one more if the side threw after the last. */
async function repliesOf(
  side: "model" | "system",
  sides: Sides,
  plan: readonly Planned[],
  picks: Picks,
  argument: (generated: Generated) => unknown,
): Promise<Reply[]> {
  let replies = undefined as Reply[] | undefined;
  const program = Free.defer(() => {
    const seen: Reply[] = [];
    const allHandles: unknown[] = [];
    replies = seen;
    function answered({ operation }: Planned, args: readonly unknown[], answer: unknown): void {
      const handles = (picks.get(operation.name) ?? []).map((pick) => (pick ? picked(pick, answer) : answer));
      allHandles.push(...handles);
      seen.push({ how: "answered", value: snapshot(answer, allHandles), args, handles });
    }
    return programOf(plan, { argument, answered });
  });
  let result;
  try {
    result = await sides[side](program);
  } catch (error) {
    // These say nothing of the interpreter, and would otherwise pass when both sides make the same mistake.
    if (!replies || isMisuse(error) || fc.PreconditionFailure.isFailure(error)) throw error;
    return [...replies, { how: "threw", value: error }];
  }
  // No result part of the way through means a promise that was not returned.
  if (!replies || (replies.length < plan.length && result === undefined))
    throw mismatch("checkInterpreters", `${side} must run the program and return its result`, result);
  return replies.length < plan.length ? [...replies, { how: "stopped with", value: result }] : replies;
}

function picked(pick: (answer: unknown) => unknown, answer: unknown): unknown {
  try {
    return pick(answer);
  } catch (cause) {
    throw Object.assign(mismatch("answerOf", "pick must take every answer, but it threw", answer), { cause });
  }
}

/**
 * The system's copy of an argument. A snapshot cannot copy an instance of a class, so the system gets the one that
 * was generated a second time, as long as that came out the same.
 */
function systemArgument({ value, twin }: Generated, counterparts: Counterparts): unknown {
  const pairs: Counterparts = [];
  function pair(a: unknown, b: unknown): boolean {
    const areTwins = goesByIdentity(a) && goesByIdentity(b) && show(a) === show(b);
    if (areTwins) pairs.push({ model: a, system: b });
    return areTwins;
  }
  if (firstDifference(value, twin, pair)) return value;
  for (const each of pairs) counterparts.push(each);
  return twin;
}

export async function disagreement(
  sides: Sides,
  plan: readonly Planned[],
  picks: Picks,
): Promise<Disagreement | undefined> {
  const counterparts: Counterparts = [];
  // The twins are compared before the model can change its own.
  const generated = plan.flatMap(({ args }) => args.filter((arg) => "twin" in arg));
  const forSystem = new Map(generated.map((arg) => [arg, systemArgument(arg, counterparts)]));
  const model = await repliesOf("model", sides, plan, picks, ({ value }) => value);
  const system = await repliesOf("system", sides, plan, picks, (arg) => forSystem.get(arg));
  const correspond = (a: unknown, b: unknown) =>
    counterparts.some((pair) => equals(a, pair.model) && equals(b, pair.system));

  function reasonToDiffer(
    a: Reply | undefined,
    b: Reply | undefined,
    call: Planned | undefined,
  ): string | undefined {
    if (!a || !b || a.how !== b.how) return "only one side ended there";
    a.handles?.forEach((handle, i) => counterparts.push({ model: handle, system: b.handles![i] }));
    if (call && a.args) {
      const isWholeAnswerAHandle = picks.get(call.operation.name)?.includes(undefined);
      if (isWholeAnswerAHandle) return undefined;
      if (sides.equals) {
        const agree = sides.equals(a.value, b.value, new Invocation(call.operation, a.args) as never);
        return agree ? undefined : "the option equals says that they differ";
      }
    }
    const difference = firstDifference(a.value, b.value, correspond);
    return difference ? explain(difference) : undefined;
  }

  for (let index = 0; index < model.length || index < system.length; index++) {
    const reason = reasonToDiffer(model[index], system[index], plan[index]);
    if (reason) return { plan: plan.slice(0, index + 1), index, model, system, reason };
  }
  return undefined;
}
