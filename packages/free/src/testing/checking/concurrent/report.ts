// A history as a table, with a column for each branch.
import { columns } from "../columns.js";
import { linesOf, type Planned } from "../plan.js";
import { replyText } from "../replies.js";
import type { Entry } from "./history.js";
import type { Culprit } from "./orders.js";
import { callsOf, type ConcurrentPlan } from "./plan.js";

/** The most of the model's answers that are listed. */
const MAX_EXPECTED = 5;

export class Report {
  private readonly texts: Map<Planned, string>;
  private readonly parts: (readonly [name: string, calls: readonly Planned[]])[];

  constructor(plan: ConcurrentPlan) {
    const calls = callsOf(plan);
    this.texts = new Map(linesOf(calls).map((line, i) => [calls[i]!, line]));
    this.parts = plan.branches.map((branch, i) => [`branch ${i + 1}`, branch]);
    if (plan.prefix.length > 0) this.parts.unshift(["main", plan.prefix]);
  }

  private columnOf(call: Planned): number {
    return this.parts.findIndex(([, calls]) => calls.includes(call));
  }

  /** A call takes one line, or two if others began or ended meanwhile. */
  table(entries: readonly Entry[], marked: Planned | undefined): string {
    const lines: { readonly time: number; readonly cells: string[] }[] = [];
    const add = (time: number, call: Planned, text: string, isMarked = false) => {
      const cells = this.parts.map((_, column) => (column === this.columnOf(call) ? text : ""));
      lines.push({ time, cells: [isMarked ? ">" : "", ...cells] });
    };
    for (const { call, began, ended, reply } of entries) {
      const text = this.texts.get(call)!;
      const overlaps = ended > began + 1;
      if (overlaps) add(began, call, `${text} …`);
      if (reply) add(ended, call, `${overlaps ? "…" : text} → ${replyText(reply)}`, call === marked);
    }
    const rows = lines.sort((a, b) => a.time - b.time).map(({ cells }) => cells);
    return columns([["", ...this.parts.map(([name]) => name)], ...rows]).join("\n");
  }

  verdict({ entry: { call, reply }, expected }: Culprit): string {
    const [name] = this.parts[this.columnOf(call)]!;
    const answer = replyText(reply!);
    const first = `The first answer that no order explains is ${this.texts.get(call)} → ${answer}, in ${name}.`;
    const others = [...new Set(expected.map(replyText))];
    if (others.length === 0) return first;
    const listed = others.length > MAX_EXPECTED ? [...others.slice(0, MAX_EXPECTED), "more"] : others;
    const likeness = others.includes(answer) ? " That prints alike, but differs." : "";
    const advice =
      reply!.how === "answered"
        ? ""
        : "\nIf that failure leaves the call's effect unknown, say so with uncertain.";
    return `${first}\nThe model gives ${listed.join(" or ")}.${likeness}${advice}`;
  }
}
