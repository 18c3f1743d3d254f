<script setup>
import { onMounted, onUnmounted, ref } from "vue";
import examples from "../build/examples.json";
import { startCompiler } from "./compiler.js";
import { draftAt, keepDraft } from "./drafts.js";
import { createEditor } from "./editor.js";
import { useRunner } from "./running.js";
import { decode, encode } from "./share.js";
import Timeline from "./Timeline.vue";
import TreePicture from "./TreePicture.vue";
import "./playground.css";

const compiler = startCompiler();
const { output, status, canStop, run, stop, clear } = useRunner(compiler);
const place = ref();
const chosen = ref("");
const notice = ref("");
const errors = ref();
let editor;

const runCode = () => run(editor.code());

function show(code, id, text = "") {
  clear();
  editor.replace(code);
  chosen.value = id;
  notice.value = text;
}

/** Shows what the address names. Nothing runs until the user asks. */
async function follow() {
  const asked = new URLSearchParams(location.hash.slice(1));
  const draft = draftAt(location.hash);
  if (!asked.has("code")) {
    const { code, id } = examples.find(({ id }) => id === asked.get("example")) ?? examples[0];
    const isEdited = draft !== undefined && draft !== code;
    return show(draft ?? code, id, isEdited ? "This has your edits. Reset undoes them." : "");
  }
  try {
    show(
      draft ?? (await decode(asked.get("code"))),
      "",
      "This code came from a link. Read it before you run it.",
    );
  } catch {
    notice.value = "The code in this link cannot be read: it is cut short, damaged or too long.";
  }
}

function choose() {
  history.replaceState(history.state, "", `#example=${chosen.value}`);
  follow();
}

function reset() {
  keepDraft(location.hash, undefined);
  follow();
}

async function share() {
  history.replaceState(history.state, "", `#code=${await encode(editor.code())}`);
  try {
    await navigator.clipboard.writeText(location.href);
    notice.value = "The link is copied.";
  } catch {
    notice.value = "The link is in the address bar.";
  }
}

onMounted(() => {
  editor = createEditor(place.value, {
    compiler,
    onRun: runCode,
    onChange: (code) => keepDraft(location.hash, code),
    onErrors: (found) => (errors.value = found),
  });
  addEventListener("hashchange", follow);
  follow();
});

onUnmounted(() => {
  removeEventListener("hashchange", follow);
  stop();
  compiler.stop();
  editor.destroy();
});
</script>

<template>
  <main class="playground">
    <div class="bar">
      <select v-model="chosen" aria-label="Example" @change="choose">
        <option value="" disabled>Choose an example</option>
        <option v-for="{ id, title } in examples" :key="id" :value="id">{{ title }}</option>
      </select>
      <button class="main" title="Ctrl+Enter or ⌘Enter" @click="runCode">Run</button>
      <button :disabled="!canStop" @click="stop">Stop</button>
      <button @click="share">Share</button>
      <button @click="reset">Reset</button>
      <span class="status" role="status">{{ status }}</span>
      <span class="notice" aria-live="polite">{{ notice }}</span>
    </div>
    <section class="code">
      <div ref="place" class="editor"></div>
      <div class="errors">
        <p v-if="!errors">Loading the compiler…</p>
        <p v-else-if="errors.length === 0">No type errors</p>
        <p v-for="({ line, message }, i) in errors" :key="i" class="error">Line {{ line }}: {{ message }}</p>
      </div>
    </section>
    <section class="output" aria-label="Output">
      <p v-if="!status" class="hint">
        Press Run to see what <code>console.log</code> prints. A Tree is drawn, and so is a failure of
        <code>simulate</code>. You can import unapply, fast-check, hono and zod.
      </p>
      <p v-if="status === 'Finished' && output.length === 0" class="hint">
        Nothing was printed. To see a value, give it to <code>console.log</code>.
      </p>
      <template v-for="(piece, i) in output" :key="i">
        <TreePicture v-if="piece.kind === 'tree'" :tree="piece" />
        <Timeline v-else-if="piece.kind === 'timeline'" :report="piece" />
        <pre v-else :class="{ error: piece.isError }">{{ piece.text }}</pre>
      </template>
    </section>
  </main>
</template>
