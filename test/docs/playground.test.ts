// The parts of the playground that need no browser. test/hosts/site.test.ts has the rest.
import fc from "fast-check";
import { algebra, Clock, Free, Id, interpreter, op, Tree } from "unapply";
import { arbTree, simulate } from "unapply/testing";
import { describe, expect, test } from "vitest";
import { decode, encode } from "../../site/playground/share.js";
import { parseReport } from "../../site/playground/workers/timeline.js";
import { layOut } from "../../site/playground/workers/tree.js";

describe("a shared link", () => {
  test("gives back any code, and needs no escaping", () =>
    fc.assert(
      fc.asyncProperty(fc.string({ unit: "grapheme" }), async (code) => {
        const text = await encode(code);
        expect([await decode(text), encodeURIComponent(text)]).toEqual([code, text]);
      }),
    ));

  test("is refused if it is cut short or unpacks to too much", async () => {
    await expect(decode((await encode("console.log(1, 2, 3);")).slice(0, -8))).rejects.toThrow();
    await expect(decode(await encode(" ".repeat(500_001)))).rejects.toThrow("over 500000 bytes");
  });
});

describe("a timeline", () => {
  const Work = algebra("Work", { step: op() });
  const worker = interpreter(Work, Id.monad, { step: () => {} });

  /** The report of a trial that runs each program in turn, and then fails. */
  async function reportOf(...programs) {
    const trial = async (run) => {
      for (const program of programs) await run(program, worker);
      return false;
    };
    return parseReport(await simulate(trial).catch(({ message }) => message));
  }

  const batch = (size, branch) =>
    Free.all(
      Array.from({ length: size }, (_, i) => branch(i + 1)),
      { concurrency: size },
    );

  // Over eight lanes, the report's text has no columns.
  test.each([2, 8, 12])("of %i branches has each step in its lane", async (size) => {
    const { lanes, rows } = await reportOf(batch(size, (n) => Work.step(n)));
    const numbers = Array.from({ length: size }, (_, i) => i + 1);
    expect(lanes).toEqual(numbers.map((n) => `branch ${n}`));
    expect(rows.slice(0, -1).map(({ lane, text }) => [lane, text])).toEqual(
      numbers.map((n) => [`branch ${n}`, `Work.step(${n})`]),
    );
  });

  test("has times, and the lanes of several runs", async () => {
    const late = (n) => Clock.sleep(n * 1000).flatMap(() => Work.step(n));
    const { lanes, rows } = await reportOf(Work.step(0), batch(2, late));
    expect(lanes).toEqual(["run 1", "run 2, branch 1", "run 2, branch 2"]);
    expect(rows.filter(({ time }) => time).map(({ time, lane }) => [time, lane])).toEqual([
      ["0 ms", "run 1"],
      ["1000 ms", "run 2, branch 1"],
      ["2000 ms", "run 2, branch 2"],
    ]);
    expect(rows).toContainEqual({ text: "run 1 ended" });
  });

  test("is not made of other text", () => expect(parseReport("main\n\n  1  a call")).toBeUndefined());
});

describe("the drawing of a Tree", () => {
  test("has every node, and no two labels on a level overlap", () =>
    fc.assert(
      fc.property(arbTree(fc.string()), (tree) => {
        const { nodes, width } = layOut(tree, String);
        expect(nodes).toHaveLength(tree.size());
        const ends = [];
        for (const { x, label, depth } of nodes) {
          expect(x - label.length / 2).toBeGreaterThan(ends[depth] ?? 0);
          ends[depth] = x + label.length / 2;
        }
        expect(Math.max(...ends)).toBeLessThan(width);
      }),
    ));

  test("is cut off, and says so", () => {
    const { nodes, isCut } = layOut(
      Tree.unfold(0, (n) => [n, n < 100_000 ? [n + 1] : []]),
      String,
    );
    expect([nodes.length, isCut]).toEqual([300, true]);
  });
});
