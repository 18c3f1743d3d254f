// Trees as text.
import { show } from "@unapply/core";
import { checkedCount, checkedOptions } from "../walk/checks.js";
import { PreOrder } from "../walk/pre-order.js";
import { NO_CHILDREN } from "../walk/place.js";
import type { Tree } from "./tree.js";

/**
 * How `draw` and `toMermaid` print a Tree.
 *
 * @example
 * const options: DrawOptions<string> = { maxDepth: 1 };
 * Tree.of("a", [Tree.of("b"), Tree.of("c")]).draw(options) // => "a\n└── …"
 */
export interface DrawOptions<A> {
  /**
   * The text for a value. By default a string stands as it is, and anything else goes through `show`.
   *
   * @example
   * Tree.of(1, [Tree.of(2)]).draw({ label: (n) => `#${n}` }) // => "#1\n└── #2"
   */
  readonly label?: (value: A) => string;
  /** How many levels to print, the root being the first. One `…` stands for the children of each last node. */
  readonly maxDepth?: number;
}

/** Past this level a margin would make the text quadratic, so the level's number takes its place. */
const WIDEST_MARGIN = 100;

const defaultLabel = (value: unknown): string => (typeof value === "string" ? value : show(value));

/** Gives `visit` the lines of each label in pre-order, with its depth and whether it is a last child. */
function eachLabel<A>(
  operation: string,
  tree: Tree<A>,
  options: DrawOptions<A> | undefined,
  visit: (lines: string[], depth: number, last: boolean) => void,
): void {
  const { label = defaultLabel, maxDepth = Infinity } = checkedOptions(operation, options);
  checkedCount(operation, "maxDepth", maxDepth);
  let depth = 0;
  const walk = new PreOrder(operation, tree, (node) => (depth > maxDepth ? NO_CHILDREN : node.children));
  while (!walk.next().done) {
    const { value: node, index, parent, isLastChild } = walk;
    depth = parent ? parent.depth + 1 : 1;
    if (depth <= maxDepth) visit(`${label(node.value)}`.split(/\r\n?|\n/), depth, isLastChild);
    else if (index === 0) visit(["…"], depth, true);
  }
}

export function draw<A>(tree: Tree<A>, options?: DrawOptions<A>): string {
  const output: string[] = [];
  // At each depth, what goes before the lines beneath the latest node there.
  const margins = ["", ""];
  eachLabel("Tree.draw", tree, options, (lines, depth, last) => {
    let first = "";
    if (depth > WIDEST_MARGIN) {
      first = `[${depth}] `;
      margins[depth] = " ".repeat(first.length);
    } else if (depth > 1) {
      first = margins[depth - 1] + (last ? "└── " : "├── ");
      margins[depth] = margins[depth - 1] + (last ? "    " : "│   ");
    }
    output.push(first + lines.join(`\n${margins[depth]}`));
  });
  return output.join("\n");
}

// Mermaid reads HTML, Markdown, icons and maths in a label, and `direction TB` anywhere in a line. So only
// letters, digits and harmless spaces stand for themselves.
const escape = (line: string): string =>
  line.replace(/[^\p{L}\p{N} ]|(?<=^|direction) /gu, (character) => `#${character.codePointAt(0)};`);

export function toMermaid<A>(tree: Tree<A>, options?: DrawOptions<A>): string {
  const output = ["flowchart TD"];
  // At each depth, the name of the latest node there.
  const names = [""];
  eachLabel("Tree.toMermaid", tree, options, (lines, depth) => {
    const name = `n${output.length}`;
    names[depth] = name;
    const edge = depth > 1 ? `${names[depth - 1]} --> ` : "";
    output.push(`  ${edge}${name}["${lines.map(escape).join("<br>") || " "}"]`);
  });
  return output.join("\n");
}
