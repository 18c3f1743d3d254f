// Small programs that each have one bug unless `mended` is set. A case gives a trial and the faults to allow.
import assert from "node:assert/strict";
import { algebra, Free, Id, interpreter, op } from "unapply";

export const Db = algebra("Db", { get: op(), set: op(), add: op(), swap: op(), log: op() });
export const Lock = algebra("Lock", { acquire: op(), release: op() });
const Pay = algebra("Pay", { charge: op(), refund: op() });

export const seeds = Array.from({ length: 40 }, (_, i) => i + 1);

export function world(rows = {}) {
  const state = { rows: { ...rows }, locks: new Set(), charges: new Map() };
  const db = interpreter(Db, Id.monad, {
    get: (key) => state.rows[key],
    set: (key, value) => void (state.rows[key] = value),
    add: (key, amount) => void (state.rows[key] += amount),
    swap(key, expected, value) {
      if (state.rows[key] !== expected) return false;
      state.rows[key] = value;
      return true;
    },
    log() {},
  });
  const locks = interpreter(Lock, Id.monad, {
    acquire: (name) => !state.locks.has(name) && state.locks.add(name).has(name),
    release: (name) => void state.locks.delete(name),
  });
  const payments = interpreter(Pay, Id.monad, {
    charge: (key = state.charges.size) => void state.charges.set(key, 10),
    refund: (key) => void state.charges.delete(key),
  });
  return { ...state, handlers: db.or(locks).or(payments) };
}

export const together = (...programs) => Free.all(programs, { concurrency: programs.length });
const inTurn = (...programs) => Free.all(programs);
const chatter = (count) => Free.traverse([...Array(count).keys()], Db.log);
const nothing = Free.pure(undefined);
const locked = (name, body) =>
  Free.bracket(
    Lock.acquire(name),
    () => body,
    () => Lock.release(name),
  );

const scenario = (rows, program, check, faults = {}) => ({
  faults,
  async trial(run) {
    const state = world(rows);
    check(state, await run(program, state.handlers));
  },
});

const noLocks = ({ locks }) => assert.equal(locks.size, 0, "a lock is still held");

export const planted = {
  "a lost update"(mended) {
    const increment = mended ? Db.add("n", 1) : Db.get("n").flatMap((n) => Db.set("n", n + 1));
    return scenario({ n: 0 }, together(increment, increment), ({ rows }) => assert.equal(rows.n, 2));
  },

  "check, then act"(mended) {
    const book = (name) =>
      Free.gen(function* () {
        yield* chatter(3);
        if (yield* Db.get("seat")) return false;
        const isOurs = mended
          ? yield* Db.swap("seat", "", name)
          : yield* Db.set("seat", name).map(() => true);
        yield* chatter(3);
        return isOurs;
      });
    return scenario({ seat: "" }, together(book("a"), book("b")), (_, { value }) =>
      assert.equal(value.filter(Boolean).length, 1),
    );
  },

  "a lock leaked when the 31st of 40 calls fails"(mended) {
    const work = Db.log("locked");
    const section = mended ? locked("job", work) : inTurn(Lock.acquire("job"), work, Lock.release("job"));
    return scenario({}, inTurn(chatter(29), section, chatter(8)), noLocks, { failing: [Db.log] });
  },

  "a lock leaked on an abort"(mended) {
    const work = chatter(2);
    const program = mended
      ? locked("job", work)
      : inTurn(Lock.acquire("job"), work.attempt(), Lock.release("job"));
    return scenario({}, program, noLocks, { failing: [Db.log], abort: true });
  },

  "a double charge after a lost reply"(mended) {
    const program = (mended ? Pay.charge("order 1") : Pay.charge()).retry({ times: 2 });
    return scenario({}, program, ({ charges }) => assert.equal(charges.size, 1), {
      failing: [Pay.charge],
      lostReplies: [Pay.charge],
    });
  },

  "a missing compensation"(mended) {
    const step = (action, undo, rest) =>
      Free.bracket(
        action,
        () => rest,
        (_, outcome) => (outcome._tag === "Done" ? nothing : undo),
      );
    const ship = Db.set("shipped", true);
    const pay = step(Pay.charge("order 1"), mended ? Pay.refund("order 1") : nothing, ship);
    const order = step(Db.add("stock", -1), Db.add("stock", 1), pay);
    const allOrNothing = ({ rows, charges }) =>
      assert.deepEqual([rows.stock, charges.size], rows.shipped ? [0, 1] : [1, 0]);
    return scenario({ stock: 1 }, order, allOrNothing, { failing: [Pay.charge, Db.set] });
  },

  "clean-up in the wrong order"(mended) {
    const [rollBack, unlock] = [Db.set("draft", false), Lock.release("row")];
    const writer = Free.bracket(
      Lock.acquire("row"),
      (isOurs) => (isOurs ? inTurn(Db.set("draft", true), Db.log("check"), Db.set("draft", false)) : nothing),
      (isOurs, outcome) => {
        if (!isOurs) return nothing;
        if (outcome._tag === "Done") return unlock;
        return mended ? inTurn(rollBack, unlock) : inTurn(unlock, rollBack);
      },
    );
    const reader = Lock.acquire("row").flatMap((isOurs) => (isOurs ? Db.get("draft") : nothing));
    return scenario(
      { draft: false },
      together(writer.attempt(), reader),
      (_, { value }) => assert.ok(!value[1], "a draft was read"),
      { failing: [Db.log] },
    );
  },

  // A reader takes an unchanged owner to mean that nothing happened, though two others gave it away and back.
  "a race across three branches"(mended) {
    const handTo = (owner) =>
      inTurn(chatter(2), Db.add("version", 1), Db.set("owner", owner), Db.add("version", 1));
    const giveBack = Db.get("version").flatMap((version) => (version === 2 ? handTo("a") : nothing));
    const mark = mended ? Db.get("version") : Db.get("owner");
    const reader = inTurn(mark, Db.get("owner"), Db.get("owner"), mark);
    function isConsistent(_, { value: [[before, first, second, after]] }) {
      const looksSteady = mended ? before === after && before % 2 === 0 : before === after;
      assert.ok(!looksSteady || first === second, "the reader saw two owners");
    }
    return scenario({ owner: "a", version: 0 }, together(reader, handTo("b"), giveBack), isConsistent);
  },

  "a late read, after 20 calls of another branch"(mended) {
    const [publish, fill] = [Db.set("ready", true), Db.set("data", 1)];
    const writer = inTurn(chatter(19), ...(mended ? [fill, publish] : [publish, fill]));
    const reader = Db.get("ready").flatMap((ready) => (ready ? Db.get("data") : Free.pure(1)));
    return scenario({}, together(writer, reader), (_, { value }) => assert.equal(value[1], 1));
  },
};
