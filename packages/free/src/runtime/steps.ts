// The loop that runs a program while all goes well.
import {
  type Body,
  type ComputationNode,
  isSingleStep,
  kindOf,
  resume,
  runSingleStep,
} from "@unapply/core/internal";
import { hasClock } from "../operation/clock.js";
import { label, type Operation } from "../operation/operation.js";
import { contents, type Failed, isFailed, type Result } from "../operation/results.js";
import { callHandler, noHandler, wrongAnswer } from "../operation/table.js";
import { callTranslator } from "./caller.js";
import { type Frame, frame, unpack, Waiter } from "./frames.js";
import { resultForBranch } from "./gathered.js";
import { begin, generatorAt, nodeFor, pauseAfter } from "./generators.js";
import { cannotRace, endlessSleep } from "./limits.js";
import { bind } from "./locals.js";
import {
  type Batch,
  type Bracket,
  checked,
  type Node,
  type Pending,
  type Raise,
  raise,
  Tag,
  unreadable,
} from "./node.js";
import type { Mode, Run } from "./run.js";
import { enter, type Scope } from "./scope.js";
import { fault, ownFailure } from "./stop.js";
import { setAside } from "./stragglers.js";

const unchanged = (value: unknown): unknown => value;

const failedCall = (run: Run, operation: Operation, failure: Failed): Raise =>
  raise(run.faulted(fault({ _tag: "Failed", failure }, operation)));

/** Under an interpreter whose target is Free, a batch runs in sequence, unless sleeps would then add up. */
function opensFork({ concurrent, raceless }: Mode, batch: Batch, scope: Scope | undefined): boolean {
  if (!scope?.sealed) return concurrent;
  const passesThrough = batch.passesThrough === true || hasClock(scope.sealed.table);
  return passesThrough && (concurrent || raceless === undefined);
}

/**
 * Runs `node`, or else gives `value` to what waits for it. Gives the first node that is not for this loop. Gives
 * undefined, with `run.value` set, when the stack is empty or the frame on top is a mark, a bracket's or clean-up's.
 */
