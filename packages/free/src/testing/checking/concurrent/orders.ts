// The search for an order of a history's calls under which the model gives the same answers (Wing and Gong, 1993).
import { Misuse } from "../../../errors.js";
import { type Counterpart, counterpartsIn, type Judge, type Reply } from "../replies.js";
import type { Entry } from "./history.js";
import type { Model, Visited } from "./model.js";

/** The most orders that are tried for one history. Three branches of five calls that all answer have fewer. */
const MAX_ORDERS = 100_000;

/** The first calls of an order, which the model explains, and the others by when they ended. */
interface Beginning {
  readonly placed: readonly Entry[];
  readonly left: readonly Entry[];
  readonly visited: Visited;
}

/** A partial order, and the calls that have yet to be tried after it. */
interface Fork {
  readonly order: Beginning;
  readonly candidates: readonly Entry[];
}

/** A call whose effect is unknown may take effect at any time after it began, or never. */
export const undecided = (entry: Entry): Entry => ({ ...entry, ended: Infinity, reply: undefined });

const byEnd = (a: Entry, b: Entry): number => (a.ended === b.ended ? a.began - b.began : a.ended - b.ended);

/** A call may come next if none of those left had ended when it began. */
const forkAt = (order: Beginning): Fork => ({
  order,
  candidates: order.left.filter(({ began }) => began < order.left[0]!.ended),
});

const isWhole = ({ left }: Beginning): boolean => left[0]?.reply === undefined;

export interface Culprit {
  readonly entry: Entry;
  /** What the model replies to it, in the orders that explain all that came before. */
  readonly expected: readonly Reply[];
}

export class Orders {
  constructor(
    private readonly model: Model,
    private readonly judge: Judge,
    /** Those of the generated arguments. */
    private readonly counterparts: readonly Counterpart[],
  ) {}

  /**
   * Whether some order explains every reply. The order in which the calls ended comes first, and then those that depart
   * from it once, twice and so on, since a wrong choice may show only many calls later.
   */
  async explain(entries: readonly Entry[], differs?: (entry: Entry, model: Reply) => void): Promise<boolean> {
    const start = { placed: [], left: [...entries].sort(byEnd), visited: this.model.start };
    if (isWhole(start)) return true;
    const forks = [forkAt(start)];
    for (let count = 0; count < forks.length; count++) {
      if (count === MAX_ORDERS) throw tooMany(entries);
      let { order, candidates } = forks[count]!;
      while (candidates.length > 0) {
        const [entry, ...others] = candidates;
        const next = await this.extended(order, entry!, differs);
        if (next && isWhole(next)) return true;
        if (next && others.length > 0) forks.push({ order, candidates: others });
        ({ order, candidates } = next ? forkAt(next) : { order, candidates: others });
      }
    }
    return false;
  }

  /** The first reply of an unexplained history that no order explains, given only what had happened by then. */
  async culprit(entries: readonly Entry[]): Promise<Culprit | undefined> {
    for (const entry of entries.filter(({ reply }) => reply).sort(byEnd)) {
      const soFar = entries
        .filter(({ began }) => began < entry.ended)
        .map((each) => (each.ended <= entry.ended ? each : undecided(each)));
      const expected: Reply[] = [];
      const note = (each: Entry, reply: Reply) => each === entry && expected.push(reply);
      if (!(await this.explain(soFar, note))) return { entry, expected };
    }
    return undefined;
  }

  /** The order with one more call, if the model then gives the same reply. */
  private async extended(
    order: Beginning,
    entry: Entry,
    differs: ((entry: Entry, model: Reply) => void) | undefined,
  ): Promise<Beginning | undefined> {
    const placed = [...order.placed, entry];
    const left = order.left.filter((each) => each !== entry);
    // The run goes on to the end, by the calls that will be tried first.
    if (!order.visited.next.has(entry.call))
      await this.model.visit([...placed, ...left.filter(({ reply }) => reply)].map(({ call }) => call));
    const visited = order.visited.next.get(entry.call)!;
    if (!entry.reply) return { placed, left, visited };

    const expected = visited.replies.get(entry.call);
    if (!expected) return undefined;
    const counterparts = [...this.counterparts];
    for (const { call, reply } of placed) {
      const own = visited.replies.get(call);
      if (own?.handles?.length) counterparts.push(...counterpartsIn(own, reply));
    }
    if (!this.judge.reasonToDiffer(expected, entry.reply, entry.call, counterparts))
      return { placed, left, visited };
    differs?.(entry, expected);
    return undefined;
  }
}

function tooMany(entries: readonly Entry[]): Error {
  const unknown = entries.filter(({ reply }) => !reply).length;
  return new Misuse(
    `checkInterpreters: ${MAX_ORDERS} orders do not settle whether the model explains a history of ${entries.length} calls, ${unknown} of them with an unknown effect; lower concurrency or maxLength`,
  );
}
