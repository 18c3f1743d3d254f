// Runs an example and checks what its comments claim. After a statement:
//   // => code        its value equals this, which may go on in comment lines indented further
//   // throws: text   it throws, or its `await` rejects, with this in the message
//   // prints:        the comment lines that follow are all that was logged since the last such claim
import { writeFileSync } from "node:fs";
import { format } from "node:util";
import ts from "typescript-5";
import * as unapply from "unapply";
import { expect, vi } from "vitest";

const CLAIM = /^[ \t]*(?:\n[ \t]*)?\/\/ (=>|throws:|prints:) ?(.*)((?:\n[ \t]*\/\/.*)*)/;

function checking(statement, id, [, kind, text, rest]) {
  const lines = rest.split("\n").map((line) => line.replace(/^\s*\/\/ ?/, ""));
  const code = statement.getText();
  if (kind === "prints:")
    return `${code}; claims.prints(${id}, ${JSON.stringify(lines.slice(1).join("\n"))});`;
  if (kind === "throws:")
    return `try { ${code} } catch (error) { claims.throws(${id}, error, ${JSON.stringify(text)}); }`;
  const expected = [text, ...lines.filter((line) => line.startsWith(" "))].join("\n");
  return ts.isExpressionStatement(statement)
    ? `;claims.equals(${id}, (${statement.expression.getText()}), (${expected}\n));`
    : `${code}; claims.equals(${id}, ${statement.declarationList.declarations[0].name.getText()}, (${expected}\n));`;
}

/** The code with its claims turned into calls. */
function instrument(code) {
  const edits = [];
  const visit = (node) => {
    const claim =
      (ts.isExpressionStatement(node) || ts.isVariableStatement(node) || ts.isForOfStatement(node)) &&
      CLAIM.exec(code.slice(node.end));
    if (claim) edits.push([node.getStart(), node.end, checking(node, edits.length, claim)]);
    else ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile("example.ts", code, ts.ScriptTarget.Latest, true));
  return edits.reduceRight((text, [from, to, edit]) => text.slice(0, from) + edit + text.slice(to), code);
}

/** Runs `code` from the file `path`. Rejects if a claim is false or was never reached. */
export async function runExample(code, path) {
  const checked = new Set();
  const printed = [];
  const claims = {
    equals(id, actual, expected) {
      checked.add(id);
      if (!unapply.equals(actual, expected))
        throw new Error(`expected ${unapply.show(expected)}, got ${unapply.show(actual)}`);
    },
    throws(id, error, text) {
      checked.add(id);
      expect(String(error)).toContain(text);
    },
    prints(id, text) {
      checked.add(id);
      expect(printed.splice(0).join("\n")).toBe(text);
    },
  };
  // An expected value may use an export that the example has no need to import.
  for (const [name, value] of Object.entries({ ...unapply, claims })) vi.stubGlobal(name, value);
  const log = vi.spyOn(console, "log").mockImplementation((...args) => printed.push(format(...args)));
  try {
    writeFileSync(path, instrument(code));
    await import(/* @vite-ignore */ path);
  } finally {
    log.mockRestore();
  }
  expect(printed, "output with no `// prints:`").toEqual([]);
  expect(checked.size, "claims that held").toBe(code.match(/\/\/ (=>|throws:|prints:)/g)?.length ?? 0);
}
