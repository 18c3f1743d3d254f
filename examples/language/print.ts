// Source text for any node, with no more brackets than it needs.
import { LEVELS, syntax } from "./syntax.js";

/** Text, and how tightly it holds together. The operators have the levels from 0. */
interface Phrase {
  readonly text: string;
  readonly level: number;
}

const OPEN = -1;
const APPLICATION = LEVELS.length;
const ATOM = APPLICATION + 1;

const phrase = (level: number, text: string): Phrase => ({ text, level });
const atLeast = (needed: number, { text, level }: Phrase): string => (level < needed ? `(${text})` : text);

export const print = syntax.foldCases<{ Expr: Phrase; Pat: string; Type: Phrase; Decl: string }>({
  // Only the optimiser makes a negative number.
  Lit: ({ value }) => phrase(ATOM, Number(value) < 0 ? `(0 - ${-value})` : `${value}`),
  Var: ({ name }) => phrase(ATOM, name),
  Input: () => phrase(ATOM, "input"),
  Print: ({ value }) => phrase(APPLICATION, `print ${atLeast(ATOM, value)}`),
  Pair: ({ first, second }) => phrase(ATOM, `(${first.text}, ${second.text})`),
  Binary({ op, left, right }) {
    const level = LEVELS.findIndex((operators) => operators.some((each) => each === op));
    return phrase(level, `${atLeast(level, left)} ${op} ${atLeast(level + 1, right)}`);
  },
  If: ({ test, yes, no }) => phrase(OPEN, `if ${test.text} then ${yes.text} else ${no.text}`),
  Fun: ({ params, body }) => phrase(OPEN, `fun ${params.join(" ")} -> ${body.text}`),
  Apply: ({ fun, arg }) => phrase(APPLICATION, `${atLeast(APPLICATION, fun)} ${atLeast(ATOM, arg)}`),
  Let: ({ decl, body }) => phrase(OPEN, `let ${decl} in\n${body.text}`),
  Typed: ({ value, type }) => phrase(ATOM, `(${value.text} : ${type.text})`),

  PVar: ({ name }) => name,
  PAny: () => "_",
  PPair: ({ first, second }) => `(${first}, ${second})`,

  TName: ({ name }) => phrase(ATOM, name),
  TPair: ({ first, second }) => phrase(ATOM, `(${first.text}, ${second.text})`),
  TFun: ({ from, to }) => phrase(OPEN, `${atLeast(ATOM, from)} -> ${to.text}`),

  Val: ({ pattern, type, value }) =>
    `${pattern}${type.fold(
      () => "",
      ({ text }) => ` : ${text}`,
    )} = ${value.text}`,
  Rec: ({ name, params, body }) => `rec ${name} ${params.join(" ")} = ${body.text}`,
});
