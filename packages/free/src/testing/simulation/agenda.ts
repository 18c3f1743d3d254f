// The choice of the next step, and virtual time. Time moves only when no turn is ready.
import { PriorityQueue, type Ticket } from "../../tasks/priority-queue.js";
import { Queue } from "../../tasks/queue.js";
import type { Task } from "../../tasks/task.js";
import { isWithin, type Lane } from "../lane.js";
import type { Call, Turn } from "./call.js";
import { Contests } from "./contests.js";
import type { Decisions } from "./decisions.js";
import { POLLING, TIMING } from "./gaps.js";
import { Landings } from "./landings.js";
import type { Setting } from "./options.js";
import { Ready } from "./ready.js";

/** A turn that has been passed over this many times for each other one goes next, since they may be polling for it. */
const PATIENCE = 100;

/** For the same reason, a call that drifts takes effect after this many steps at the latest. */
const LONGEST_DRIFT = 2000;

/** A turn that may be taken at any step, and that time does not wait for until `deadline`. */
interface Afloat {
  readonly turn: Turn;
  readonly since: number;
  readonly deadline: number;
}

export class Agenda {
  private readonly ready = new Ready();
  /** The ready turns, oldest first, among some that have been taken. */
  private readonly byAge = new Queue<Turn>();
  /** Replies that have come by themselves. Each goes before any call, unless it is held back. */
  private readonly arrivals = new Queue<Turn>();
  /** Replies that are held back. Until another has been given, to give one is the same as not to have held it. */
  private heldBack: Turn[] = [];
  private afloat: Afloat[] = [];
  private readonly sleepers = new PriorityQueue<Call>();
  private readonly sleeping = new Map<Call, Ticket<Call>>();
  /** The sleep that has ended, until its branch is told. Those that end with it wait, and so keep their order. */
  private waking: Call | undefined;
  /** The latest time at which several sleeps ended. */
  private lastTie = -1;
  private readonly contests = new Contests();
  private readonly landings = new Landings();
  /** The lane of the latest turn that was chosen. */
  private last: Lane;
  private readonly root: Lane;
  private readonly patience: number;

  constructor(
    private readonly decisions: Decisions,
    { lane, leeway }: Setting,
  ) {
    this.last = this.root = lane;
    this.patience = PATIENCE * leeway;
  }

  get now(): number {
    return this.decisions.time;
  }

  /** The time, for the program or the trial to see. */
  readTime(): number {
    if (this.landings.isTimeInexact) this.decisions.chooser.missed?.(TIMING);
    return this.now;
  }

  /** Gives a call a turn among the ready ones. */
  add(call: Call): void {
    this.makeReady(this.turnFor(call));
  }

  /** Gives a turn to a call whose reply has come. */
  arrive(call: Call): void {
    this.arrivals.add(this.turnFor(call));
  }

  sleep(call: Call, ms: number): void {
    if (ms === Infinity) return;
    if (this.landings.hasRivals()) this.decisions.chooser.missed?.(TIMING);
    this.sleeping.set(call, this.sleepers.add(call, this.now + ms));
  }

  /** Gives a call a turn at any later step, within `ms`. */
  float(call: Call, ms: number): void {
    this.decisions.moves?.touchAll();
    this.afloat.push({
      turn: call.nextTurn(this.decisions.step),
      since: this.now,
      deadline: this.now + ms,
    });
  }

  /** Whether the reply that `turn` was about to give is held back. If so, its call has another turn. */
  holdsBack(turn: Turn): boolean {
    if (!this.canOthersGo()) return false;
    const { contests, decisions } = this;
    const contest = contests.enter(turn.call.held.task, this.now);
    const { step } = decisions;
    if (!decisions.holds(turn, () => contests.matters(contest, step))) return false;
    this.heldBack.push(this.turnFor(turn.call));
    return true;
  }

  /** A branch has been given a reply. */
  replied(): void {
    if (this.heldBack.length === 0) return;
    for (const turn of this.heldBack) if (turn.call.awaits(turn)) this.makeReady(turn);
    this.heldBack = [];
  }

  branchEnded(task: Task): void {
    this.contests.branchEnded(task, this.decisions.step, this.lastTie === this.now);
  }

  /** Takes away a call's turn, or its sleep. */
  drop(call: Call): void {
    // A turn that is never taken shows no conflict, so the move that takes it away stands for one.
    if (call.turn) this.decisions.moves?.touchAll();
    this.remove(call);
  }

  private remove(call: Call): void {
    const { turn } = call;
    call.turn = undefined;
    if (call === this.waking) this.waking = undefined;
    if (turn) this.ready.delete(turn);
    if (turn && this.afloat.length > 0) this.afloat = this.afloat.filter((each) => each.turn !== turn);
    this.endSleep(call);
  }

  /** Takes the next turn, and moves time if it must. With none, every call that is left is blocked or sleeps for ever. */
  next(): Turn | undefined {
    for (;;) {
      this.wakeNext();
      const turn = this.overdue() ?? this.released() ?? this.arrival() ?? this.chosen();
      if (!turn && this.moveTime()) continue;
      const [drifting] = this.afloat;
      return this.take(turn ?? (drifting && this.land(drifting)));
    }
  }

