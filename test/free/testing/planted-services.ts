// More programs with one bug each unless `mended` is set. These need locks, time, crashes or late calls to show it.
import assert from "node:assert/strict";
import { Clock, Free } from "unapply";
import { together } from "./planted.js";
import { Bell, holding, increment, Mail, Mutex, Rows, service } from "./service.js";

const inTurn = (...programs) => Free.all(programs);
const nothing = Free.pure(undefined);

const scenario = (rows, program, check, faults) => ({
  faults,
  async trial(run) {
    const state = service(rows);
    check(state, await run(program, state.handlers));
  },
});

export const plantedInServices = {
  "two locks in opposite orders"(mended) {
    const under = (first, second) => holding(first, holding(second, increment));
    const program = together(under("a", "b"), mended ? under("a", "b") : under("b", "a"));
    const check = ({ rows }) => assert.equal(rows.n, 2);
    return { ...scenario({ n: 0 }, program, check, { blocking: [Mutex.take] }), symptom: /deadlock/ };
  },

  "a lost wake-up"(mended) {
    const consumer = Rows.get("ready").flatMap((ready) => (ready ? nothing : Bell.wait(mended && "ready")));
    const program = together(inTurn(Rows.put("ready", true), Bell.ring()), consumer);
    const check = (_, outcome) => assert.equal(outcome._tag, "Done");
    return { ...scenario({}, program, check, { blocking: [Bell.wait] }), symptom: /deadlock/ };
  },

  "a lease that expires under a slow worker"(mended) {
    // The lease's end is its token: whoever takes the job over changes it.
    const worker = Free.fn(function* (name) {
      for (let lease; (lease = yield* Rows.get("lease")) !== "done"; yield* Clock.sleep(1500)) {
        const now = yield* Clock.now();
        if (lease > now || !(yield* Rows.swap("lease", lease, now + 1000))) continue;
        yield* Mail.send("job");
        const finishing = mended
          ? Rows.swap("lease", now + 1000, "done")
          : Rows.put("lease", "done").map(() => true);
        if (yield* finishing) return name;
      }
    });
    const check = (_, { value }) => assert.equal(value.filter(Boolean).length, 1, "two have completed it");
    return scenario({ lease: 0 }, together(worker("a"), worker("b")), check, { slow: [Mail.send] });
  },

  "a duplicate delivery after a time limit"(mended) {
    const send = Mail.send(mended ? "order 1" : undefined);
    const program = send.timeout(500).recoverTag("TimedOut", () => send);
    return scenario({}, program, ({ sent }) => assert.equal(sent.length, 1), { slow: [Mail.send] });
  },

  "a crash between two writes"(mended) {
    const writes = Free.bracket(
      Rows.put("from", 0),
      () => nothing,
      () => Rows.put("to", 10),
    );
    const transfer = mended ? inTurn(Rows.put("journal", true), writes) : writes;
    const recovery = Rows.get("journal").flatMap((isBegun) => (isBegun ? writes : nothing));
    return {
      faults: { crash: true, abort: true },
      async trial(run) {
        const { rows, handlers } = service({ from: 10, to: 0 });
        const outcome = await run(transfer, handlers);
        if (outcome.reason?.name === "Crash") await run(recovery, handlers);
        assert.equal(rows.from + rows.to, 10);
      },
    };
  },

  "a late write that overtakes its retry"(mended) {
    const move = (from, to) => (mended ? Rows.swap("status", from, to) : Rows.put("status", to));
    const program = inTurn(move("new", "sending").retry({ times: 1 }), Mail.send(), move("sending", "sent"));
    return scenario({ status: "new" }, program.attempt(), ({ rows }) => assert.equal(rows.status, "sent"), {
      late: [Rows.put, Rows.swap],
    });
  },
};
