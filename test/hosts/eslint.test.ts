// The lint rule under the real linter, with the configuration that the manual gives.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { compilers, diagnostics, root } from "../support/compilers.js";
import { filesOf } from "./support/files.js";
import { attempt, project, run, tarball } from "./support/install.js";

const manual = readFileSync(join(root, "docs/lint.md"), "utf8");
const [, configuration] = /```js\n(\/\/ eslint\.config\.mjs\n.*?)```/s.exec(manual);

/** The packages that the manual's command for TypeScript 7 installs. */
const forTypeScript7 = /^npm install --save-dev (.*typescript6.*)$/m.exec(manual)[1].split(" ");

const HEAD = `
import { AsyncEither, Either, Eval, Free, List, Option, Some, State, Try } from "unapply";
import { check, Db, later, Other, saveTwice } from "../prelude.js";
declare const flag: boolean;
declare const maybeDb: typeof Db | undefined;
`;
const gen = (body, name = "Free") => `${name}.gen(function* () { ${body} })`;
const fn = (body, name = "Free") => `${name}.fn(function* (n: number) { ${body} })`;
const file = (expression) => `${HEAD}export const result = ${expression};\n`;

/** Code, and what `--fix` makes of it. */
const fixed = [
  [gen("Db.save(1);"), gen("yield* Db.save(1);")],
  [fn("Db.save(n);"), fn("yield* Db.save(n);")],
  [gen(`${fn("yield* Db.save(n);")}(1);`), gen(`yield* ${fn("yield* Db.save(n);")}(1);`)],
  [gen("if (flag) Db.count().map(String);"), gen("if (flag) yield* Db.count().map(String);")],
  [gen("const saved = Db.save(1); saved;"), gen("const saved = Db.save(1); yield* saved;")],
  [gen("flag && Db.save(1);"), gen("flag && (yield* Db.save(1));")],
  [gen("flag ? Db.save(1) : null;"), gen("flag ? yield* Db.save(1) : null;")],
  [gen("Db.save(1), console.log();"), gen("yield* Db.save(1), console.log();")],
  [gen(`${gen("yield* Db.save(1);")};`), gen(`yield* ${gen("yield* Db.save(1);")};`)],
  [gen("Eval.later(() => 1);", "Eval"), gen("yield* Eval.later(() => 1);", "Eval")],
  ["function* () { State.set(1); }", "function* () { yield* State.set(1); }"],
  [
    "function* <P extends Free<never, void>>(p: P) { p; }",
    "function* <P extends Free<never, void>>(p: P) { yield* p; }",
  ],
];

/** The generator, a statement in it, and the problem. `yield*` and `void` are both suggested. */
const suggested = [
  ["Free", "check(1);", "result"],
  ["Either", "check(1);", "result"],
  ["Option", "Some(1).filter(() => flag);", "result"],
  ["Try", "Try.of(() => 1);", "result"],
  ["AsyncEither", "later();", "result"],
  ["Free", "saveTwice(1);", "generator"],
  ["Free", "yield* Db.count().map(Db.save);", "unyielded", "void (yield* Db.count().map(Db.save));"],
];

