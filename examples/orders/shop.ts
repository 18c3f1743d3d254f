// From HTTP to a program, and from its result back to HTTP.
import type { AsyncLambda, Clock, Interpreter } from "unapply";
import { z } from "zod";
import { checkout, totalOf } from "./checkout.js";
import { serve } from "./http.js";
import { Db, type Payments } from "./operations.js";

const Name = z.string().regex(/^[\w-]{1,64}$/);
const Item = z.object({ sku: Name, quantity: z.int().min(1).max(1000) });
const Cart = z.object({ id: Name, card: Name, items: z.array(Item).min(1).max(100) });

// If `checkout` gains a way to fail, this file stops compiling until it has a status.
const statusOf = { Busy: 409, OutOfStock: 409, Declined: 402 };

type Live = Interpreter<typeof Db | typeof Payments | Clock, AsyncLambda>;

export const startShop = (port: number, live: Live) =>
  serve(port, async ({ route, body, signal }) => {
    if (route === "GET /products") return [200, await Db.products().foldMap(live)];
    if (route !== "POST /orders") return [404, { error: "NotFound" }];

    const cart = Cart.safeParse(body);
    if (!cart.success) return [400, { error: "BadRequest", why: z.prettifyError(cart.error) }];

    // If the client disconnects, the signal aborts the run, which undoes what it had done.
    const result = await checkout(cart.data).either().foldMap(live, { signal });
    return result.fold(
      ({ _tag, ...details }) => [statusOf[_tag], { error: _tag, ...details }],
      (order) => [200, { ...order, total: totalOf(order) }],
    );
  });
