// How a side dealt with a call, and whether the model and the system agree on it.
import { equals, show } from "@unapply/core";
import { explain, firstDifference, goesByIdentity, mismatch } from "@unapply/core/internal";
import { Invocation } from "../../operation/invocation.js";
import type { Free } from "../../program/free.js";
import { snapshot } from "../snapshot.js";
import { isEarlier } from "./answer-of.js";
import type { Generated, Planned } from "./plan.js";

/** The options of `checkInterpreters` that both kinds of check have, seen without their types. */
export interface Check {
  readonly args: object;
  readonly model: (program: Free<never, unknown[]>) => unknown;
  readonly equals?: (model: unknown, system: unknown, call: never) => boolean;
  readonly maxLength?: number;
}

/** How one side dealt with one call: it gave an answer, stopped with a result such as a Left, or threw. */
export interface Reply {
  readonly how: "answered" | "stopped with" | "threw";
  readonly value: unknown;
  readonly args?: readonly unknown[];
  /** The ids or handles in the answer, one for each way in which `answerOf` takes it. */
  readonly handles?: readonly unknown[];
}

export function replyText({ how, value }: Reply): string {
  const text = show(value, { maxLength: 200 });
  return how === "answered" ? text : `${how} ${text}`;
}

/** A value of the model's, and the value that stands for it in the system. */
export interface Counterpart {
  readonly model: unknown;
  readonly system: unknown;
}

/** In place of a handle that the system may have made, but never gave. It agrees with any value. */
const UNKNOWN = Symbol("unknown");

export const counterpartsIn = (model: Reply, system: Reply | undefined): Counterpart[] =>
  (model.handles ?? []).map((handle, i) => ({
    model: handle,
    system: system?.handles ? system.handles[i] : UNKNOWN,
  }));

type Pick = (answer: unknown) => unknown;

function picked(pick: Pick, answer: unknown): unknown {
  try {
    return pick(answer);
  } catch (cause) {
    throw Object.assign(mismatch("answerOf", "pick must take every answer, but it threw", answer), { cause });
  }
}

export class Judge {
  /** For each operation's name, the functions by which `answerOf` takes its answers. Undefined takes the whole. */
  private readonly picks = new Map<string, (Pick | undefined)[]>();

  constructor(private readonly check: Check) {
    for (const { operation, pick } of Object.values(check.args).flat().filter(isEarlier))
      this.picks.set(operation, [...(this.picks.get(operation) ?? []), pick]);
  }

  /** Makes the replies of one run. An answer is copied as it is now, but for the handles in it. */
  replier(): (call: Planned, args: readonly unknown[], answer: unknown) => Reply {
    const allHandles: unknown[] = [];
    return ({ operation }, args, answer) => {
      const handles = (this.picks.get(operation.name) ?? []).map((pick) =>
        pick ? picked(pick, answer) : answer,
      );
      allHandles.push(...handles);
      return { how: "answered", value: snapshot(answer, allHandles), args, handles };
    };
  }

  /** `counterparts` include those of these two replies. With no `call`, they are how the runs ended. */
  reasonToDiffer(
    model: Reply,
    system: Reply,
    call: Planned | undefined,
    counterparts: readonly Counterpart[],
  ): string | undefined {
    if (model.how !== system.how) return "only one side ended there";
    if (call && model.args) {
      const isWholeAnswerAHandle = this.picks.get(call.operation.name)?.includes(undefined);
      if (isWholeAnswerAHandle) return undefined;
      if (this.check.equals) {
        const invocation = new Invocation(call.operation, model.args) as never;
        const agree = this.check.equals(model.value, system.value, invocation);
        return agree ? undefined : "the option equals says that they differ";
      }
    }
    const correspond = (a: unknown, b: unknown) =>
      counterparts.some(
        (pair) => equals(a, pair.model) && (pair.system === UNKNOWN || equals(b, pair.system)),
      );
    const difference = firstDifference(model.value, system.value, correspond);
    return difference ? explain(difference) : undefined;
  }
}

/**
 * The system's copies of the arguments, to be made before the model can change its own. A snapshot cannot copy an
 * instance of a class, so the system gets the one that was generated a second time, as long as that came out the same.
 */
export function systemArguments(plan: readonly Planned[]) {
  const counterparts: Counterpart[] = [];
  function copyOf({ value, twin }: Generated): unknown {
    const pairs: Counterpart[] = [];
    function pair(a: unknown, b: unknown): boolean {
      const areTwins = goesByIdentity(a) && goesByIdentity(b) && show(a) === show(b);
      if (areTwins) pairs.push({ model: a, system: b });
      return areTwins;
    }
    if (firstDifference(value, twin, pair)) return value;
    for (const each of pairs) counterparts.push(each);
    return twin;
  }
  const generated = plan.flatMap(({ args }) => args.filter((arg) => "twin" in arg));
  const copies = new Map(generated.map((arg) => [arg, copyOf(arg)]));
  return { argument: (arg: Generated) => copies.get(arg), counterparts };
}
