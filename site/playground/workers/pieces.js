// What was printed, as plain data for the page: `text`, a `tree` to draw, or a `timeline`.
import { MODULES } from "playground-modules";
import { parseReport } from "./timeline.js";
import { layOut } from "./tree.js";

const { show, Tree } = MODULES.unapply;

const MAX_LENGTH = 20_000;

function textOf(value) {
  if (typeof value !== "string" && !(value instanceof Error)) return show(value, { maxLength: MAX_LENGTH });
  const text = String(value);
  return text.length > MAX_LENGTH ? `${text.slice(0, MAX_LENGTH)}…` : text;
}

/** The picture of a value, if it has one. */
function pictureOf(value) {
  if (Tree.is(value)) return { kind: "tree", ...layOut(value, textOf) };
  const message = value instanceof Error ? value.message : value;
  const report = typeof message === "string" && parseReport(message);
  return report ? { kind: "timeline", ...report } : undefined;
}

/** The arguments of one `console.log`. Neighbours that are text share a line. */
export function piecesOf(values) {
  const pieces = [];
  for (const value of values) {
    const picture = pictureOf(value);
    const last = pieces.at(-1);
    if (picture) pieces.push(picture);
    else if (last?.kind === "text") last.text += ` ${textOf(value)}`;
    else pieces.push({ kind: "text", text: textOf(value) });
  }
  return pieces.length > 0 ? pieces : [{ kind: "text", text: "" }];
}
