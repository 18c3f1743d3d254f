// Reads a package-lock.json.
import { matches, P, show } from "unapply";
import { type Link, type Package, readJson, toPackage } from "./manifest.js";

export interface Lockfile {
  readonly project: Package;
  readonly entries: ReadonlyMap<string, Package | Link>;
}

const isLockfile = matches({ lockfileVersion: P._, packages: P.optional(P.record(P.string, P._)) });
const isLink = matches({ link: true, resolved: P.string });

export async function readLockfile(file: string): Promise<Lockfile> {
  const json = await readJson(file);
  if (!isLockfile(json))
    throw new Error(`${file} is not an npm lockfile: expected lockfileVersion and packages`);
  const { lockfileVersion, packages } = json;
  if (lockfileVersion !== 2 && lockfileVersion !== 3)
    throw new Error(`${file} has lockfileVersion ${show(lockfileVersion)}; only 2 and 3 are supported`);
  if (!packages?.[""]) throw new Error(`${file} has no entry for the project in its packages`);

  const entries = new Map<string, Package | Link>();
  const project = toPackage(file, "", packages[""]);
  const dependencies = [...project.dependencies];
  for (const [path, entry] of Object.entries(packages)) {
    entries.set(
      path,
      isLink(entry) ? { _tag: "Link", target: entry.resolved } : toPackage(file, path, entry),
    );
    // The project depends on each of its workspaces, which npm records only as a link.
    const name = /^node_modules\/((?:@[^/]+\/)?[^/]+)$/.exec(path)?.[1];
    if (name && isLink(entry) && !dependencies.some((each) => each.name === name))
      dependencies.push({ name, optional: false });
  }
  return { project: { ...project, dependencies }, entries };
}
