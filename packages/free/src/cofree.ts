import { type Functor, type IdLambda, type Kind, show, type TypeLambda } from "@unapply/core";
import { callable, mismatch, Misuse } from "./errors.js";

/** A Cofree, seen without its types. */
type Any = Cofree<IdLambda, unknown>;

/**
 * A value, and more of them in the shape `F`: with Option a non-empty list, with List a rose tree. It may be
 * endless, since each tail is computed when first asked for, and then remembered.
 *
 * @example
 * const countdown = Cofree.unfold(Option.monad, 3, (n) => (n > 1 ? Some(n - 1) : None));
 * countdown.map((n) => n * 10).fold<number>((n, rest) => n + rest.getOrElse(() => 0)) // => 60
 */
export class Cofree<in out F extends TypeLambda, out A> {
  /** The value at this node. */
  readonly head: A;
  readonly #functor: Functor<F>;
  // These two are own fields, so that a test runner does not take two Cofrees with one head for equal.
  /** Until the tail is known: how to make it, and the node whose tail that needs. */
  private pending: { readonly make: () => unknown; readonly source: Any | undefined } | undefined;
  private computed: unknown;

  private constructor(functor: Functor<F>, head: A, make: () => unknown, source?: Any) {
    this.head = head;
    this.#functor = functor;
    this.pending = { make, source };
  }

  /** Grows from `seed`. `next` gives the seeds of the tail, and is called when that is asked for. */
  static unfold<F extends TypeLambda, A>(
    functor: Functor<F>,
    seed: A,
    next: NoInfer<(seed: A) => Kind<F, A>>,
  ): Cofree<F, A> {
    if (typeof functor?.map !== "function") throw mismatch("Cofree.unfold", "expected a Functor", functor);
    callable("Cofree.unfold", next);
    const grow = (head: A): Cofree<F, A> => new Cofree(functor, head, () => functor.map(next(head), grow));
    return grow(seed);
  }

  /** The nodes below this one. */
  tail(): Kind<F, Cofree<F, A>> {
    // The sources are forced first, deepest first, so that stacked maps do not recurse.
    const waiting: Any[] = [];
    for (let at = this as unknown as Any | undefined; at && at.pending; at = at.pending.source)
      waiting.push(at);
    for (const node of waiting.reverse()) {
      if (node.pending) node.computed = node.pending.make();
      node.pending = undefined;
    }
    return this.computed as Kind<F, Cofree<F, A>>;
  }

  /** Applies `f` to each value: to the head now, and to the others as they are reached. */
  map<B>(f: (value: A) => B): Cofree<F, B> {
    callable("Cofree.map", f);
    return this.coflatMap((node) => f(node.head));
  }

  /** Replaces each value with what `f` makes of its whole node. As lazy as `map`. */
  coflatMap<B>(f: (node: Cofree<F, A>) => B): Cofree<F, B> {
    const functor = this.#functor;
    const extend = (node: Cofree<F, A>): Cofree<F, B> =>
      new Cofree(
        functor,
        f(node),
        () => functor.map(node.computed as Kind<F, Cofree<F, A>>, extend),
        node as unknown as Any,
      );
    callable("Cofree.coflatMap", f);
    return extend(this);
  }

  /** Folds from the leaves up, left to right. Stack-safe. The functor must map eagerly, as Stream does not. */
  fold<B>(f: (value: A, results: Kind<F, B>) => B): B {
    const functor = this.#functor;
    const open = (node: Cofree<F, A>) => {
      const children: Cofree<F, A>[] = [];
      let eager = true;
      const shape = functor.map(node.tail(), (child: Cofree<F, A>) => {
        if (!eager) throw new Misuse("Cofree.fold: the functor must map eagerly");
        return children.push(child) - 1;
      });
      eager = false;
      return { head: node.head, shape, children, results: [] as B[] };
    };
    const path = [open(this)];
    for (;;) {
      const { head, shape, children, results } = path.at(-1)!;
      if (results.length < children.length) {
        path.push(open(children[results.length]!));
        continue;
      }
      const result = f(
        head,
        functor.map(shape, (index: number) => results[index] as B),
      );
      path.pop();
      if (!path.length) return result;
      path.at(-1)!.results.push(result);
    }
  }

  /** The head alone. Nothing is computed. */
  toString(): string {
    return `Cofree(${show(this.head)}, …)`;
  }
}
