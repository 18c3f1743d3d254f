// Reads the lanes and the steps back out of the message of a `simulate` failure.
const LANE = /main|run \d+(?:, branch [\d.…]+)?|branch [\d.…]+/;
const HEADINGS = new RegExp(`^ +(?:(?:${LANE.source}) *)+$`);
const STEP = /^( +(\d+) {2}(?: *([\d.]+ ms) {2})? *)(.*)$/;
const NAMED_CELL = new RegExp(`^(${LANE.source}) {2,}(.*)$`);

/** A report puts a step in its lane's column, or, with too many lanes for that, after its lane's name. */
function cellOf(text, column, headings) {
  if (headings.length > 0) return { lane: headings.findLast(({ index }) => index <= column)?.[0], text };
  const [, lane, rest = text] = NAMED_CELL.exec(text) ?? [];
  return { lane, text: rest };
}

/**
 * Gives `{ title, lanes, rows, rest }`, or nothing for any other text. A row is a step, `{ number, time, lane, text }`,
 * or a remark across all lanes, `{ text }`.
 */
export function parseReport(message) {
  const [title, table = "", ...rest] = message.split("\n\n");
  if (!title.startsWith("simulate: a trial failed") || !table.startsWith(" ")) return undefined;
  const lines = table.split("\n");
  const headings = HEADINGS.test(lines[0]) ? [...lines.shift().matchAll(new RegExp(LANE, "g"))] : [];
  const rows = lines.map((line) => {
    const [, margin, number, time = "", text] = STEP.exec(line) ?? [];
    return number ? { number, time, ...cellOf(text, margin.length, headings) } : { text: line.trim() };
  });
  const lanes = new Set([...headings.map(([name]) => name), ...rows.flatMap(({ lane }) => lane ?? [])]);
  return { title, lanes: [...lanes], rows, rest: rest.join("\n\n") };
}
