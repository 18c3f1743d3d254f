// Sorts the exports into the entries of the reference, each of which is a page.

/** In the order of the reference. An export belongs to the last topic that matches the file that declares it. */
const TOPICS = [
  ["Results", /^core\/(data|control\/(validate|async\/async-either))/],
  ["Collections", /^core\/collection/],
  ["Matching and case classes", /^core\/(match|compile|data\/(case|pattern))/],
  ["Programs", /^free\//],
  ["Trees", /^tree\//],
  ["Equality, printing and storing", /^core\/(value|plain)/],
  ["Type classes", /^core\/(typeclass|control\/(?!validate|async\/async-either))/],
  ["Testing", /\/testing\//],
  ["Effect", /\/effect\//],
  ["ESLint", /\/eslint\//],
];

/** These have the members of another export, and repeat only those in which they differ. */
const LIKE = {
  Some: "Option",
  None: "Option",
  Left: "Either",
  Right: "Either",
  EventualLeft: "Either",
  Success: "Try",
  Failure: "Try",
  Valid: "Validated",
  Invalid: "Validated",
  Cons: "List",
  Nil: "List",
  NonEmptyList: "List",
  Patterns: "P",
};

function withoutRepeats(meaning, all) {
  const like = LIKE[meaning.name];
  if (!like) return { ...meaning, shared: [] };
  const models = all.filter(({ name }) => name === like).flatMap(({ members }) => members);
  const isOwn = (member) => member.signatures[0].startsWith("_tag") || !models.some(repeatedBy(member));
  const shared = meaning.members.filter((member) => !isOwn(member)).map(({ name }) => name);
  return { ...meaning, members: meaning.members.filter(isOwn), like, shared };
}

const repeatedBy = (member) => (model) => model.name === member.name && model.comment === member.comment;

/**
 * Each is `{ slug, title, topic, from, meanings }`. Names that differ only in case share one, as `Algebra` and `algebra`
 * do, and so do all the parts of the ESLint plugin.
 */
export function readEntries(all) {
  const entries = new Map();
  for (const meaning of all) {
    const { from, file, name } = meaning;
    const title = from === "unapply/eslint" ? "ESLint" : name;
    const slug = title.toLowerCase();
    const [topic] = TOPICS.findLast(([, pattern]) => pattern.test(file));
    const entry = entries.get(slug) ?? { slug, title, topic, from, meanings: [] };
    if (meaning.kind === "value") entry.title = title;
    entry.meanings.push(withoutRepeats(meaning, all));
    entries.set(slug, entry);
  }
  return [...entries.values()].sort((a, b) => (a.slug < b.slug ? -1 : 1));
}

export const byTopic = (entries) =>
  TOPICS.map(([topic]) => ({ topic, entries: entries.filter((entry) => entry.topic === topic) }));
