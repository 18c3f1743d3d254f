import { callable } from "../value/errors.js";

/** A test of a value: any function to `boolean`. */
export type Predicate<A> = (value: A) => boolean;

type Guard<A, B extends A> = (value: A) => value is B;

/** What the type guards in the union `G` narrow to. */
type Guarded<G> = G extends (value: never) => boolean
  ? // oxlint-disable-next-line typescript/no-explicit-any -- a guard's parameter must admit what it narrows to
    G extends ((value: any) => value is infer B)
    ? B
    : never
  : never;

/** The ways to combine predicates. */
interface Combinators {
  /**
   * Whether all hold. Stops at the first that fails. Later tests see what the first two guards narrow to.
   *
   * @example
   * [1, 5, 10].filter(Predicate.and((n: number) => n > 1, (n) => n < 10)) // => [5]
   */
  and<A, B extends A, C extends B>(
    first: Guard<A, B>,
    second: Guard<B, C>,
    ...more: Predicate<C>[]
  ): Guard<A, C>;
  and<A, B extends A, C extends A>(
    first: Guard<A, B>,
    second: Guard<A, C>,
    ...more: Predicate<B & C>[]
  ): Guard<A, B & C>;
  and<A, B extends A>(first: Guard<A, B>, ...more: Predicate<B>[]): Guard<A, B>;
  and<A, B extends A>(first: Predicate<A>, second: Guard<A, B>, ...more: Predicate<B>[]): Guard<A, B>;
  and<A>(first: Predicate<A>, ...more: Predicate<A>[]): Predicate<A>;

  /**
   * Whether any holds. Stops at the first that does. Type guards narrow to the union.
   *
   * @example
   * [1, 5, 10].filter(Predicate.or((n: number) => n < 2, (n) => n > 9)) // => [1, 10]
   */
  or<A, B extends A, G extends Guard<A, A>[]>(
    first: Guard<A, B>,
    ...more: G
  ): Guard<A, B | (A & Guarded<G[number]>)>;
  or<A>(first: Predicate<A>, ...more: Predicate<A>[]): Predicate<A>;

  /**
   * Whether just one of the two holds. Type guards narrow to the union.
   *
   * @example
   * [2, 3, 5, 6].filter(Predicate.xor((n: number) => n % 2 === 0, (n) => n % 3 === 0)) // => [2, 3]
   */
  xor<A, B extends A, C extends A>(first: Guard<A, B>, second: Guard<A, C>): Guard<A, B | C>;
  xor<A>(first: Predicate<A>, second: Predicate<A>): Predicate<A>;

  /**
   * Whether it fails. A type guard narrows to the other members of a union.
   *
   * @example
   * const isText = (value: unknown) => typeof value === "string";
   * const numbers: number[] = ["a", 1].filter(Predicate.not(isText)); // => [1]
   */
  not<A, F extends Predicate<A>>(
    test: F & Predicate<A> & ([Guarded<F>] extends [never] ? unknown : never),
  ): Predicate<A>;
  not<A, B extends A>(test: Guard<A, B>): <V extends A>(value: V) => value is Exclude<V, B>;
}

// A combination keeps its parts, so that one loop can run it however deeply it is nested.
const PLAN = Symbol();

type Test = Predicate<unknown> & { [PLAN]?: Plan };

interface Plan {
  readonly condition: Test;
  readonly ifTrue: Test;
  readonly ifFalse: Test;
}

function evaluate(root: Test, value: unknown): boolean {
  const waiting: Plan[] = [];
  let test = root;
  for (;;) {
    const plan = test[PLAN];
    if (plan) {
      waiting.push(plan);
      test = plan.condition;
      continue;
    }
    const holds = Boolean(test(value));
    const next = waiting.pop();
    if (!next) return holds;
    test = holds ? next.ifTrue : next.ifFalse;
  }
}

/** `condition ? ifTrue : ifFalse`, of which every combination is made. */
function branch(condition: Test, ifTrue: Test, ifFalse: Test): Test {
  const test: Test = (value) => evaluate(test, value);
  test[PLAN] = { condition, ifTrue, ifFalse };
  return test;
}

const always = () => true;
const never = () => false;
const not = (test: Test) => branch(callable("Predicate.not", test), never, always);

const combinator =
  (operation: string, join: (left: Test, right: Test) => Test) =>
  (first: Test, ...more: Test[]): Test =>
    more.reduce((left, right) => join(left, callable(operation, right)), callable(operation, first));

/**
 * Combines predicates, left to right and to any depth. Type guards keep narrowing.
 *
 * @example
 * const isText = (value: unknown) => typeof value === "string";
 * ["a", "", 1].filter(Predicate.and(isText, (text) => text.length > 0)) // => ["a"]
 */
export const Predicate = {
  and: /* @__PURE__ */ combinator("Predicate.and", (left, right) => branch(left, right, never)),
  or: /* @__PURE__ */ combinator("Predicate.or", (left, right) => branch(left, always, right)),
  xor: /* @__PURE__ */ combinator("Predicate.xor", (left, right) => branch(left, not(right), right)),
  not,
} as unknown as Combinators;
