// Runs the codemod on an ES module and prints the result, without its comments. The file is not changed.
//   npm run build && node build/examples/fold-constants/main.js examples/fold-constants/sample.js --rename day=DAY
import { readFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { Either, Left, Right, Try } from "unapply";
import { codemod } from "./codemod.js";
import { draw, print } from "./print.js";

const USAGE = "usage: fold-constants FILE.js [--rename OLD=NEW]... [--draw]";

const attempt = <A>(f: () => A): Either<string, A> => Try.of(f).toEither().leftMap(String);

function renaming(text: string): Either<string, [string, string]> {
  const [from, to, ...more] = text.split("=");
  return from && to && more.length === 0 ? Right([from, to]) : Left(USAGE);
}

const outputFor = Either.fn(function* (file: string, renamings: [string, string][], drawn: boolean) {
  const bytes = yield* attempt(() => readFileSync(file));
  // A lenient decoder would change the strings of a file in another encoding.
  const source = yield* attempt(() => new TextDecoder("utf-8", { fatal: true }).decode(bytes)).leftMap(
    () => "the file is not in UTF-8; save it in that encoding",
  );
  const program = yield* codemod(source, renamings);
  const hashbang = /^#!.*/.exec(source);
  return drawn
    ? draw(program)
    : (hashbang ? `${hashbang[0]}\n` : "") + (yield* attempt(() => print(program)));
});

const output = Either.gen(function* () {
  const options = { rename: { type: "string", multiple: true }, draw: { type: "boolean" } } as const;
  const { values, positionals } = yield* attempt(() =>
    parseArgs({ options, allowPositionals: true }),
  ).leftMap(() => USAGE);
  const [file] = positionals;
  if (file === undefined || positionals.length > 1) return yield* Left(USAGE);
  const renamings = yield* Either.traverse(values.rename ?? [], renaming);
  return yield* outputFor(file, renamings, values.draw === true).leftMap((problem) => `${file}: ${problem}`);
});

if (output.isRight()) process.stdout.write(output.right);
else {
  console.error(output.left);
  process.exitCode = 1;
}
