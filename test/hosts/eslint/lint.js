// Lints the project with its configuration, and prints each file's problems, with the text that each edit gives.
import { ESLint } from "eslint";
import { basename } from "node:path";

const report = {};
for (const { filePath, source, messages } of await new ESLint().lintFiles(["cases"])) {
  const edited = ({ range: [from, to], text }) => source.slice(0, from) + text + source.slice(to);
  report[basename(filePath, ".ts")] = messages.map(({ messageId, message, fix, suggestions = [] }) => ({
    id: messageId ?? message,
    fixed: fix && edited(fix),
    suggested: suggestions.map((suggestion) => edited(suggestion.fix)),
  }));
}
console.log(JSON.stringify(report));
