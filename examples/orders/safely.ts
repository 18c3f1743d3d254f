// Four ways to guard a program. Each takes a program and gives one.
import { Clock, Free } from "unapply";
import { Db, type Tx } from "./operations.js";

const nothing = Free.pure(undefined);

/** Tries up to four times, with 50, 100 and 200 ms between. Only for what is safe to do twice. */
export const withRetries = <R, A>(program: Free<R, A>) =>
  program.retry({ times: 3, wait: (n) => Clock.sleep(50 * 2 ** n) });

/** Runs `undo` if the program fails, throws or is aborted. */
export const undoneBy = <U, R, A>(undo: Free<U, void>, program: Free<R, A>) =>
  Free.bracket(
    nothing,
    () => program,
    (_, outcome) => (outcome._tag === "Done" ? nothing : withRetries(undo)),
  );

/** Commits what `work` did, or rolls it back if the work or the commit ends in any other way. */
export const transaction = <R, A>(work: (tx: Tx) => Free<R, A>) =>
  Free.bracket(
    Db.begin(),
    (tx) => work(tx).flatMap((result) => Db.commit(tx).map(() => result)),
    (tx, outcome) => (outcome._tag === "Done" ? nothing : withRetries(Db.rollback(tx))),
  );

/**
 * Runs the program with the cart's lock, or fails with Busy. A `finally` would not do: if it is entered after a
 * success, an abort can still cut it short. Nothing cuts a release short.
 */
export const locked = <R, A>(cart: string, owner: string, program: Free<R, A>) =>
  Free.bracket(
    nothing,
    // This is not the acquire step, so that the lock is freed even if it was taken and the reply was lost.
    () => Db.lock(cart, owner).flatMap((wasFree) => (wasFree ? program : Free.fail({ _tag: "Busy" }))),
    () => withRetries(Db.unlock(cart, owner)),
  );
