// Runs calls one at a time under a model and under a system, and finds the first on which they differ.
import { isMisuse, mismatch } from "@unapply/core/internal";
import * as fc from "fast-check";
import { Free } from "../../program/free.js";
import type { Parameters } from "../simulation/simulation.js";
import { columns } from "./columns.js";
import { falsify, pairsOf } from "./falsify.js";
import { arbPlan, linesOf, type Planned, programOf, type Side, without } from "./plan.js";
import { type Check, counterpartsIn, Judge, type Reply, replyText, systemArguments } from "./replies.js";

export interface SequentialCheck extends Check {
  readonly system: Check["model"];
}

/** The calls as far as the first on which the sides differ, and how each side replied. */
interface Disagreement {
  readonly plan: readonly Planned[];
  readonly index: number;
  readonly model: readonly Reply[];
  readonly system: readonly Reply[];
  readonly reason: string;
}

/** The reply to each call that was reached, and one more if the side threw after the last. */
async function repliesOf(
  side: "model" | "system",
  check: SequentialCheck,
  plan: readonly Planned[],
  judge: Judge,
  argument: Side["argument"],
): Promise<Reply[]> {
  let replies = undefined as Reply[] | undefined;
  const program = Free.defer(() => {
    const seen: Reply[] = [];
    const reply = judge.replier();
    replies = seen;
    return programOf(plan, {
      argument,
      answered: (call, args, answer) => seen.push(reply(call, args, answer)),
    });
  });
  let result;
  try {
    result = await check[side](program);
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

async function disagreement(
  check: SequentialCheck,
  plan: readonly Planned[],
  judge: Judge,
): Promise<Disagreement | undefined> {
  const { argument, counterparts } = systemArguments(plan);
  const model = await repliesOf("model", check, plan, judge, ({ value }) => value);
  const system = await repliesOf("system", check, plan, judge, argument);
  for (let index = 0; index < model.length || index < system.length; index++) {
    const [a, b] = [model[index], system[index]];
    if (a && b) counterparts.push(...counterpartsIn(a, b));
    const reason =
      a && b ? judge.reasonToDiffer(a, b, plan[index], counterparts) : "only one side ended there";
    if (reason) return { plan: plan.slice(0, index + 1), index, model, system, reason };
  }
  return undefined;
}

const cell = (reply: Reply | undefined): string => (reply ? replyText(reply) : "ended");

function table({ plan, index, model, system, reason }: Disagreement): string {
  const calls = linesOf(plan);
  const rows = [[" ", "call", "model", "system"]];
  for (let i = 0; i <= index; i++)
    rows.push([i === index ? ">" : " ", calls[i] ?? "(the end)", cell(model[i]), cell(system[i])]);
  const lines = columns(rows.map(([mark, call, ...answers]) => [`${mark} ${call}`, ...answers]));
  if (cell(model[index]) === cell(system[index])) lines.push("", `They print alike, but differ: ${reason}`);
  return lines.join("\n");
}

export async function checkInTurn(
  algebra: unknown,
  check: SequentialCheck,
  parameters: Parameters,
): Promise<void> {
  const plans = arbPlan("checkInterpreters", algebra, check.args, {
    minLength: 1,
    maxLength: check.maxLength ?? 30,
  });
  const judge = new Judge(check);
  const failure = await falsify(
    {
      plans,
      attempt: (plan) => disagreement(check, plan, judge),
      *simpler({ plan }) {
        for (const pair of pairsOf(plan)) yield without(plan, pair);
      },
    },
    parameters,
  );
  if (!failure) return;
  const { found, seed } = failure;
  const thrown = [found.system[found.index], found.model[found.index]].find(
    (reply) => reply?.how === "threw",
  );
  const message = `checkInterpreters: the model and the system differ\n\n${table(found)}\n\n${seed}`;
  throw new Error(message, thrown ? { cause: thrown.value } : undefined);
}
