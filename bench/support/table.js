/** Rows of text, the headings first, laid out as the formatter would. */
export function markdownTable([headings, ...rows]) {
  const widths = headings.map((heading, i) =>
    Math.max(3, heading.length, ...rows.map((row) => row[i].length)),
  );
  const line = (cells) => `| ${cells.map((cell, i) => cell.padEnd(widths[i])).join(" | ")} |`;
  return [headings, widths.map((width) => "-".repeat(width)), ...rows].map(line).join("\n");
}

/** The rows of such a table, each with its cells under their headings. */
export function readTable(text) {
  const lines = text.split("\n").filter((line) => line.startsWith("|"));
  const [headings, , ...rows] = lines.map((line) =>
    line
      .split("|")
      .slice(1, -1)
      .map((cell) => cell.trim()),
  );
  return rows.map((cells) => Object.fromEntries(cells.map((cell, i) => [headings[i], cell])));
}
