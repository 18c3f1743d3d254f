// What the model answers to the calls of one plan, in any order. Its state is hidden, so orders are remembered instead.
import type { Planned } from "../plan.js";
import type { Check, Judge, Reply } from "../replies.js";
import { History } from "./history.js";

/** Where some order of calls has brought the model. */
export interface Visited {
  /** The replies of one run that began with that order. Another run may have made other handles. */
  readonly replies: ReadonlyMap<Planned, Reply | undefined>;
  readonly next: Map<Planned, Visited>;
}

export class Model {
  readonly start: Visited = { replies: new Map(), next: new Map() };

  constructor(
    private readonly check: Check,
    private readonly judge: Judge,
  ) {}

  /** Runs the model, after which `start` leads through all of `order`. */
  async visit(order: readonly Planned[]): Promise<void> {
    const history = new History(
      { prefix: order, branches: [] },
      { argument: ({ value }) => value },
      this.judge,
    );
    const entries = history.after("model", await this.check.model(history.program));
    const replies = new Map(entries.map(({ call, reply }) => [call, reply]));
    let visited = this.start;
    for (const call of order) {
      if (!visited.next.has(call)) visited.next.set(call, { replies, next: new Map() });
      visited = visited.next.get(call)!;
    }
  }
}
