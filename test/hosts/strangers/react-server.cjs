// What a React server component sends to a client component. Node must have the condition "react-server".
const assert = require("node:assert/strict");
const { PassThrough } = require("node:stream");
const { text } = require("node:stream/consumers");
const { createElement: h } = require("react");
const { createFromNodeStream } = require("react-server-dom-webpack/client");
const { registerClientReference, renderToPipeableStream } = require("react-server-dom-webpack/server");
const { equals, fromPlain, Left, List, Nil, None, toPlain } = require("unapply");
const { forEach } = require("./checks.cjs");
const { all } = require("./specimens.cjs");

const Client = registerClientReference(() => {}, "client", "default");
const manifest = { "client#default": { id: "client", chunks: [], name: "default" } };

/** What goes over the wire for a prop, or undefined if React refuses it. */
async function send(result) {
  const errors = [];
  const Server = () => h(Client, { result });
  const flight = renderToPipeableStream(h(Server), manifest, { onError: (error) => void errors.push(error) });
  const lines = (await text(flight.pipe(new PassThrough()))).split("\n");
  for (const error of errors) assert.match(error.message, /plain objects|cannot be passed|yield\*/);
  // In development there are also lines about where each element came from, which repeat its props.
  return errors.length ? undefined : lines.filter((line) => !/^\w*:[DWNJ]/.test(line)).join("\n");
}

// React calls `toJSON`, which must not force what may be endless.
const { "Stream of an iterator": iterated, "mapped Stream": mapped, View, ...rest } = all;

exports["the data arrives, or React refuses it"] = forEach(rest, async ({ make }) => {
  const sent = await send(make("declined"));
  if (sent !== undefined) assert.match(sent, /declined/);
});

exports["a lazy sequence says that it is not computed"] = forEach(
  { iterated, mapped, View },
  async ({ make }) => {
    assert.match(await send(make("declined")), /"(Stream|View)\(<not computed>\)"/);
  },
);

const cases = Object.fromEntries(
  ["Some", "Left", "Right", "Success", "Failure", "Valid", "Invalid"].map((tag) => [tag, all[tag].make(1)]),
);

exports["a case arrives with its tag, or React refuses it"] = forEach(
  { ...cases, None },
  async (value, tag) => {
    const sent = await send(value);
    if (sent !== undefined) assert.ok(sent.includes(`"_tag":"${tag}"`), sent);
  },
);

exports["toPlain and fromPlain carry a value whole"] = async () => {
  const value = Left(List.of(None, Nil, new Set([1n]), "$1"));
  const wire = renderToPipeableStream({ result: toPlain(value) }, {}).pipe(new PassThrough());
  const { result } = await createFromNodeStream(wire, { moduleMap: {}, moduleLoading: null });
  assert.ok(equals(fromPlain(result).getOrThrow(), value));
};
