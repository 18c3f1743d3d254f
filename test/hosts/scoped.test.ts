// The three scoped packages, packed and installed as a user gets them.
import { cpSync, readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { build } from "esbuild";
import { beforeAll, describe, expect, test } from "vitest";
import { compilers, diagnostics } from "../support/compilers.js";
import { pack, project, run, scratch } from "./support/install.js";

const NAMES = ["core", "free", "tree"];

const program = `
const Clock = algebra("Clock", { now: op() });
const clock = interpreter(Clock, Id.monad, { now: () => 7 });
console.log(String(Tree.of(Some(Clock.now().foldMap(clock)))));`;

const imports = `
import { Id, Some } from "@unapply/core";
import { algebra, interpreter, op } from "@unapply/free";
import { Tree } from "@unapply/tree";`;

let folder;
beforeAll(() => {
  folder = project(
    NAMES.map((name) => pack(`packages/${name}`)),
    {
      "main.js": imports + program,
      "main.cjs": imports.replace(/import (.*) from (.*);/g, "const $1 = require($2);") + program,
      "main.ts": imports + program.replace("op()", "op<() => number>()"),
      "tsconfig.json": JSON.stringify({
        compilerOptions: { module: "nodenext", strict: true, noEmit: true, skipLibCheck: false, types: [] },
        files: ["main.ts"],
      }),
    },
  );
});

test("they install without the root, the optional peers or a second core", () => {
  const installed = readdirSync(folder, { recursive: true }).filter((file) => /.package\.json$/.test(file));
  // The manifest in `dist` only marks its folder as CommonJS.
  const manifests = ["dist/cjs/package.json", "package.json"];
  const ours = NAMES.flatMap((name) => manifests.map((file) => join("node_modules/@unapply", name, file)));
  expect(installed.sort()).toEqual(ours);
});

test.each([
  ["import", "main.js"],
  ["require", "main.cjs"],
])("they work together through %s", (_, file) => {
  expect(run(folder, process.execPath, file)).toBe("Tree(Some(7))\n");
});

test.each(compilers)("their declarations hold under TypeScript $version, with no other types", (compiler) => {
  expect(diagnostics(compiler, ["-p", "."], folder)).toBe("");
});

describe("values from two installed copies", () => {
  let ours;
  let theirs;
  beforeAll(() => {
    const second = scratch();
    cpSync(folder, second, { recursive: true });
    [ours, theirs] = [folder, second].map((each) => {
      const require = createRequire(join(each, "main.js"));
      return Object.assign({}, ...NAMES.map((name) => require(`@unapply/${name}`)));
    });
    expect(ours.None).not.toBe(theirs.None);
  });

  const point = ({ CaseClass }) => class extends CaseClass("Point") {};

  function samples(copy) {
    const { Failure, Invalid, Left, List, Nil, None, Right, Some, Stream, Success, Tree, Valid } = copy;
    const results = [
      Some(1),
      Some(None),
      None,
      Left(1),
      Right(1),
      Success(1),
      Failure(1),
      Valid(1),
      Invalid(1),
    ];
    const others = [Nil, List.of(1, 2), Tree.of(1, [Tree.of(2)]), new (point(copy))({ x: 1 })];
    return [...results, ...others, new Set([Some(1)]), Stream.of(1, 2)];
  }

  test("compare, hash and print as from one", () => {
    const [mine, others] = [samples(ours), samples(theirs)];
    const equalTo = (value) => others.flatMap((other, i) => (ours.equals(value, other) ? [i] : []));
    expect(mine.map(equalTo)).toEqual(mine.map((_, i) => [i]));
    expect(others.map((value) => ours.hash(value))).toEqual(mine.map((value) => theirs.hash(value)));
    expect(others.map((value) => ours.show(value))).toEqual(mine.map((value) => ours.show(value)));
  });

  test("match as from one, with the patterns of either", () => {
    function caseOf({ P, Tree, ...copy }) {
      const patterns = [P.some(1), P.some(P.none), P.none, P.left(1), P.right(1), P.success(1), P.failure(1)];
      patterns.push(P.valid(1), P.invalid([1]), P.nil, P.list(1, P.rest()), Tree.unapply({ value: 1 }));
      patterns.push(point(copy).unapply({ x: 1 }), P.set(P.some()), P.streamCons(1, P._));
      return patterns
        .reduce((cases, pattern, i) => cases.case(pattern, () => i), ours.matcher())
        .exhaustive();
    }
    const values = samples(theirs);
    for (const find of [caseOf(ours), caseOf(theirs)])
      expect(values.map((value) => find(value))).toEqual(values.map((_, i) => i));
  });

  test("chain, are stored, and are interpreted as from one", () => {
    const sum = ours.Option.gen(function* () {
      return (yield* theirs.Some(1)) + (yield* ours.Some(2).flatMap(theirs.Some));
    });
    expect(String(sum)).toBe("Some(3)");
    expect(String(theirs.List.of(1).concat(ours.List.from(theirs.None)))).toBe("List(1)");
    expect(ours.Tree.of(1, [theirs.Tree.of(2)]).size()).toBe(2);
    expect(ours.toPlain(samples(theirs).slice(0, -1))).toEqual(ours.toPlain(samples(ours).slice(0, -1)));

    const Clock = theirs.algebra("Clock", { now: theirs.op() });
    const later = ours.Free.gen(function* () {
      return 1 + (yield* Clock.now());
    });
    expect(later.foldMap(ours.interpreter(Clock, theirs.Id.monad, { now: () => 7 }))).toBe(8);
  });
});

describe("a bundle", () => {
  /** The folders of core, and the other packages, from which code reaches a bundle of these exports. */
  async function partsIn(names) {
    const everything = NAMES.map((name) => `export * from "@unapply/${name}";`).join("");
    const { metafile } = await build({
      stdin: {
        contents: `export { ${names} } from "./all.js";`,
        resolveDir: scratch({ "all.js": everything }),
      },
      nodePaths: [join(folder, "node_modules")],
      bundle: true,
      minify: true,
      format: "esm",
      metafile: true,
      write: false,
    });
    const parts = Object.entries(Object.values(metafile.outputs)[0].inputs)
      .filter(([, { bytesInOutput }]) => bytesInOutput > 0)
      .map(([file]) => /@unapply\/(?:core\/dist\/)?(\w+)/.exec(file)[1]);
    return [...new Set(parts)].sort();
  }

  test("that uses only Option has no collection, matcher, Free or tree code", async () => {
    const light = ["data", "generator", "releases", "typeclass", "value"];
    expect(await partsIn("Option, Some, None")).toEqual(light);
  });

  test("has such code once it is used", async () => {
    const parts = await partsIn("List, matcher, Free, Tree");
    expect(parts).toEqual(expect.arrayContaining(["collection", "match", "free", "tree"]));
  });
});
