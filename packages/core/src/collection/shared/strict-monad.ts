// The Monad instances of List and Vector, which try every element, depth first.
import { type Either, Left } from "../../data/either.js";
import { CHOICES, type Choosing } from "../../typeclass/choices.js";
import type { TypeLambda } from "../../typeclass/kind.js";
import type { Monad } from "../../typeclass/monad.js";
import type { EarlyEnd } from "../../typeclass/outcome.js";
import { checked } from "../../value/errors.js";
import { noAnswers } from "./no-answers.js";

/** What an instance uses of its type. */
interface Answers<A> {
  toArray(): A[];
  isEmpty(): boolean;
  map<B>(f: (item: A) => B): Answers<B>;
  flatMap<B>(f: (item: A) => Answers<B>): Answers<B>;
}

interface AnswersLambda extends TypeLambda {
  readonly type: Answers<this["Target"]>;
}

/** What is in the Rights that `step` leads to, by way of each Left. */
export function depthFirst<S, A>(operation: string, seed: S, step: (seed: S) => Either<S, A>[]): A[] {
  const results: A[] = [];
  const pending: Either<S, A>[] = [Left(seed)];
  while (pending.length > 0) {
    const next = checked(operation, "Either", pending.pop()!);
    if (next._tag === "Right") results.push(next.right);
    else for (const each of step(next.left).reverse()) pending.push(each);
  }
  return results;
}

export function strictMonad<F extends TypeLambda>(
  kind: string,
  make: (items: readonly unknown[]) => unknown,
): Monad<F> {
  const build = make as <A>(items: readonly A[]) => Answers<A>;

  function tailRecM<S, A>(seed: S, step: (seed: S) => Answers<Either<S, A>>): Answers<A> {
    const operation = `${kind}.monad.tailRecM`;
    return build(depthFirst(operation, seed, (next) => checked(operation, kind, step(next)).toArray()));
  }

  function catching<A>(
    body: () => Answers<A>,
    recover: (outcome: EarlyEnd, again: () => Answers<never>) => Answers<A>,
  ): Answers<A> {
    let answers: Answers<A>;
    try {
      answers = checked(`${kind}.monad.catching`, kind, body());
    } catch (error) {
      return recover({ _tag: "Threw", error }, () => {
        throw error;
      });
    }
    return answers.isEmpty() ? recover(noAnswers(kind), () => build([])) : answers;
  }

  const instance: Monad<AnswersLambda> & Choosing = {
    pure: (item) => build([item]),
    map: (items, f) => items.map(f),
    flatMap: (items, f) => items.flatMap(f),
    tailRecM,
    catching,
    branching: true,
    [CHOICES]: (answers) => build(answers),
  };
  return instance as unknown as Monad<F>;
}
