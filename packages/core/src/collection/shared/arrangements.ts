// Other ways to arrange the same elements. Equal elements are interchangeable, so no arrangement comes twice.
import { outOfRange } from "../../value/errors.js";
import { type Elements, elements, identity } from "./elements.js";
import { groups } from "./groups.js";

/** An element, and the number of the class of those equal to it. */
interface Ranked<A> {
  readonly item: A;
  readonly rank: number;
}

/** The elements with equal ones together, in first-seen order. */
function ranked<A>(items: Iterable<A>): Ranked<A>[] {
  const classes = [...groups(items, identity, identity, identity).values()];
  return classes.flatMap((members, rank) => members.map((item) => ({ item, rank })));
}

function swap(array: unknown[], i: number, j: number): void {
  [array[i], array[j]] = [array[j], array[i]];
}

/** Each ordering, in dictionary order of the ranks. */
export function* permutations<A, R>(items: Iterable<A>, wrap: (items: A[]) => R): Generator<R> {
  const row = ranked(items);
  const rankAt = (index: number) => row[index]!.rank;
  for (;;) {
    yield wrap(row.map(({ item }) => item));
    // The last element that a greater one follows gives way to the least such, and the rest start again.
    let pivot = row.length - 2;
    while (pivot >= 0 && rankAt(pivot) >= rankAt(pivot + 1)) pivot--;
    if (pivot < 0) return;
    let successor = row.length - 1;
    while (rankAt(successor) <= rankAt(pivot)) successor--;
    swap(row, pivot, successor);
    for (let i = pivot + 1, j = row.length - 1; i < j; i++, j--) swap(row, i, j);
  }
}

/** Each choice of `size` elements, in dictionary order of the ranks. */
export function* combinations<A, R>(items: Iterable<A>, size: number, wrap: (items: A[]) => R): Generator<R> {
  const row = ranked(items);
  if (size < 0 || size > row.length) return;
  const classEnds: number[] = [];
  for (const [index, { rank }] of row.entries()) classEnds[rank] = index + 1;
  const nextClass = (index: number) => classEnds[row[index]!.rank]!;
  const chosen = Array.from({ length: size }, (_, index) => index);
  for (;;) {
    yield wrap(chosen.map((index) => row[index]!.item));
    // The last choice that has room to move to the next class does so, and the later ones follow it closely.
    let place = size - 1;
    while (place >= 0 && nextClass(chosen[place]!) + (size - place) > row.length) place--;
    if (place < 0) return;
    const start = nextClass(chosen[place]!);
    for (let i = place; i < size; i++) chosen[i] = start + (i - place);
  }
}

/** The columns of `rows`, which must be of one length. */
export function columns<A>(operation: string, rows: Iterable<Elements<A>>): A[][] {
  let result: A[][] | undefined;
  for (const given of rows) {
    const row = [...elements(operation, given)];
    result ??= row.map(() => []);
    if (row.length !== result.length)
      throw outOfRange(
        operation,
        `every row must have the length of the first, ${result.length}`,
        row.length,
      );
    for (const [index, item] of row.entries()) result[index]!.push(item);
  }
  return result ?? [];
}
