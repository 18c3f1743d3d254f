// The DSL and the program. Nothing here knows where packages come from.
import { algebra, Free, None, op, type Option, Some } from "unapply";
import type { Link, Package } from "./manifest.js";

export const Packages = algebra("Packages", {
  /** What is at a path such as `node_modules/a/node_modules/b`. */
  lookUp: op<(path: string) => Option<Package | Link>>(),
  /** Says that a required package is nowhere to be found. */
  lack: op<(name: string, dependent: Package) => void>(),
});

/** A package, and those that were first reached through it. */
export interface Found extends Package {
  readonly children: Found[];
}

export interface Audit {
  readonly root: Found;
  /** Each package once, without the root. */
  readonly packages: readonly Found[];
  readonly missing: readonly string[];
}

/** Looks for `name` as npm does: in the nearest node_modules, then in each one further out. */
const resolve = Free.fn(function* (name: string, from: string) {
  const folders = from ? from.split("/") : [];
  for (let depth = folders.length; depth >= 0; depth--) {
    if (folders[depth - 1] === "node_modules") continue;
    const path = [...folders.slice(0, depth), "node_modules", name].join("/");
    let entry = (yield* Packages.lookUp(path)).orUndefined();
    if (entry?._tag === "Link") entry = (yield* Packages.lookUp(entry.target)).orUndefined();
    if (entry?._tag === "Package") return Some(entry);
    if (folders[depth - 1] === "..") break;
  }
  return None;
});

/** Walks the dependency graph breadth first, with up to eight look-ups at once where the interpreter can. */
export const audit: (project: Package) => Free<typeof Packages, Audit> = Free.fn(function* (project) {
  const root: Found = { ...project, children: [] };
  const seen = new Map([[root.path, root]]);
  const missing = [];
  // A Map's iterator also visits what is added on the way, and a cycle adds nothing.
  for (const dependent of seen.values()) {
    const results = yield* Free.traverse(
      dependent.dependencies,
      (wanted) => resolve(wanted.name, dependent.path).map((found) => ({ ...wanted, found })),
      { concurrency: 8 },
    );
    for (const { name, optional, found } of results) {
      if (found.isDefined() && !seen.has(found.value.path)) {
        const child = { ...found.value, children: [] };
        seen.set(child.path, child);
        dependent.children.push(child);
      } else if (found.isEmpty() && !optional) {
        yield* Packages.lack(name, dependent);
        missing.push(`${name}, required by ${dependent.name}`);
      }
    }
  }
  return { root, packages: [...seen.values()].slice(1), missing };
});
