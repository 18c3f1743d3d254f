import * as fc from "fast-check";
import { List, type NonEmptyList } from "../collection/list.js";
import { Stream } from "../collection/stream.js";
import { View } from "../collection/view.js";
import { checked } from "../value/errors.js";
import { printedAs } from "./arbitraries.js";
import { given } from "./law.js";

const listing = (kind: string, items: readonly unknown[]) => () =>
  `${kind}(${items.map(fc.stringify).join(", ")})`;

/** Lists. `options` are those of `fc.array`. */
export const arbList = <A>(values: fc.Arbitrary<A>, options?: fc.ArrayConstraints): fc.Arbitrary<List<A>> =>
  // Taking a List apart again lets fast-check shrink a user's `examples` too.
  fc
    .array(given("arbList", values), options)
    .map(List.from<A>, (list) => checked("arbList", "List", list as List<A>).toArray());

/** Lists with at least one element. `options` are those of `fc.array`. */
export const arbNonEmptyList = <A>(
  values: fc.Arbitrary<A>,
  options?: fc.ArrayConstraints,
): fc.Arbitrary<NonEmptyList<A>> =>
  arbList(given("arbNonEmptyList", values), {
    ...options,
    minLength: options?.minLength || 1,
  }) as fc.Arbitrary<NonEmptyList<A>>;

/** Finite Streams with no cell forced. A counterexample prints in full all the same. `options` are those of `fc.array`. */
export const arbStream = <A>(
  values: fc.Arbitrary<A>,
  options?: fc.ArrayConstraints,
): fc.Arbitrary<Stream<A>> =>
  fc
    .array(given("arbStream", values), options)
    .map((items) => printedAs(Stream.from(items.values()), listing("Stream", items)));

/** Views that can be traversed any number of times. `options` are those of `fc.array`. */
export const arbView = <A>(values: fc.Arbitrary<A>, options?: fc.ArrayConstraints): fc.Arbitrary<View<A>> =>
  fc
    .array(given("arbView", values), options)
    .map((items) => printedAs(View.from(items), listing("View", items)));
