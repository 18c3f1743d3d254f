// Our own containers. Each is opened by its public members alone, so this imports none of
// them, and serves the values of every installed release.
import type { Described, Fields } from "../protocol.js";
import type { Container } from "./container.js";

/** What any type of ours is, unless more is known: it has no contents to take out. */
export const sealed = {
  contents: () => [],
  refill: <T>(value: T) => value,
} satisfies Container<Described>;

/** Another instance of the class of `value`, which keeps all its data in public fields. */
const withFields = <T extends object>(value: T, fields: object): T =>
  Object.assign(Object.create(Object.getPrototypeOf(value)), value, fields);

/** A case of a sum type, whose own fields are `_tag` and then at most one more. */
export const tagged: Container<Described & Fields> = {
  contents: (value) => Object.values(value).slice(1),
  refill(value, [content]) {
    const [, key] = Object.keys(value);
    return key === undefined ? value : withFields(value, { [key]: content });
  },
};

interface Tree extends Described {
  readonly value: unknown;
  readonly children: readonly unknown[];
}

export const tree: Container<Tree> = {
  contents: ({ value, children }) => [value, ...children],
  refill: (original, [value, ...children]) => withFields(original, { value, children }),
};
