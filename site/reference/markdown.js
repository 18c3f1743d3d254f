// The reference as Markdown: a page for each entry, and two indexes.
import { byTopic } from "./entries.js";

const blocks = (...parts) => parts.flat(Infinity).filter(Boolean).join("\n\n");

const code = (text) => `\`\`\`ts\n${text}\n\`\`\``;

/** Outside backticks, a comment's `<` and `{` are only text. */
const prose = (comment) => comment.replace(/(`[^`]*`)|[<{]/g, (all, quoted) => quoted ?? `\\${all}`);

const oneLine = (text) => text.replace(/\s+/g, " ");

function optionList(options) {
  const item = ({ signature, comment }) =>
    `- \`\` ${oneLine(signature).replace(/^readonly |;$/g, "")} \`\` ${prose(oneLine(comment))}`;
  return options.length > 0 && ["Options:", options.map(item).join("\n")];
}

const describe = ({ signatures, comment, options, examples }) => [
  `::: signature\n${code(signatures.join("\n"))}\n:::`,
  prose(comment),
  optionList(options),
  examples.map((example) => code(example)),
];

/** Links are lower-cased, and lose their underscores. */
const anchorOf = (text) => text.toLowerCase().replace(/_$/, "wildcard").replace("_", "").replace(".", "-");

/** A member of a value is `List.of`, at `#list-of`. One of a type is `map`, at `#map`. */
function headingOf({ name, kind }, member) {
  const text = kind === "type" ? member : `${name}.${member}`;
  return { text, anchor: anchorOf(text) };
}

function sharedWith({ like, shared }) {
  const linkTo = (name) =>
    `[\`${name}\`](${like.toLowerCase()}.md#${anchorOf(like === "P" ? `P.${name}` : name)})`;
  return shared.length > 0 && `As on [${like}](${like.toLowerCase()}.md): ${shared.map(linkTo).join(", ")}.`;
}

function memberSections(meaning) {
  const { name, kind, members } = meaning;
  if (members.length === 0) return sharedWith(meaning);
  return [
    kind === "type"
      ? `## Members of each ${name} {#members-${name}}`
      : `## In the ${name} object {#in-${name}}`,
    sharedWith(meaning),
    members.map((member) => {
      const { text, anchor } = headingOf(meaning, member.name);
      return [`### \`${text}\` {#${anchor}}`, describe(member)];
    }),
  ];
}

function importOf({ from, meanings }) {
  const names = new Map(meanings.map(({ name, kind }) => [name, kind === "type" ? `type ${name}` : name]));
  const first = names.delete("default") ? "unapply, " : "";
  return `import ${first}{ ${[...names.values()].join(", ")} } from "${from}";`;
}

const isFunction = ({ signatures }) => signatures[0].startsWith("function ");

export function pageOf(entry) {
  const { title, meanings } = entry;
  // The members of a value such as `None` are those of its type.
  const isInstance = ({ kind, signatures, name }) =>
    kind === "value" && signatures[0] === `const ${name}: ${name}`;
  return blocks(
    `# ${title} {#top}`,
    code(importOf(entry)),
    // A function such as `match` comes before the type of what it gives.
    [...meanings.filter(isFunction), ...meanings.filter((meaning) => !isFunction(meaning))].map(describe),
    meanings.filter((meaning) => !isInstance(meaning)).map(memberSections),
  );
}

function summaryOf({ title, meanings }) {
  const { comment } = meanings.find(({ name }) => name === title) ?? meanings[0];
  return prose(/^.*?\.(?= [A-Z`]|$)/.exec(oneLine(comment))?.[0] ?? oneLine(comment));
}

/** The part of docs/reference.md that is written by hand ends where the first topic begins. */
const introductionOf = (text) => text.split(/^## Results$/m)[0].trim();

/** The index on the site, which links to each page. */
export function linkedIndex(text, entries) {
  const item = (entry) => `- [${entry.title}](reference/${entry.slug}.md): ${summaryOf(entry)}`;
  const topics = byTopic(entries).map(({ topic, entries }) => [`## ${topic}`, entries.map(item).join("\n")]);
  return blocks(introductionOf(text), topics);
}

/** docs/reference.md itself, which names the members, for those who have no site. */
export function plainIndex(text, entries) {
  const names = (meaning) =>
    meaning.members
      .filter(({ isMethod }) => isMethod || meaning.kind === "value")
      .map(({ name }) => `\`${headingOf(meaning, name).text}\``)
      .join(" ");
  const item = (entry) => [
    `### ${entry.title}`,
    summaryOf(entry),
    entry.meanings.filter(({ shared }) => shared.length === 0).map(names),
  ];
  const topics = byTopic(entries).map(({ topic, entries }) => [`## ${topic}`, entries.map(item)]);
  return `${blocks(introductionOf(text), topics)}\n`;
}
