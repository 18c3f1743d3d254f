// One way to put two values into each container, from today's build or from another.
import { Tree } from "unapply";
import * as today from "unapply";

export function containersOf(library) {
  const { CaseClass, Failure, HashMap, HashSet, Invalid, Left, List, Queue, Right, Some, Success, Valid } =
    library;
  class Pair extends CaseClass("Pair", ["a", "b"]) {}
  const makers = {
    array: (a, b) => [a, b],
    record: (a, b) => ({ a, b }),
    bare: (a, b) => ({ __proto__: null, a, b }),
    Set: (a, b) => new Set([a, b]),
    Map: (a, b) => new Map([[a, b]]),
    Some: (a, b) => Some([a, b]),
    Left: (a, b) => Left([a, b]),
    Right: (a, b) => Right([a, b]),
    Success: (a, b) => Success([a, b]),
    Failure: (a, b) => Failure([a, b]),
    Valid: (a, b) => Valid([a, b]),
    Invalid: (a, b) => Invalid(a, b),
    List: (a, b) => List.of(a, b),
    Queue: (a, b) => Queue.of(a, b),
    Tree: (a, b) => library.Tree.of(a, [library.Tree.of(b)]),
    Pair: (a, b) => new Pair({ a, b }),
    ...(HashMap && {
      HashMap: (a, b) => HashMap.of(["a", a], ["b", b]),
      HashKey: (a, b) => HashMap.of([a, b]),
      HashSet: (a, b) => HashSet.of([a, b]),
    }),
    ...(library.Vector && {
      Vector: (a, b) => library.Vector.of(b).prepended(a),
      SortedMap: (a, b) => library.SortedMap.of(["b", b], ["a", a]),
    }),
  };
  return { makers, options: { classes: [Pair, Tree] } };
}

export const { makers, options } = containersOf(today);

/** Makes records whose one field counts its reads, and gives up at `limit` so that a runaway walk fails. */
export function counter(limit = 1e6) {
  const reads = { count: 0 };
  const watched = (get) => ({
    get held() {
      if (++reads.count > limit) throw new Error("too many reads");
      return get();
    },
  });
  const stepsOf = (walk) => {
    reads.count = 0;
    walk();
    return reads.count;
  };
  return { watched, stepsOf };
}
