// Runs one program under the library and under the reference, with a mishap at each call in turn.
import { Left } from "unapply";
import { evaluate, Scope } from "./evaluate.js";
import { done, outcomeText, threw, UNSPECIFIED } from "./outcomes.js";
import { build } from "./programs.js";
import { errorIn } from "./targets.js";
import { Audit, Ledger, ScheduledWorld, VirtualWorld, World } from "./world.js";

/** A trial is a `target`, a `program`, and for a concurrent target a `schedule`. */
const worldFor = ({ target, schedule }, plan) =>
  target.scheduled ? new ScheduledWorld(plan, schedule, target) : new World(plan);

/** Where a target cannot hold a Left, the program's types demand an `either` around it. */
const fitted = ({ target, program }) => (target.own === Left ? program : { is: "either", body: program });

const settings = ({ target, gated = Boolean(target.scheduled) }) => ({
  own: target.own ?? Left,
  inTurn: target.inTurn,
  gated,
});

/** What the library does. */
export async function observe(trial, plan, audit) {
  const world = trial.target.isVirtual ? new VirtualWorld(plan, trial.schedule) : worldFor(trial, plan);
  const ledger = new Ledger();
  const program = build(fitted(trial), "p", { ...settings(trial), ledger, audit, timers: world.timers });
  const outcomes = await world.watch(async () => {
    try {
      return (await trial.target.run(program, world)).map(outcomeText).join(" | ");
    } catch (error) {
      return outcomeText(threw(error));
    }
  });
  return { world, outcomes, complaints: ledger.close() };
}

/** Throws if an error was raised that nothing saw. */
export async function checkErrors(trial, plan) {
  const hasAbort = Object.values(plan).some(({ abort, end }) => abort || end?.startsWith("nothing"));
  const audit = new Audit(!hasAbort && !trial.target.scheduled);
  const actual = await observe(trial, plan, audit);
  audit.saw(actual.outcomes);
  const lost = audit.lost();
  if (lost.length > 0) throw disagreement(plan, `an outcome with ${lost.join(", ")}`, story(actual));
}

/** What the reference does. */
export async function predict(trial, plan) {
  const { target } = trial;
  const world = worldFor(trial, plan);
  const { signal } = world.controller;
  const scope = new Scope();
  const abort = () => scope.abort(target.hidesReason ? UNSPECIFIED : signal.reason);
  if (signal.aborted) abort();
  signal.addEventListener("abort", abort);
  async function perform(name, detail, reach) {
    const call = await world.perform(name, detail, reach);
    if (call.end === "answer") return done(name);
    return call.end === "second answer" ? done(`${name}'`) : target.ends[call.end](errorIn(call));
  }
  const context = {
    ...settings(trial),
    hasTasks: target.hasTasks,
    forEachForks: target.forEachForks,
    isVirtual: target.isVirtual,
    scheduled: target.scheduled,
    concurrent: target.concurrent,
    interrupts: target.interrupts,
    handlers: [],
    lists: [],
    place: "nowhere",
    scope,
    perform,
  };
  const outcomes = await world.watch(async () => {
    const outcome = await evaluate(fitted(trial), "p", context);
    if (outcome._tag === "Aborted" && outcome.reason === UNSPECIFIED && !target.hidesReason) return "";
    const shown = outcome._tag === "Aborted" ? threw(signal.reason) : outcome;
    return outcomeText(target.reports?.(shown) ?? shown);
  });
  return { world, outcomes };
}

/** The mishaps that a call can have under a target. */
const mishapsOf = (target) => [
  ...Object.keys(target.ends).map((end) => ({ end })),
  ...(target.noAbort ? [] : [{ abort: true }, { abort: true, end: "throw" }]),
];

/** `plan`, and every plan that adds one mishap to it. */
export async function plansFrom(trial, plan) {
  const { keys } = (await predict(trial, plan)).world;
  const free = keys.filter((key) => !plan[key]);
  const added = free.flatMap((key) => mishapsOf(trial.target).map((mishap) => ({ ...plan, [key]: mishap })));
  return [plan, ...added];
}

/** No mishap, or the one that two numbers pick. */
export async function firstPlan(trial, pick) {
  const { keys } = (await predict(trial, {})).world;
  const mishaps = mishapsOf(trial.target);
  if (!pick || keys.length === 0 || mishaps.length === 0) return {};
  return { [keys[pick[0] % keys.length]]: mishaps[pick[1] % mishaps.length] };
}

const story = ({ world, outcomes }) => [...world.events, `=> ${outcomes}`].join("\n    ");

const disagreement = (plan, expected, actual) =>
  new Error(`With ${JSON.stringify(plan)}\n  expected:\n    ${expected}\n  but got:\n    ${actual}`);

/** Throws unless the library makes the calls that the reference does, and ends in the same way. */
export async function compare(trial, plan) {
  const expected = story(await predict(trial, plan));
  const actual = await observe(trial, plan);
  if (story(actual) !== expected) throw disagreement(plan, expected, story(actual));
  if (actual.complaints.length > 0) throw disagreement(plan, "one release each", actual.complaints);
}

/** Gives the call `key` two answers. The second branch is then run again, with an abort in its first call. */
export async function compareBranches(trial, key) {
  const first = await predict(trial, {});
  const shared = first.world.keys.indexOf(key) + 1;

  async function check(plan, second) {
    const branches = first.outcomes.startsWith("Threw") ? [first] : [first, second];
    const events = branches.flatMap(({ world }, i) => world.events.slice(i === 0 ? 0 : shared));
    const each = branches.map(({ outcomes }) => outcomes);
    const outcomes = each.find((outcome) => outcome.startsWith("Threw")) ?? each.join(" | ");
    const expected = story({ world: { events }, outcomes });
    const actual = await observe(trial, plan);
    if (story(actual) !== expected) throw disagreement(plan, expected, story(actual));
    return actual.world.keys[first.world.keys.length];
  }

  const forking = { [key]: { end: "fork" } };
  const other = { [key]: { end: "second answer" } };
  const next = await check(forking, await predict(trial, other));
  if (!next) return;
  const abort = { abort: true };
  await check(
    { ...forking, [next]: abort },
    await predict(trial, { ...other, [first.world.keys[shared]]: abort }),
  );
}
