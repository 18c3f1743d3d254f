// The outside world of one run. It notes each call, and does to it what a plan says. A plan is an object that
// gives some calls, each as `name#occurrence`, a mishap; `start` stands for the moment before the run.
import { hash } from "unapply";
import { errorOf, Planted } from "./outcomes.js";

/** Waits until nothing more is about to run. Effect starts its fibers on later turns. */
async function quiet() {
  do await new Promise(setImmediate);
  while (process.getActiveResourcesInfo().includes("Immediate"));
}

/** Answers each call at once. */
export class World {
  controller = new AbortController();
  /** The key of each call, in order. */
  keys = [];
  /** What happened, as text. */
  events = [];
  /** The names of the calls that gave an answer. */
  finished = [];
  /** The name of each time limit's sleep, by its milliseconds. */
  timers = [];

  constructor(plan) {
    this.plan = plan;
    this.forks = Object.values(plan).some(({ end }) => end === "fork");
    if (plan.start) this.abort();
  }

  abort() {
    this.controller.abort(new Planted("abort"));
  }

  /** Notes a call, and gives its name, its key and its mishap. */
  begin(name, detail) {
    const key = `${name}#${this.keys.filter((other) => other.startsWith(`${name}#`)).length}`;
    this.keys.push(key);
    this.events.push(detail ? `${name} (${detail})` : name);
    const { abort, end = "answer" } = this.plan[key] ?? {};
    return { name, key, abort, end };
  }

  /** Makes a call, and gives how it ends. */
  perform(name, detail) {
    const call = this.begin(name, detail);
    if (call.abort) this.abort();
    if (call.end === "answer") this.finished.push(name);
    return call;
  }

  /** Waits for a run. */
  async watch(run) {
    return run();
  }
}

/** How long a call takes in virtual time. Two are most unlikely to end together. */
const durationOf = ({ key }, schedule) => 1 + (hash([key, schedule]) >>> 8);

/** For a run on the virtual clock, in which each call is a sleep. It notes what a ScheduledWorld would. */
export class VirtualWorld extends World {
  sorted = 0;

  constructor(plan, schedule) {
    super(plan);
    this.schedule = schedule;
  }

  start(name, detail) {
    const call = this.begin(name, detail);
    return { ...call, ms: durationOf(call, this.schedule) };
  }

  abortIfPlanned(call) {
    if (!call.abort || this.controller.signal.aborted) return;
    this.step("-- abort");
    this.abort();
  }

  finish(call) {
    this.step(`-- ${call.end} to ${call.name}`);
    return call;
  }

  step(...events) {
    this.events.push(...this.events.splice(this.sorted).sort(), ...events);
    this.sorted = this.events.length;
  }

  async watch(run) {
    const outcome = await run();
    this.callsBeforeTheEnd = this.keys.length;
    this.events.push("the run ends");
    this.step();
    return outcome;
  }
}

/**
 * Keeps calls in flight, and settles one at a time in the order that `schedule` gives, or if it `isVirtual` in that of
 * their ends. If it `interrupts`, a call ends as soon as its signal aborts, as an Effect does.
 */
export class ScheduledWorld extends World {
  inFlight = [];
  now = 0;

  constructor(plan, schedule, { interrupts, endsLate, isVirtual }) {
    super(plan);
    this.schedule = schedule;
    this.interrupts = interrupts;
    this.endsLate = endsLate;
    this.isVirtual = isVirtual;
  }

  perform(name, detail, signal) {
    const call = this.begin(name, detail);
    const end = this.now + durationOf(call, this.schedule);
    return new Promise((resolve) => this.inFlight.push({ call, signal, end, settle: () => resolve(call) }));
  }

  /** The index of the call whose turn it is. */
  choose(step) {
    const { inFlight, schedule } = this;
    if (!this.isVirtual) {
      inFlight.sort((a, b) => (a.call.key < b.call.key ? -1 : 1));
      return schedule[step % schedule.length] % inFlight.length;
    }
    this.now = inFlight.sort((a, b) => a.end - b.end)[0].end;
    return 0;
  }

  async watch(run) {
    let outcome;
    run().then((result) => {
      outcome = result;
      if (!this.endsLate) this.events.push("the run ends");
      this.callsBeforeTheEnd = this.keys.length;
    });
    await this.comeToRest(0);
    for (let step = 0; this.inFlight.length > 0; step++) {
      const index = this.choose(step);
      const { call, signal, settle } = this.inFlight[index];
      const from = this.events.length + 1;
      if (call.abort && !this.controller.signal.aborted) {
        this.events.push("-- abort");
        this.abort();
      } else {
        this.events.push(
          `-- ${call.end} to ${call.name}${signal.aborted ? ", whose signal has aborted" : ""}`,
        );
        this.inFlight.splice(index, 1);
        settle();
      }
      await this.comeToRest(from);
    }
    return outcome ?? "it never ends";
  }

  /** Lets all that can run do so. Calls that start at one moment are on different branches, and have no order. */
  async comeToRest(from) {
    await quiet();
    while (this.interrupts) {
      const interrupted = this.inFlight.filter(({ signal }) => signal.aborted);
      if (interrupted.length === 0) break;
      this.inFlight = this.inFlight.filter((each) => !interrupted.includes(each));
      for (const { settle } of interrupted) settle();
      await quiet();
    }
    this.events.push(...this.events.splice(from).sort());
  }
}

/** Checks, with no help from the reference, that resources are released once each, innermost first. */
export class Ledger {
  held = [];
  complaints = [];

  acquired(name) {
    if (this.held.includes(name)) this.complaints.push(`${name} is acquired again before its release`);
    this.held.push(name);
  }

  released(name) {
    if (!this.held.includes(name)) this.complaints.push(`${name} is released, but not held`);
    this.held = this.held.filter((other) => other !== name);
    const inner = this.held.find((other) => other.startsWith(`${name}.`));
    if (inner) this.complaints.push(`${name} is released before ${inner}`);
  }

  close() {
    return [...this.complaints, ...this.held.map((name) => `${name} is never released`)];
  }
}

/** Checks, with no help from the reference, that each error is seen by a recovery or by the caller of the run. */
export class Audit {
  due = [];
  seen = [];

  /** If `strict` is not set, an abort or a sibling's failure may take the place of an error that is not clean-up's. */
  constructor(strict) {
    this.strict = strict;
  }

  raised(outcome, isCleanUp) {
    if (outcome._tag === "Aborted" || !(isCleanUp || this.strict)) return;
    const error = errorOf(outcome);
    const errors = error instanceof AggregateError ? error.errors : [error];
    this.due.push(...errors.filter((each) => each instanceof Planted).map(({ message }) => message));
  }

  saw(text) {
    this.seen.push(text);
  }

  lost() {
    const words = new Set(this.seen.flatMap((text) => text.split(/^(?:Threw|Failed) |, |[()[\]]/)));
    return this.due.filter((message) => !words.has(message));
  }
}
