// The runners behind `foldMap`: one for each way that a target can be driven.
import { type Either, Failure, type IdLambda, Left, type Monad, Right } from "@unapply/core";
import { mismatch, Misuse } from "../errors.js";
import { type Batch, type Node, Tag } from "../runtime/node.js";
import { contents, isResultKind, kindOf, type Result, succeeded } from "../operation/results.js";
import { type Frame, type Mode, Run } from "../runtime/run.js";
import { type Handler, perform, type Table, wrongAnswer } from "../operation/table.js";
import { Task } from "../runtime/task.js";

/** An interpreter, seen without its types. */
export interface Target {
  readonly monad: Monad<IdLambda>;
  readonly table: Table;
}

/** The mark on the instances that get a runner of their own. */
export const TARGET: unique symbol = Symbol.for("unapply.target");

const WITH_CONTEXT: unique symbol = Symbol.for("unapply.withContext");

export const nameOf = (monad: object): string | undefined => (monad as { [TARGET]?: string })[TARGET];

/** The error for a yielded None, Left or Failure that the target has no place for. */
const unliftable = (failure: unknown): Misuse =>
  mismatch(
    "Free.gen",
    `the program yielded a failure, which needs ${kindOf(failure)} as its target`,
    failure,
  );

/** Id, Option, Either and Try: the loop calls the handlers itself. */
function foldNow(program: Node, { monad, table }: Target, name: string): unknown {
  const run = new Run({ table, kind: name === "Id" ? undefined : name });
  try {
    try {
      const failed = run.advance(program);
      if (!failed) return monad.pure(run.value);
      if (kindOf(failed.a) !== name) throw unliftable(failed.a);
      return failed.a;
    } finally {
      if (run.stack) run.abandon();
    }
  } catch (error) {
    if (name !== "Try" || error instanceof Misuse) throw error;
    return Failure(error);
  }
}

/** What a node that the loop stopped at is in the target. */
function effectOf(pending: Node, target: Target, task: Task): unknown {
  const { monad, table } = target;
  if (pending.op === Tag.Call) return perform(table, pending);
  if (pending.op === Tag.Fail) {
    const failure = pending.a;
    if (kindOf(failure) === kindOf(monad.pure(undefined))) return failure;
    // OptionT has `fromOption`, and EitherT has `fromEither`.
    const lift = (monad as unknown as Record<string, Handler | undefined>)[`from${kindOf(failure)}`];
    if (!lift) throw unliftable(failure);
    return lift(failure);
  }
  const { items, start, limit } = pending.b as Batch;
  return monad.concurrently!(items, (item) => fold(start(item), target, task), limit);
}

/** Async, and AsyncEither if `eithers` is set. One pair of callbacks for the whole run costs less than `await`. */
const foldAsync = (program: Node, target: Target, parent: Task | undefined, eithers: boolean) =>
  new Promise((resolve, reject) => {
    const task = new Task({ concurrent: true }, parent);
    let pending: Node | undefined;
    function settle(outcome: unknown, how = reject): void {
      try {
        task.end();
        how(outcome);
      } catch (error) {
        reject(error);
      }
    }
    function resume(answer: unknown, node?: Node): void {
      try {
        if (eithers && pending) {
          if (kindOf(answer) !== "Either") throw wrongAnswer(pending, "AsyncEither", answer);
          if (!succeeded(answer as Result)) return settle(answer, resolve);
          answer = contents(answer as Result);
        }
        pending = task.next(node, answer);
        if (!pending) settle(eithers ? Right(task.value) : task.value, resolve);
        else if (eithers && kindOf(pending.a) === "Either") settle(pending.a, resolve);
        else Promise.resolve(effectOf(pending, target, task)).then(resume, settle);
      } catch (error) {
        settle(error);
      }
    }
    resume(undefined, program);
  });

/** State, Eval, Reader, Writer and Effect: their own `flatMap` is a trampoline, and resumes once. */
function chain(program: Node, target: Target, task: Task): unknown {
  const { monad } = target;
  const resume = (answer: unknown) => next(undefined, answer);
  function next(node: Node | undefined, answer?: unknown): unknown {
    const pending = task.next(node, answer);
    return pending ? monad.flatMap(effectOf(pending, target, task), resume) : monad.pure(task.value);
  }
  return next(program);
}

type Position = readonly [stack: Frame | undefined, node: Node | undefined, answer?: unknown];

/** Any other monad: each operation is a round of `tailRecM`, from a position that it may return to. */
function recurse(program: Node, target: Target, task: Task): unknown {
  const { monad } = target;
  return monad.tailRecM(
    [undefined, program],
    ([stack, node, answer]: Position): Either<Position, unknown> => {
      task.stack = stack;
      try {
        const pending = task.next(node, answer);
        if (!pending) return monad.pure(Right(task.value));
        const waiting = task.stack;
        return monad.map(effectOf(pending, target, task), (next): Either<Position, never> =>
          Left([waiting, undefined, next] as const),
        );
      } catch (error) {
        task.abandon();
        throw error;
      }
    },
  );
}

/** A program as a value of the target. `parent` is the run that started it as part of a batch. */
export function fold(program: Node, target: Target, parent?: Task): unknown {
  const { monad, table } = target;
  const name = nameOf(monad);
  if (name === "Id" || isResultKind(name)) return foldNow(program, target, name!);
  if (name === "Async") return foldAsync(program, target, parent, false);
  function start(mode: Mode): unknown {
    const task = new Task(mode, parent);
    const body = () => (name ? chain : recurse)(program, target, task);
    return monad.ensuring && !monad.branching ? monad.ensuring(body, () => task.end()) : body();
  }
  // Both put off the start, so that each run of a lazy target has a task of its own.
  const withContext = name && (monad as { [WITH_CONTEXT]?: Handler })[WITH_CONTEXT];
  if (withContext) return withContext((context: object) => start({ table, kind: name, context }));
  return monad.flatMap(monad.pure(undefined), () =>
    name === "AsyncEither"
      ? foldAsync(program, target, parent, true)
      : start({ concurrent: !!monad.concurrently, replay: name ? undefined : !!monad.branching }),
  );
}
