// Reads what the audit needs from a package.json, or from its copy in a lockfile.
import { readFile } from "node:fs/promises";
import { match, matches, P, Try } from "unapply";

export interface Package {
  readonly _tag: "Package";
  /** From the project's folder, which is "". */
  readonly path: string;
  readonly name: string;
  readonly version: string;
  readonly licence: string;
  readonly dependencies: readonly { readonly name: string; readonly optional: boolean }[];
}

/** A workspace or a `file:` dependency, which lives at another path. */
export interface Link {
  readonly _tag: "Link";
  readonly target: string;
}

/** The JSON in a file, in UTF-8 or, after a byte-order mark, in UTF-16. */
export async function readJson(file: string): Promise<unknown> {
  const bytes = await readFile(file);
  const encoding = bytes[0] === 0xff ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : "utf-8";
  return Try.of((): unknown => JSON.parse(new TextDecoder(encoding, { fatal: true }).decode(bytes)))
    .toEither()
    .getOrElse((error) => {
      throw new Error(`${file} is not valid JSON: ${(error as Error).message}`);
    });
}

const isManifest = matches({
  name: P.optional(P.string),
  version: P.optional(P.string),
  dependencies: P.optional(P._),
  devDependencies: P.optional(P._),
  optionalDependencies: P.optional(P._),
  peerDependencies: P.optional(P._),
  peerDependenciesMeta: P.optional(P._),
});

/** The names in a list of dependencies. Old packages write it as an array, such as `[]` or `["a", "b@1"]`. */
const namesIn = (list: unknown): readonly string[] | undefined =>
  match(list)
    .case(P.or(P.nullish, false, ""), () => [])
    .case(P.array(P.string), (_, entries) =>
      entries.map((entry) => entry.trim().replace(/(?!^)[@\s<>=].*/s, "")),
    )
    .case(P.record(P.string, P.string), (_, ranges) => Object.keys(ranges))
    .otherwise(() => undefined);

const isOptionalPeer = (name: string, meta: unknown): boolean =>
  matches({ [name]: { optional: true } })(meta);

const licenceOf = (manifest: unknown) =>
  match(manifest)
    .case({ license: P.bind("id", P.string) }, ({ id }) => id)
    .case({ license: { type: P.bind("id", P.string) } }, ({ id }) => id)
    .case({ license: P.array(P.bind("ids", P.string)) }, ({ ids }) => ids.join(" OR "))
    .case({ licenses: P.array({ type: P.bind("ids", P.string) }) }, ({ ids }) => ids.join(" OR "))
    .otherwise(() => "unknown");

/** The package at `path`. `file` is where its manifest was read. */
export function toPackage(file: string, path: string, manifest: unknown): Package {
  const malformed = (why: string) => new Error(`${file} has a malformed package at "${path}": ${why}`);
  if (!isManifest(manifest)) throw malformed("expected an object whose name and version are text");
  const listed = (field: "dependencies" | `${"dev" | "optional" | "peer"}Dependencies`) => {
    const names = namesIn(manifest[field]);
    if (!names) throw malformed(`${field} must give a range for each name`);
    return names;
  };
  const { name, version = "" } = manifest;
  const installed = path.split("/").includes("node_modules");
  // npm installs nothing for a package that is linked from outside the project.
  const outside = path.startsWith("../");
  const required = new Set([...listed("dependencies"), ...(installed ? [] : listed("devDependencies"))]);
  const optional = new Set(listed("optionalDependencies"));
  const dependencies = [...new Set([...required, ...optional, ...listed("peerDependencies")])]
    .sort()
    .map((name) => ({
      name,
      optional:
        outside ||
        optional.has(name) ||
        (!required.has(name) && isOptionalPeer(name, manifest.peerDependenciesMeta)),
    }));
  const folder = /(@[^/]+\/)?[^/]*$/.exec(path)?.[0] || "project";
  return {
    _tag: "Package",
    path,
    name: name ?? folder,
    version,
    licence: licenceOf(manifest).trim(),
    dependencies,
  };
}
