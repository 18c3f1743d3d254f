import fc from "fast-check";
import { Some } from "unapply";
import { describe, expect, test } from "vitest";
import { chain, fan, MILLION, smallTrees, t } from "./support.js";

const lines = (...all) => all.join("\n");
const sample = t("a", t("b", t("c"), t("d", t("e"))), t("f", t("g")));

describe("draw", () => {
  test("prints box characters", () => {
    expect(t("a").draw()).toBe("a");
    expect(sample.draw()).toBe(
      lines("a", "├── b", "│   ├── c", "│   └── d", "│       └── e", "└── f", "    └── g"),
    );
  });

  test("agrees with a recursive printer", () => {
    const naive = (tree) => [
      String(tree.value),
      ...tree.children.flatMap((child, i) => {
        const [first, rest] = i === tree.children.length - 1 ? ["└── ", "    "] : ["├── ", "│   "];
        return naive(child).map((line, row) => (row ? rest : first) + line);
      }),
    ];
    fc.assert(fc.property(smallTrees, (tree) => tree.draw() === naive(tree).join("\n")));
  });

  test("keeps the lines of a label inside its branch, whatever ends them", () => {
    expect(t("r1\nr2", t("a1\r\na2", t("b1\rb2")), t("c1\nc2")).draw()).toBe(
      lines("r1", "r2", "├── a1", "│   a2", "│   └── b1", "│       b2", "└── c1", "    c2"),
    );
  });

  test("shows values that are not strings, or uses the given label", () => {
    expect(t(Some("x"), t({ n: 1n })).draw()).toBe(lines('Some("x")', "└── { n: 1n }"));
    expect(t(1, t(2)).draw({ label: (...args) => `#${args}` })).toBe(lines("#1", "└── #2"));
    expect(t("one").draw({ label: (value) => value.length })).toBe("3");
  });

  test("stops at maxDepth, marks what it left out, and labels nothing there", () => {
    const labelled = [];
    const label = (value) => (labelled.push(value), value);
    expect(sample.draw({ maxDepth: 2, label })).toBe(lines("a", "├── b", "│   └── …", "└── f", "    └── …"));
    expect(labelled).toEqual(["a", "b", "f"]);
    expect(sample.draw({ maxDepth: 4 })).toBe(sample.draw());
    expect([0, -1].map((maxDepth) => sample.draw({ maxDepth }))).toEqual(["…", "…"]);
  });

  test("refuses bad options by name", () => {
    expect(() => sample.draw({ maxDepth: 1.5 })).toThrow("Tree.draw: maxDepth must be an integer, got 1.5");
    expect(() => sample.draw({ maxDepth: NaN })).toThrow(RangeError);
    expect(() => sample.draw(2)).toThrow("Tree.draw: expected an object of options, got 2");
  });

  test("numbers the levels past 100, and takes up the margin again after them", () => {
    const drawn = t("root", chain(101), t("next")).draw().split("\n");
    expect(drawn.slice(99)).toEqual([`│${" ".repeat(391)}└── 98`, "[101] 99", "[102] 100", "└── next"]);
  });

  test("stays linear at a million levels and a million children", { tags: ["slow"] }, () => {
    const deep = chain(MILLION).draw();
    expect(deep.length).toBeLessThan(17 * MILLION);
    expect(deep.slice(-16)).toBe("[1000000] 999999");
    expect(fan(MILLION).draw().slice(-21)).toBe(lines("├── 999998", "└── 999999"));
  });
});

describe("toMermaid", () => {
  test("gives each node a name of its own", () => {
    expect(t("a", t("a", t("end")), t("")).toMermaid()).toBe(
      lines("flowchart TD", '  n1["a"]', '  n1 --> n2["a"]', '  n2 --> n3["end"]', '  n1 --> n4[" "]'),
    );
    expect(sample.toMermaid({ maxDepth: 1 })).toBe(
      lines("flowchart TD", '  n1["a"]', '  n1 --> n2["#8230;"]'),
    );
  });

  test("escapes quotes, tags, Markdown and directives", () => {
    const label = (text) => t(text).toMermaid().split("\n")[1].slice(6, -2);
    expect(label('"] --> <b>')).toBe("#34;#93; #45;#45;#62; #60;b#62;");
    expect(label("`*é*`\n#35;")).toBe("#96;#42;é#42;#96;<br>#35;35#59;");
    expect(label("direction LR")).toBe("direction#32;LR");
  });

  test("any label decodes to itself", () => {
    fc.assert(
      fc.property(fc.string({ unit: "binary", minLength: 1 }), (text) => {
        const [, label] = /^flowchart TD\n  n1\["((?:[\p{L}\p{N} ]|#\d+;|<br>)+)"\]$/u.exec(
          t(text).toMermaid(),
        );
        const decoded = label.replace(/#(\d+);|<br>/g, (_, code) => String.fromCodePoint(code ?? 10));
        expect(decoded).toBe(text.replace(/\r\n?/g, "\n"));
      }),
    );
  });

  test("handles a million levels", { tags: ["slow"] }, () => {
    expect(chain(MILLION).toMermaid().slice(-30)).toBe('n999999 --> n1000000["999999"]');
  });
});
