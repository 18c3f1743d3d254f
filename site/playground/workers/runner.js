// Runs one program, given as JavaScript. It sends each piece of output, and then `{ kind: "end" }`.
import { MODULES } from "playground-modules";
import { piecesOf } from "./pieces.js";

/** A loop that prints would otherwise flood the page, and its Stop button with it. */
const MAX_PIECES = 1000;

let sent = 0;

function print(values, isError) {
  if (sent > MAX_PIECES) return;
  for (const piece of piecesOf(values)) {
    if (++sent <= MAX_PIECES) postMessage({ ...piece, isError });
    else
      return postMessage({ kind: "text", text: `Output after the first ${MAX_PIECES} items is not shown.` });
  }
}

/** What ends a program is shown however much it has printed. */
function report(error) {
  for (const piece of piecesOf([error])) postMessage({ ...piece, isError: true });
}

for (const name of ["log", "info", "debug", "dir", "table"])
  console[name] = (...values) => print(values, false);
for (const name of ["warn", "error"]) console[name] = (...values) => print(values, true);
addEventListener("unhandledrejection", ({ reason }) => print(["Unhandled rejection:", reason], true));
addEventListener("error", (event) => {
  event.preventDefault();
  print(["Uncaught", event.error], true);
});

function load(name) {
  if (Object.hasOwn(MODULES, name)) return MODULES[name];
  throw new Error(`The playground has no module "${name}". It has ${Object.keys(MODULES).join(", ")}.`);
}

const AsyncFunction = (async () => {}).constructor;

addEventListener("message", async ({ data: code }) => {
  try {
    await AsyncFunction("require", "exports", code)(load, {});
    postMessage({ kind: "end" });
  } catch (error) {
    report(error);
    postMessage({ kind: "end", isError: true });
  }
});
