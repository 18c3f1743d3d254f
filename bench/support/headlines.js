/** The rows that `--quick` runs and the chart shows. `name` and `peer` are as in the manual's tables. */
export const HEADLINES = [
  {
    name: "Either chain",
    peer: "the faster of neverthrow and Effect 4",
    label: "Either chain, beside neverthrow or Effect",
  },
  {
    name: "Either.gen",
    peer: "the faster of neverthrow and Effect 4",
    label: "Either.gen, beside neverthrow or Effect",
  },
  { name: "Free under Id, generator", peer: "Effect 4", label: "A program in a generator, beside Effect" },
  {
    name: "a request of ten async operations, with a signal",
    peer: "Effect 4",
    label: "An async request with a signal, beside Effect",
  },
  { name: "match: a built matcher", peer: "ts-pattern", label: "A matcher, beside ts-pattern" },
  { name: "match: compiled", peer: "switch", label: "A compiled matcher, beside a switch" },
  {
    name: "HashMap look-ups, string keys",
    peer: "the faster of Effect 4 and Immutable.js",
    label: "HashMap look-ups, beside Effect or Immutable.js",
  },
  { name: "Stream map, filter, fold", peer: "prelude-ts", label: "Stream, beside prelude-ts" },
  {
    name: "TreeShape.fold, bushy",
    peer: "the faster of recursion by loop and recursion by map",
    label: "A tree fold, beside plain recursion",
  },
];
