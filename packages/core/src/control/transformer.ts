// The loop under OptionT, EitherT and StateT. It reaches the base monad through `tailRecM` alone, and keeps
// what is left to do in an immutable list, since a base such as List comes back to it once for each branch.
import { Left, Right } from "../data/either.js";
import type { TypeLambda } from "../typeclass/kind.js";
import type { Monad } from "../typeclass/monad.js";
import { Checkpoint } from "../value/checkpoint.js";
import { mismatch } from "../value/errors.js";
import { KIND } from "../value/protocol.js";
import {
  ACCESS,
  Computation,
  type Context,
  DEFER,
  ENSURE,
  FAIL,
  FLAT_MAP,
  GEN,
  LIFT,
  type Make,
  MAP,
  monadOf,
  PURE,
  RECOVER,
} from "./computation.js";
import type { IdLambda } from "./id.js";
import { nodeFrom } from "./trampoline.js";

/** Any monad, seen without its types. */
export type Base = Monad<IdLambda>;

type Step = (value: unknown) => unknown;

interface Frame {
  readonly op: number;
  readonly waiting: unknown;
  readonly next: Frame | undefined;
}

interface Position extends Context {
  stack: Frame | undefined;
}

/** Makes the outcome of a run from its final state and its result, or from its None or Left. */
type Finish = (state: unknown, value: unknown, failed: boolean) => unknown;

export abstract class Transformer<out Y, out A> extends Computation<Y, A> {
  /** @internal */
  declare readonly base: Base;

  protected constructor(base: unknown, op: number, a: unknown, b?: unknown) {
    super(op, a, b);
    this.base = base as Base;
  }
}

/** What the instances of all three transformers have. */
export function transformerMonad<F extends TypeLambda>(kind: string, base: unknown, make: Make) {
  const { tailRecM, branching = false } = (base ?? {}) as Partial<Base>;
  if (!tailRecM) throw mismatch(`${kind}.monad`, "expected a Monad", base);
  const { ensuring, ...monad } = monadOf<F>(kind, make);
  return {
    ...monad,
    ...(branching ? { branching } : { ensuring: ensuring! }),
    lift: (value: unknown) => make(LIFT, value) as never,
    gen: (body: () => unknown) => make(GEN, body) as never,
  };
}

/** Pops frames, running their clean-ups, as far as a RECOVER frame if `recover` is set. */
function unwind(position: Position, recover: boolean): Frame | undefined {
  const errors = [];
  let frame;
  while ((frame = position.stack)) {
    position.stack = frame.next;
    if (frame.op === RECOVER && recover && !errors.length) break;
    try {
      if (frame.op === GEN) (frame.waiting as Checkpoint).abandon();
      if (frame.op === ENSURE) (frame.waiting as () => void)();
    } catch (error) {
      errors.push(error);
    }
  }
  if (errors.length) throw errors.at(-1);
  return frame;
}

/** Runs until a value of the base monad is needed or the run has failed, and gives that node; or to the end. */
function advance(
  kind: string,
  base: Base,
  position: Position,
  node: Computation | undefined,
  value: unknown,
): readonly [op: number, value: unknown] {
  const push = (op: number, waiting: unknown) => (position.stack = { op, waiting, next: position.stack });
  for (;;) {
    while (node) {
      const { op, a, b }: Computation = node;
      node = undefined;
      if (op === LIFT) return [op, a];
      if (op === PURE) value = a;
      else if (op === ACCESS) value = (a as Step)(position);
      else if (op === DEFER) node = nodeFrom(kind, op, (a as Step)(position));
      else if (op === GEN) push(op, new Checkpoint(`${kind}.gen`, a as () => unknown, !!base.branching));
      else if (op === FAIL) {
        const handler = unwind(position, true);
        if (!handler) return [op, a];
        node = (handler.waiting as Step)(a) as Computation;
      } else {
        push(op, b);
        node = a as Computation;
      }
    }
    if (!position.stack) return [PURE, value];
    const { op, waiting, next } = position.stack;
    position.stack = next;
    if (op === FLAT_MAP) node = nodeFrom(kind, op, (waiting as Step)(value));
    else if (op === MAP) value = (waiting as Step)(value);
    else if (op === ENSURE) (waiting as () => void)();
    else if (op === GEN) {
      const [result, later] = (waiting as Checkpoint).resume(value);
      value = result;
      if (later) {
        push(op, later);
        node = nodeFrom(kind, op, result);
      }
    }
  }
}

/** Runs a transformer in its base monad. */
export function runInBase(root: Transformer<unknown, unknown>, initial: unknown, finish: Finish): unknown {
  const { base } = root;
  // Inside `flatMap`, so that each run of a lazy base monad has a position of its own.
  return base.flatMap(base.pure(undefined), () => {
    let position: Position = { state: initial, stack: undefined };
    const step = ([from, node, answer]: readonly [Position, Computation | undefined, unknown]) => {
      const here = (position = { ...from });
      let op, value;
      try {
        [op, value] = advance(root[KIND], base, here, node, answer);
      } catch (error) {
        unwind(here, false);
        throw error;
      }
      return op === LIFT
        ? base.map(value, (next) => Left([here, undefined, next] as const))
        : base.pure(Right(finish(here.state, value, op === FAIL)));
    };
    const run = () => base.tailRecM([position, root, undefined], step);
    return base.ensuring && !base.branching ? base.ensuring(run, () => unwind(position, false)) : run();
  });
}
