// From the language as it is written to the core, and back, so that one printer serves both.
import { None } from "unapply";
import { Tree } from "unapply/tree";
import {
  Bind,
  Both,
  Branch,
  Call,
  Check,
  Const,
  type Core,
  core,
  Lambda,
  Op,
  Part,
  Read,
  Ref,
  Write,
} from "./core.js";
import {
  Apply,
  Binary,
  type Expr,
  Fun,
  If,
  Input,
  Let,
  Lit,
  Pair,
  Print,
  PVar,
  Rec,
  syntax,
  Val,
  Var,
} from "./syntax.js";
import { arrow, BOOL, INT, pairOf, type Ty } from "./types.js";

/** A pattern, as a name for its value and for each part of that. */
type Names = Tree<{ readonly name: string; readonly at: number | undefined }>;

/** `body`, in the scope of a name for each part of a value that has its own name already. */
function unpacking(names: Names, body: Core): Core {
  const pairs = [names];
  for (const { children } of pairs) pairs.push(...children);
  return pairs.reduceRight((rest, { value: whole, children }) => {
    const pair = new Ref(whole);
    return children.reduceRight(
      (inner, { value: { name, at } }, i) =>
        new Bind({ name, value: new Part({ index: i ? 1 : 0, pair, at }), body: inner, at }),
      rest,
    );
  }, body);
}

/** A function of each parameter in turn. The first goes by the name `self`. */
const curried = (self: string, params: readonly Names[], body: Core, at: number | undefined): Core =>
  params.reduceRight(
    (inner, names, i) =>
      new Lambda({ self: i ? "_" : self, param: names.value.name, body: unpacking(names, inner), at }),
    body,
  );

export function desugar(program: Expr): Core {
  let pairs = 0;
  return syntax.foldCases<{ Expr: Core; Pat: Names; Type: Ty; Decl: { names: Names; value: Core } }>({
    Lit: ({ value, at }) => new Const({ value, at }),
    Var: ({ name, at }) => new Ref({ name, at }),
    Input: ({ at }) => new Read({ at }),
    Print: ({ value, at }) => new Write({ value, at }),
    Pair: ({ first, second, at }) => new Both({ first, second, at }),
    Binary({ op, left, right, at }) {
      if (op !== "&&" && op !== "||") return new Op({ op, left, right, at });
      const [rest, decided] = [
        new Check({ value: right, type: BOOL, at }),
        new Const({ value: op === "||", at }),
      ];
      return new Branch({
        test: left,
        yes: op === "&&" ? rest : decided,
        no: op === "&&" ? decided : rest,
        at,
      });
    },
    If: ({ test, yes, no, at }) => new Branch({ test, yes, no, at }),
    Fun: ({ params, body, at }) => curried("_", params, body, at),
    Apply: ({ fun, arg, at }) => new Call({ fun, arg, at }),
    Let: ({ decl: { names, value }, body, at }) =>
      new Bind({ name: names.value.name, value, body: unpacking(names, body), at }),
    Typed: ({ value, type, at }) => new Check({ value, type, at }),

    PVar: ({ name, at }) => Tree.of({ name, at }),
    PAny: ({ at }) => Tree.of({ name: "_", at }),
    // No name in the source has a dollar sign.
    PPair: ({ first, second, at }) => Tree.of({ name: `$${++pairs}`, at }, [first, second]),

    TName: ({ name }) => (name === "Int" ? INT : BOOL),
    TPair: ({ first, second }) => pairOf(first, second),
    TFun: ({ from, to }) => arrow(from, to),

    Val: ({ pattern, type, value, at }) => ({
      names: pattern,
      value: type.fold(
        () => value,
        (declared) => new Check({ value, type: declared, at }),
      ),
    }),
    Rec: ({ name, params, body, at }) => ({
      names: Tree.of({ name, at }),
      value: curried(name, params, body, at),
    }),
  })(program);
}

/** For people to read: it has no types, and may have names that the source cannot. */
export const resugar = core.foldCases<Expr>({
  Const: ({ value }) => new Lit({ value }),
  Ref: ({ name }) => new Var({ name }),
  Read: () => new Input(),
  Write: ({ value }) => new Print({ value }),
  Both: ({ first, second }) => new Pair({ first, second }),
  Part: ({ index, pair }) => new Apply({ fun: new Var({ name: index ? "$second" : "$first" }), arg: pair }),
  Op: ({ op, left, right }) => new Binary({ op, left, right }),
  Branch: ({ test, yes, no }) => new If({ test, yes, no }),
  Lambda({ self: name, param, body }) {
    const params = [new PVar({ name: param })];
    return name === "_"
      ? new Fun({ params, body })
      : new Let({ decl: new Rec({ name, params, body }), body: new Var({ name }) });
  },
  Call: ({ fun, arg }) => new Apply({ fun, arg }),
  Bind({ name, value, body }) {
    const isRecursive =
      value._tag === "Let" &&
      value.decl._tag === "Rec" &&
      value.decl.name === name &&
      value.body.equals(new Var({ name }));
    return new Let({
      decl: isRecursive ? value.decl : new Val({ pattern: new PVar({ name }), type: None, value }),
      body,
    });
  },
  Check: ({ value }) => value,
});