  /** Moves to the next moment at which a sleep ends or a slow call must, and tells whether there is one. */
  moveTime(): boolean {
    const time = this.nextMoment();
    if (time === Infinity) return false;
    this.decisions.time = time;
    this.last = this.root;
    this.decisions.step++;
    this.decisions.moves?.begin();
    const due = this.afloat.filter(({ deadline }) => deadline <= time);
    for (const each of due) this.makeReady(this.land(each));
    this.afloat = this.afloat.filter(({ deadline }) => deadline > time);
    return true;
  }

  hasLaterMoment(): boolean {
    return this.nextMoment() < Infinity;
  }

  private nextMoment(): number {
    const waking = this.sleepers.first()?.priority ?? Infinity;
    return this.afloat.reduce((time, { deadline }) => Math.min(time, deadline), waking);
  }

  private turnFor(call: Call): Turn {
    this.contests.enter(call.held.task, this.now);
    return call.nextTurn(this.decisions.step);
  }

  private makeReady(turn: Turn): void {
    turn.step = this.decisions.step;
    this.ready.add(turn);
    this.byAge.add(turn);
    this.decisions.chooser.queued?.(turn);
    this.decisions.moves?.queued(turn);
  }

  private land({ turn, since }: Afloat): Turn {
    this.contests.enter(turn.call.held.task, this.now);
    if (this.now === since) return turn;
    const others = this.afloat.map((each) => each.turn.call).filter((call) => call !== turn.call);
    this.landings.landed([...this.sleeping.keys(), ...(this.waking ? [this.waking] : []), ...others]);
    return turn;
  }

  private take(turn: Turn | undefined): Turn | undefined {
    if (!turn) return undefined;
    this.remove(turn.call);
    this.decisions.step++;
    return turn;
  }

  private endSleep(call: Call): void {
    const ticket = this.sleeping.get(call);
    if (!ticket) return;
    this.sleeping.delete(call);
    this.sleepers.delete(ticket);
  }

  private wakeNext(): void {
    const first = this.sleepers.first();
    if (this.waking || !first || first.priority > this.now) return;
    this.waking = first.item;
    this.endSleep(first.item);
    if (this.sleepers.first()?.priority === this.now) this.lastTie = this.now;
    this.arrive(first.item);
  }

  private canOthersGo(): boolean {
    const isWakingDue = !this.waking && (this.sleepers.first()?.priority ?? Infinity) <= this.now;
    return this.ready.turns.length > 0 || firstAwaited(this.arrivals) !== undefined || isWakingDue;
  }

  private overdue(): Turn | undefined {
    const { step } = this.decisions;
    const oldest = firstAwaited(this.byAge);
    const others = Math.max(1, this.ready.turns.length - 1);
    const turn =
      oldest && step - oldest.step > this.patience * others
        ? oldest
        : this.afloat.find((each) => each.deadline === Infinity && step - each.turn.step > LONGEST_DRIFT)
            ?.turn;
    if (!turn) return undefined;
    this.decisions.chooser.missed?.(POLLING);
    this.last = turn.lane;
    return turn;
  }

  private released(): Turn | undefined {
    if (this.afloat.length === 0) return undefined;
    const hasRival = this.canOthersGo() || this.heldBack.length > 0 || this.hasLaterMoment();
    for (const [i, each] of this.afloat.entries()) {
      const { turn, since, deadline } = each;
      // A delay of no time is no delay.
      const isEarly = deadline < Infinity && since === this.now;
      // If nothing else can happen, the first goes unless another does.
      if (isEarly || (!hasRival && i === 0) || !this.decisions.releases(turn)) continue;
      return this.land(each);
    }
    return undefined;
  }

  private arrival(): Turn | undefined {
    for (let turn; (turn = firstAwaited(this.arrivals));) {
      this.arrivals.take();
      if (!this.holdsBack(turn)) return turn;
    }
    return undefined;
  }

  private chosen(): Turn | undefined {
    const { ready } = this;
    if (ready.turns.length === 0) this.replied();
    const { turns } = ready;
    const nearest = turns.length > 1 ? ready.nearest(this.last) : undefined;
    const turn = nearest
      ? this.decisions.next({
          turns,
          usual: nearest.first,
          goesOn: nearest.around === this.last && this.last !== this.root,
          isSwitch: ({ lane }) => !isWithin(lane, nearest.around),
        })
      : turns[0];
    if (!turn) return undefined;
    this.last = turn.lane;
    const { moves } = this.decisions;
    moves?.begin(turn);
    // Each step is then a chance for one of those to go on.
    if (this.afloat.length + this.heldBack.length > 0) moves?.touchAll();
    return turn;
  }
}

/** The first of `turns` that is still to be taken. It throws away those before. */
function firstAwaited(turns: Queue<Turn>): Turn | undefined {
  for (let turn; (turn = turns.first()); turns.take()) if (turn.call.awaits(turn)) return turn;
  return undefined;
}
