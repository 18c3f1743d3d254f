import { parse } from "acorn";
import { Either, Try } from "unapply";
import { dropDeadBranches } from "./branches.js";
import { estree } from "./estree.js";
import { rename } from "./rename.js";
import { foldConstant } from "./rules.js";

type Renaming = readonly [from: string, to: string];

/** Parses an ES module, folds its constants, drops its dead branches, and makes each renaming in turn. */
export const codemod = Either.fn(function* (source: string, renamings: readonly Renaming[] = []) {
  const parsed = yield* Try.of(() => parse(source, { ecmaVersion: "latest", sourceType: "module" }))
    .toEither()
    .leftMap(String);
  let program = dropDeadBranches(estree.rewrite(parsed, foldConstant));
  for (const [from, to] of renamings) program = yield* rename(program, from, to);
  return program;
});
