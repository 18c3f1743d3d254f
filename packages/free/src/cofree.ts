import { type Functor, type Kind, show, type TypeLambda } from "@unapply/core";
import {
  callable,
  INSPECT,
  inspected,
  type InspectRequest,
  mismatch,
  misuse,
  PRINTED,
  type Printed,
  SHOWN,
} from "@unapply/core/internal";

/** A tail, computed at most once. A class, since V8 puts such literals in old space, and folds are then far slower. */
class Lazy<T = unknown> {
  value: T | undefined = undefined;

  constructor(
    /** Undefined once `value` is known. */
    public make: (() => T) | undefined,
    /** The tail that `make` reads, if that was not yet known. */
    public source: Lazy | undefined,
  ) {}
}

function force<T>(tail: Lazy<T>): T {
  if (!tail.make) return tail.value as T;
  // The sources are forced first, deepest first, so that stacked maps do not recurse.
  const waiting: Lazy[] = [];
  for (let at: Lazy | undefined = tail; at?.make; at = at.source) waiting.push(at);
  for (const each of waiting.reverse()) {
    const { make } = each;
    if (make) each.value = make();
    each.make = undefined;
    each.source = undefined;
  }
  return tail.value as T;
}

function checkFunctor<F extends TypeLambda>(operation: string, functor: Functor<F>): void {
  if (typeof functor?.map !== "function") throw mismatch(operation, "expected a Functor", functor);
}

type Tail<F extends TypeLambda, A> = Kind<F, Cofree<F, A>>;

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
  /** @internal */
  readonly functor: Functor<F>;
  /** @internal Until the tail is known. Behind a function, it is out of reach of freezing, proxies and clones. */
  pending: (() => Lazy<Tail<F, A>>) | undefined;
  /** @internal An own field, so that a test runner compares the tails that are known. */
  computed: Tail<F, A> | undefined;

  private constructor(functor: Functor<F>, head: A, make: () => Tail<F, A>, source?: Lazy) {
    const tail = new Lazy(make, source);
    this.head = head;
    this.functor = functor;
    this.pending = () => tail;
  }

  /**
   * One node. `tail` gives the nodes below it, and is called when they are first asked for.
   *
   * @example
   * const last = Cofree.of(Option.monad, "b", () => None);
   * Cofree.of(Option.monad, "a", () => Some(last)).tail().map((next) => next.head) // => Some("b")
   */
  static of<F extends TypeLambda, A>(
    functor: Functor<F>,
    head: A,
    tail: NoInfer<() => Kind<F, Cofree<F, A>>>,
  ): Cofree<F, A> {
    checkFunctor("Cofree.of", functor);
    return new Cofree<F, A>(functor, head, callable("Cofree.of", tail));
  }

  /**
   * Grows from `seed`. `next` gives the seeds of the tail, and is called when that is asked for.
   *
   * @example
   * const doubling = Cofree.unfold(Id.monad, 1, (n) => n * 2); // endless
   * doubling.tail().tail().head // => 4
   */
  static unfold<F extends TypeLambda, A>(
    functor: Functor<F>,
    seed: A,
    next: NoInfer<(seed: A) => Kind<F, A>>,
  ): Cofree<F, A> {
    checkFunctor("Cofree.unfold", functor);
    callable("Cofree.unfold", next);
    const grow = (head: A): Cofree<F, A> => new Cofree(functor, head, () => functor.map(next(head), grow));
    return grow(seed);
  }

  /**
   * The nodes below this one.
   *
   * @example
   * const tree = Cofree.unfold(List.monad, 1, (n) => List.of(2 * n, 2 * n + 1));
   * tree.tail().map((child) => child.head) // => List.of(2, 3)
   */
  tail(): Kind<F, Cofree<F, A>> {
    if (!this.pending) return this.computed as Tail<F, A>;
    const tail = force(this.pending());
    try {
      this.computed = tail;
      this.pending = undefined;
    } catch {
      // A frozen node goes on asking `pending`.
    }
    return tail;
  }

  /**
   * Applies `f` to each value: to the head now, and to the others as they are reached.
   *
   * @example
   * Cofree.unfold(Id.monad, 1, (n) => n + 1).map((n) => n * 10).tail().head // => 20
   */
  map<B>(f: (value: A) => B): Cofree<F, B> {
    callable("Cofree.map", f);
    return this.coflatMap((node) => f(node.head));
  }

  /**
   * Replaces each value with what `f` makes of its whole node. As lazy as `map`.
   *
   * @example
   * const withNext = Cofree.unfold(Id.monad, 1, (n) => n + 1).coflatMap((node) => [node.head, node.tail().head]);
   * withNext.tail().head // => [2, 3]
   */
  coflatMap<B>(f: (node: Cofree<F, A>) => B): Cofree<F, B> {
    callable("Cofree.coflatMap", f);
    const { functor } = this;
    const extend = (node: Cofree<F, A>): Cofree<F, B> =>
      new Cofree(functor, f(node), () => functor.map(node.tail(), extend), node.pending?.());
    return extend(this);
  }

  /**
   * Folds from the leaves up, left to right. Stack-safe. The functor must map eagerly, which Stream's does not.
   *
   * @example
   * const tree = Cofree.unfold(List.monad, 1, (n) => (n < 2 ? List.of(2, 3) : Nil));
   * tree.fold<string>((n, below) => `${n}(${below.mkString(" ")})`) // => "1(2() 3())"
   */
  fold<B>(f: (value: A, results: Kind<F, B>) => B): B {
    callable("Cofree.fold", f);
    const { functor } = this;
    const ancestors: Opened<F, A, B>[] = [];
    let current = open<F, A, B>(functor, this);
    for (;;) {
      const { head, indexes, children, results } = current;
      if (results.length < children.length) {
        ancestors.push(current);
        current = open(functor, children[results.length]!);
        continue;
      }
      const below = functor.map(indexes, (index: number) => results[index] as B);
      const result = f(head, below);
      const parent = ancestors.pop();
      if (!parent) return result;
      parent.results.push(result);
      current = parent;
    }
  }

  /**
   * The head alone. Nothing is computed.
   *
   * @example
   * Cofree.unfold(Id.monad, 1, (n) => n + 1).toString() // => "Cofree(1, …)"
   */
  toString(): string {
    return show(this);
  }

  /** @internal */
  [SHOWN](): Printed {
    return ["Cofree", [this.head, new String("…")]];
  }

  /** @internal */
  [PRINTED](): Printed {
    const lazy = this.pending?.();
    if (lazy?.make) return ["Cofree", [this.head, new String("<not computed>")]];
    return ["Cofree", [this.head, this.tail()]];
  }

  /** @internal */
  [INSPECT](...request: InspectRequest): string {
    return inspected(this, ...request);
  }
}

/** A node that a fold has entered. */
interface Opened<F extends TypeLambda, A, B> {
  readonly head: A;
  /** The tail, with each child replaced by its index in `children`. */
  readonly indexes: Kind<F, number>;
  readonly children: readonly Cofree<F, A>[];
  /** The results of the children that have been folded. */
  readonly results: B[];
}

function open<F extends TypeLambda, A, B>(functor: Functor<F>, node: Cofree<F, A>): Opened<F, A, B> {
  const children: Cofree<F, A>[] = [];
  let mapped = false;
  const indexes = functor.map(node.tail(), (child: Cofree<F, A>) => {
    if (mapped) throw misuse(new TypeError("Cofree.fold: the functor must map eagerly"));
    children.push(child);
    return children.length - 1;
  });
  mapped = true;
  return { head: node.head, indexes, children, results: [] };
}
