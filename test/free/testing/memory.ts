// Shared variables, each read, write and compare-and-set of which is one call.
import { algebra, Free, Id, interpreter, op } from "unapply";

export const Memory = algebra("Memory", { read: op(), write: op(), swap: op() });
export const { read, write, swap } = Memory;

/** Every variable starts at 0. */
export function memory(cells = new Map()) {
  const valueOf = (name) => cells.get(name) ?? 0;
  return interpreter(Memory, Id.monad, {
    read: valueOf,
    write: (name, value) => void cells.set(name, value),
    swap: (name, from, to) => valueOf(name) === from && !!cells.set(name, to),
  });
}

export const touches = ({ name, args: [key] }, answer) =>
  name === "read" || answer === false ? { reads: [key] } : { writes: [key] };

export const together = (branches) => Free.all(branches, { concurrency: Infinity });
export const inTurn = (...calls) => Free.all(calls);
export const times = (count, f) => Array.from({ length: count }, (_, i) => f(i));
