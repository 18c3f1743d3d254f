// PGlite has one connection, so a bare BEGIN would draw every request's statements into one transaction. Its
// `transaction` makes the others wait, but takes a callback. This holds that callback open until `end`.
import type { PGlite, Transaction } from "@electric-sql/pglite";

export interface OpenTransaction {
  readonly session: Transaction;
  end(how: "commit" | "rollback"): Promise<void>;
}

export function begin(pg: PGlite): Promise<OpenTransaction> {
  return new Promise((opened, failed) => {
    const ended: Promise<void> = pg.transaction(async (session) => {
      const how = await new Promise((decide) => {
        opened({
          session,
          end(how) {
            decide(how);
            return ended;
          },
        });
      });
      if (how === "rollback") await session.rollback();
    });
    ended.catch(failed);
  });
}
