import { Id, type TypeLambda } from "@unapply/core";
import { mismatch } from "../errors.js";
import { fold } from "../runners/fold.js";
import type { Free } from "../program/free.js";
import { checked } from "../runtime/node.js";
import type { HandlerOf, SignaturesOf, SomeAlgebra } from "../operation/signatures.js";
import { label } from "../operation/operation.js";
import { merge, rehandle, type Table, tableOf } from "../operation/table.js";

type Move = readonly [answer: unknown, state: unknown];

interface MoveLambda<S> extends TypeLambda {
  readonly type: readonly [answer: this["Target"], state: S];
}

/**
 * An immutable value that answers the operations of the algebras `R`. Make one with `machine`.
 *
 * @example
 * const Ids = algebra("Ids", { next: op<() => number>() });
 * const counter: Machine<typeof Ids, number> = machine(Ids, 1, { next: (n) => [n, n + 1] });
 * counter.pair(Ids.next())[1].state // => 2
 */
export interface Machine<in R, out S> {
  /** Exists only as a type. */
  readonly "~covers": (algebra: R) => void;
  /** What the machine remembers. */
  readonly state: S;
  /**
   * Answers for the algebras of both. Each keeps its own state.
   *
   * @example
   * const Ids = algebra("Ids", { next: op<() => number>() });
   * const Log = algebra("Log", { info: op<(line: string) => void>() });
   * const counter = machine(Ids, 1, { next: (n) => [n, n + 1] });
   * const logger = machine(Log, "", { info: (log, line) => [undefined, log + line] });
   * const [, after] = counter.or(logger).pair(Ids.next().flatMap((id) => Log.info(`got ${id}`)));
   * after.state // => [2, "got 1"]
   */
  or<R2, S2>(that: Machine<R2, S2>): Machine<R | R2, readonly [S, S2]>;
  /**
   * Answers each operation of `program`, which may be a single one. Gives its result and the final machine.
   *
   * @example
   * const Ids = algebra("Ids", { next: op<() => number>() });
   * const [id, after] = machine(Ids, 1, { next: (n) => [n, n + 1] }).pair(Ids.next());
   * [id, after.state] // => [1, 2]
   */
  pair<P extends Free<R, unknown>>(program: P): readonly [result: P["~result"], next: Machine<R, S>];
}

class TableMachine {
  constructor(
    readonly state: unknown,
    readonly table: Table,
  ) {}

  or(that: TableMachine): TableMachine {
    if (typeof that?.pair !== "function") throw mismatch("Machine.or", "expected a machine", that);
    const side = (table: Table, index: number) =>
      rehandle(table, (handler) => (states, ...args) => {
        const next = [...(states as unknown[])];
        const [answer, state] = handler(next[index], ...args) as Move;
        next[index] = state;
        return [answer, next];
      });
    return new TableMachine(
      [this.state, that.state],
      merge("Machine.or", side(this.table, 0), side(that.table, 1)),
    );
  }

  pair(program: unknown): Move {
    let { state } = this;
    const table = rehandle(this.table, (handler) => (...args) => {
      const move = handler(state, ...args) as Move;
      state = move[1];
      return move[0];
    });
    const result = fold({
      program: checked("Machine.pair", program),
      monad: Id.monad,
      table,
      signal: undefined,
    });
    return [result, new TableMachine(state, this.table)];
  }
}

/**
 * A machine for an algebra. Each handler takes the state and then the operation's arguments, and gives the answer
 * and the next state.
 *
 * @example
 * const Ids = algebra("Ids", { next: op<() => number>() });
 * const counter = machine(Ids, 1, { next: (n) => [n, n + 1] });
 * const [ids, later] = counter.pair(Free.all([Ids.next(), Ids.next()]));
 * [ids, later.state, counter.state] // => [[1, 2], 3, 1]
 */
export function machine<Alg extends SomeAlgebra, S>(
  algebra: Alg,
  state: S,
  handlers: NoInfer<{
    readonly [K in keyof SignaturesOf<Alg>]: HandlerOf<SignaturesOf<Alg>[K], MoveLambda<S>, [state: S]>;
  }>,
): Machine<Alg, S> {
  const table = rehandle(tableOf("machine", algebra, handlers), (handler, operation) => (...args) => {
    const move = handler(...args);
    if (!Array.isArray(move) || move.length !== 2)
      throw mismatch(label(operation), "the handler must return [answer, state]", move);
    return move;
  });
  return new TableMachine(state, table) as never;
}
