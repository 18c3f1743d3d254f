// Interpreters and programs that are stacked very high.
import { Async, Cofree, Free, Id, None, Option, show, Some } from "unapply";
import { expect, test } from "vitest";
import { Tick, ticking } from "./support.js";

function stacked(count, start, layer) {
  let result = start;
  for (let i = 0; i < count; i++) result = layer(result, i);
  return result;
}

const wrapping = (inner) => inner.around((_, proceed) => proceed() + 1);
const moving = (inner) => inner.mapK(Id.monad, (n) => n + 1);

test("20,000 mapK apply in order", () => {
  const moved = stacked(20_000, ticking(Id.monad), (inner, i) =>
    inner.mapK(Id.monad, (n) => (n === i ? n + 1 : NaN)),
  );
  expect(Tick.next(-1).foldMap(moved)).toBe(20_000);
});

test.each([
  ["alone", wrapping, 1],
  ["with a mapK between each two", (inner) => moving(wrapping(inner)), 2],
])("2,000 wrappers %s work, and more are refused by name", (_, layer, added) => {
  const run = (count) =>
    Tick.next(-1)
      .attempt()
      .foldMap(stacked(count, ticking(Id.monad), layer));
  expect(() => run(20_000)).toThrow(
    "Interpreter.around: Tick.next is called through more than 2000 wrappers",
  );
  expect(run(2000).value).toBe(2000 * added);
});

test("async wrappers meet the same limit, unless they await before they proceed", async () => {
  const run = (wrap) =>
    Tick.next(0).foldMap(stacked(20_000, ticking(Async.monad), (inner) => inner.around(wrap)));
  await expect(run(async (_, proceed) => proceed())).rejects.toThrow("more than 2000 wrappers");
  expect(await run(async (_, proceed) => (await undefined, proceed()))).toBe(1);
});

test.each([
  ["Free.pure", Free.pure, "Free(", ")"],
  ["calls", (inner) => Tick.next(Some(inner)), "Tick.next(Some(", "))"],
  ["Cofree", (inner) => Cofree.of(Option.monad, inner, () => None), "Cofree(", ", …)"],
])("100,000 nested %s are shown", (_, wrap, open, close) => {
  const nested = stacked(100_000, 0, (inner) => wrap(inner));
  const expected = `${open.repeat(100_000)}0${close.repeat(100_000)}`;
  expect([show(nested) === expected, `${nested}` === expected]).toEqual([true, true]);
});
