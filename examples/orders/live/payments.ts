import { Async, currentSignal, interpreter, Left, Right } from "unapply";
import { Payments } from "../operations.js";

/** A client of the payment server at `url`. */
export function payments(url: string, timeLimit = 5000) {
  /** Gives the status, which must be one of `expected`. */
  async function post(path: string, key: string, body: object, expected: number[]): Promise<number> {
    // Clean-up cannot be aborted, so a call needs a limit of its own.
    const limit = AbortSignal.timeout(timeLimit);
    const response = await fetch(url + path, {
      method: "POST",
      headers: { "content-type": "application/json", "idempotency-key": key },
      body: JSON.stringify(body),
      signal: AbortSignal.any([currentSignal(), limit]),
    }).catch((cause) => {
      throw new Error(`POST ${path} for ${key} ${limit.aborted ? "timed out" : "got no reply"}`, { cause });
    });
    await response.body?.cancel();
    if (expected.includes(response.status)) return response.status;
    throw new Error(`POST ${path} for ${key} got the status ${response.status}`);
  }

  return interpreter(Payments, Async.monad, {
    async charge(key, card, cents) {
      const status = await post("/charges", key, { card, cents }, [200, 402]);
      return status === 200 ? Right(undefined) : Left({ _tag: "Declined" });
    },
    async refund(key) {
      await post("/refunds", key, {}, [200]);
    },
  });
}
