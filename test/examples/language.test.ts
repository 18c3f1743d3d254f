import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import ts from "typescript-5";
import { List, None, Option, Queue, Right, Some, Try } from "unapply";
import { arbSorts } from "unapply/testing";
import { describe, expect, onTestFinished, test } from "vitest";
import { desugar, resugar } from "../../build/examples/language/desugar.js";
import { evaluate, showValue } from "../../build/examples/language/evaluate.js";
import { infer } from "../../build/examples/language/infer.js";
import { live, scripted, sealed } from "../../build/examples/language/interpreters.js";
import { optimise } from "../../build/examples/language/optimise.js";
import { parse } from "../../build/examples/language/parse.js";
import { print } from "../../build/examples/language/print.js";
import { Input, Let, LEVELS, PVar, syntax, Val } from "../../build/examples/language/syntax.js";
import { typePrinter } from "../../build/examples/language/types.js";
import { root } from "../support/compilers.js";

const compiled = (source) => desugar(parse(source));
const typeOf = (source) => typePrinter()(infer(compiled(source)));

/** All that can be seen of a run. */
function meaning(term) {
  const script = { unread: List.range(1, 50).map((n) => BigInt(n * n)), written: Queue.empty() };
  const [{ unread, written }, result] = evaluate(term).either().foldMap(scripted).run(script);
  return [
    unread.size(),
    written.toArray(),
    result.fold(({ message, at }) => `${message} at ${at}`, showValue),
  ];
}

