// oxlint-disable no-constant-condition
export const day = 24 * 60 * 60 * 1000;
export const banner = "v" + (1 + 1) + (2 ** 10 > 1000 ? "-large" : "-small");
export const expiry = (now) => now + -7 * (1 << 4);
