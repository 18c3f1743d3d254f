// Hindley–Milner inference. Each rule is written as recursion, and `Eval.fn` keeps that off the call stack.
import { Eval, HashMap } from "unapply";
import type { Core } from "./core.js";
import { SourceError } from "./errors.js";
import { type Scheme, Solver } from "./solver.js";
import { arrow, BOOL, INT, pairOf, type Ty } from "./types.js";

type Scope = HashMap<string, Scheme>;

/** Throws a SourceError. */
export function infer(program: Core): Ty {
  const solver = new Solver();

  const check = (term: Core, expected: Ty, scope: Scope, level: number): Eval<void> =>
    typeOf(term, scope, level).map((found) => solver.unify(expected, found, term.at));

  const typeOf: (term: Core, scope: Scope, level: number) => Eval<Ty> = Eval.fn(
    function* (term, scope, level) {
      switch (term._tag) {
        case "Const":
          return typeof term.value === "boolean" ? BOOL : INT;
        case "Ref": {
          const scheme = scope.get(term.name).orUndefined();
          if (!scheme) throw new SourceError(`${term.name} is not defined`, term.at);
          return solver.instantiate(scheme, level);
        }
        case "Read":
          return INT;
        case "Write":
          return yield* typeOf(term.value, scope, level);
        case "Both":
          return pairOf(yield* typeOf(term.first, scope, level), yield* typeOf(term.second, scope, level));
        case "Part": {
          const parts = [solver.fresh(level), solver.fresh(level)] as const;
          yield* check(term.pair, pairOf(...parts), scope, level);
          return parts[term.index];
        }
        case "Op":
          yield* check(term.left, INT, scope, level);
          yield* check(term.right, INT, scope, level);
          return term.op === "<" || term.op === "==" ? BOOL : INT;
        case "Branch": {
          yield* check(term.test, BOOL, scope, level);
          const type = yield* typeOf(term.yes, scope, level);
          yield* check(term.no, type, scope, level);
          return type;
        }
        case "Lambda": {
          const from = solver.fresh(level);
          const withParam = (outer: Scope) => outer.updated(term.param, { type: from, generic: [] });
          if (term.self === "_") return arrow(from, yield* typeOf(term.body, withParam(scope), level));
          const to = solver.fresh(level);
          const type = arrow(from, to);
          yield* check(term.body, to, withParam(scope.updated(term.self, { type, generic: [] })), level);
          return type;
        }
        case "Call": {
          const [from, to] = [solver.fresh(level), solver.fresh(level)];
          yield* check(term.fun, arrow(from, to), scope, level);
          yield* check(term.arg, from, scope, level);
          return to;
        }
        case "Bind": {
          const scheme = solver.generalise(yield* typeOf(term.value, scope, level + 1), level);
          return yield* typeOf(term.body, scope.updated(term.name, scheme), level);
        }
        case "Check":
          yield* check(term.value, term.type, scope, level);
          return term.type;
      }
    },
  );

  return solver.resolve(typeOf(program, HashMap.empty(), 0).value());
}
