// map, filter and fold over 10,000 elements. The input is built outside the timing.
import { execFileSync } from "node:child_process";

const numbers = (length) => Array.from({ length }, (_, i) => i);
const input = numbers(10_000);
const triple = (n) => n * 3;
const even = (n) => n % 2 === 0;
const add = (a, b) => a + b;

let expected = 0;
for (const n of input) if (even(triple(n))) expected += triple(n);

const ours = (name) => async () => {
  const items = (await import("unapply"))[name].from(input);
  return () => items.map(triple).filter(even).foldLeft(0, add);
};

export default [
  {
    name: "List map, filter, fold",
    expected,
    targets: { "Effect 3 | funkia list": 1, "Immutable.js": 5 },
    contenders: {
      unapply: ours("List"),
      async "Effect 3"() {
        const L = await import("effect-3/List");
        const list = L.fromIterable(input);
        return () => L.reduce(L.filter(L.map(list, triple), even), 0, add);
      },
      async "funkia list"() {
        const { default: L } = await import("list");
        const list = L.from(input);
        return () => L.foldl(add, 0, L.filter(even, L.map(triple, list)));
      },
      async "Immutable.js"() {
        const list = (await import("immutable")).List(input);
        return () => list.map(triple).filter(even).reduce(add, 0);
      },
    },
  },
  {
    name: "Stream map, filter, fold",
    expected,
    targets: { "prelude-ts": 1.4 },
    contenders: {
      unapply: ours("Stream"),
      async "prelude-ts"() {
        const stream = (await import("prelude-ts")).Stream.ofIterable(input);
        return () => stream.map(triple).filter(even).foldLeft(0, add);
      },
    },
  },
  {
    name: "View map, filter, fold",
    expected,
    targets: { Array: 1.5 },
    contenders: {
      unapply: ours("View"),
      Array: () => () => input.map(triple).filter(even).reduce(add, 0),
    },
  },
];

/** Runs `body` in a process of its own, and gives what it prints. */
const run = (flags, body) =>
  execFileSync(
    process.execPath,
    [...flags, "--input-type=module", "--eval", `import { List, Stream, View } from "unapply"; ${body}`],
    { encoding: "utf8", stdio: "pipe", cwd: new URL(".", import.meta.url) },
  );

const LONG = 50_000_000;

function withinHeap(name, source) {
  const body = `console.log(View.from(${source}).take(${LONG}).map(${triple}).filter(${even}).foldLeft(0, (n) => n + 1))`;
  let met = false;
  try {
    met = Number(run(["--max-old-space-size=64"], body)) === LONG / 2;
  } catch (error) {
    if (!/heap out of memory/.test(error.stderr)) throw error;
  }
  return `A View folds 50 million elements from ${name} within a 64 MB heap: ${met ? "met" : "MISSED"}`;
}

const pipeline = "items.map(triple).filter(even).foldLeft(0, add)";
const growing = {
  List: ["List.from(input)", pipeline],
  "List, with a larger young generation": ["List.from(input)", pipeline, ["--max-semi-space-size=128"]],
  Stream: ["Stream.from(input)", pipeline],
  View: ["View.from(input)", pipeline],
  "Effect 3's List, to compare": [
    "L.fromIterable(input)",
    "L.reduce(L.filter(L.map(items, triple), even), 0, add)",
  ],
};

/** Processor time over many runs, since a median of short runs would leave out the garbage collector. */
function growth([name, [build, work, flags = []]]) {
  const time = (length) =>
    run(
      flags,
      `const L = await import("effect-3/List");
      const input = (${numbers})(${length});
      const items = ${build};
      const [triple, even, add] = [${triple}, ${even}, ${add}];
      const repeat = (elements) => { for (let n = 0; n < elements; n += ${length}) ${work}; };
      repeat(2e6);
      const start = process.cpuUsage();
      repeat(8e6);
      const { user, system } = process.cpuUsage(start);
      console.log(((user + system) * 1000) / 8e6);`,
    );
  const figures = [400, 4e3, 4e4, 4e5, 4e6].map((length) => Number(time(length)).toFixed(0));
  return `${name}, ns an element at 400 elements and each tenfold up to 4 million: ${figures.join(", ")}`;
}

export const report = () => [
  withinHeap("a generator", "function* () { for (let n = 0; ; n++) yield n; }"),
  withinHeap("a Stream", "() => Stream.iterate(0, (n) => n + 1)"),
  ...Object.entries(growing).map(growth),
];
