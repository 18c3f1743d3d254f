// The page's side of workers/runner.js. Each run has a new worker, so that ending it stops anything.
import { withBase } from "vitepress";
import { computed, ref, shallowReactive, shallowRef } from "vue";

export function useRunner(compiler) {
  const output = shallowReactive([]);
  const status = ref("");
  const current = shallowRef();
  /** A program that has ended may have left timers, so it can still be stopped. */
  const canStop = computed(() => current.value !== undefined);

  function stop() {
    current.value?.terminate();
    current.value = undefined;
    status.value = "Stopped";
  }

  function clear() {
    stop();
    output.length = 0;
    status.value = "";
  }

  function fail(text) {
    stop();
    output.push({ kind: "text", text, isError: true });
    status.value = "Failed";
  }

  async function run(code) {
    clear();
    const worker = (current.value = new Worker(withBase("/workers/runner.js")));
    status.value = "Running…";
    worker.addEventListener("error", () => fail("The program's worker failed."));
    worker.addEventListener("message", ({ data }) => {
      if (worker !== current.value) return;
      if (data.kind === "end") status.value = data.isError ? "Failed" : "Finished";
      else output.push(data);
    });
    try {
      worker.postMessage(await compiler.ask("javaScript", code));
    } catch (error) {
      if (worker === current.value) fail(String(error));
    }
  }

  return { output, status, canStop, run, stop, clear };
}
