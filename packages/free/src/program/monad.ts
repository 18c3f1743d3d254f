// Programs as a Monad, and so as the target of other programs.
import type { Either, Monad } from "@unapply/core";
import { toSharedTable } from "../releases.js";
import { foldAnyMonad } from "../runners/any-monad.js";
import { RUNNER, type Runner } from "../runners/folding.js";
import { checked, inner, type Node, pure, Tag } from "../runtime/node.js";
import type { Free } from "./free.js";
import { onAnyFailure } from "./recovery.js";
import type { FreeLambda } from "./types.js";

function repeat<S>(seed: S, step: (seed: S) => unknown): Node {
  const from = (at: S): Node =>
    inner({ op: Tag.FlatMap, a: checked("Free.monad.tailRecM", step(at)), b: next });
  const next = (either: unknown) => (either as Either<S, unknown>).fold(from, pure);
  return { op: Tag.Defer, a: () => from(seed) };
}

export function freeMonad<R>(toProgram: (node: Node) => Free<never, never>): Monad<FreeLambda<R>> {
  const monad: Monad<FreeLambda<R>> = {
    pure: (value) => toProgram({ op: Tag.Pure, a: value }),
    map: (program, f) => program.map(f),
    flatMap: (program, f) => program.flatMap(f),
    tailRecM: (seed, step) => toProgram(repeat(seed, step)),
    catching: (body, recover) =>
      toProgram({
        op: Tag.Recover,
        a: inner({ op: Tag.Defer, a: body }),
        b: onAnyFailure((outcome, again) => recover(outcome, () => toProgram(again))),
      }),
  };

  // To interpret a program into Free is to translate it. The outer run then unwinds it, and may branch in it.
  const runner: Runner = (folding) => {
    if (folding.signal) return foldAnyMonad(folding, () => "a Free target with a signal of its own");
    const table = toSharedTable({ entries: folding.table, sealed: true });
    return toProgram({ op: Tag.Translate, a: folding.program, b: table });
  };
  // Not enumerable, so that a copy with a method replaced is run like any other instance.
  return Object.defineProperty(monad, RUNNER, { value: runner });
}
