// The entries whose hashes are the same, in a treap: a search tree by rank, in which no node is below one of lower
// priority. The same keys always give the same shape, as in the trie. Priorities are as good as random, so the depth is
// logarithmic whatever the keys are, which is why these functions may recurse.
import { brief } from "../../value/errors.js";
import { inserted, replaced, without } from "../shared/arrays.js";
import { type Entry, isKey, keyOf, withValue } from "./entry.js";
import { priorityOf, rankOf } from "./rank.js";

interface Fork<K, V> {
  readonly rank: string;
  readonly priority: number;
  /** The entries of this rank, which have to be searched one by one. */
  readonly ties: readonly Entry<K, V>[];
  readonly left: Bucket<K, V>;
  readonly right: Bucket<K, V>;
  /** How many entries there are, here and below. */
  readonly size: number;
}

export type Bucket<K, V> = Fork<K, V> | undefined;

export const sizeOfBucket = (bucket: Bucket<unknown, unknown>): number => bucket?.size ?? 0;

function fork<K, V>(
  { rank, priority }: Pick<Fork<K, V>, "rank" | "priority">,
  left: Bucket<K, V>,
  ties: readonly Entry<K, V>[],
  right: Bucket<K, V>,
): Fork<K, V> {
  return { rank, priority, ties, left, right, size: sizeOfBucket(left) + ties.length + sizeOfBucket(right) };
}

/** Of two with one priority, that of the lower rank is above, here and in `refilled`. */
function joined<K, V>(left: Bucket<K, V>, right: Bucket<K, V>): Bucket<K, V> {
  if (!left || !right) return left ?? right;
  return left.priority >= right.priority
    ? fork(left, left.left, left.ties, joined(left.right, right))
    : fork(right, joined(left, right.left), right.ties, right.right);
}

/** `old` with other contents, or `old` itself if they are the same. A new rank rises as far as its priority says. */
function refilled<K, V>(
  old: Fork<K, V>,
  left: Bucket<K, V>,
  ties: readonly Entry<K, V>[],
  right: Bucket<K, V>,
): Bucket<K, V> {
  if (left === old.left && ties === old.ties && right === old.right) return old;
  if (ties.length === 0) return joined(left, right);
  if (left && left.priority >= old.priority)
    return fork(left, left.left, left.ties, fork(old, left.right, ties, right));
  if (right && right.priority > old.priority)
    return fork(right, fork(old, left, ties, right.left), right.ties, right.right);
  return fork(old, left, ties, right);
}

function changedAt<K, V>(
  bucket: Bucket<K, V>,
  rank: string,
  change: (ties: readonly Entry<K, V>[]) => readonly Entry<K, V>[],
): Bucket<K, V> {
  if (!bucket) {
    const ties = change([]);
    return ties.length > 0
      ? fork({ rank, priority: priorityOf(rank) }, undefined, ties, undefined)
      : undefined;
  }
  const { left, ties, right } = bucket;
  if (rank === bucket.rank) return refilled(bucket, left, change(ties), right);
  if (rank < bucket.rank) return refilled(bucket, changedAt(left, rank, change), ties, right);
  return refilled(bucket, left, ties, changedAt(right, rank, change));
}

const indexAmong = (ties: readonly Entry<unknown, unknown>[], hash: number, key: unknown): number =>
  ties.findIndex(({ kept }) => isKey(kept, hash, key));

/** Where a new key goes among its ties. They stand in the order of their text, whichever of them came first. */
function placeAmong(ties: readonly Entry<unknown, unknown>[], key: unknown): number {
  if (ties.length === 0) return 0;
  const text = brief(key);
  let low = 0;
  let high = ties.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (brief(keyOf(ties[middle]!.kept)) <= text) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function findInBucket<K, V>(
  bucket: Bucket<K, V>,
  hash: number,
  key: unknown,
): Entry<K, V> | undefined {
  const rank = rankOf(key);
  let node = bucket;
  while (node && node.rank !== rank) node = rank < node.rank ? node.left : node.right;
  return node?.ties[indexAmong(node.ties, hash, key)];
}

export function putInBucket<K, V>(bucket: Bucket<K, V>, hash: number, entry: Entry<K, V>): Bucket<K, V> {
  const key = keyOf(entry.kept);
  return changedAt(bucket, rankOf(key), (ties) => {
    const index = indexAmong(ties, hash, key);
    if (index < 0) return inserted(ties, placeAmong(ties, key), entry);
    const changed = withValue(ties[index]!, entry.value);
    return changed === ties[index] ? ties : replaced(ties, index, changed);
  });
}

export function removeFromBucket<K, V>(bucket: Bucket<K, V>, hash: number, key: unknown): Bucket<K, V> {
  return changedAt(bucket, rankOf(key), (ties) => {
    const index = indexAmong(ties, hash, key);
    return index < 0 ? ties : without(ties, index);
  });
}

/** Replaces each entry by what `f` gives, which has the same key, or drops it. */
export function reviseBucket<K, V>(
  bucket: Bucket<K, V>,
  f: (entry: Entry<K, V>) => Entry<K, V> | undefined,
): Bucket<K, V> {
  if (!bucket) return undefined;
  const left = reviseBucket(bucket.left, f);
  const ties = bucket.ties.flatMap((entry) => f(entry) ?? []);
  const isSame = ties.length === bucket.ties.length && ties.every((entry, i) => entry === bucket.ties[i]);
  return refilled(bucket, left, isSame ? bucket.ties : ties, reviseBucket(bucket.right, f));
}

/** The entries in the order of their ranks, after those in `entries`. */
export function entriesOfBucket<K, V>(bucket: Bucket<K, V>, entries: Entry<K, V>[] = []): Entry<K, V>[] {
  if (!bucket) return entries;
  entriesOfBucket(bucket.left, entries);
  for (const entry of bucket.ties) entries.push(entry);
  return entriesOfBucket(bucket.right, entries);
}
