const TARGET = Symbol.for("unapply.target");

/**
 * Marks one of our monad instances, so that `foldMap` can use a direct loop for it. The mark is not
 * enumerable: a copy with a method replaced goes through `tailRecM` like any other instance.
 */
export const target = <M extends object>(name: string, monad: M): M =>
  Object.defineProperty(monad, TARGET, { value: name });

/** `ensuring` for a monad whose values are finished when they are made. */
export function ensuringNow<T>(body: () => T, cleanUp: () => void): T {
  try {
    return body();
  } finally {
    cleanUp();
  }
}
