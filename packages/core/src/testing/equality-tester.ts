import { equals } from "../value/equals.js";
import { type Described, kindOf, PARTS } from "../value/protocol.js";

/** What vitest and Jest give a tester as `this`. */
interface Runner {
  equals(a: unknown, b: unknown, testers: unknown, strict: boolean): boolean;
}

/** What is in an array, or in one of our values. */
const partsOf = (value: unknown): readonly unknown[] =>
  Array.isArray(value) ? value : (value as Described)[PARTS]();

/** Walks our values and arrays in a loop, and asks the runner about everything else in them. */
function agree(runner: Runner, a: unknown, b: unknown, testers: unknown): boolean {
  // A tester is not told that it serves `toStrictEqual`, but only there does a hole differ from undefined.
  const strict = !runner.equals(new Array(1), [undefined], testers, false);
  const met = new Map<unknown, Set<unknown>>();
  const pending = [a, b];
  while (pending.length > 0) {
    const [x, y] = pending.splice(-2);
    if (Object.is(x, y) || met.get(x)?.has(y)) continue;
    const areOurs = Boolean(kindOf(x) && kindOf(y));
    const areArrays = Array.isArray(x) && Array.isArray(y);
    if (!areOurs && !areArrays) {
      if (!runner.equals(x, y, testers, strict)) return false;
      continue;
    }
    if (kindOf(x) !== kindOf(y)) return false;
    const partners = met.get(x) ?? new Set();
    partners.add(y);
    met.set(x, partners);
    const xs = partsOf(x);
    const ys = partsOf(y);
    if (xs.length !== ys.length) return false;
    for (let i = xs.length - 1; i >= 0; i--) pending.push(xs[i], ys[i]);
  }
  return true;
}

/** The pairs under comparison. A cycle through a plain object comes back here by way of the runner. */
const open: (readonly [unknown, unknown])[] = [];

/**
 * For `expect.addEqualityTesters([equalityTester])` in vitest and Jest. `toEqual` then compares our values by
 * their contents, in a loop and at any size. What is inside them is still the runner's to compare, so Errors
 * and `expect.any` work as usual.
 *
 * @example
 * import { expect } from "vitest";
 * expect.addEqualityTesters([equalityTester]);
 * expect(Stream.of(1, 2).map((n) => n * 10)).toEqual(Stream.of(10, 20));
 * expect(Stream.of(1, 2).map((n) => n * 10)).toEqual(Stream.of(10, 21)); // throws: to deeply equal
 */
export function equalityTester(
  this: unknown,
  a: unknown,
  b: unknown,
  testers?: unknown,
): boolean | undefined {
  if (!kindOf(a) || !kindOf(b)) return undefined;
  const runner = this as Runner | undefined;
  if (!runner?.equals) return equals(a, b);
  if (open.some(([x, y]) => x === a && y === b)) return true;
  open.push([a, b]);
  try {
    return agree(runner, a, b, testers);
  } catch (error) {
    // The runner recurses through plain objects, and overflows where ours are nested very deep in those.
    if (open.length === 1 && error instanceof RangeError && equals(a, b)) return true;
    throw error;
  } finally {
    open.pop();
  }
}
