// Generated sequences of calls, in which an argument may be the answer to an earlier call.
import { show } from "@unapply/core";
import { isArbitrary, mismatch, misuse, outOfRange } from "@unapply/core/internal";
import * as fc from "fast-check";
import { declarationOf, label, type Operation } from "../../operation/operation.js";
import { call, Free } from "../../program/free.js";
import { type Earlier, isEarlier } from "./answer-of.js";
import { snapshot } from "../snapshot.js";

/** An argument that is made from the answer to `source`. */
interface Reference {
  readonly source: Planned;
  readonly pick: Earlier["pick"];
}

/** A generated argument. `twin` is the same, generated a second time, for the second of two sides. */
export interface Generated {
  readonly value: unknown;
  readonly twin: unknown;
}

/** One call to make. */
export interface Planned {
  readonly operation: Operation;
  readonly args: readonly (Generated | Reference)[];
}

/** A call whose references have yet to find their sources. `age` counts back from the latest of those. */
export interface Draft {
  readonly operation: Operation;
  readonly args: readonly (Generated | { readonly earlier: Earlier; readonly age: number })[];
}

export const referencesOf = ({ args }: Planned): Reference[] => args.filter((arg) => "source" in arg);

/** Gives each reference its source, among these calls or those `before`, and leaves out the calls that have none. */
export function link(drafts: readonly Draft[], before: readonly Planned[] = []): Planned[] {
  const plan: Planned[] = [];
  const byName = new Map<string, Planned[]>();
  function offer(source: Planned): void {
    const { name } = source.operation;
    if (!byName.has(name)) byName.set(name, []);
    byName.get(name)!.push(source);
  }
  before.forEach(offer);
  for (const draft of drafts) {
    const { operation } = draft;
    const args = draft.args.flatMap<Generated | Reference>((arg) => {
      if (!("earlier" in arg)) return [arg];
      const sources = byName.get(arg.earlier.operation);
      if (!sources) return [];
      const stepsBack = arg.age % sources.length;
      return [{ source: sources.at(-1 - stepsBack)!, pick: arg.earlier.pick }];
    });
    if (args.length < draft.args.length) continue;
    const planned = { operation, args };
    offer(planned);
    plan.push(planned);
  }
  return plan;
}

/** A plan without some of its calls, and without those that depend on them. */
export function without(plan: readonly Planned[], dropped: readonly Planned[]): Planned[] {
  const gone = new Set(dropped);
  for (const each of plan) if (referencesOf(each).some(({ source }) => gone.has(source))) gone.add(each);
  return plan.filter((each) => !gone.has(each));
}

/** Each call as text. One whose answer is used later is named, as in `#1 = Db.create("a")`. */
export function linesOf(plan: readonly Planned[]): string[] {
  const sources = new Set(plan.flatMap(referencesOf).map(({ source }) => source));
  const names = new Map(plan.filter((each) => sources.has(each)).map((each, i) => [each, `#${i + 1}`]));
  function argText(arg: Generated | Reference): string {
    if (!("source" in arg)) return show(arg.value);
    const name = names.get(arg.source)!;
    return arg.pick ? `part of ${name}` : name;
  }
  return plan.map((each) => {
    const text = `${label(each.operation)}(${each.args.map(argText).join(", ")})`;
    return names.has(each) ? `${names.get(each)} = ${text}` : text;
  });
}

/** How a plan is run on one side. */
export interface Side {
  argument(generated: Generated): unknown;
  answered?(call: Planned, args: readonly unknown[], answer: unknown): void;
}

/** Generated arguments are copied, in case a handler changes them. Answers are not, since a handle may go by identity. */
export const argumentsOf = (
  { args }: Planned,
  side: Side,
  answers: ReadonlyMap<Planned, unknown>,
): unknown[] =>
  args.map((arg) => {
    if (!("source" in arg)) return snapshot(side.argument(arg));
    return arg.pick ? arg.pick(answers.get(arg.source)) : answers.get(arg.source);
  });

