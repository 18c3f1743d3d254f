// The built site in Chromium, under a path that its build was not told of.
// Set CHROMIUM if it is not on the PATH as `chromium`.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { chromium } from "playwright-core";
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test } from "vitest";
import { readExamples } from "../../site/playground/prepare/examples.js";
import { root } from "../support/compilers.js";
import { serveFiles } from "./support/servers.js";
import { run } from "./support/shell.js";

const DIST = join(root, "site/dist");
/** Only a guard against hangs. */
const timeout = 120_000;

let site;
let browser;
let page;
let troubles;

beforeAll(async () => {
  run(root, "npm", "run", "site:build");
  site = await serveFiles(DIST, "/some/other/path/");
  browser = await chromium.launch({
    executablePath: process.env.CHROMIUM ?? run(root, "which", "chromium").trim(),
    args: ["--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
  });
});

afterAll(() => browser?.close());

async function newPage() {
  const context = await browser.newContext({ viewport: { width: 1400, height: 900 } });
  context.setDefaultTimeout(timeout);
  context.on("request", (request) => request.url().startsWith(site) || troubles.push(request.url()));
  context.on(
    "response",
    (response) => response.ok() || troubles.push(`${response.status()} ${response.url()}`),
  );
  context.on("weberror", (error) => troubles.push(String(error.error())));
  context.on("console", (message) => message.type() === "error" && troubles.push(message.text()));
  return context.newPage();
}

// In every test, nothing is asked of another host, nothing is missing, and no script fails.
beforeEach(async () => {
  troubles = [];
  page = await newPage();
});

afterEach(async () => {
  for (const context of browser.contexts()) await context.close();
  expect(troubles).toEqual([]);
});

async function open(path) {
  await page.goto(site + path);
  await page.waitForFunction(() => document.querySelector("#app").__vue_app__);
}

const textOf = (selector) => expect.poll(() => page.locator(selector).allInnerTexts(), { timeout });
const press = (name) => page.getByRole("button", { name, exact: true }).click();

/** Runs in the browser. Follows every address on the site from `start`, and gives the pages and the dead links. */
async function crawl(start) {
  const anchors = new Map([[start, undefined]]);
  const links = [];
  for (const address of anchors.keys()) {
    const response = await fetch(address);
    if (!response.ok) continue;
    const isPage = response.headers.get("Content-Type").includes("html");
    const parsed = new DOMParser().parseFromString(isPage ? await response.text() : "", "text/html");
    anchors.set(address, new Set(Array.from(parsed.querySelectorAll("[id]"), ({ id }) => `#${id}`)));
    for (const element of parsed.querySelectorAll("[href], [src]")) {
      const url = new URL(element.getAttribute("href") ?? element.getAttribute("src"), address);
      const isElsewhere = url.origin !== location.origin;
      if (url.protocol === "data:" || (isElsewhere && element.tagName === "A")) continue;
      const target = url.origin + url.pathname.replace(/\/index\.html$/, "/");
      links.push({ address, target, hash: decodeURIComponent(url.hash) });
      if (!isElsewhere && !anchors.has(target)) anchors.set(target, undefined);
    }
  }
  const isAlive = ({ target, hash }) =>
    anchors.get(target) && (hash === "" || hash.startsWith("#example=") || anchors.get(target).has(hash));
  return { reached: [...anchors.keys()], dead: links.filter((link) => !isAlive(link)) };
}

describe("the pages", () => {
  test("have no dead link, and each can be reached", async () => {
    await open("");
    const { reached, dead } = await page.evaluate(crawl, site);
    expect(dead).toEqual([]);
    const built = readdirSync(DIST, { recursive: true }).filter((file) => /(?<!^404)\.html$/.test(file));
    expect(built).toContain("reference/option.html");
    expect(built.filter((file) => !reached.includes(site + file.replace(/index\.html$/, "")))).toEqual([]);
  });

  test("lead from one depth to another and back, without a reload", async () => {
    await open("results.html");
    await page.evaluate(() => (window.isSamePage = true));
    for (const [link, heading] of [
      ["Your first DSL", /^Your first DSL/],
      ["Manual", /^Results/],
      ["Glossary", /^Glossary/],
    ]) {
      await page.locator(".VPSidebar, .VPNavBar").getByRole("link", { name: link }).click();
      await textOf("h1").toEqual([expect.stringMatching(heading)]);
    }
    expect([page.url(), await page.evaluate(() => window.isSamePage)]).toEqual([
      `${site}glossary.html`,
      true,
    ]);
  });

  test("search finds recoverTag", async () => {
    await open("tutorials/first-dsl.html");
    await press("Search");
    await page.locator("#localsearch-input").fill("recoverTag");
    await page.locator(".VPLocalSearchBox a[href*='reference/either.html']").first().click();
    await textOf("h3#recovertag").toEqual([expect.stringContaining("recoverTag")]);
    expect(page.url()).toBe(`${site}reference/either.html#recovertag`);
  });

  test("search leads from neverthrow's names to ours", async () => {
    await open("");
    await press("Search");
    await page.locator("#localsearch-input").fill("andThen");
    const results = page.locator(".VPLocalSearchBox a.result");
    await results.first().waitFor();
    const links = await results.evaluateAll((all) => all.map(({ href }) => href));
    expect(links.slice(0, 3)).toContain(`${site}coming-from.html#result`);
  });

  test("show a type on hover, also of a name from an earlier block", async () => {
    await open("tutorials/first-dsl.html");
    await page
      .locator("[data-type]", { hasText: /^payRent$/ })
      .last()
      .scrollIntoViewIfNeeded();
    await expect
      .poll(
        async () => {
          await page.mouse.move(0, 0);
          await page
            .locator("[data-type]", { hasText: /^payRent$/ })
            .last()
            .hover();
          return page.locator(".type-tip:visible").allInnerTexts();
        },
        { timeout },
      )
      .toEqual([expect.stringMatching(/^const payRent: Free<.*Bank.*"refused"/s)]);
  });

  test("have a dark theme", async () => {
    await open("");
    const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    expect(await background()).toBe("rgb(255, 255, 255)");
    await page.locator(".VPNavBarAppearance button").click();
    await expect.poll(background).toBe("rgb(27, 27, 31)");
  });

  test.each(["", "results.html", "glossary.html", "reference/free.html", "playground.html"])(
    "/%s fits a phone",
    async (path) => {
      await page.setViewportSize({ width: 375, height: 700 });
      await open(path);
      await page.waitForSelector("main");
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(375);
    },
  );

  test("are listed in llms.txt, as Markdown", async () => {
    const links = [...readFileSync(join(DIST, "llms.txt"), "utf8").matchAll(/\]\((.*?)\)/g)].map(
      ([, link]) => link,
    );
    const texts = await Promise.all(links.map(async (link) => (await fetch(new URL(link, site))).text()));
    expect(links.filter((_, i) => !/^# /m.test(texts[i]))).toEqual([]);
    expect(texts.join()).toContain("# Find and mend a race");
    expect(texts.join()).toContain("Either.traverse");
  });
});

describe("the playground", () => {
  async function write(code) {
    await open("playground.html");
    await page.locator(".cm-content", { hasText: "import" }).click();
    await page.keyboard.press("ControlOrMeta+A");
    await page.keyboard.insertText(code);
  }

  async function runToEnd(status = "Finished") {
    await press("Run");
    await textOf(".status").toEqual([expect.stringMatching(/Finished|Failed/)]);
    const printed = await page.locator(".output").innerText();
    expect(await page.locator(".status").innerText(), printed).toBe(status);
    return printed;
  }

  test("has an example for each tutorial", () => {
    const files = readExamples().map(({ id }) => `${id}.md`);
    expect(files).toEqual(expect.arrayContaining(readdirSync(join(root, "docs/tutorials"))));
  });

  test.each(readExamples())("checks and runs $id", async ({ id, code }) => {
    await open(`playground.html#example=${id}`);
    await textOf(".errors").toEqual(["No type errors"]);
    const [, lastClaimed] = /\/\/ (.*)\n$/.exec(code.match(/\/\/ prints:\n(\/\/.*\n)+/g).at(-1));
    expect(await runToEnd()).toContain(lastClaimed);
  });

  test("keeps edits through a visit to another page and a reload, until Reset", async () => {
    await write("// mine");
    await page.getByRole("link", { name: "Reference" }).click();
    await textOf("h1").toEqual([expect.stringMatching(/^Reference/)]);
    await page.goBack();
    await textOf(".cm-content").toEqual(["// mine"]);
    await page.reload();
    await textOf(".cm-content").toEqual(["// mine"]);
    await press("Reset");
    await textOf(".cm-content").toEqual([expect.stringContaining("Tree.unfold")]);
  });

  test("shows a type error", async () => {
    await write('import { Some } from "unapply";\nconst text: string = Some(1).getOrElse(() => 0);');
    await textOf(".errors").toEqual(["Line 2: Type 'number' is not assignable to type 'string'."]);
  });

  test.each([
    ["throw new RangeError('too far');", "RangeError: too far"],
    ["const = 1;", "SyntaxError"],
    ["import 'node:fs';", 'The playground has no module "node:fs"'],
  ])("says why %s fails", async (code, reason) => {
    await write(code);
    expect(await runToEnd("Failed")).toContain(reason);
  });

  test.each(["for (;;) {}", "for (;;) console.log('again');"])(
    "stops %s, and runs the next program",
    async (loop) => {
      await write(`console.log("begun"); ${loop}`);
      await press("Run");
      await textOf(".output pre").toContain("begun");
      const running = page.workers().find((worker) => worker.url().endsWith("runner.js"));
      await Promise.all([new Promise((closed) => running.on("close", closed)), press("Stop")]);
      await textOf(".status").toEqual(["Stopped"]);
      await page.getByLabel("Example").selectOption("first-dsl");
      expect(await runToEnd()).toContain("March: refused");
    },
  );

  test("shares code as a link, which runs only when it is asked to", async () => {
    const code = 'console.log("shared: é 😀");';
    await write(code);
    await press("Share");
    await page.waitForURL(/#code=/);
    const link = page.url();

    page = await newPage();
    await page.goto(link);
    await textOf(".cm-content").toEqual([code]);
    await textOf(".errors").toEqual(["No type errors"]);
    expect(page.workers().map((worker) => worker.url())).toEqual([`${site}workers/checker.js`]);
    expect(await runToEnd()).toBe("shared: é 😀");

    await page.goto(link.slice(0, -9));
    await textOf(".notice").toEqual([expect.stringContaining("cannot be read")]);
    await textOf(".cm-content").toEqual([code]);
  });

  test("draws a Tree, and keeps what is printed as text", async () => {
    const markup = "<img src=x>";
    await write(`import { Tree } from "unapply";
      console.log("${markup}", Tree.of("${markup}", [Tree.of("a"), Tree.of("b")]));`);
    await runToEnd();
    await textOf(".output pre").toEqual([markup]);
    expect(await page.locator(".output svg text").allTextContents()).toEqual([markup, "a", "b"]);
    expect([await page.locator(".output line").count(), await page.locator(".output img").count()]).toEqual([
      2, 0,
    ]);
  });

  test("shows a failure of simulate with a lane for each branch", async () => {
    await open("playground.html#example=find-a-race");
    await runToEnd();
    const rows = await page
      .locator(".timeline table")
      .first()
      .evaluate(({ rows }) =>
        Array.from(rows, ({ cells }) => Array.from(cells, (cell) => cell.innerText.trim())),
      );
    expect(rows).toEqual([
      ["", "branch 1", "branch 2"],
      ["1", "Seats.owner(7)", ""],
      ["2", "", "Seats.owner(7)"],
      ["3", "", 'Seats.assign(7, "Bob")'],
      ["4", 'Seats.assign(7, "Ada")', ""],
      ["", "the run ended: [true, true]"],
    ]);
  });
});
