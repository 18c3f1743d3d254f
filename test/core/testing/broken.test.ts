// One deliberately broken instance for each law.
import fc from "fast-check";
import { extractor, Left, List, Monoid, None, Option, Some, traverse } from "unapply";
import {
  applicativeLaws,
  arbList,
  equalityLaws,
  extractorLaws,
  functorLaws,
  monadLaws,
  monadMorphismLaws,
  monoidLaws,
  naturalTransformationLaws,
  orderLaws,
  semigroupLaws,
  traversalLaws,
} from "unapply/testing";
import { describe } from "vitest";
import { arrays } from "../../support/instances.js";
import { catches } from "../../support/laws.js";

const arbitrary = (values) => fc.array(values, { maxLength: 3 });
const digit = fc.nat(9);

const map2 = (as, bs, f) => as.flatMap((a) => bs.map((b) => f(a, b)));
const sound = {
  ...arrays,
  map2,
  ensuring(body, cleanUp) {
    try {
      return body();
    } finally {
      cleanUp();
    }
  },
  concurrently: (items, f) => traverse(arrays, items, f),
};

const functors = {
  "map identity": { map: (as, f) => arrays.map(as, f).reverse() },
  // It reverses the result only if `f` changed something, and so keeps identity.
  "map composition": { map: (as, f) => arrays.map(as.every((a) => f(a) === a) ? as : as.toReversed(), f) },
};

/** A suite over the sound instance with some of its members replaced. */
const over = (suite) => (changes) => suite({ ...sound, ...changes }, { arbitrary });

describe("functorLaws", () => catches(over(functorLaws), {}, functors));

describe("applicativeLaws", () =>
  catches(
    over(applicativeLaws),
    {},
    {
      ...functors,
      homomorphism: { pure: (a) => (a % 2 ? [a] : []) },
      "left identity": { map2: (as, bs, f) => map2(as, bs.slice(0, 1), f) },
      "right identity": { map2: (as, bs, f) => map2(as.slice(0, 1), bs, f) },
      associativity: {
        map2: (as, bs, f) => map2(as.length > 1 && bs.length > 1 ? as.toReversed() : as, bs, f),
      },
    },
  ));

function breadthFirst(seed, step) {
  const queue = [Left(seed)];
  for (const next of queue) if (next.isLeft()) queue.push(...step(next.left));
  return queue.filter((next) => next.isRight()).map((next) => next.right);
}

const recursive = (seed, step) =>
  step(seed).flatMap((next) => next.fold((again) => recursive(again, step), arrays.pure));

describe("monadLaws", () =>
  catches(
    over(monadLaws),
    {},
    {
      ...functors,
      "left identity": { flatMap: (as, f) => as.flatMap((a) => f(a).slice(0, 1)) },
      "right identity": { flatMap: (as, f) => arrays.flatMap(as.slice(0, 1), f) },
      // It reverses only when both sides have a choice, and so keeps both identities.
      associativity: {
        flatMap: (as, f) => arrays.flatMap(as.some((a) => f(a).length > 1) ? as.toReversed() : as, f),
      },
      "map agrees with flatMap": { flatMap: (as, f) => arrays.flatMap(as.toReversed(), f) },
      "tailRecM agrees with flatMap": { tailRecM: breadthFirst },
      "tailRecM is stack-safe": { tailRecM: recursive },
      "map2 agrees with flatMap": { map2: (as, bs, f) => map2(bs, as, (b, a) => f(a, b)) },
      "ensuring keeps the outcome": { ensuring: (body, cleanUp) => (body(), [cleanUp()]) },
      "concurrently agrees with flatMap": {
        concurrently: (items, f) => traverse(arrays, items.toReversed(), f),
      },
    },
  ));

describe("naturalTransformationLaws", () =>
  catches(
    (transform) => naturalTransformationLaws(List.monad, Option.monad, transform, { arbitrary: arbList }),
    (list) => list.lastOption(),
    { naturality: (list) => list.maxOption() },
  ));

describe("monadMorphismLaws", () =>
  catches(
    (transform) => monadMorphismLaws(List.monad, arrays, transform, { arbitrary: arbList }),
    Array.from,
    {
      naturality: (list) => list.sorted().toArray(),
      "pure is kept": (list) => list.drop(1).toArray(),
      "flatMap is kept": (list) => list.take(1).toArray(),
    },
  ));

describe("traversalLaws", () =>
  catches((instance) => traversalLaws(instance, { arbitrary }), traverse, {
    identity: (G, items, f) => traverse(G, items.toReversed(), f),
    // It visits each element twice, and keeps the second result.
    composition: (G, items, f) => traverse(G, items, (a) => G.map2(f(a), f(a), (_, b) => b)),
    // It looks at which Applicative it was given.
    naturality: (G, items, f) => traverse(G, G.pure(0).effects === 0 ? items.slice(1) : items, f),
  }));

describe("equalityLaws", () =>
  catches(
    (changes) =>
      equalityLaws({ arbitrary: digit, equals: (a, b) => a % 3 === b % 3, hash: (a) => a % 3, ...changes }),
    {},
    {
      reflexivity: { equals: (a, b) => a === b && a !== 7 },
      symmetry: { equals: (a, b) => a <= b },
      transitivity: { equals: (a, b) => Math.abs(a - b) <= 1 },
      "hash agrees with equals": { hash: (a) => a },
    },
  ));

describe("orderLaws", () =>
  catches(
    (order) => orderLaws(order, { arbitrary: digit }),
    (a, b) => a - b,
    {
      reflexivity: (a, b) => (a < b ? -1 : 1),
      antisymmetry: (a, b) => Number(a > b),
      // Rock, paper, scissors.
      transitivity: (a, b) => [0, 1, -1][(a - b + 9) % 3],
    },
  ));

const mean = { combine: (a, b) => (a + b) / 2 };

describe("semigroupLaws", () =>
  catches((semigroup) => semigroupLaws(semigroup, { arbitrary: digit }), Monoid.sum, {
    associativity: mean,
  }));

describe("monoidLaws", () => {
  const total = (values) => [...values].reduce((a, b) => a + b, 0);
  catches(
    (changes) => monoidLaws({ ...Monoid.sum, combineAll: total, ...changes }, { arbitrary: digit }),
    {},
    {
      associativity: mean,
      "left identity": { combine: (a) => a },
      "right identity": { combine: (_, b) => b },
      "combineAll agrees with combine": { combineAll: (values) => total(new Set(values)) },
    },
  );
});

describe("extractorLaws", () => {
  const inputs = fc.stringMatching(/^[0-9]{1,3}$/);
  const integers = (form) => extractor((text) => (form.test(text) ? Some(Number(text)) : None));
  catches(
    (form) => extractorLaws(integers(form), { build: String, parts: fc.nat(), inputs }),
    /^(0|[1-9]\d*)$/,
    {
      "what is built comes apart": /^\d$/,
      "what comes apart is built again": /^\d+$/,
    },
  );
});
