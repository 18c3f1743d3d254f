// `step`: runs as far as the next operation, and leaves the rest as a program.
import { Invocation } from "../operation/invocation.js";
import { type Frame, frame, Waiter } from "../runtime/frames.js";
import { type CallNode, type Node, Tag, unforeseen } from "../runtime/node.js";
import { modeOf, Run } from "../runtime/run.js";
import { errorOf } from "../runtime/stop.js";
import { annotate } from "../runtime/trace.js";

/** Makes a program of a node. */
type ToProgram = (node: Node) => unknown;

export function step(program: Node, toProgram: ToProgram): object {
  const run = new Run(modeOf([], { replay: true, raceless: () => "step" }));
  const pending = run.advance(program);
  switch (pending?.op) {
    case undefined:
      return atEnd(run);
    case Tag.Call:
      return atCall(run, pending, toProgram);
    case Tag.Batch:
    case Tag.Race:
    case Tag.Sleep:
    case Tag.Compute:
    case Tag.Wait:
      throw unforeseen(pending);
  }
}

/** The run's frames, under those that put the rest of its state back. */
function savedFrames({ stack, shields, locals }: Run): Frame | undefined {
  const shielded = shields > 0 ? frame(Waiter.Reshield, shields, undefined, stack) : stack;
  return locals ? frame(Waiter.Rebind, locals, undefined, shielded) : shielded;
}

function atCall(run: Run, { a: operation, b: args }: CallNode, toProgram: ToProgram): object {
  const saved = savedFrames(run);
  return Object.assign(new Invocation(operation, [...args]), {
    _tag: "Call",
    resume: (answer: unknown) => toProgram({ op: Tag.Resume, a: saved, b: answer }),
  });
}

function atEnd({ stop, value }: Run): object {
  if (!stop) return { _tag: "Done", value };
  const { outcome } = stop;
  if (outcome._tag === "Failed") return { _tag: "Failed", failure: outcome.failure };
  annotate(stop);
  throw errorOf(outcome);
}