/** Code that no edit of ours would mend, and its problems. */
const reported = [
  ["() => { Db.save(1); }", "unrun"],
  ["async () => { await Db.save(1); }", "unrun"],
  [gen("const save = () => { Db.save(1); }; save();"), "unrun"],
  [gen("return class { static { Db.save(1); } };"), "unrun"],
  [gen("maybeDb?.save(1);"), "unyielded"],
  [gen("return Db.save(1);"), "returned"],
  [fn("return Db.save(n);"), "returned"],
  [fn("check(n);"), "result"],
  [fn("check(n);", "Either"), "result"],
  [fn("saveTwice(n);"), "generator"],
  ["Free.fn(function* down(n: number): Generator<never, void> { if (n > 0) yield* down(n - 1); })", "bare"],
  [gen("return Math.random() > 0.5 ? 0 : Db.count();"), "returned"],
  [gen("[1, 2].map((x) => Db.save(x));"), "programs"],
  [gen("List.of(1, 2).map((x) => Db.save(x));"), "programs"],
  [gen("[1, 2].forEach((x) => Db.save(x));"), "programs"],
  [gen("List.of(1, 2).forEach(Db.save);"), "programs"],
  [gen("try { yield* Db.save(1); yield* Db.save(2); } catch {}"), "unseen"],
  [fn("try { if (n) return yield* Db.count(); } catch (error) { throw error; } finally {}"), "unseen"],
  [gen("try { yield* saveTwice(1); } catch {}"), "unseen"],
  [gen("try { yield* check(1); } catch {}"), "unseen"],
  [gen("try { yield* Db.count().either(); } catch {}"), "unseen"],
  [gen("try { try { yield* Db.save(1); } finally {} } catch {}"), "unseen"],
  [gen("try { try { JSON.parse(''); } catch { yield* Db.save(1); } } catch {}"), "unseen"],
  ["function* () { try { yield* flag ? Db.save(1) : Db.count(); } catch {} }", "unseen"],
];

const clean = [
  gen("yield* Db.save(1); yield* check(1); yield* saveTwice(1);"),
  gen("void Db.save(1); void check(1);"),
  gen("let next = Db.count(); next = next.map((n) => n + 1); return yield* next;"),
  gen("yield* Db.count().map(check);"),
  gen("const all = [Db.save(1)]; all.push(Db.save(2)); all.reverse(); all.pop(); yield* Free.all(all);"),
  gen("console.log(Db.save(1)); [1].forEach(check); [[1]].flatMap((x) => x); List.of(1).map(String);"),
  gen("(Db.save(1) as any); (null as never); (null as unknown);"),
  "() => { check(1); later(); Try.of(() => 1); saveTwice(1); }",
  gen("check(1); saveTwice(1);", "Other"),
  fn("check(n); saveTwice(n);", "Other"),
  fn("yield* Db.save(n); yield* check(n);"),
  "() => { function* own() { return Db.save(1); } return own; }",
  gen("const later = Db.save(1); return later;"),
  gen("const save = () => { return Db.save(1); }; yield* save(); return check(1);"),
  gen("try { yield* Db.save(1); } finally { yield* Db.save(2); }"),
  gen("try { JSON.parse(''); } catch { yield* Db.save(1); }"),
  gen("try { (yield* Db.count().attempt()).getOrThrow(); } catch {}"),
  `() => { try { return ${gen("yield* Db.save(1);")}; } catch {} }`,
  gen("try { yield* Eval.later(() => JSON.parse('')); } catch {}", "Eval"),
  gen("try { yield* later(); } catch {}", "AsyncEither"),
  gen("try { yield* [1, 2]; } catch {}", "Other"),
];

const cases = [
  ...fixed.map(([code]) => code),
  ...suggested.map(([name, statement]) => gen(statement, name)),
  ...reported.map(([code]) => code),
  ...clean,
];

const files = {
  ...filesOf("eslint"),
  ...Object.fromEntries(cases.map((code, i) => [`cases/${i}.ts`, file(code)])),
  "eslint.config.mjs": configuration,
  "typed.config.ts": configuration,
  "untyped.config.js": configuration.replace("projectService: true", ""),
  "by-hand.config.cjs": `
    const unapply = require("unapply/eslint");
    const { parser } = require("typescript-eslint");
    module.exports = [{
      files: ["**/*.ts"],
      languageOptions: { parser, parserOptions: { projectService: true } },
      plugins: { unapply },
      rules: { "unapply/no-dropped-program": "error" },
    }];`,
  "promises.ts": `
    import { Id, interpreter, Success } from "unapply";
    import { Db } from "./prelude.js";
    interpreter(Db, Id.monad, { save: async () => {}, count: () => 0 });
    Success(1).tap(async () => {});
    Success(1).map(async () => {});`,
  "tsconfig.json": JSON.stringify({
    compilerOptions: { module: "nodenext", strict: true, noEmit: true, skipLibCheck: true, types: [] },
  }),
};

