// `step`: runs as far as the next operation, and leaves the rest as a program.
import { Invocation } from "../operation/invocation.js";
import { frame, Waiter } from "../runtime/frames.js";
import { type CallNode, type Node, Tag } from "../runtime/node.js";
import { modeOf, Run } from "../runtime/run.js";
import { annotate } from "../runtime/trace.js";
import { errorOf } from "../runtime/stop.js";

/** `toProgram` makes a program of a node. */
export function step(program: Node, toProgram: (node: Node) => unknown): object {
  const run = new Run(modeOf([], { replay: true }));
  const call = run.advance(program) as CallNode | undefined;
  if (call) {
    const { stack, shields } = run;
    const saved = shields > 0 ? frame(Waiter.Reshield, shields, undefined, stack) : stack;
    return Object.assign(new Invocation(call.a, [...call.b]), {
      _tag: "Call",
      resume: (answer: unknown) => toProgram({ op: Tag.Resume, a: saved, b: answer }),
    });
  }
  if (!run.stop) return { _tag: "Done", value: run.value };
  const { outcome } = run.stop;
  if (outcome._tag === "Failed") return { _tag: "Failed", failure: outcome.failure };
  annotate(run.stop);
  throw errorOf(outcome);
}
