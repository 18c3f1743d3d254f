import { Left, Right } from "unapply";
import { expect, test } from "vitest";

export const MILLION = 1_000_000;

/** Declares the tests that a monad, and its `gen` if it has one, need no stack. `run` gives the result. */
export function checkDepth(M, gen, run, depth = MILLION) {
  const right = (n) => M.flatMap(M.pure(n), () => (n ? M.map(right(n - 1), (sum) => sum + 1) : M.pure(0)));
  // One generator function for all levels: the engine is slow to make a million of them.
  function* level(n) {
    return n && 1 + (yield* nested(n - 1));
  }
  const nested = (n) => gen(() => level(n));
  const shapes = {
    "binds nested left"() {
      let program = M.pure(0);
      for (let i = 0; i < depth; i++) program = M.flatMap(program, (n) => M.pure(n + 1));
      return program;
    },
    "binds nested right": () => right(depth),
    "rounds of tailRecM": () => M.tailRecM(0, (n) => M.pure(n < depth ? Left(n + 1) : Right(n))),
    ...(gen && { "nested generators": () => nested(depth) }),
  };
  test.each(Object.entries(shapes))(
    `${depth} %s`,
    { tags: depth < MILLION ? [] : ["slow"] },
    async (_, make) => expect(await run(make())).toBe(depth),
  );
}
