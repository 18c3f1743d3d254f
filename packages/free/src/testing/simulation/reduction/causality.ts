// Which moves of a trial must come before which: those that conflict, and those of which one led to the other.
import type { Move } from "./moves.js";

/** For each chain, the index of its latest move that comes before some move, or is it. */
type Clock = number[];

function merge(into: Clock, from: Clock): void {
  for (let chain = 0; chain < from.length; chain++) into[chain] = Math.max(into[chain] ?? -1, from[chain]!);
}

interface Place {
  /** A chain is a sequence of moves, each of which must come before the next. */
  readonly chain: number;
  readonly clock: Clock;
  /** The clock of what it leads to, which also comes after the branches that it has joined. */
  readonly onward: Clock;
  /** The moves that it conflicts with, and that come before it for no other reason. */
  readonly races: readonly Move[];
}

/** The latest write of a key, and the reads since. */
interface Uses {
  write: Move | undefined;
  reads: Move[];
}

export class Causality {
  private readonly places: Place[] = [];
  /** The latest move of each chain. */
  private readonly tails: Move[] = [];
  private readonly uses = new Map<object, Uses>();
  private lastTotal: Move | undefined;

  constructor(readonly moves: readonly Move[]) {
    for (const move of moves) this.add(move);
  }

  racesOf(move: Move): readonly Move[] {
    return this.placeOf(move).races;
  }

  /** The moves that come directly before one. */
  predecessorsOf(move: Move): Set<Move> {
    const causes = new Set(move.cause && [move.cause]);
    for (const cause of causes) for (const joined of cause.joined) causes.add(joined);
    return new Set([...causes, ...this.racesOf(move)]);
  }

  /**
   * The way to turn a race round: the moves that can go in place of `first` and lead up to `second`, and those of them
   * that can go at once.
   */
  reversal(first: Move, second: Move): { readonly moves: Move[]; readonly initials: Move[] } {
    const between = this.moves.slice(first.index + 1, second.index);
    const moves = [...between.filter((move) => !this.isWithin(this.placeOf(move).clock, first)), second];
    const heads = new Map<number, Move>();
    const initials: Move[] = [];
    for (const move of moves) {
      const { chain, clock } = this.placeOf(move);
      if (heads.has(chain)) continue;
      if (![...heads.values()].some((head) => this.isWithin(clock, head))) initials.push(move);
      heads.set(chain, move);
    }
    return { moves, initials };
  }

  private placeOf({ index }: Move): Place {
    return this.places[index]!;
  }

  private isWithin(clock: Clock, move: Move): boolean {
    return (clock[this.placeOf(move).chain] ?? -1) >= move.index;
  }

  private add(move: Move): void {
    const { tails } = this;
    const clock = tails.map(() => -1);
    if (move.cause) merge(clock, this.placeOf(move.cause).onward);
    const races: Move[] = [];
    for (const earlier of this.conflictsOf(move).sort((a, b) => b.index - a.index)) {
      if (this.isWithin(clock, earlier)) continue;
      races.push(earlier);
      merge(clock, this.placeOf(earlier).clock);
    }
    const free = tails.findIndex((tail) => this.isWithin(clock, tail));
    const chain = free < 0 ? tails.length : free;
    tails[chain] = move;
    clock[chain] = move.index;
    const onward = move.joined.length > 0 ? [...clock] : clock;
    for (const joined of move.joined) merge(onward, this.placeOf(joined).onward);
    this.places.push({ chain, clock, onward, races });
  }

  /** Gives the latest moves that a new one conflicts with, and notes what that one touches. */
  private conflictsOf(move: Move): Move[] {
    const { reads, writes, isTotal } = move.footprint;
    if (isTotal) {
      this.lastTotal = move;
      this.uses.clear();
      return [...this.tails];
    }
    const found = [this.lastTotal];
    for (const key of writes) {
      const uses = this.uses.get(key);
      for (const each of uses ? [uses.write, ...uses.reads] : []) found.push(each);
      this.uses.set(key, { write: move, reads: [] });
    }
    for (const key of reads) {
      if (writes.has(key)) continue;
      const uses = this.uses.get(key) ?? { write: undefined, reads: [] };
      found.push(uses.write);
      uses.reads.push(move);
      this.uses.set(key, uses);
    }
    return found.filter((each) => each !== undefined);
  }
}
