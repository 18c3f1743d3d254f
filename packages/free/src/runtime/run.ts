// The one stepping function under every runner.
import { mismatch } from "../errors.js";
import { type Body, close, firstPause, next, nextPause, type Pause, start, take } from "./generator.js";
import { checked, isNode, type Node, Tag } from "./node.js";
import { contents, isResultKind, kindOf, type Result, succeeded } from "../operation/results.js";
import { enter, type Scope, within } from "./scope.js";
import { type Handler, label, type Operation, perform, type Table } from "../operation/table.js";

/**
 * What waits for a result. The list is immutable, so a branching target and `step` can come back to it.
 * `op` is FlatMap, Map, Gen, PAUSED or Resume, which stands for the saved frames in `waiting`.
 */
export interface Frame {
  readonly op: number;
  readonly waiting: unknown;
  readonly scope: Scope | undefined;
  readonly next: Frame | undefined;
}

/** A frame that holds a Pause, where a Gen frame holds the generator itself. */
const PAUSED = -1;

const frame = (op: number, waiting: unknown, scope: Scope | undefined, next: Frame | undefined): Frame => ({
  op,
  waiting,
  scope,
  next,
});

/** Moves the first saved frame out of a Resume frame, which is how two stacks are joined in constant time. */
function unpack({ waiting, scope, next }: Frame): Frame | undefined {
  const first = waiting as Frame | undefined;
  if (!first) return next;
  const rest = first.next ? frame(Tag.Resume, first.next, scope, next) : next;
  return frame(first.op, first.waiting, within(first.scope, scope), rest);
}

/** A yielded Option, Either or Try as a node. */
function lift(yielded: unknown): Node {
  if (!isResultKind(kindOf(yielded)))
    throw mismatch("Free.gen", "expected a Free program, an Option, an Either or a Try", yielded);
  return succeeded(yielded as Result)
    ? { op: Tag.Pure, a: contents(yielded as Result) }
    : { op: Tag.Fail, a: yielded };
}

/** How a run treats what it meets. */
export interface Mode {
  /** Handlers to call in place. Without them, each call is handed to the runner. */
  readonly table?: Table;
  /** The type that the handlers in `table` give, unless they give plain values. */
  readonly kind?: string | undefined;
  /** Under State, Eval, Reader and Writer, what their single steps read and change. */
  readonly context?: object;
  /** Set if the runner may resume twice from one point: whether generators are then replayed or refuse. */
  readonly replay?: boolean | undefined;
  /** Whether the runner takes Batch nodes. */
  readonly concurrent?: boolean;
}

/** One run of one program. */
export class Run {
  stack: Frame | undefined;
  /** The result, once `advance` has given undefined. */
  value: unknown;

  constructor(
    readonly mode: Mode,
    /** The translations around the node that `advance` starts from or stops at. */
    public scope?: Scope,
  ) {}

  /**
   * Runs `node`, or else gives `value` to what waits for it. Stops at the end, or at a Call, Batch or Fail node
   * for the runner to deal with.
   */
  advance(node: Node | undefined, value?: unknown): Node | undefined {
    const { table, kind, context, replay, concurrent } = this.mode;
    const plain = table !== undefined && kind === undefined;
    let { stack, scope } = this;
    try {
      for (;;) {
        while (node !== undefined) {
          const { op, a, b }: Node = node;
          if (op === Tag.FlatMap && plain && scope === undefined && (a as Node).op === Tag.Call) {
            // The commonest step needs no frame.
            node = checked("Free.flatMap", (b as Handler)(perform(table, a as Node)));
          } else if (op === Tag.FlatMap || op === Tag.Map) {
            stack = frame(op, b, scope, stack);
            node = a as Node;
          } else if (op === Tag.Call) {
            const translator = scope?.nearest.get((a as Operation).index);
            if (translator) {
              const program = translator.table[(a as Operation).index]!.handler(...(b as unknown[]));
              node = checked(`Free.translate, at ${label(a as Operation)}`, program);
              scope = translator.outer;
              continue;
            }
            if (table === undefined) return node;
            value = perform(table, node, kind);
            if (context !== undefined) {
              // Core numbers a plain value as Pure is here, and a single step as Call is.
              const { op, a, b } = value as Node;
              if (op > Tag.Call) return { op: Tag.Fail, a: value };
              value = op === Tag.Call ? (a as Handler)(context, b) : a;
            } else if (kind !== undefined) {
              if (!succeeded(value as Result)) return { op: Tag.Fail, a: value };
              value = contents(value as Result);
            }
            node = undefined;
          } else if (op === Tag.Pure) {
            value = a;
            node = undefined;
          } else if (op === Tag.Gen) {
            stack =
              replay === undefined
                ? frame(op, start(a), scope, stack)
                : frame(PAUSED, firstPause(a, replay), scope, stack);
            node = value = undefined;
          } else if (op === Tag.Defer) node = checked("Free.defer", (a as Handler)());
          else if (op === Tag.Resume) {
            stack = stack || scope ? frame(op, a, scope, stack) : (a as Frame | undefined);
            value = b;
            node = undefined;
          } else if (op === Tag.Translate) {
            scope = enter(b as Table, scope);
            node = a as Node;
          } else if (op === Tag.Batch && !concurrent) node = a as Node;
          else return node;
        }

        if (stack === undefined) {
          this.value = value;
          return undefined;
        }
        const top: Frame = stack;
        const { op, waiting } = top;
        scope = top.scope;
        stack = top.next;
        if (op === Tag.FlatMap) node = checked("Free.flatMap", (waiting as Handler)(value));
        else if (op === Tag.Map) value = (waiting as Handler)(value);
        else if (op === Tag.Resume) stack = unpack(top);
        else {
          const generator = op === Tag.Gen ? (waiting as Body) : take(waiting as Pause);
          const step = next.call(generator, value);
          if (step.done) value = step.value;
          else {
            stack =
              op === Tag.Gen ? top : frame(op, nextPause(waiting as Pause, generator, value), scope, stack);
            node = isNode(step.value) ? step.value : lift(step.value);
          }
        }
      }
    } finally {
      this.stack = stack;
      this.scope = scope;
    }
  }

  /** Drops what waits and runs its `finally` blocks, innermost first. Adds what they throw to `errors`. */
  unwind(errors: unknown[]): void {
    for (let top; (top = this.stack);) {
      this.stack = top.op === Tag.Resume ? unpack(top) : top.next;
      try {
        if (top.op === Tag.Gen) close(top.waiting as Body);
        if (top.op === PAUSED && (top.waiting as Pause).live) close(take(top.waiting as Pause));
      } catch (error) {
        errors.push(error);
      }
    }
  }

  /** Unwinds. As with nested `finally` blocks, the last error is the one thrown. */
  abandon(): void {
    const errors: unknown[] = [];
    this.unwind(errors);
    if (errors.length) throw errors.at(-1);
  }
}
