// How often each contender is timed. Noise only ever adds time, so a best that a second round comes near is believed.

/** With each side as near as this, a ratio repeats within a tenth. */
const NEAR = 0.05;
const MOST_EXTRA_ROUNDS = 5;

/** How much slower the second best round was than the best. */
export const doubt = ([best, second = best]) => second / best - 1;

/**
 * Times everyone in each of `rounds`, in an order that rotates, and then again those whose best is in doubt.
 * Gives each one's times, the best first.
 */
export function timesOf(names, rounds, time) {
  const times = Object.fromEntries(names.map((name) => [name, []]));
  for (let round = 0; round < rounds + MOST_EXTRA_ROUNDS; round++) {
    for (let i = 0; i < names.length; i++) {
      const name = names[(round + i) % names.length];
      if (round >= rounds && doubt(times[name]) <= NEAR) continue;
      times[name] = [...times[name], time(name)].toSorted((a, b) => a - b);
    }
  }
  return times;
}
