// A customer's server on loopback, for the demonstration. It mistreats some of the jobs.
import { once } from "node:events";
import { z } from "zod";
import { serve } from "../orders/http.js";

const Webhook = z.object({ id: z.int() });

export function startReceiver() {
  const calls = new Map<number, number>();
  return serve(0, async ({ body, signal }) => {
    const { id } = Webhook.parse(body);
    const call = (calls.get(id) ?? 0) + 1;
    calls.set(id, call);
    // Of each six, the second hangs on its first call, the fourth is refused twice, and the sixth always.
    if (id % 6 === 2 && call === 1 && !signal.aborted) await once(signal, "abort");
    const isRefused = (id % 6 === 4 && call <= 2) || id % 6 === 0;
    return [isRefused ? 503 : 200, {}];
  });
}
