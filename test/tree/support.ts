import fc from "fast-check";
import { Tree, TreeShape } from "unapply/tree";

export const MILLION = 1_000_000;

export const t = (value, ...children) => Tree.of(value, children);
export const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);

/** `depth` nodes in a line, made by `make(value, children)`. The root holds 0. */
export function chain(depth, make = Tree.of) {
  let node = make(depth - 1, []);
  for (let i = depth - 1; i--;) node = make(i, [node]);
  return node;
}

/** A root that holds -1, over `width` leaves. */
export const fan = (width, make = Tree.of) =>
  make(
    -1,
    Array.from({ length: width }, (_, i) => make(i, [])),
  );

/** Each step hangs a node under an earlier one. A reach of 0 picks the latest, so small reaches run deep. */
function grow(steps) {
  const nodes = [{ value: 0, kids: [] }];
  for (const [reach, value] of steps) {
    const node = { value, kids: [] };
    nodes[Math.max(0, nodes.length - 1 - reach)].kids.push(node);
    nodes.push(node);
  }
  return nodes[0];
}

const steps = (reach, lengths) => fc.array(fc.tuple(fc.nat(reach), fc.nat(9)), { size: "max", ...lengths });

/** Small trees of a user's own type, `{ value, kids }`. */
export const smallNodes = steps(6, { maxLength: 25 }).map(grow);

/** Those, and some deep enough for a fold to move from the call stack to the heap. */
export const nodes = fc.oneof(
  { weight: 3, arbitrary: smallNodes },
  { weight: 1, arbitrary: steps(2, { minLength: 250, maxLength: 300 }).map(grow) },
);

export const toTree = ({ value, kids }) => Tree.of(value, kids.map(toTree));
export const trees = nodes.map(toTree);
export const smallTrees = smallNodes.map(toTree);

export const make = (value, kids) => ({ value, kids });
export const shape = TreeShape.of({
  children: (node) => node.kids,
  rebuild: (node, kids) => make(node.value, kids),
});
