// A little of each part of the library, for a host to run.
import {
  algebra,
  Async,
  CaseClass,
  Either,
  equals,
  Eval,
  Free,
  fromPlain,
  HashMap,
  Id,
  interpreter,
  Left,
  List,
  matcher,
  op,
  P,
  Right,
  Some,
  Stream,
  toPlain,
  Tree,
} from "unapply";
import { compile } from "unapply/compile";

const DEPTH = 200_000;

const Counter = algebra("Counter", { next: op() });

/** The steps that run when a plain helper fails inside a `try`. */
function cleanUp() {
  const steps = [];
  const note = (step) => Free.defer(() => Free.pure(steps.push(step)));
  function* reserve() {
    try {
      yield* Left("no");
    } finally {
      yield* note("unlock");
    }
  }
  Free.gen(function* () {
    yield* reserve();
    yield* note("charge");
  }).step();
  return steps;
}

/** The end of the stack of an Error that has ended two runs. */
export function stackEnd() {
  const error = new Error("down");
  const down = interpreter(Counter, Id.monad, {
    next() {
      throw error;
    },
  });
  const count = Free.fn(function* countVisitors() {
    yield* Counter.next();
  });
  for (const program of [count(), count()]) program.attempt().foldMap(down);
  return error.stack.split("\n").filter((line) => /\b(operation|Free\.fn)\)?$/.test(line));
}

export async function smoke() {
  class Point extends CaseClass("Point") {}
  const counting = Free.gen(function* () {
    let total = 0;
    for (let i = 0; i < DEPTH; i++) total += yield* Counter.next();
    return total;
  });
  const tree = Tree.unfold(DEPTH, (n) => [n, n > 1 ? [n - 1] : []]);
  const stored = [tree, new Point({ x: Some(1n) })];

  const head = matcher()
    .case(P.cons(Point.unapply({ x: P.bind("x") }), P.nil), ({ x }) => x)
    .otherwise((_, fallback) => fallback);
  const compiled = compile(head);

  const later = interpreter(Counter, Async.monad, { next: async () => 1 });

  return {
    gen: Either.gen(function* () {
      return (yield* Right(1)) + (yield* Right(2));
    }).toString(),
    stream: Stream.iterate(0, (n) => n + 1)
      .filter((n) => n >= DEPTH)
      .headOption()
      .toString(),
    match: [head, compiled].flatMap((f) => [f(List.of(new Point({ x: 5 }))), f(List.of(), 7)]),
    generated: compiled !== head,
    free: counting.foldMap(interpreter(Counter, Id.monad, { next: () => 1 })),
    tree: tree.depth(),
    plain: equals(
      fromPlain(JSON.parse(JSON.stringify(toPlain(stored))), { classes: [Point, Tree] }),
      Right(stored),
    ),
    map: HashMap.of([Some(1), "one"])
      .get(Some(1))
      .toString(),
    lazy: Eval.monad.pure(1).value(),
    batch: await Free.all([Counter.next(), Counter.next()], { concurrency: 2 }).foldMap(later),
    cleanUp: cleanUp(),
  };
}
