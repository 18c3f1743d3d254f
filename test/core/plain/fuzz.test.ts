// Whatever is done to valid data, `fromPlain` gives a Left or a Right, in work linear in its input.
import fc from "fast-check";
import { CaseClass, equals, fromPlain, toPlain } from "unapply";
import { expect, test } from "vitest";
import { released } from "../../support/released.js";
import { makers, options } from "../value/containers.js";

const table = (nodes) => ({ unapply: 1, value: [nodes.length - 1], nodes });
const times = (length, f) => Array.from({ length }, (_, i) => f(i));

/** Counts each time that anything looks at a `Probe`, which stands at the bottom of the data. */
let looks = 0;
const look = (answer) => {
  if (++looks > 100_000) throw new Error("too many steps");
  return answer;
};
class Probe extends CaseClass("Probe", []) {
  get [Symbol.for("unapply.kind")]() {
    return look("CaseClass");
  }
  toString() {
    return look("probe");
  }
}
const classes = [...options.classes, Probe];

function open(data) {
  looks = 0;
  return { result: fromPlain(data, { classes }), steps: looks };
}

const all = {
  ...makers,
  Error: (a, b) => Object.assign(new Error("", { cause: a }), { stack: "", detail: b }),
  atoms: (a, b) => [a, b, undefined, -0, 5n, new Date(0)],
};

const valid = fc
  .array(fc.tuple(fc.constantFrom(...Object.keys(all)), fc.nat(1)), { minLength: 25, maxLength: 25 })
  .map((plan) => {
    const nodes = [new Probe(), new Probe()];
    looks = 0;
    for (const [kind, back] of plan) nodes.push(all[kind](nodes.at(-1), nodes.at(-1 - back)));
    return toPlain(nodes.at(-1));
  });

const KINDS =
  "Error Date bigint number Object Set Map HashSet HashMap Heap Tree CaseClass Invalid Some".split(" ");
const WORDS = ["message", "name", "stack", "toString", "__proto__", "_tag", "length", "Pair", "0", "-0"];

/** Each changes the node at `at`. `n` picks a part, a word or an earlier node. */
const MUTATIONS = [
  (node, _, n) => (node[0] = KINDS[n % KINDS.length]),
  (node, _, n) => node.splice(n % node.length, 1),
  (node, _, n) => node.push(node[n % node.length]),
  (node, _, n) => (node[1 + (n % 3)] = WORDS[n % WORDS.length]),
  (node, at, n) => (node[1 + (n % 4)] = [at - 1 - (n % 5)]),
  (node, at, n) => node.push(WORDS[n % WORDS.length], [at - 1]),
  (node, at, n) => (node[n % node.length] = [null, {}, [at], [], 1.5, [[0]]][n % 6]),
];

test("mutated data gives a Left that says where, or a value that can be stored again", () => {
  const outcomes = { Left: 0, Right: 0 };
  const changes = fc.array(fc.tuple(fc.constantFrom(...MUTATIONS), fc.nat(999), fc.nat(999)), {
    minLength: 1,
    maxLength: 2,
  });
  const property = fc.property(
    valid,
    fc.array(changes, { minLength: 15, maxLength: 15 }),
    (original, trials) => {
      for (const trial of trials) {
        const nodes = structuredClone(original.nodes);
        for (const [mutate, place, n] of trial) mutate(nodes[place % nodes.length], place % nodes.length, n);
        const text = JSON.stringify(table(nodes));
        const data = JSON.parse(text);
        const { result, steps } = open(data);
        outcomes[result._tag]++;
        expect(steps).toBeLessThan(2 * text.length);
        expect(JSON.stringify(data)).toBe(text);
        if (result._tag === "Left")
          expect(result.left.message).toMatch(/^fromPlain: at nodes\[\d+\]: .{1,300}$/s);
        else expect(open(toPlain(result.right)).result._tag).toBe("Right");
      }
    },
  );
  fc.assert(property, { numRuns: 100 });
  expect(Math.min(outcomes.Left, outcomes.Right)).toBeGreaterThan(100);
});

test(
  "a small node opens just when it did in the first release, to the same value",
  { tags: ["slow"] },
  () => {
    const old = released();
    const part = fc.constantFrom(
      [0],
      [1],
      1,
      2,
      "a",
      "b",
      "1",
      "0",
      "-0",
      "-1",
      "01",
      "NaN",
      null,
      new Date(0).toJSON(),
    );
    const kind = fc.constantFrom(
      ..."Date bigint number Object BareObject Set Map Heap Invalid Left None".split(" "),
    );
    const property = fc.property(kind, fc.array(part, { maxLength: 4 }), (name, parts) => {
      // Arrays have had a natural order only since then.
      fc.pre(name !== "Heap" || parts.filter((each) => equals(each, [1])).length < 2);
      const data = table([["undefined"], ["Array"], [name, ...parts]]);
      return equals(fromPlain(data).toOption(), old.fromPlain(data).toOption());
    });
    fc.assert(property, { numRuns: 3000 });
  },
);

const doubled = (levels) => [["CaseClass", "Probe"], ...times(levels, (i) => ["Array", [i], [i]])];

test.each(["message", "name"])("an Error whose %s is much shared is not made text", (key) => {
  const nodes = [...doubled(40), ["Object", key, [40]], ["Object"], ["Error", [41], [42]], ["None", [43]]];
  const { result, steps } = open(table(nodes));
  expect(result.left.message).toContain("at nodes[44]: expected a node");
  expect(steps).toBeLessThan(200);
});

test("nor is it when a constructor throws it", () => {
  class Thrower extends CaseClass("Thrower") {
    constructor(fields) {
      super(fields);
      throw fields.error;
    }
  }
  const error = [["Object", "message", [40]], ["Object"], ["Error", [41], [42]]];
  const data = table([...doubled(40), ...error, ["CaseClass", "Thrower", "error", [43]]]);
  looks = 0;
  expect(fromPlain(data, { classes: [Probe, Thrower] }).left.message).toContain("at nodes[44]: Error: [[[");
});

test("two Errors may not copy one object of fields", () => {
  const nodes = [["Object"], ["Object", "code", 1], ["Error", [0], [1]], ["Error", [0], [1]]];
  expect(open(table(nodes)).result.left.message).toContain("at nodes[3]: expected a node");
});

test("keys that share their parts are hashed once, whichever sets they are in", () => {
  const nodes = [["CaseClass", "Probe"], ...times(2000, (i) => ["HashSet", [i], [0]].slice(0, i ? 3 : 2))];
  const { result, steps } = open(table(nodes));
  expect(result._tag).toBe("Right");
  expect(steps).toBeLessThan(50 * nodes.length);
});
