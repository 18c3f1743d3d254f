// Changed copies of the short arrays that nodes are made of. Each is made at its final length, so it has no slack.

export function replaced<A>(array: readonly A[], index: number, item: A): A[] {
  const copy = array.slice();
  copy[index] = item;
  return copy;
}

export function inserted<A>(array: readonly A[], index: number, item: A): A[] {
  const copy = new Array<A>(array.length + 1);
  for (let i = 0; i < index; i++) copy[i] = array[i]!;
  copy[index] = item;
  for (let i = index; i < array.length; i++) copy[i + 1] = array[i]!;
  return copy;
}

export function without<A>(array: readonly A[], index: number): A[] {
  const copy = new Array<A>(array.length - 1);
  for (let i = 0; i < copy.length; i++) copy[i] = array[i < index ? i : i + 1]!;
  return copy;
}

/**
 * `items` in as few rows as `width` allows. All are full but the last two, and none is less than half full unless
 * it is the only one.
 */
export function rowsOf<A>(items: readonly A[], width: number): A[][] {
  const rows: A[][] = [];
  for (let start = 0; start < items.length;) {
    const left = items.length - start;
    const length = left > width && left < 1.5 * width ? width / 2 : width;
    rows.push(items.slice(start, start + length));
    start += length;
  }
  return rows;
}
