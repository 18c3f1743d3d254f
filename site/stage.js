// Writes what VitePress reads into site/build.
import { existsSync, readFileSync, rmSync } from "node:fs";
import { write } from "../scripts/assemble/files.js";
import { gatherPages, root } from "./pages.js";
import { bundleWorkers } from "./playground/prepare/workers.js";
import { readExamples } from "./playground/prepare/examples.js";
import { readExports } from "./reference/declarations.js";
import { readEntries } from "./reference/entries.js";
import { sidebarsOf } from "./sidebar.js";

const FOLDER = `${root}site/build`;

/** The server reloads for each file that is touched. */
function writeIfChanged(path, text) {
  const file = `${FOLDER}/${path}`;
  if (!existsSync(file) || readFileSync(file, "utf8") !== text) write(file, text);
}

/** Gives a function that brings the Markdown up to date again. */
export async function stage() {
  rmSync(FOLDER, { recursive: true, force: true });
  const entries = readEntries(readExports());
  async function stageMarkdown() {
    for (const [path, text] of gatherPages(entries)) writeIfChanged(`pages/${path}`, text);
    writeIfChanged("sidebars.json", JSON.stringify(sidebarsOf(entries)));
    writeIfChanged("examples.json", JSON.stringify(readExamples()));
  }
  await stageMarkdown();
  await bundleWorkers(`${FOLDER}/pages/public/workers`);
  return stageMarkdown;
}
