// What a trial asks its Chooser, and a note of each answer that is not the usual one.
import type { Lane } from "../lane.js";
import type { Site, Turn } from "./call.js";
import { type Choice, type Chooser, USUAL } from "./choosers.js";
import type { Fault } from "./faults/fault.js";
import type { Moves } from "./reduction/moves.js";

/** A choice other than the usual one. A trial's departures are its schedule. */
export interface Departure extends Site {
  readonly step: number;
  readonly time: number;
  readonly what: "go" | "hold" | "land" | Fault;
}

/** A place at which one of some faults could have struck. */
export interface Opening extends Site {
  readonly possible: readonly Fault[];
}

/** A reply that could have been held back. */
interface Chance {
  readonly lane: Lane;
  readonly matters: () => boolean;
}

/** It notes no more chances than this in one trial. */
const MOST_CHANCES = 1000;

export class Decisions {
  /** How many turns have been taken, with one more for each move of time. */
  step = 0;
  /** The virtual time. */
  time = 0;
  faults = 0;
  switches = 0;
  /** How many times there was more than one turn to choose from. */
  choices = 0;
  readonly departures: Departure[] = [];
  readonly openings: Opening[] = [];
  private chances: Chance[] = [];
  /** Once it is closed: the lanes of the replies that might have mattered, had they been held back. */
  contested: Lane[] = [];
  private isClosed = false;

  constructor(
    public chooser: Chooser,
    private readonly maxFaults: number,
  ) {}

  get moves(): Moves | undefined {
    return this.chooser.moves;
  }

  next(choice: Choice): Turn {
    if (this.isClosed) return choice.usual;
    const turn = this.chooser.next(choice, this.step);
    this.choices++;
    if (turn === choice.usual) return turn;
    if (choice.isSwitch(turn)) this.switches++;
    this.note(turn, "go");
    return turn;
  }

  holds(turn: Turn, matters: () => boolean): boolean {
    if (this.isClosed) return false;
    if (this.chances.length < MOST_CHANCES) this.chances.push({ lane: turn.lane, matters });
    if (!this.chooser.holds(turn, this.step, matters)) return false;
    this.switches++;
    this.moves?.touchAll();
    this.note(turn, "hold");
    return true;
  }

  releases(turn: Turn): boolean {
    if (!this.chooser.releases(turn, this.step, this.time)) return false;
    this.note(turn, "land");
    return true;
  }

  fault<F extends Fault>(turn: Turn, possible: readonly F[]): F | undefined {
    if (this.isClosed || possible.length === 0 || this.maxFaults === 0) return undefined;
    const { lane, ordinal, part } = turn;
    this.openings.push({ lane, ordinal, part, possible });
    const fault = this.faults < this.maxFaults ? this.chooser.fault(turn, possible, this.step) : undefined;
    if (!fault) return undefined;
    this.faults++;
    this.note(turn, fault);
    return fault;
  }

  /** From now on every choice is the usual one. */
  close(): void {
    this.isClosed = true;
    this.chooser.end?.();
    this.chooser = USUAL;
    this.contested = this.chances.filter(({ matters }) => matters()).map(({ lane }) => lane);
    this.chances = [];
  }

  private note({ lane, ordinal, part }: Site, what: Departure["what"]): void {
    this.departures.push({ lane, ordinal, part, step: this.step, time: this.time, what });
  }
}
