// The language as it is written. It has four sorts of node: expressions, patterns, types and declarations.
import { caseFamily, type Option } from "unapply";
import { TreeShape } from "unapply/tree";

/** `at` is an offset in the source. As a meta field, it does not count towards equality. */
export const Located = caseFamily<{ at?: number | undefined }>({ at: true });

/** The operators, from the loosest to the tightest. Each groups to the left. */
export const LEVELS = [["||"], ["&&"], ["==", "<"], ["+", "-"], ["*", "/"]] as const;
export type Operator = (typeof LEVELS)[number][number];

export type Expr = Lit | Var | Input | Print | Pair | Binary | If | Fun | Apply | Let | Typed;
export class Lit extends Located("Lit", ["value"])<{ value: bigint | boolean }> {}
export class Var extends Located("Var", ["name"])<{ name: string }> {}
export class Input extends Located("Input", [])<{}> {}
export class Print extends Located("Print", ["value"])<{ value: Expr }> {}
export class Pair extends Located("Pair", ["first", "second"])<{ first: Expr; second: Expr }> {}
export class Binary extends Located("Binary", ["op", "left", "right"])<{
  op: Operator;
  left: Expr;
  right: Expr;
}> {}
export class If extends Located("If", ["test", "yes", "no"])<{ test: Expr; yes: Expr; no: Expr }> {}
export class Fun extends Located("Fun", ["params", "body"])<{ params: readonly Pat[]; body: Expr }> {}
export class Apply extends Located("Apply", ["fun", "arg"])<{ fun: Expr; arg: Expr }> {}
export class Let extends Located("Let", ["decl", "body"])<{ decl: Decl; body: Expr }> {}
export class Typed extends Located("Typed", ["value", "type"])<{ value: Expr; type: Type }> {}

export type Pat = PVar | PAny | PPair;
export class PVar extends Located("PVar", ["name"])<{ name: string }> {}
export class PAny extends Located("PAny", [])<{}> {}
export class PPair extends Located("PPair", ["first", "second"])<{ first: Pat; second: Pat }> {}

export type Type = TName | TPair | TFun;
export class TName extends Located("TName", ["name"])<{ name: "Int" | "Bool" }> {}
export class TPair extends Located("TPair", ["first", "second"])<{ first: Type; second: Type }> {}
export class TFun extends Located("TFun", ["from", "to"])<{ from: Type; to: Type }> {}

export type Decl = Val | Rec;
export class Val extends Located("Val", ["pattern", "type", "value"])<{
  pattern: Pat;
  type: Option<Type>;
  value: Expr;
}> {}
export class Rec extends Located("Rec", ["name", "params", "body"])<{
  name: string;
  params: readonly Pat[];
  body: Expr;
}> {}

export const syntax = TreeShape.sorts({
  Expr: [Lit, Var, Input, Print, Pair, Binary, If, Fun, Apply, Let, Typed],
  Pat: [PVar, PAny, PPair],
  Type: [TName, TPair, TFun],
  Decl: [Val, Rec],
});
