// The children of a JSON value: an array's elements, or an object's values.
import { isObject } from "@unapply/core/internal";
import type { Definition } from "./definition.js";
import { notOne } from "./slots.js";

/**
 * What `JSON.parse` can give.
 *
 * @example
 * const config: Json = { name: "db", ports: [80, 443] };
 * TreeShape.json().children(config) // => ["db", [80, 443]]
 */
export type Json = null | boolean | number | string | readonly Json[] | { readonly [key: string]: Json };

const keysOf = (node: Json): string[] => (isObject(node) ? Object.keys(node) : []);

/** `Object.fromEntries` defines its keys, so `__proto__` stays one. */
const rebuild = (node: Json, children: Json[]): Json =>
  Array.isArray(node) ? children : Object.fromEntries(keysOf(node).map((key, i) => [key, children[i]!]));

export const jsonDefinition: Definition<Json> = {
  children: (node) => (isObject(node) ? Object.values(node) : []),
  rebuild,
  splice(node, groups) {
    const uneven = Array.isArray(node) ? -1 : groups.findIndex((group) => group.length !== 1);
    if (uneven >= 0) throw notOne(node, keysOf(node)[uneven]!, groups[uneven]!.length);
    const children = [];
    for (const group of groups) for (const child of group) children.push(child);
    return rebuild(node, children);
  },
};
