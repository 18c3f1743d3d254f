// CodeMirror, with the compiler's errors, types and completions.
import { acceptCompletion, autocompletion } from "@codemirror/autocomplete";
import { javascript } from "@codemirror/lang-javascript";
import { syntaxHighlighting } from "@codemirror/language";
import { linter, lintGutter } from "@codemirror/lint";
import { Prec } from "@codemirror/state";
import { EditorView, hoverTooltip, keymap } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import { basicSetup } from "codemirror";

export function createEditor(parent, { compiler, onRun, onErrors, onChange }) {
  const ask = (question, state, at) => compiler.ask(question, state.doc.toString(), at);

  async function errors({ state }) {
    const found = await ask("errors", state);
    onErrors(found);
    return found.map((error) => ({ ...error, severity: "error" }));
  }

  async function typeAt({ state }, at) {
    const info = await ask("type", state, at);
    if (!info) return null;
    const dom = Object.assign(document.createElement("pre"), { className: "type", textContent: info.text });
    return { pos: info.from, create: () => ({ dom }) };
  }

  async function completions(context) {
    const word = context.matchBefore(/[\w$]*/);
    if (!word.text && !context.explicit && !context.matchBefore(/\./)) return null;
    return {
      from: word.from,
      options: await ask("completions", context.state, context.pos),
      validFor: /^[\w$]*$/,
    };
  }

  function run() {
    onRun();
    return true;
  }

  const view = new EditorView({
    parent,
    extensions: [
      basicSetup,
      EditorView.lineWrapping,
      javascript({ typescript: true }),
      syntaxHighlighting(classHighlighter),
      linter(errors, { delay: 400 }),
      lintGutter(),
      hoverTooltip(typeAt),
      autocompletion({ override: [completions] }),
      Prec.highest(
        keymap.of([
          { key: "Mod-Enter", run },
          { key: "Tab", run: acceptCompletion },
        ]),
      ),
      EditorView.updateListener.of(({ docChanged, state }) => docChanged && onChange(state.doc.toString())),
      EditorView.contentAttributes.of({ "aria-label": "TypeScript code" }),
    ],
  });

  return {
    code: () => view.state.doc.toString(),
    /** Undo brings back what was there. */
    replace: (code) =>
      view.dispatch({
        changes: { from: 0, to: view.state.doc.length, insert: code },
        effects: EditorView.scrollIntoView(0),
      }),
    destroy: () => view.destroy(),
  };
}
