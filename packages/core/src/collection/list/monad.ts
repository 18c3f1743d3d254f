import { type Either, Left } from "../../data/either.js";
import { CHOICES, type Choosing } from "../../typeclass/choices.js";
import type { Monad } from "../../typeclass/monad.js";
import type { EarlyEnd } from "../../typeclass/outcome.js";
import { checked } from "../../value/errors.js";
import { noAnswers } from "../shared/no-answers.js";
import { Cons, type ListLambda, Nil, prependAll } from "./cons.js";
import type { List } from "./list.js";

export function tailRecM<S, A>(seed: S, step: (seed: S) => List<Either<S, A>>): List<A> {
  const operation = "List.monad.tailRecM";
  const results: A[] = [];
  let pending: List<Either<S, A>> = Cons(Left(seed), Nil);
  while (pending._tag === "Cons") {
    const next: Either<S, A> = checked(operation, "Either", pending.head);
    pending = pending.tail;
    if (next._tag === "Right") results.push(next.right);
    else pending = checked(operation, "List", step(next.left)).concat(pending);
  }
  return prependAll(results);
}

function catching<A>(
  body: () => List<A>,
  recover: (outcome: EarlyEnd, again: () => List<never>) => List<A>,
): List<A> {
  let answers: List<A>;
  try {
    answers = checked("List.monad.catching", "List", body());
  } catch (error) {
    return recover({ _tag: "Threw", error }, () => {
      throw error;
    });
  }
  return answers._tag === "Cons" ? answers : recover(noAnswers("List"), () => Nil);
}

const instance: Monad<ListLambda> & Choosing = {
  pure: (item) => Cons(item, Nil),
  map: (list, f) => list.map(f),
  flatMap: (list, f) => list.flatMap(f),
  tailRecM,
  catching,
  branching: true,
  [CHOICES]: (answers) => prependAll(answers),
};

export const monad: Monad<ListLambda> = instance;
