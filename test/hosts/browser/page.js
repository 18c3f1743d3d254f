// Runs in the browser, and writes what happened into the page.
import {
  algebra,
  CaseClass,
  Either,
  equals,
  Free,
  fromPlain,
  Id,
  interpreter,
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

async function exercise() {
  const DEPTH = 200_000;
  const blocked = [];
  document.addEventListener("securitypolicyviolation", (event) => blocked.push(event.blockedURI));

  class Point extends CaseClass("Point") {}
  const Counter = algebra("Counter", { next: op() });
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

  const results = {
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
    plain: equals(fromPlain(structuredClone(toPlain(stored)), { classes: [Point, Tree] }), Right(stored)),
  };
  await new Promise((resolve) => setTimeout(resolve, 100));
  return { ...results, blocked };
}

const outcome = await exercise().catch((error) => ({ error: error.stack }));
document.querySelector("output").textContent = JSON.stringify(outcome);
