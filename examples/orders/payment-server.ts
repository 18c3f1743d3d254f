// Stands where a payment provider would. Three cards misbehave: "declined", "flaky" and "slow".
import { setTimeout } from "node:timers/promises";
import { z } from "zod";
import { serve } from "./http.js";

const Charge = z.object({ card: z.string(), cents: z.int().nonnegative() });

export async function startPaymentServer() {
  /** The cents that each idempotency key was charged. */
  const charges = new Map<string, number | "refunded">();

  const server = await serve(0, async ({ route, headers, body, signal }) => {
    const key = headers["idempotency-key"];
    if (typeof key !== "string") return [400, { error: "NoIdempotencyKey" }];
    if (route === "POST /refunds") {
      // Kept even if nothing was charged yet: a refund can overtake the charge of a client that gave up.
      charges.set(key, "refunded");
      return [200, {}];
    }
    if (route !== "POST /charges") return [404, { error: "NotFound" }];

    const { data } = Charge.safeParse(body);
    if (!data) return [400, { error: "BadRequest" }];
    if (data.card === "declined" || charges.get(key) === "refunded") return [402, { error: "Declined" }];
    if (charges.has(key)) return [200, {}];

    charges.set(key, data.cents);
    // Both of these have taken the money, and the shop cannot tell.
    if (data.card === "flaky") return [503, { error: "Unavailable" }];
    if (data.card === "slow") await setTimeout(60_000, undefined, { signal }).catch(() => {});
    return [200, {}];
  });
  return { ...server, charges };
}
