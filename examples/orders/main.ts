// Starts the shop with its database and its payment server, and prints each operation that it performs.
//   npm run orders [-- port]
import { Async, systemClock } from "unapply";
import { catalogue } from "./catalogue.js";
import { payments } from "./live/payments.js";
import { addProducts, openDatabase, postgres } from "./live/postgres.js";
import { startPaymentServer } from "./payment-server.js";
import { startShop } from "./shop.js";

const port = Number(process.argv[2] ?? 3000);

const pg = await openDatabase();
await addProducts(pg, catalogue);
const paymentServer = await startPaymentServer();

const live = postgres(pg)
  .or(payments(paymentServer.url))
  .or(systemClock(Async.monad))
  .around((call, proceed) => {
    // Without the arguments, since one of them is a card.
    console.log(`${call.algebra}.${call.name}`);
    return proceed();
  });

const shop = await startShop(port, live);
console.log(`The shop is open at ${shop.url}`);
