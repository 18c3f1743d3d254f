import { None, Order, Some } from "unapply";
import { expect, test } from "vitest";

const { natural } = Order;
const byLength = Order.by((word) => word.length);

test.each([
  ["numbers", natural, [-Infinity, 2, 3n, 10, NaN]],
  ["strings", natural, ["", "B", "a"]],
  ["dates", natural, [new Date(0), new Date(1), new Date(NaN)]],
  ["by", byLength, ["b", "aa"]],
  ["by, with an order", Order.by(Number, Order.reverse(natural)), ["10", "9"]],
  ["orElse", Order.orElse(byLength, natural), ["c", "aa", "bb"]],
  [
    "tuple",
    Order.tuple(natural, Order.reverse(natural)),
    [
      [1, "b"],
      [1, "a"],
      [2, "z"],
    ],
  ],
  ["option", Order.option(natural), [None, Some(2), Some(10)]],
])("%s", (_, order, ascending) => {
  const signs = (compare) =>
    ascending.map((a, i) => ascending.map((b, j) => Math.sign(compare(a, b, i - j))));
  expect(signs((a, b) => order(a, b))).toEqual(signs((_a, _b, difference) => difference));
});

test("no orders at all give a tie", () => {
  expect([Order.orElse()(1, 2), Order.tuple()([], [])]).toEqual([0, 0]);
});

test("values without a natural order are refused", () => {
  expect(() => natural(1, "1")).toThrow("Order.natural: without an Order, values must be all numbers");
  expect(() => Order.by(Some)(1, 2)).toThrow("Order.by: without an Order");
});
