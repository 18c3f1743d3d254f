/** Gives a whole number below `limit`. */
export type Random = (limit: number) => number;

/** A trial draws thousands of numbers, and fast-check's generator costs more than a step. So that gives only a seed. */
export function randomFrom(seed: number): Random {
  let state = seed | 0;
  return (limit) => {
    // A counter that steps by the golden ratio, through a hash's final mixing.
    state = (state + 0x9e3779b9) | 0;
    let bits = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) % limit;
  };
}
