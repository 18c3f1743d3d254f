// The folds that carry something from the way down to the way up.
import { type Either, Left, type Monad, Right, type TypeLambda } from "@unapply/core";
import { mismatch } from "@unapply/core/internal";
import { fold } from "../walk/kernel.js";
import { type Children, firstLeaf, nextInPostOrder, opener, type Place, placeOf } from "../walk/place.js";

export function foldWithSubtrees<T, R>(
  operation: string,
  root: T,
  childrenOf: Children<T>,
  combine: (node: T, results: R[], subtrees: readonly T[]) => R,
): R {
  const path: (readonly T[])[] = [];
  const enter = (node: T) => {
    const subtrees = childrenOf(node);
    path.push(subtrees);
    return subtrees;
  };
  return fold<T, R>(operation, root, enter, (node, results) => combine(node, results, path.pop()!));
}

export type Descend<T, C> = (parent: T, context: C, index: number, child: T) => C;

export function foldWithContext<T, C, R>(
  operation: string,
  root: T,
  childrenOf: Children<T>,
  initial: C,
  descend: Descend<T, C>,
  combine: (node: T, results: R[], subtrees: readonly T[], context: C) => R,
): R {
  const path: {
    readonly node: T;
    readonly context: C;
    readonly subtrees: readonly T[];
    nextChild: number;
  }[] = [];
  const enter = (node: T) => {
    const parent = path.at(-1);
    const context = parent ? descend(parent.node, parent.context, parent.nextChild++, node) : initial;
    const subtrees = childrenOf(node);
    path.push({ node, context, subtrees, nextChild: 0 });
    return subtrees;
  };
  return fold<T, R>(operation, root, enter, (node, results) => {
    const { subtrees, context } = path.pop()!;
    return combine(node, results, subtrees, context);
  });
}

/** Results that wait for their parent, latest first. */
type Waiting = { readonly result: unknown; readonly earlier: Waiting } | undefined;

/** Nothing in it is ever changed, because a monad may resume from it on another branch or in another run. */
interface Progress<T> {
  readonly finished: Place<T> | undefined;
  readonly waiting: Waiting;
}

export function foldInMonad<T>(
  operation: string,
  monad: Monad<TypeLambda>,
  root: T,
  childrenOf: Children<T>,
  combine: (node: T, results: unknown[], subtrees: readonly T[]) => unknown,
): unknown {
  if (!monad?.tailRecM) throw mismatch(operation, "expected a Monad", monad);
  const open = opener(operation, childrenOf);
  return monad.tailRecM<Progress<T>, unknown>({ finished: undefined, waiting: undefined }, (progress) => {
    const at = progress.finished ? nextInPostOrder(open, progress.finished)! : firstLeaf(open, placeOf(root));
    const results = new Array<unknown>(at.children.length);
    let earlier = progress.waiting;
    for (let i = results.length - 1; earlier && i >= 0; i--) {
      results[i] = earlier.result;
      earlier = earlier.earlier;
    }
    return monad.map(combine(at.node, results, at.children), (result): Either<Progress<T>, unknown> =>
      at.parent ? Left({ finished: at, waiting: { result, earlier } }) : Right(result),
    );
  });
}