export function steps(
  run: Run,
  node: Node | undefined,
  value: unknown,
): Pending | Bracket | Raise | undefined {
  const { table, inPlace, kind, replay } = run.mode;
  const { context } = run;
  const abortable = run.signal !== undefined;
  const undisturbed = inPlace && !abortable && !run.mode.concurrent;
  const plain = undisturbed && kind === undefined;
  const stepwise = undisturbed && context !== undefined && run.mode.raceless === undefined;
  let { stack, scope } = run;
  try {
    for (;;) {
      // Down to the next result, leaving a frame for whatever waits on it.
      while (node !== undefined) {
        const current: Node = node;
        switch (current.op) {
          case Tag.FlatMap: {
            const { a: first, b: next } = current;
            if (plain && scope === undefined && first.op === Tag.Call) {
              // The commonest step needs no frame.
              run.calling = first.a;
              const answer = callHandler(table, first.a, first.b);
              run.calling = undefined;
              node = checked("Free.flatMap", next(answer));
            } else if (stepwise && scope === undefined && first.op === Tag.Call) {
              // Nor does a single step of State or its kin.
              run.calling = first.a;
              const computation = callHandler(table, first.a, first.b) as ComputationNode;
              if (kindOf(computation) !== kind || !isSingleStep(computation)) {
                run.calling = undefined;
                stack = frame(Waiter.FlatMap, next, scope, stack);
                if (kindOf(computation) !== kind) throw wrongAnswer(first.a, kind!, computation);
                return { op: Tag.Compute, a: computation, b: first.a };
              }
              const answer = runSingleStep(computation, context);
              run.calling = undefined;
              node = checked("Free.flatMap", next(answer));
            } else {
              stack = frame(Waiter.FlatMap, next, scope, stack);
              node = first;
            }
            break;
          }
          case Tag.Call: {
            const { a: operation, b: args } = current;
            if (scope !== undefined) {
              const translator = scope.nearest.get(operation.index);
              if (translator) {
                const program = callTranslator(run, translator.table, operation, args);
                node = checked(`Free.translate, at ${label(operation)}`, program);
                scope = translator.outer;
                break;
              }
              if (scope.sealed) throw noHandler(operation, scope.sealed.table);
            }
            if (!inPlace) return current;
            if (abortable && run.isInterrupted()) return raise(run.abort());

            run.calling = operation;
            value = callHandler(table, operation, args);
            run.calling = undefined;
            if (kind !== undefined && kindOf(value) !== kind) throw wrongAnswer(operation, kind, value);
            if (context !== undefined) {
              const computation = value as ComputationNode;
              if (!isSingleStep(computation)) return { op: Tag.Compute, a: computation, b: operation };
              run.calling = operation;
              value = runSingleStep(computation, context);
              run.calling = undefined;
            } else if (kind !== undefined) {
              const result = value as Result;
              if (isFailed(result)) return failedCall(run, operation, result);
              value = contents(result);
            }
            node = run.sleepAsked === undefined ? undefined : run.withSleep();
            if (abortable && run.isInterrupted()) return raise(run.abort());
            break;
          }
          case Tag.Pure:
            value = replay ? resultForBranch(current) : current.a;
            node = undefined;
            break;
          case Tag.Map:
            stack = frame(Waiter.Map, current.b, scope, stack);
            node = current.a;
            break;
          case Tag.Gen: {
            if (run.stragglers !== undefined) stack = setAside(run, scope, stack);
            const waiter = replay === undefined ? Waiter.Generator : Waiter.Replayable;
            stack = frame(waiter, begin(current.a, replay ?? false), scope, stack);
            run.guarded = true;
            node = undefined;
            value = undefined;
            break;
          }
          case Tag.Defer: {
            const make = current.a;
            node = checked("Free.defer", make());
            break;
          }
          case Tag.Recover:
            stack = frame(Waiter.Recover, current.b, scope, stack);
            run.guarded = true;
            node = current.a;
            break;
          case Tag.Resume:
            stack = stack || scope ? frame(Waiter.Resume, current.a, scope, stack) : current.a;
            run.guarded = true;
            value = current.b;
            node = undefined;
            break;
          case Tag.Translate:
            // A failure learns whose it is from the scopes of the frames that it passes, so one must mark this scope.
            if (stack?.scope !== scope) stack = frame(Waiter.Map, unchanged, scope, stack);
            scope = enter(current.b, scope);
            node = current.a;
            break;
          case Tag.Batch:
            if (opensFork(run.mode, current.b, scope)) return current;
            run.ranBatchInTurn = true;
            node = current.a;
            break;
          case Tag.Race:
            if (run.mode.raceless) throw cannotRace(current.a.race.operation, run.mode.raceless());
            return current;
          case Tag.Sleep:
            if (!run.mode.raceless) return current;
            // No other branch could go on meanwhile.
            if (current.a === Infinity) throw endlessSleep();
            run.root.now += current.a;
            node = undefined;
            value = undefined;
            break;
          case Tag.Within:
            stack = frame(Waiter.Bound, undefined, scope, stack);
            run.locals = bind(current.b, run.locals);
            node = current.a;
            break;
          case Tag.Inspect:
            node = current.a(run);
            break;
          case Tag.Fail:
            return raise(ownFailure(current.a, scope));
          case Tag.Bracket:
          case Tag.Raise:
            return current;
          default:
            current satisfies never;
            throw unreadable();
        }
      }

      // Up by one frame.
      if (stack === undefined) break;
      const top: Frame = stack;
      scope = top.scope;
      stack = top.next;
      switch (top.op) {
        case Waiter.FlatMap: {
          const next = top.waiting;
          node = checked("Free.flatMap", next(value));
          continue;
        }
        case Waiter.Map: {
          const f = top.waiting;
          value = f(value);
          continue;
        }
        case Waiter.Generator: {
          // The frame stays while the generator runs, so that a throw passes it.
          stack = top;
          const step = resume(top.waiting.live as Body, value);
          if (step.done) {
            stack = top.next;
            value = step.value;
          } else node = nodeFor(step.value);
          continue;
        }
        case Waiter.Replayable: {
          const generator = generatorAt(top.waiting);
          stack = frame(Waiter.Replayable, pauseAfter(top.waiting, generator, value), scope, stack);
          const step = resume(generator, value);
          if (step.done) {
            stack = top.next;
            value = step.value;
          } else node = nodeFor(step.value);
          continue;
        }
        case Waiter.Recover:
          continue;
        case Waiter.Resume:
          stack = unpack(top);
          continue;
      }
      stack = top;
      break;
    }
    run.value = value;
    return undefined;
  } finally {
    run.stack = stack;
    run.scope = scope;
  }
}
