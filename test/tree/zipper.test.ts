import fc from "fast-check";
import { None } from "unapply";
import { expect, test } from "vitest";
import { make, smallNodes, t, toTree } from "./support.js";

/** A zipper by mutation. Each step gives whether it was possible. */
function model(root) {
  const top = [structuredClone(root)];
  const path = [0];
  const row = () => path.slice(0, -1).reduce((kids, i) => kids[i].kids, top);
  const focus = () => row()[path.at(-1)];
  const move = (by) => !!row()[path.at(-1) + by] && ((path[path.length - 1] += by), true);
  const insert = (offset, n) => path.length > 1 && !!row().splice(path.at(-1) + offset, 0, make(n, []));
  const steps = {
    down: (n) => !!focus().kids[n] && !!path.push(n),
    up: () => path.length > 1 && (path.pop(), true),
    left: () => move(-1),
    right: () => move(1),
    modify: (n) => ((focus().value += n), true),
    replace: (n) => ((row()[path.at(-1)] = make(n, [])), true),
    insertLeft: (n) => insert(0, n) && move(1),
    insertRight: (n) => insert(1, n),
    remove: () => path.length > 1 && (row().splice(path.at(-1), 1), move(0) || move(-1) || steps.up()),
  };
  return { steps, state: () => [path.slice(1), toTree(focus()), toTree(top[0])] };
}

const indexOf = (zipper) =>
  zipper.left().fold(
    () => 0,
    (previous) => 1 + indexOf(previous),
  );
const pathOf = (zipper) =>
  zipper.up().fold(
    () => [],
    (parent) => [...pathOf(parent), indexOf(zipper)],
  );
const stateOf = (zipper) => [pathOf(zipper), zipper.focus, zipper.toTree()];
const argumentFor = (name, n) => (name === "down" ? n : name === "modify" ? (value) => value + n : t(n));

test("any steps agree with a mutable model, and leave earlier zippers as they were", () => {
  const names = fc.constantFrom("down", "down", ...Object.keys(model({}).steps));
  const steps = fc.array(fc.tuple(names, fc.nat(2)), { maxLength: 40, size: "max" });
  const property = fc.property(smallNodes, steps, (root, script) => {
    const expected = model(root);
    let zipper = toTree(root).zipper();
    const history = script.map(([name, n]) => {
      const next = zipper[name](argumentFor(name, n));
      expect(next !== None).toBe(expected.steps[name](n));
      if (next !== None) zipper = next.value ?? next;
      return [zipper, expected.state()];
    });
    for (const [earlier, state] of history) expect(stateOf(earlier)).toEqual(state);
  });
  fc.assert(property, { numRuns: 200 });
});

const sample = t("a", t("b", t("c")), t("d"));

test("moving alone gives back the same tree, and an edit shares the rest", () => {
  const atD = sample.zipper().down().value.right().value;
  expect(atD.toTree()).toBe(sample);
  expect(atD.modify(() => "e").toTree().children[0]).toBe(sample.children[0]);
});

test("refuses a bad index, and what is not a Tree", () => {
  const zipper = sample.zipper();
  expect([zipper.down(-1), zipper.down(2), zipper.down(Infinity)]).toEqual([None, None, None]);
  expect(() => zipper.down(0.5)).toThrow("TreeZipper.down: index must be an integer, got 0.5");
  for (const name of ["replace", "insertLeft", "insertRight"])
    expect(() => zipper[name]("x")).toThrow(`TreeZipper.${name}: expected a Tree, got "x"`);
});
