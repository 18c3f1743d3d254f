// The collections that hold their elements, as a Stream and a View do not. A collection's role says how it is compared,
// opened, stored and matched.

/** A map's elements are pairs. */
export type Role = "sequence" | "queue" | "set" | "map";

const ROLES = {
  List: "sequence",
  Vector: "sequence",
  Queue: "queue",
  Heap: "queue",
  HashSet: "set",
  SortedSet: "set",
  HashMap: "map",
  SortedMap: "map",
} as const;

export type CollectionKind = keyof typeof ROLES;

/** The role of a kind, if that is one of these. */
export const roleOf = (kind: string | undefined): Role | undefined =>
  kind !== undefined && Object.hasOwn(ROLES, kind) ? ROLES[kind as CollectionKind] : undefined;
