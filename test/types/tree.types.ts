import {
  CaseClass,
  Either,
  hylo,
  type Json,
  Left,
  matcher,
  None,
  Option,
  P,
  Right,
  Some,
  State,
} from "unapply";
import { Tree, TreeShape, type TreeZipper } from "unapply";
import { exact } from "./exact.js";

declare const words: Tree<string>;
declare const sum: (numbers: readonly number[]) => number;

exact<number>()(words.fold((_, sizes) => 1 + sum(sizes)));
exact<number>()(words.fold<number>((word, widths) => widths.reduce((a, b) => a + b, word.length)));
exact<string[]>()(words.fold((word, below: string[][]) => [word, ...below.flat()]));
// @ts-expect-error The results are numbers, so the callback must give one.
words.fold((word, rest: number[]) => word + sum(rest));
exact<Tree<string | number>>()(words.mapLeaves((word) => word.length));
exact<Option<Tree<"a">>>()(words.filter((word) => word === "a"));
exact<TreeZipper<string>>()(words.zipper());
exact<Tree<string>>()(Tree.unfold(3, (n) => [`${n}`, n ? [n - 1] : []]));
exact<number>()(
  hylo(
    3,
    (n) => [n, n ? [n - 1] : []],
    (n, rest) => n + sum(rest),
  ),
);
exact<Option<Tree<number>>>()(words.traverse(Option.monad, (word) => (word ? Some(word.length) : None)));
exact<State<number, Tree<number>>>()(words.traverse(State.monad<number>(), () => State.get<number>()));
export const wider: Tree<string | number> = words;

export const describe = matcher<Tree<number> | string>()
  .case(P.string, (_, text) => text)
  .case(
    Tree.unapply({ value: P.bind("n"), children: [] }),
    ({ n }) => n > 0,
    ({ n }) => n.toFixed(),
  )
  .case(Tree.unapply({ children: [] }), () => "leaf")
  .case(Tree.unapply({ children: [P.bind("first"), P.rest()] }), ({ first }) => {
    exact<Tree<number>>()(first);
    return "fork";
  })
  .exhaustive();

matcher<{ root: Tree<number> }>().case({ root: Tree.unapply({ value: P.when((n) => n > 0) }) }, () => 1);

matcher<Tree<number>>()
  .case(Tree.unapply({ children: [] }), () => "leaf")
  // @ts-expect-error A Tree with children is left out.
  .exhaustive();

class Num extends CaseClass("Num")<{ value: number }> {}
class Add extends CaseClass("Add")<{ left: Expr; right: Expr }> {}
type Expr = Num | Add;
declare const expr: Expr;

const exprs = TreeShape.caseClasses(Num, Add);
exact<TreeShape<Expr>>()(exprs);
exact<Expr>()(exprs.rewrite(expr, (node) => (node._tag === "Add" ? Some(node.left) : None)));
exact<number>()(
  exprs.foldWithContext(
    expr,
    0,
    (_, depth) => depth + 1,
    (_, rest, depth) => depth + sum(rest),
  ),
);
exact<Either<string, number>>()(
  exprs.foldM(Either.monad<string>(), expr, (node, rest: number[]) =>
    node._tag === "Num" && node.value < 0 ? Left("negative") : Right(sum(rest)),
  ),
);
exact<Option<number>>()(exprs.foldM(Option.monad, expr, (_, rest) => Some(1 + sum(rest))));
exact<Json>()(TreeShape.json().transform({ a: [1, null] }, (node) => node));

// @ts-expect-error Without `rebuild`, a shape can only read.
TreeShape.of<Expr>({ children: () => [] }).transform(expr, (node) => node);
// @ts-expect-error The results are numbers, so the effect must give one.
exprs.foldM(Option.monad, expr, (_, rest: number[]) => Some(`${rest}`));
