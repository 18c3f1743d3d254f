// Okasaki's real-time queue. The rear is moved to the front as soon as it is the longer, but lazily: each later
// operation builds one link, and all versions share the result.

export type Chain<A> = Link<A> | undefined;

export interface Link<A> {
  readonly item: A;
  /** A function builds the next link when it is first needed. */
  next: Chain<A> | (() => Link<A>);
}

export interface Ends<A> {
  readonly size: number;
  readonly front: Chain<A>;
  /** The latest elements, last first. */
  readonly rear: Chain<A>;
  /** The end of the front that may still have to be built. It is as long as the front less the rear. */
  readonly schedule: Chain<A>;
  /** The latest element, if there are any. */
  readonly last: A | undefined;
}

export function after<A>(link: Link<A>): Chain<A> {
  if (typeof link.next === "function") link.next = link.next();
  return link.next;
}

/** `front`, `rear` reversed and `back`. `front` is fully built, and one shorter than `rear`. */
function rotate<A>(front: Chain<A>, rear: Link<A>, back: Chain<A>): Link<A> {
  const longerBack = { item: rear.item, next: back };
  if (front === undefined) return longerBack;
  return { item: front.item, next: () => rotate(after(front), after(rear)!, longerBack) };
}

/** The ends after the front has lost an element, or the rear has gained one. */
function balanced<A>(
  size: number,
  front: Chain<A>,
  rear: Chain<A>,
  schedule: Chain<A>,
  last: A | undefined,
): Ends<A> {
  if (schedule !== undefined) return { size, front, rear, schedule: after(schedule), last };
  const all = rotate(front, rear!, undefined);
  return { size, front: all, rear: undefined, schedule: all, last };
}

export const withLast = <A>({ size, front, rear, schedule }: Ends<A>, item: A): Ends<A> =>
  balanced(size + 1, front, { item, next: rear }, schedule, item);

export const withoutFirst = <A>({ size, front, rear, schedule, last }: Ends<A>): Ends<A> =>
  balanced(size - 1, after(front!), rear, schedule, size > 1 ? last : undefined);

/** All the elements go straight into the front. */
export function endsOf<A>(items: readonly A[]): Ends<A> {
  let front: Chain<A>;
  for (let i = items.length - 1; i >= 0; i--) front = { item: items[i]!, next: front };
  return { size: items.length, front, rear: undefined, schedule: front, last: items.at(-1) };
}

/** The elements in order. The rear is reversed only once the front, which is no shorter, is read. */
export function* itemsOf<A>({ front, rear }: Ends<A>): Generator<A> {
  for (let link = front; link !== undefined; link = after(link)) yield link.item;
  const latest: A[] = [];
  for (let link = rear; link !== undefined; link = after(link)) latest.push(link.item);
  for (const item of latest.reverse()) yield item;
}
