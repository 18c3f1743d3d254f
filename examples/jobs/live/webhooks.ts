import { Async, currentSignal, interpreter } from "unapply";
import { Webhooks } from "../operations.js";

/** The program sets the time limits. The handler has only to pass its signal on. */
export const webhooks = interpreter(Webhooks, Async.monad, {
  async post({ id, url }) {
    const response = await fetch(url, {
      method: "POST",
      headers: { "content-type": "application/json", "user-agent": `jobs/${process.pid}` },
      body: JSON.stringify({ id }),
      signal: currentSignal(),
    });
    await response.body?.cancel();
    if (!response.ok) throw new Error(`the receiver answered ${response.status}`);
  },
});
