// The manual's sidebar follows the table of pages in the README, and the reference's follows its topics.
import { pathOf, read } from "./pages.js";
import { byTopic } from "./reference/entries.js";

const ROW = /^\| (\w.*?) +\| (\[.*)\|$/gm;
const LINK = /\[(.*?)\]\((.*?)\)/g;

export function sidebarsOf(entries) {
  const [, table] = read("README.md").split(/^## Manual$/m);
  const manual = [...table.matchAll(ROW)].map(([, group, links]) => ({
    text: group,
    collapsed: false,
    items: [...links.matchAll(LINK)].map(([, text, file]) => ({ text, link: `/${pathOf(file)}` })),
  }));
  const reference = byTopic(entries).map(({ topic, entries }) => ({
    text: topic,
    collapsed: true,
    items: entries.map(({ title, slug }) => ({ text: title, link: `/reference/${slug}.md` })),
  }));
  // The first that matches an address is shown.
  return { "/reference": reference, "/": manual };
}
