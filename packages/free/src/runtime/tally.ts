// Counting the calls that aborts have left in flight.

/**
 * How many such calls, and tallies of them, have yet to settle. A tally knows only the one that it counts towards, so
 * a call that never settles keeps nothing alive.
 */
export class Tally<Owner> {
  count = 0;
  private parent: Tally<Owner> | undefined = undefined;

  constructor(private readonly owner: Owner) {}

  /** Counts `other` as one, until all of its own have settled. It must not be empty, and nothing more may join it. */
  adopt(other: Tally<Owner>): void {
    other.parent = this;
    this.count++;
  }

  /** Notes that one of its own calls has settled. Gives the owner that has nothing left to wait for here, if one has. */
  static settle<Owner>(tally: Tally<Owner>): Owner | undefined {
    for (let at = tally; --at.count === 0; at = at.parent) if (!at.parent) return at.owner;
    return undefined;
  }
}

export const isOpen = <Owner>(tally: Tally<Owner> | undefined): tally is Tally<Owner> =>
  tally !== undefined && tally.count > 0;
