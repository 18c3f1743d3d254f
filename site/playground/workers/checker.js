// The compiler, in a worker. It gets `{ id, question, code, at }`, and sends `{ id, answer }` or `{ id, error }`.
import ts from "typescript";
import { COMPILER_OPTIONS } from "./options.js";

const MAIN = "/main.ts";
const main = { code: "", version: 0 };

async function startService() {
  const files = new Map(Object.entries(await (await fetch("declarations.json")).json()));
  const readFile = (file) => (file === MAIN ? main.code : files.get(file));
  return ts.createLanguageService({
    readFile,
    fileExists: (file) => readFile(file) !== undefined,
    getCompilationSettings: () => COMPILER_OPTIONS,
    getCurrentDirectory: () => "/",
    getDefaultLibFileName: () => "/site/node_modules/typescript/lib/lib.d.ts",
    getScriptFileNames: () => [MAIN],
    getScriptVersion: (file) => String(file === MAIN ? main.version : 0),
    getScriptSnapshot: (file) =>
      readFile(file) === undefined ? undefined : ts.ScriptSnapshot.fromString(readFile(file)),
  });
}

const started = startService();

const messageOf = ({ messageText }) => ts.flattenDiagnosticMessageText(messageText, "\n");

const ANSWERS = {
  errors: (service) =>
    [...service.getSyntacticDiagnostics(MAIN), ...service.getSemanticDiagnostics(MAIN)].map((error) => ({
      from: error.start,
      to: error.start + error.length,
      line: error.file.getLineAndCharacterOfPosition(error.start).line + 1,
      message: messageOf(error),
    })),

  type(service, at) {
    const info = service.getQuickInfoAtPosition(MAIN, at);
    const parts = info && [info.displayParts, info.documentation].map(ts.displayPartsToString);
    return parts && { from: info.textSpan.start, text: parts.filter(Boolean).join("\n\n") };
  },

  completions: (service, at) =>
    (service.getCompletionsAtPosition(MAIN, at, {})?.entries ?? [])
      .filter(({ name }) => /^[\w$]+$/.test(name))
      .map(({ name, kind }) => ({ label: name, type: kind })),

  /** Code with type errors still runs. Code that cannot be parsed does not. */
  javaScript(service) {
    const [error] = service.getSyntacticDiagnostics(MAIN);
    if (error) throw new SyntaxError(messageOf(error));
    const compilerOptions = { target: COMPILER_OPTIONS.target, module: ts.ModuleKind.CommonJS };
    return ts.transpileModule(main.code, { compilerOptions }).outputText;
  },
};

addEventListener("message", async ({ data: { id, question, code, at } }) => {
  try {
    const service = await started;
    if (code !== main.code) Object.assign(main, { code, version: main.version + 1 });
    postMessage({ id, answer: ANSWERS[question](service, at) });
  } catch (error) {
    postMessage({ id, error: String(error) });
  }
});
