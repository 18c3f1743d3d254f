// React, in a page and as HTML from a server.
const assert = require("node:assert/strict");
const { JSDOM, VirtualConsole } = require("jsdom");
const { List, Nil, None, Some } = require("unapply");
const { forEach } = require("./checks.cjs");
const { all, collections } = require("./specimens.cjs");

const { window } = new JSDOM("", { virtualConsole: new VirtualConsole() });
Object.assign(globalThis, { window, document: window.document });
globalThis.navigator ??= window.navigator;

const { createElement: h } = require("react");
const { flushSync } = require("react-dom");
const { createRoot } = require("react-dom/client");
const { renderToStaticMarkup } = require("react-dom/server");

function renderInPage(element) {
  const container = document.createElement("div");
  const errors = [];
  const root = createRoot(container, { onUncaughtError: (error) => errors.push(error) });
  flushSync(() => root.render(element));
  if (errors.length) throw errors[0];
  return container.innerHTML;
}

// React takes a thenable for a promise, and suspends.
const { AsyncEither: _, ...children } = { ...all, None: { make: () => None }, Nil: { make: () => Nil } };
const { HashMap: __, SortedMap: ___, ...sequences } = collections;

for (const [where, render] of Object.entries({ "a page": renderInPage, HTML: renderToStaticMarkup })) {
  exports[`as a child in ${where}, it shows its contents or is refused`] = forEach(
    children,
    ({ make }, type) => {
      let html;
      try {
        html = render(h("p", null, make("contents")));
      } catch (error) {
        return assert.match(error.message, /not valid as a React child|React error #31;|yield\*/);
      }
      assert.match(html, type === "None" || type === "Nil" ? /^<p><\/p>$/ : /contents/);
    },
  );

  exports[`a collection of elements is rendered in ${where}`] = forEach(sequences, ({ make }) => {
    assert.match(render(h("p", null, make(h("b", { key: 1 }, "bold")))), /<b>bold<\/b>/);
  });

  exports[`as a prop in ${where}, it is readable`] = forEach(
    children,
    ({ make, read = () => "contents" }) => {
      const Show = ({ value }) => h("p", null, read(value));
      assert.equal(render(h(Show, { value: make("contents") })), "<p>contents</p>");
    },
  );

  exports[`the manual's forms are rendered in ${where}`] = () => {
    const items = List.of("a", "b").map((text) => h("li", { key: text }, text));
    const page = h("ul", null, items, Some("c").orNull(), None.orNull());
    assert.equal(render(page), "<ul><li>a</li><li>b</li>c</ul>");
  };
}