describe.each([9, 10])("ESLint %i", (version) => {
  let folder;
  let report;
  beforeAll(() => {
    folder = project([tarball, `eslint@${version}`, "typescript-eslint@8", "typescript@5.9"], files);
    report = JSON.parse(run(folder, process.execPath, "lint.js"));
  });

  const problemsIn = (code) => report[cases.indexOf(code)];
  const eslint = (...args) =>
    attempt(folder, [process.execPath, "node_modules/eslint/bin/eslint.js", ...args]);

  test.each(fixed)("fixes %s", (code, mended) => {
    expect(problemsIn(code)).toEqual([{ id: "unyielded", fixed: file(mended), suggested: [] }]);
  });

  test.each(suggested)(
    "in %s.gen, has suggestions for %s",
    (name, statement, id, voided = `void ${statement}`) => {
      const texts = [`yield* ${statement}`, voided].map((each) => file(gen(each, name)));
      expect(problemsIn(gen(statement, name))).toEqual([{ id, suggested: texts }]);
    },
  );

  test.each(reported)("reports %s", (code, id) => {
    expect(problemsIn(code).map((problem) => [problem.id, problem.fixed])).toEqual([[id, undefined]]);
  });

  test.each(clean)("passes %s", (code) => expect(problemsIn(code)).toEqual([]));

  test("every case, every edit and the configuration compile", () => {
    const edits = Object.values(report).flatMap((problems) =>
      problems.flatMap((each) => each.fixed ?? each.suggested),
    );
    edits.forEach((text, i) => writeFileSync(join(folder, `cases/edit-${i}.ts`), text));
    expect(diagnostics(compilers[0], ["-p", "."], folder)).toBe("");
  });

  test("--fix rewrites a file, with the plugin required and listed by hand", () => {
    const path = join(folder, "cases/fix.ts");
    writeFileSync(path, file(gen("flag ? Db.save(1) : Db.save(2);")));
    expect(eslint("--fix", "-c", "by-hand.config.cjs", path)).toMatchObject({ status: 0, output: "" });
    expect(readFileSync(path, "utf8")).toBe(file(gen("flag ? yield* Db.save(1) : yield* Db.save(2);")));
  });

  test("no-misused-promises finds the async functions that the manual says it finds", () => {
    const { stdout } = eslint(
      "--rule",
      "@typescript-eslint/no-misused-promises: error",
      "-f",
      "json",
      "promises.ts",
    );
    expect(JSON.parse(stdout)[0].messages.map(({ line }) => line)).toEqual([4, 5]);
  });

  test("the configuration does not fail on its own file", () => {
    expect(eslint("eslint.config.mjs", "lint.js")).toMatchObject({ status: 0, output: "" });
  });

  test("says what to set when there is no type information", () => {
    expect(eslint("-c", "untyped.config.js", "cases/0.ts").output).toMatch(
      /no type information.*projectService/,
    );
  });
});

describe("beside TypeScript 7", () => {
  let folder;
  beforeAll(() => {
    folder = project([tarball, "typescript@7"], {
      ...filesOf("eslint"),
      "cases/main.ts": file(gen("try { yield* Db.save(1); } catch {}")),
      "eslint.config.mjs": configuration,
      "tsconfig.json": files["tsconfig.json"],
    });
    run(folder, "npm", "install", "--prefer-offline", "--save-dev", ...forTypeScript7);
  });

  const bin = (name, ...args) => attempt(folder, [join(folder, "node_modules/.bin", name), ...args]);

  test("`eslint .` runs, and a `catch` around an operation is a warning that points to attempt", () => {
    const { status, output } = bin("eslint", "--no-color", ".");
    expect(output).toMatch(/warning .*`yield\* program\.attempt\(\)`.*unapply\/prefer-attempt/);
    expect(output).toContain("1 problem (0 errors, 1 warning)");
    expect(status).toBe(0);
  });

  test("`tsc` is still version 7", () => expect(bin("tsc", "--version").output).toMatch(/^Version 7\./));
});
