/** What smoke/smoke.js gives on every host. Its `generated` depends on whether the host allows `eval`. */
export const SMOKE = {
  gen: "Right(3)",
  stream: "Some(200000)",
  match: [5, 7, 5, 7],
  free: 200_000,
  tree: 200_000,
  plain: true,
  map: 'Some("one")',
  lazy: 1,
  batch: [1, 1],
  cleanUp: ["unlock"],
};
