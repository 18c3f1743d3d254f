// The generated reference, held against the list of exports.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readExports } from "../../site/reference/declarations.js";
import { readEntries } from "../../site/reference/entries.js";
import { pageOf, plainIndex } from "../../site/reference/markdown.js";
import { root } from "../support/compilers.js";

const read = (file) => readFileSync(join(root, file), "utf8");

const exported = readExports();
const entries = readEntries(exported);
const pages = new Map(entries.map((entry) => [entry.slug, pageOf(entry)]));

/** Each line of the list that is for one type or value. */
const listed = read("test/api/exports.txt")
  .split(/^free, also/m)[0]
  .match(/^ {2}.*/gm)
  .map((line) => {
    const [label, ...members] = line.trim().split(" .");
    return { name: label.replace("type ", ""), isType: label.startsWith("type "), members };
  });

test("each listed export has a page, on which each of its members has a section or a link to one", () => {
  const missing = listed.flatMap(({ name, isType, members }) => {
    const page = pages.get(name.toLowerCase()) ?? "";
    const declares = new RegExp(`^(${isType ? "type|interface" : "const|function|new"}) ${name}\\b`, "m");
    const has = (member) =>
      [`### \`${member}\` `, `### \`${name}.${member}\` `, `[\`${member}\`](`].some((text) =>
        page.includes(text),
      );
    return [
      ...(declares.test(page) ? [] : [name]),
      ...members.filter((each) => !has(each)).map((each) => `${name}.${each}`),
    ];
  });
  expect(listed.length).toBeGreaterThan(250);
  expect(missing).toEqual([]);
});

/** Every export and member, under its full name. */
const items = exported.flatMap((meaning) => [
  meaning,
  ...meaning.members.map((member) => ({ ...member, name: `${meaning.name}.${member.name}` })),
]);

const namesOf = (found) => [...new Set(found.map(({ name }) => name))];

test("each export and member has a signature, and all but `_tag` have a comment", () => {
  expect(namesOf(items.filter(({ signatures }) => signatures.length === 0))).toEqual([]);
  expect(namesOf(items.filter(({ name, comment }) => !comment && !name.endsWith("._tag")))).toEqual([]);
});

test("each option has a comment", () => {
  const options = items.flatMap(({ name, options }) =>
    options.map((each) => ({ ...each, name: `${name}: ${each.name}` })),
  );
  expect(namesOf(options)).toEqual(expect.arrayContaining(["simulate: crash", "Free.retry: times"]));
  expect(namesOf(options.filter(({ comment }) => !comment))).toEqual([]);
});

test("each method has an example, and so has each export, as a type or as a value", () => {
  const shown = new Set(namesOf(exported.filter(({ examples }) => examples.length > 0)));
  expect(namesOf(exported.filter(({ name }) => !shown.has(name)))).toEqual([]);
  expect(namesOf(items.filter(({ isMethod, examples }) => isMethod && examples.length === 0))).toEqual([]);
});

test.each([
  ["option", "map<B>(f: (value: A) => B): Option<B>"],
  ["either", "leftMap<E2>(f: (left: E) => E2): Either<E2, A>"],
  ["list", "take(count: number): List<A>"],
  ["stream", "take(count: number): Stream<A>"],
  ["free", "map<B>(f: (value: A) => B): Free<R, B>"],
  // Here `this` limits what the method can be called on.
  ["list", "sum(this: Items<number>): number"],
])("the page of %s has the signature %s", (slug, signature) => {
  expect(pages.get(slug).split("\n")).toContain(signature);
});

test("docs/reference.md lists today's exports", async () => {
  const index = plainIndex(read("docs/reference.md"), entries);
  await expect(index).toMatchFileSnapshot(join(root, "docs/reference.md"));
});
