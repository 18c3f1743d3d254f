import { expect, test } from "vitest";

/** A test for each law. */
export function obeys(laws) {
  for (const law of laws) test(law.name, () => law.check());
}

/** The part of a law's name before its equation. */
const titleOf = (law) => law.name.split(":")[0];

/**
 * Proves that each law of a suite can fail. `suite` makes the laws for an instance, `sound` obeys them all,
 * and `broken` has an instance for the title of every law.
 */
export function catches(suite, sound, broken) {
  test("every law has a broken instance", () => {
    expect(Object.keys(broken)).toEqual(suite(sound).map(titleOf));
  });

  test.each(Object.keys(broken))("%s", async (title) => {
    const lawFor = (instance) => suite(instance).find((law) => titleOf(law) === title);
    await lawFor(sound).check();
    // A broken instance must give a wrong answer: a mistake in the test would throw instead.
    const reason = title.includes("stack-safe") ? "it threw RangeError" : "the two sides differ";
    const law = lawFor(broken[title]);
    await expect(law.check()).rejects.toThrow(`The law "${law.name}" failed: ${reason}`);
  });
}
