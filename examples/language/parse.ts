// Recursive descent. Each rule is an `Eval.fn`, whose calls wait on the heap, so brackets may nest to any depth.
import { Eval, None, Some } from "unapply";
import {
  Apply,
  Binary,
  type Decl,
  type Expr,
  Fun,
  If,
  Input,
  Let,
  LEVELS,
  Lit,
  Pair,
  PAny,
  type Pat,
  PPair,
  Print,
  PVar,
  Rec,
  TFun,
  TName,
  TPair,
  type Type,
  Typed,
  Val,
  Var,
} from "./syntax.js";
import { Tokens } from "./tokens.js";

type Rule<A> = (tokens: Tokens) => Eval<A>;

const pattern: Rule<Pat> = Eval.fn(function* (tokens) {
  const { at, text } = tokens.peek();
  if (tokens.accept("name")) return new PVar({ name: text, at });
  if (tokens.accept("_")) return new PAny({ at });
  tokens.expect("(", "a pattern");
  const first = yield* pattern(tokens);
  tokens.expect(",");
  const second = yield* pattern(tokens);
  tokens.expect(")");
  return new PPair({ first, second, at });
});

/** One pattern or more, and then `end`. */
const params = Eval.fn(function* (tokens: Tokens, end: string) {
  const all = [yield* pattern(tokens)];
  while (!tokens.accept(end)) all.push(yield* pattern(tokens));
  return all;
});

const simpleType: Rule<Type> = Eval.fn(function* (tokens) {
  const { at, text } = tokens.peek();
  if ((text === "Int" || text === "Bool") && tokens.accept("name")) return new TName({ name: text, at });
  tokens.expect("(", "a type");
  const first = yield* type(tokens);
  const inside = tokens.accept(",") ? new TPair({ first, second: yield* type(tokens), at }) : first;
  tokens.expect(")");
  return inside;
});

const type: Rule<Type> = Eval.fn(function* (tokens) {
  const from = yield* simpleType(tokens);
  return tokens.accept("->") ? new TFun({ from, to: yield* type(tokens), at: from.at }) : from;
});

const declaration: Rule<Decl> = Eval.fn(function* (tokens) {
  const { at } = tokens.peek();
  if (tokens.accept("rec")) {
    const name = tokens.expect("name", "a name").text;
    return new Rec({ name, params: yield* params(tokens, "="), body: yield* expression(tokens), at });
  }
  const bound = yield* pattern(tokens);
  const declared = tokens.accept(":") ? Some(yield* type(tokens)) : None;
  tokens.expect("=");
  return new Val({ pattern: bound, type: declared, value: yield* expression(tokens), at });
});

const STARTS_ATOM = ["number", "true", "false", "name", "input", "("];

const atom: Rule<Expr> = Eval.fn(function* (tokens) {
  const { at, text } = tokens.peek();
  if (tokens.accept("number")) return new Lit({ value: BigInt(text), at });
  if (tokens.accept("true") || tokens.accept("false")) return new Lit({ value: text === "true", at });
  if (tokens.accept("name")) return new Var({ name: text, at });
  if (tokens.accept("input")) return new Input({ at });
  tokens.expect("(", "an expression");
  let inside = yield* expression(tokens);
  if (tokens.accept(",")) inside = new Pair({ first: inside, second: yield* expression(tokens), at });
  else if (tokens.accept(":")) inside = new Typed({ value: inside, type: yield* type(tokens), at });
  tokens.expect(")");
  return inside;
});

/** Applications, joined by the operators of `lowest` and tighter levels. */
const operation: (tokens: Tokens, lowest: number) => Eval<Expr> = Eval.fn(function* (tokens, lowest) {
  const { at } = tokens.peek();
  let left = tokens.accept("print") ? new Print({ value: yield* atom(tokens), at }) : yield* atom(tokens);
  while (STARTS_ATOM.includes(tokens.peek().kind))
    left = new Apply({ fun: left, arg: yield* atom(tokens), at });
  for (const [level, operators] of [...LEVELS.entries()].slice(lowest).reverse()) {
    const nextOperator = () => operators.find((op) => tokens.accept(op));
    for (let op = nextOperator(); op; op = nextOperator())
      left = new Binary({ op, left, right: yield* operation(tokens, level + 1), at });
  }
  return left;
});

const expression: Rule<Expr> = Eval.fn(function* (tokens) {
  const { at } = tokens.peek();
  if (tokens.accept("fun"))
    return new Fun({ params: yield* params(tokens, "->"), body: yield* expression(tokens), at });
  if (tokens.accept("let")) {
    const decl = yield* declaration(tokens);
    tokens.expect("in");
    return new Let({ decl, body: yield* expression(tokens), at });
  }
  if (!tokens.accept("if")) return yield* operation(tokens, 0);
  const test = yield* expression(tokens);
  tokens.expect("then");
  const yes = yield* expression(tokens);
  tokens.expect("else");
  return new If({ test, yes, no: yield* expression(tokens), at });
});

/** Throws a SourceError. */
export function parse(source: string): Expr {
  const tokens = new Tokens(source);
  const program = expression(tokens).value();
  tokens.expect("end", "the end");
  return program;
}
