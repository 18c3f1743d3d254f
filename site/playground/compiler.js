// The page's side of workers/checker.js.
import { withBase } from "vitepress";

/** `ask(question, code, at)` gives a promise of the compiler's answer. */
export function startCompiler() {
  const worker = new Worker(withBase("/workers/checker.js"));
  const waiting = new Map();
  let asked = 0;

  const broken = new Promise((_, reject) => {
    worker.addEventListener("error", () =>
      reject("The compiler could not be loaded. Try reloading the page."),
    );
  });
  worker.addEventListener("message", ({ data: { id, answer, error } }) => {
    const { resolve, reject } = waiting.get(id);
    waiting.delete(id);
    if (error) reject(error);
    else resolve(answer);
  });

  function ask(question, code, at) {
    const id = asked++;
    worker.postMessage({ id, question, code, at });
    return Promise.race([broken, new Promise((resolve, reject) => waiting.set(id, { resolve, reject }))]);
  }

  return { ask, stop: () => worker.terminate() };
}
