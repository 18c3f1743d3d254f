import type { Product } from "./operations.js";

/** What the shop opens with. */
export const catalogue: readonly Product[] = [
  { sku: "kettle", price: 3500, stock: 2 },
  { sku: "mug", price: 900, stock: 10 },
  { sku: "sticker", price: 100, stock: 1 },
];
