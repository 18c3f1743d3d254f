import { inherit } from "../../value/inherit.js";

/** What the host's own iterators inherit from. It has `[Symbol.iterator]`, and on newer hosts `map` and its kin. */
const hostIterators = (): { prototype: object } => ({
  prototype: Object.getPrototypeOf(Object.getPrototypeOf([].values())),
});

/** The base of our iterators. They are classes, since a generator would make loops several times slower. */
export const HostIterator = /* @__PURE__ */ inherit(class {}, /* @__PURE__ */ hostIterators());
