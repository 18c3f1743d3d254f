import { expect, test } from "vitest";
import { timesOf } from "../../bench/support/rounds.js";

test("contenders take turns, and only one whose best is in doubt is timed again", () => {
  const readings = { steady: [10.2, 10, 30], noisy: [9, 5, 7, 8, 5.1, 1] };
  const turns = [];
  const times = timesOf(["steady", "noisy"], 3, (name) => (turns.push(name[0]), readings[name].shift()));
  expect(turns.join("")).toBe("snnssnnn");
  expect(times).toEqual({ steady: [10, 10.2, 30], noisy: [5, 5.1, 7, 8, 9] });
});

test("a contender that never settles is given up on", () => {
  let reading = 1;
  expect(timesOf(["a"], 3, () => (reading *= 2)).a).toHaveLength(8);
});