describe("the command", () => {
  function run(...args) {
    const { stdout, stderr, status } = spawnSync(
      process.execPath,
      ["build/examples/language/main.js", ...args],
      {
        cwd: root,
        encoding: "utf8",
        env: { ...process.env, INIT_CWD: root },
      },
    );
    return { said: (stdout + stderr).trimEnd(), status };
  }

  function runText(text) {
    const folder = mkdtempSync(join(tmpdir(), "unapply-"));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    writeFileSync(join(folder, "a.ml"), text);
    const { said, status } = run(join(folder, "a.ml"));
    return { said: said.replace(join(folder, "a.ml"), "a.ml"), status };
  }

  const readme = readFileSync(join(root, "examples/language/README.md"), "utf8");
  const runs = [...readme.matchAll(/^\$ npm run -s language -- (.*)\n((?:[^$`].*\n|\n)*)/gm)];

  test("the README shows some runs", () => expect(runs.length).toBeGreaterThan(3));

  test.each(runs.map(([, args, output]) => [args, output]))(
    "%s prints what the README shows",
    (args, output) => {
      expect(run(...args.split(" ")).said).toBe(output.trimEnd());
    },
  );

  test("takes a byte-order mark and any line ends", () => {
    expect(runText("\ufeff# one\r1 +\r\n\t(2 / 0)")).toEqual({
      said: "a.ml:3:3: division by zero\n  \t(2 / 0)\n  \t ^",
      status: 1,
    });
  });

  test.each([
    [[]],
    [["missing.ml"]],
    [["a.ml", "--fast"]],
    [["a.ml", "--under=io"]],
    [["a.ml", "--input=1.5"]],
  ])("answers %j with its usage", (args) =>
    expect(run(...args)).toEqual({ said: expect.stringContaining("usage: "), status: 1 }),
  );
});

test.each([
  ["fun f g x -> f (g x)", "(a -> b) -> (c -> a) -> c -> b"],
  ["let id = fun x -> x in (id 1, id true)", "(Int, Bool)"],
  ["fun (a, (_, c)) -> (c, a)", "(a, (b, c)) -> (c, a)"],
  ["let rec loop x = loop x in loop", "a -> b"],
  ["fun x -> let y = x in y + 1", "Int -> Int"],
  ["(fun x -> x : Bool -> Bool)", "Bool -> Bool"],
])("%s has the type %s", (source, type) => expect(typeOf(source)).toBe(type));

test.each([
  ["1 + @true", "expected Int, found Bool"],
  ["false || @1", "expected Bool, found Int"],
  ["if true then 1 else @(1, 2)", "expected Int, found (Int, Int)"],
  ["fun id -> (id 1, id @true)", "expected Int, found Bool"],
  ["fun x -> let y = x in (y 1, y @true)", "expected Int, found Bool"],
  ["fun x -> x @x", "expected a, found a -> b"],
  ["let @(a, b) = 1 in a", "expected (a, b), found Int"],
  ["let x : Bool = @1 in x", "expected Bool, found Int"],
  ["let x = 1 in @y", "y is not defined"],
  ["let x = @in x", "expected an expression, found in"],
  ["(1 + 2@\n", "expected ), found the end"],
  ["1 @😀", 'unexpected character "😀"'],
])("%s is refused at the @: %s", (marked, message) => {
  const { error } = Try.of(() => typeOf(marked.replace("@", "")));
  expect([error.message, error.at]).toEqual([message, marked.indexOf("@")]);
});

test("under Option, only a program that stays inside has a result", () => {
  const result = (source) => evaluate(compiled(source)).either().foldMap(sealed);
  expect(["if true then 1 else input", "print 1"].map(result)).toEqual([Some(Right(1n)), None]);
});

test.each([
  ["(fun x -> x * 1 + (2 - 2)) (if 1 < 2 then input else 0)", "let x = input in\nx"],
  ["let a = 2 in let b = a * a in print (b / 0)", "print (4 / 0)"],
  ["fun x -> let y = x in fun x -> y", "fun x -> fun x$1 -> x"],
])("%s is optimised to %j", (source, expected) => {
  expect(print(resugar(optimise(compiled(source)))).text).toBe(expected);
});

const name = fc.constantFrom("x", "y", "z");
const everything = ({ Expr, Pat, Type, Decl }) => ({
  Lit: { value: fc.oneof(fc.bigInt(0n, 3n), fc.boolean()) },
  Var: { name },
  Input: {},
  Print: { value: Expr },
  Pair: { first: Expr, second: Expr },
  Binary: { op: fc.constantFrom(...LEVELS.flat()), left: Expr, right: Expr },
  If: { test: Expr, yes: Expr, no: Expr },
  Fun: { params: fc.array(Pat, { minLength: 1, maxLength: 2 }), body: Expr },
  Apply: { fun: Expr, arg: Expr },
  Let: { decl: Decl, body: Expr },
  Typed: { value: Expr, type: Type },
  PVar: { name },
  PAny: {},
  PPair: { first: Pat, second: Pat },
  TName: { name: fc.constantFrom("Int", "Bool") },
  TPair: { first: Type, second: Type },
  TFun: { from: Type, to: Type },
  Val: { pattern: Pat, type: fc.option(Type).map(Option.fromNullable), value: Expr },
  Rec: { name, params: fc.array(Pat, { minLength: 1, maxLength: 2 }), body: Expr },
});

test("printing and parsing agree", () =>
  fc.assert(
    fc.property(arbSorts(syntax, everything, { maxSize: 60 }).Expr, (program) =>
      parse(print(program).text).equals(program),
    ),
    { numRuns: 500 },
  ));

describe("the optimiser", () => {
  // Few programs would pass the checker if every case were as likely. These are all of type Int, and all end.
  const sums = (sorts) => ({
    ...Object.fromEntries(Object.keys(everything(sorts)).map((tag) => [tag, null])),
    Lit: { value: fc.bigInt(0n, 3n) },
    Var: { name },
    Input: {},
    Print: { value: sorts.Expr },
    Binary: { op: fc.constantFrom("+", "-", "*", "/"), left: sorts.Expr, right: sorts.Expr },
    If: {
      test: fc.constantFrom("1 < 2", "x < y", "false", "input == 1 || y < 9").map(parse),
      yes: sorts.Expr,
      no: sorts.Expr,
    },
    Apply: {
      fun: fc.constantFrom("fun x -> x - y", "let z = y in fun y -> z * y").map(parse),
      arg: sorts.Expr,
    },
    Let: { decl: sorts.Decl, body: sorts.Expr },
    PVar: { name },
    Val: { pattern: sorts.Pat, type: fc.constant(None), value: sorts.Expr },
  });
  const bound = (body, each) =>
    new Let({ decl: new Val({ pattern: new PVar({ name: each }), type: None, value: new Input() }), body });

  /** Through the printer and the parser, so that a failure has a place. */
  const keepsMeaning = (cases, maxSize, rename) =>
    fc.property(arbSorts(syntax, cases, { maxSize }).Expr, (program) => {
      const term = compiled(print(["x", "y", "z"].reduce(bound, program)).text);
      fc.pre(Try.of(() => infer(term)).isSuccess());
      expect(meaning(optimise(term, rename))).toEqual(meaning(term));
    });

  test("keeps the meaning of sums", () => fc.assert(keepsMeaning(sums, 60), { numRuns: 300 }));

  test("keeps the meaning of any small program that has a type", () =>
    fc.assert(
      keepsMeaning((sorts) => ({ ...everything(sorts), Rec: null }), 14),
      { numRuns: 300 },
    ));

  test.each([1, 2, 3, 4, 5])("is caught if it does not rename, in a dozen nodes, on seed %i", (seed) => {
    const { counterexample } = fc.check(
      keepsMeaning(sums, 200, (old) => old),
      { seed },
    );
    expect(syntax.preOrder(counterexample[0]).size()).toBeLessThanOrEqual(12);
  });
});

const DEPTH = 50_000;
const nest = (open, inside, close) => open.repeat(DEPTH) + inside + close.repeat(DEPTH);

describe("nested 50,000 deep", { tags: ["slow"] }, () => {
  test.each([
    ["sums", `let x = 1 in ${nest("x + (", "x + 0", ")")}`, "Int", `${DEPTH + 1}`],
    ["lets", `let x = 0 in ${nest("let x = x + 1 in ", "x", "")}`, "Int", `${DEPTH}`],
    ["calls", `let f = fun x -> x in ${nest("f (", "f true", ")")}`, "Bool", "true"],
    ["ifs", nest("if 1 < 2 then ", "1", " else 0"), "Int", "1"],
    ["pairs", nest("(1, ", "1", ")"), nest("(Int, ", "Int", ")"), nest("(1, ", "1", ")")],
    ["functions", `let _ = ${nest("fun x -> ", "x", "")} in 1`, "Int", "1"],
  ])("%s go through every stage", (_, source, type, value) => {
    const program = parse(source);
    expect(parse(print(program).text).equals(program)).toBe(true);
    const term = desugar(program);
    expect(typePrinter()(infer(term)) === type).toBe(true);
    expect(print(resugar(optimise(term))).text).not.toBe("");
    const evaluation = evaluate(term).map(showValue).either();
    const results = [
      evaluation.foldMap(live([])).right,
      evaluation.foldMap(sealed).value.right,
      meaning(optimise(term))[2],
    ];
    expect(results.map((each) => each === value)).toEqual([true, true, true]);
  });
});

test("it has no cast", () => {
  const folder = join(root, "examples/language");
  const casts = [];
  function visit(node) {
    const isCast = ts.isAssertionExpression(node) && !ts.isConstTypeReference(node.type);
    if (isCast || ts.isNonNullExpression(node) || node.kind === ts.SyntaxKind.AnyKeyword)
      casts.push(node.getText());
    ts.forEachChild(node, visit);
  }
  for (const file of readdirSync(folder).filter((each) => each.endsWith(".ts")))
    visit(ts.createSourceFile(file, readFileSync(join(folder, file), "utf8"), ts.ScriptTarget.Latest, true));
  expect(casts).toEqual([]);
});
