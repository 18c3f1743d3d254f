// The language that is checked, optimised and run. It has no patterns, and a function has one parameter.
import { TreeShape } from "unapply/tree";
import { Located, type Operator } from "./syntax.js";
import type { Ty } from "./types.js";

export type Arithmetic = Exclude<Operator, "&&" | "||">;

export type Core = Const | Ref | Read | Write | Both | Part | Op | Branch | Lambda | Call | Bind | Check;
export class Const extends Located("Const", ["value"])<{ value: bigint | boolean }> {}
export class Ref extends Located("Ref", ["name"])<{ name: string }> {}
export class Read extends Located("Read", [])<{}> {}
export class Write extends Located("Write", ["value"])<{ value: Core }> {}
export class Both extends Located("Both", ["first", "second"])<{ first: Core; second: Core }> {}
export class Part extends Located("Part", ["index", "pair"])<{ index: 0 | 1; pair: Core }> {}
export class Op extends Located("Op", ["op", "left", "right"])<{ op: Arithmetic; left: Core; right: Core }> {}
export class Branch extends Located("Branch", ["test", "yes", "no"])<{ test: Core; yes: Core; no: Core }> {}
/** In `body`, the function goes by the name `self`. That is "_" unless it is recursive. */
export class Lambda extends Located("Lambda", ["self", "param", "body"])<{
  self: string;
  param: string;
  body: Core;
}> {}
export class Call extends Located("Call", ["fun", "arg"])<{ fun: Core; arg: Core }> {}
export class Bind extends Located("Bind", ["name", "value", "body"])<{
  name: string;
  value: Core;
  body: Core;
}> {}
export class Check extends Located("Check", ["value", "type"])<{ value: Core; type: Ty }> {}

export const core = TreeShape.sorts({
  Core: [Const, Ref, Read, Write, Both, Part, Op, Branch, Lambda, Call, Bind, Check],
});

/** What the operators mean, for the optimiser and the evaluator alike. */
export const ARITHMETIC: Readonly<Record<Arithmetic, (a: bigint, b: bigint) => bigint | boolean>> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "<": (a, b) => a < b,
  "==": (a, b) => a === b,
};
