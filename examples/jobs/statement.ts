import { Free } from "unapply";
import { Jobs, Log } from "./operations.js";

const PAGE = 500;

/** Prints each bill and the total. It holds one page at a time, however long the table is. */
export const statement = Free.gen(function* printStatement() {
  let [count, cents] = [0, 0];
  for (let page = yield* Jobs.billsAfter(0, PAGE); page.length > 0;) {
    yield* Free.forEach(page, (bill) => Log.line(`bill ${bill.id}: job ${bill.job}, ${bill.cents} cents`));
    count += page.length;
    cents += page.reduce((sum, bill) => sum + bill.cents, 0);
    page = yield* Jobs.billsAfter(page.at(-1)!.id, PAGE);
  }
  yield* Log.line(`${count} bills, ${cents} cents`);
});
