// Runs in the browser, and posts what happened to the server.
import { smoke, stackEnd } from "./smoke.js";

async function exercise() {
  const blocked = [];
  document.addEventListener("securitypolicyviolation", (event) => blocked.push(event.blockedURI));
  const results = await smoke();
  await new Promise((resolve) => setTimeout(resolve, 100));
  return { ...results, stack: stackEnd(), blocked };
}

const outcome = await exercise().catch((error) => ({ error: `${error}\n${error.stack}` }));
await fetch("/", { method: "POST", body: JSON.stringify(outcome) });
