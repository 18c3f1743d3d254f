// oxlint-disable no-constant-condition, no-constant-binary-expression
export const day = 24 * 60 * 60 * 1000;
export const banner = "v" + (1 + 1) + (2 ** 10 > 1000 ? "-large" : "-small");
export const expiry = (now) => now + -7 * (1 << 4);

export function describe(event, now) {
  if (1 > 2) console.log("tracing", event);
  if (2 ** 10 > 1000) {
    event = { ...event, day };
  } else {
    throw new RangeError("too small");
  }
  const days = [event.day, now].map((day) => day % 7);
  return `${banner}: ${Math.floor(expiry(now) / day)} (${days})`;
}
