// An audit as text.
import { List, Tree } from "unapply";
import type { Audit } from "./audit.js";

export const headline = ({ packages, missing }: Audit): string =>
  `${packages.length} package${packages.length === 1 ? "" : "s"}, ${missing.length} missing`;

const section = (title: string, lines: Iterable<string>) =>
  `${title}:\n  ${[...lines].join("\n  ") || "none"}`;

/** The tree shows each package once, under the first that needs it, to `depth` levels below the project. */
export function report(audit: Audit, depth: number): string {
  const packages = List.from(audit.packages);
  const tree = Tree.unfold(audit.root, (found) => [`${found.name} ${found.version}`.trim(), found.children]);
  const duplicates = List.from(packages.groupBy(({ name }) => name))
    .map(([name, copies]) => ({ name, versions: copies.map(({ version }) => version).distinct() }))
    .filter(({ versions }) => versions.size() > 1)
    .map(({ name, versions }) => `${name} ${versions.mkString(", ")}`)
    .sorted();
  // SPDX identifiers are the same in any case. The first spelling stands for all.
  const licences = List.from(packages.groupBy(({ licence }) => licence.toUpperCase()))
    .sortBy(([, users]) => -users.size())
    .flatMap(([, users]) => users.take(1).map(({ licence }) => `${licence}: ${users.size()}`));
  return [
    tree.draw({ maxDepth: depth + 1 }),
    section("Duplicated versions", duplicates),
    section("Licences", licences),
    section("Missing", audit.missing),
  ].join("\n\n");
}
