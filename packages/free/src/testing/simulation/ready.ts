// The turns that can be taken now. Nothing here goes through them all, so a step is no dearer when many wait.
import { PriorityQueue, type Ticket } from "../../tasks/priority-queue.js";
import type { Lane } from "../lane.js";
import type { Turn } from "./call.js";

/** What is ready in a lane and beneath it. */
class Place {
  readonly own: Turn[] = [];
  /** Its children that may have a turn beneath them, in the order of the text. Empty ones leave when they are met. */
  busy: PriorityQueue<Place> | undefined;
  /** Set while it is among its parent's `busy`. */
  ticket: Ticket<Place> | undefined;
}

export class Ready {
  /** In an order that means nothing, but is the same whenever a trial makes the same choices. */
  readonly turns: Turn[] = [];
  private readonly places = new Map<Lane, Place>();

  add(turn: Turn): void {
    turn.index = this.turns.push(turn) - 1;
    let { lane } = turn;
    let place = this.placeOf(lane);
    place.own.push(turn);
    while (lane.parent && !place.ticket) {
      const parent = this.placeOf(lane.parent);
      parent.busy ??= new PriorityQueue();
      place.ticket = parent.busy.add(place, lane.index);
      [lane, place] = [lane.parent, parent];
    }
  }

  has(turn: Turn): boolean {
    return this.turns[turn.index] === turn;
  }

  delete(turn: Turn): void {
    if (!this.has(turn)) return;
    const last = this.turns.pop()!;
    if (last !== turn) {
      last.index = turn.index;
      this.turns[last.index] = last;
    }
    const { own } = this.placeOf(turn.lane);
    own.splice(own.indexOf(turn), 1);
  }

  /** The innermost lane around `lane` that has a turn ready, and its first in the order of the text. */
  nearest(lane: Lane): { readonly around: Lane; readonly first: Turn } | undefined {
    for (let around: Lane | undefined = lane; around; around = around.parent) {
      const first = firstIn(this.placeOf(around));
      if (first) return { around, first };
    }
    return undefined;
  }

  private placeOf(lane: Lane): Place {
    let place = this.places.get(lane);
    if (!place) {
      place = new Place();
      this.places.set(lane, place);
    }
    return place;
  }
}

function firstIn(top: Place): Turn | undefined {
  const above: Place[] = [];
  for (let place = top; ;) {
    if (place.own.length > 0) return place.own[0];
    const child = place.busy?.first()?.item;
    if (child) {
      above.push(place);
      place = child;
      continue;
    }
    const parent = above.pop();
    if (!parent) return undefined;
    parent.busy!.delete(place.ticket!);
    place.ticket = undefined;
    place = parent;
  }
}
