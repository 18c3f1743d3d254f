// Runs a bundle of the library in Chromium, on a local page whose policy forbids `eval`.
// Build first. Set CHROMIUM if the browser is not on the PATH as `chromium`.
import { deepStrictEqual } from "node:assert";
import { execFile } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { build } from "esbuild";

/** Runs in the page, so it can use nothing else in this file. */
async function exercise(unapply) {
  const { algebra, CaseClass, Either, equals, Free, fromPlain, Id, interpreter, List, matcher, op } = unapply;
  const { P, Right, Some, Stream, toPlain, Tree, Try } = unapply;
  const DEPTH = 200_000;
  const blocked = [];
  document.addEventListener("securitypolicyviolation", (event) => blocked.push(event.blockedURI));

  class Point extends CaseClass("Point") {}
  const Counter = algebra("Counter", { next: op() });
  const counting = Free.gen(function* () {
    let total = 0;
    for (let i = 0; i < DEPTH; i++) total += yield* Counter.next();
    return total;
  });
  const tree = Tree.unfold(DEPTH, (n) => [n, n > 1 ? [n - 1] : []]);
  const stored = [tree, new Point({ x: Some(1n) })];

  const results = {
    gen: Either.gen(function* () {
      return (yield* Right(1)) + (yield* Right(2));
    }).toString(),
    stream: Stream.iterate(0, (n) => n + 1)
      .filter((n) => n >= DEPTH)
      .headOption()
      .toString(),
    match: matcher()
      .case(P.cons(Point.unapply({ x: P.bind("x") }), P.nil), ({ x }) => x)
      .otherwise(() => 0)(List.of(new Point({ x: 5 }))),
    free: counting.foldMap(interpreter(Counter, Id.monad, { next: () => 1 })),
    tree: tree.depth(),
    plain: equals(fromPlain(structuredClone(toPlain(stored)), { classes: [Point, Tree] }), Right(stored)),
    // The one attempt at `eval`, to show that the policy is in force.
    policy: Try.of(() => exercise.constructor("return 1")).error?.name,
  };
  await new Promise((resolve) => setTimeout(resolve, 100));
  return { ...results, blocked };
}

const expected = {
  gen: "Right(3)",
  stream: "Some(200000)",
  match: 5,
  free: 200_000,
  tree: 200_000,
  plain: true,
  policy: "EvalError",
  blocked: ["eval"],
};

const { outputFiles } = await build({
  stdin: {
    contents: `import * as unapply from "unapply";
      ${exercise}
      const outcome = await exercise(unapply).catch((error) => ({ error: error.stack }));
      document.querySelector("output").textContent = JSON.stringify(outcome);`,
    resolveDir: process.cwd(),
  },
  bundle: true,
  minify: true,
  format: "esm",
  write: false,
});

const server = createServer((request, response) => {
  const script = request.url === "/bundle.js";
  response.setHeader("Content-Security-Policy", "default-src 'self'");
  response.setHeader("Content-Type", `text/${script ? "javascript" : "html"}; charset=utf-8`);
  response.end(
    script
      ? outputFiles[0].text
      : '<!doctype html><output></output><script type="module" src="/bundle.js"></script>',
  );
});
await once(server.listen(0, "127.0.0.1"), "listening");

const profile = mkdtempSync(join(tmpdir(), "unapply-chromium-"));
try {
  const flags = [
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    `--user-data-dir=${profile}`,
    "--virtual-time-budget=5000",
    "--dump-dom",
    // Chromium will not start as root with its sandbox on.
    ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
  ];
  const page = `http://127.0.0.1:${server.address().port}/`;
  const { stdout } = await promisify(execFile)(process.env.CHROMIUM ?? "chromium", [...flags, page], {
    timeout: 120_000,
  });
  const outcome = /<output>(.+)<\/output>/.exec(stdout)?.[1];
  if (!outcome) throw new Error(`The bundle did not finish. The page was:\n${stdout}`);
  deepStrictEqual(JSON.parse(outcome), expected);
  console.log(`The bundle ran without eval: ${outcome}`);
} finally {
  server.close();
  rmSync(profile, { recursive: true, force: true, maxRetries: 3 });
}
