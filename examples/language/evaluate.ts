// What a program means, as a DSL. Only `input` and `print` reach outside, and an interpreter says what they do.
import { algebra, Free, HashMap, type Left, op } from "unapply";
import { TreeShape } from "unapply/tree";
import { ARITHMETIC, type Core, type Lambda } from "./core.js";
import { SourceError } from "./errors.js";

export const Console = algebra("Console", {
  read: op<() => bigint>(),
  write: op<(line: string) => void>(),
});

export type Value =
  | bigint
  | boolean
  | { readonly kind: "pair"; readonly parts: readonly [Value, Value] }
  | { readonly kind: "function"; readonly code: Lambda; readonly scope: Scope };

type Scope = HashMap<string, Value>;

const values = TreeShape.of<Value>({
  children: (value) => (typeof value === "object" && value.kind === "pair" ? value.parts : []),
});

export const showValue = (root: Value): string =>
  values.fold<string>(root, (value, [first, second]) => {
    if (typeof value !== "object") return `${value}`;
    return value.kind === "pair" ? `(${first}, ${second})` : "<function>";
  });

function illTyped(term: Core): never {
  throw new TypeError(`evaluate: the checker would have refused the ${term._tag} at ${term.at}`);
}

export type Evaluation = Free<typeof Console | Left<SourceError>, Value>;

const valueOf: (term: Core, scope: Scope) => Evaluation = Free.fn(function* (term, scope) {
  switch (term._tag) {
    case "Const":
      return term.value;
    case "Ref":
      return scope.get(term.name).getOrElse(() => illTyped(term));
    case "Read":
      return yield* Console.read();
    case "Write": {
      const value = yield* valueOf(term.value, scope);
      yield* Console.write(showValue(value));
      return value;
    }
    case "Both":
      return { kind: "pair", parts: [yield* valueOf(term.first, scope), yield* valueOf(term.second, scope)] };
    case "Part": {
      const pair = yield* valueOf(term.pair, scope);
      return typeof pair === "object" && pair.kind === "pair" ? pair.parts[term.index] : illTyped(term);
    }
    case "Op": {
      const [left, right] = [yield* valueOf(term.left, scope), yield* valueOf(term.right, scope)];
      if (typeof left !== "bigint" || typeof right !== "bigint") return illTyped(term);
      if (term.op === "/" && right === 0n)
        return yield* Free.fail(new SourceError("division by zero", term.at));
      return ARITHMETIC[term.op](left, right);
    }
    case "Branch":
      return yield* valueOf((yield* valueOf(term.test, scope)) ? term.yes : term.no, scope);
    case "Lambda":
      return { kind: "function", code: term, scope };
    case "Call": {
      const [fun, arg] = [yield* valueOf(term.fun, scope), yield* valueOf(term.arg, scope)];
      if (typeof fun !== "object" || fun.kind !== "function") return illTyped(term);
      const { self, param, body } = fun.code;
      return yield* valueOf(body, fun.scope.updated(self, fun).updated(param, arg));
    }
    case "Bind":
      return yield* valueOf(term.body, scope.updated(term.name, yield* valueOf(term.value, scope)));
    case "Check":
      return yield* valueOf(term.value, scope);
  }
});

export const evaluate = (program: Core): Evaluation => valueOf(program, HashMap.empty());