/** The program that makes the calls and gives every answer. */
export const programOf = (plan: readonly Planned[], side: Side): Free<never, unknown[]> =>
  Free.defer(() => {
    const answers = new Map<Planned, unknown>();
    return Free.traverse(plan, (each) => {
      const args = argumentsOf(each, side, answers);
      return call(each.operation, args).map((answer) => {
        answers.set(each, answer);
        side.answered?.(each, args, answer);
        return answer;
      });
    }) as Free<never, unknown[]>;
  });

type Parameter = fc.Arbitrary<unknown> | Earlier;

const isParameter = (value: Parameter): boolean => isEarlier(value) || isArbitrary(value);

/** The operations that are not left out, each with what makes its arguments. */
function parametersOf(caller: string, algebra: unknown, args: unknown): Map<Operation, Parameter[]> {
  const { name, operations } = declarationOf(caller, algebra);
  const given = new Map<string, unknown>(Object.entries(args ?? {}));
  const included = new Map<Operation, Parameter[]>();
  for (const operation of operations) {
    const each = given.get(operation.name);
    given.delete(operation.name);
    if (each === false) continue;
    if (!Array.isArray(each) || !each.every(isParameter))
      throw mismatch(
        caller,
        `${label(operation)} needs an array with an arbitrary for each argument, or false`,
        each,
      );
    included.set(operation, each);
  }
  if (given.size)
    throw misuse(new TypeError(`${caller}: ${name} has no operation named ${[...given.keys()].join(", ")}`));
  if (!included.size) throw misuse(new TypeError(`${caller}: no operation of ${name} is left to call`));
  return included;
}

/** Refuses an operation that waits for an answer which no call can have given. */
function checkReachable(caller: string, included: ReadonlyMap<Operation, readonly Parameter[]>): void {
  const reached = new Set<string>();
  const lacking = (parameters: readonly Parameter[]) =>
    parameters.filter(isEarlier).find(({ operation }) => !reached.has(operation));
  for (let round = 0; round < included.size; round++)
    for (const [{ name }, parameters] of included) if (!lacking(parameters)) reached.add(name);
  for (const [operation, parameters] of included) {
    const earlier = lacking(parameters);
    if (!earlier) continue;
    const problem = `${label(operation)} needs answerOf(${show(earlier.operation)}), but no such call can come before it`;
    throw misuse(new TypeError(`${caller}: ${problem}`));
  }
}

const arbArgument = (parameter: Parameter): fc.Arbitrary<Draft["args"][number]> =>
  isEarlier(parameter)
    ? fc.nat(59).map((age) => ({ earlier: parameter, age }))
    : fc.clone(parameter, 2).map(([value, twin]) => ({ value, twin }));

export function checkLength(caller: string, option: string, length: number, least: number): void {
  if (!Number.isInteger(length) || length < least)
    throw outOfRange(caller, `${option} must be an integer of at least ${least}`, length);
}

/** Calls of `algebra`. */
export function arbDraft(caller: string, algebra: unknown, args: unknown): fc.Arbitrary<Draft> {
  const included = parametersOf(caller, algebra, args);
  checkReachable(caller, included);
  const drafts = [...included].map(([operation, parameters]) =>
    fc.tuple(...parameters.map(arbArgument)).map((each): Draft => ({ operation, args: each })),
  );
  return fc.oneof(...drafts);
}

/** Sequences of calls to `algebra`. */
export function arbPlan(
  caller: string,
  algebra: unknown,
  args: unknown,
  options: fc.ArrayConstraints,
): fc.Arbitrary<Planned[]> {
  const draft = arbDraft(caller, algebra, args);
  const { minLength = 0, maxLength = minLength + 30, size = "max" } = options;
  checkLength(caller, "minLength", minLength, 0);
  checkLength(caller, "maxLength", maxLength, minLength);
  return fc
    .array(draft, { minLength, maxLength, size })
    .map((drafts) => link(drafts))
    .filter((plan) => plan.length >= minLength);
}
