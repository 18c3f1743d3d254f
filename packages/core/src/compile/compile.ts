import { declaresExtra, partialOf, SOURCE, type Source, withSource } from "../match/built.js";
import { type Dispatch, type Extra, run } from "../match/dispatch.js";
import { meant } from "../match/extra.js";
import { callable, mismatch } from "../value/errors.js";
import { CaseWriter } from "./cases.js";
import { Code } from "./code.js";

type Matching = (value: unknown, ...extra: Extra) => unknown;

/** No engine optimises a function of this many lines, and some cannot parse one. */
const MOST_LINES = 100_000;

/**
 * Each level of a pattern is up to three nested blocks, and an engine parses those by recursion. It does so at a
 * function's first call, when it is too late to fall back. V8's default stack holds a few hundred levels.
 */
const MOST_LEVELS = 50;

/** Each count of extra arguments up to this has a function of its own, since the engine inlines no spread call. */
const MOST_EXTRA = 4;

/** The cases as a function with `count` extra parameters. With `other`, it leaves calls with more to that. */
function generate(dispatch: Dispatch, count: number, other?: Matching): Matching | undefined {
  const code = new Code();
  const args = ["value", ...Array.from({ length: count }, (_, i) => `extra${i}`)].join(", ");
  const handOn = other
    ? `if (arguments.length > ${count + 1}) return ${code.refer(other)}(...arguments);`
    : "";
  new CaseWriter(code, dispatch, args).write(handOn);
  return code.lines.length > MOST_LINES ? undefined : (code.run() as Matching | undefined);
}

function compileCases(dispatch: Dispatch): Matching | undefined {
  if (dispatch.deepest > MOST_LEVELS) return undefined;
  const declared = declaresExtra(dispatch);
  const interpreted: Matching = (value, ...extra) => run(dispatch, value, extra, false);
  const byCount: Matching[] = [];
  const plain = generate(dispatch, 0, (value, ...extra) => {
    if (!meant(value, extra, declared)) return plain!(value);
    const count = extra.length;
    if (count > MOST_EXTRA) return interpreted(value, ...extra);
    byCount[count] ??= generate(dispatch, count) ?? interpreted;
    const chosen = byCount[count];
    return chosen(value, ...extra);
  });
  return plain;
}

/**
 * A matcher as generated code, which runs about as fast as a `switch`. It takes a function from `exhaustive()`,
 * `otherwise()`, `partial()` or `matches()`, and gives one with the same results, side effects and errors. Call it
 * once for each matcher, not for each value. It gives back its argument where the host forbids generated code, where
 * a pattern is over 50 levels deep, and where the code would be over 100,000 lines long.
 *
 * @example
 * const sign = compile(matcher<number>().case(0, () => "zero").otherwise((n) => (n < 0 ? "minus" : "plus")));
 * sign(-2) // => "minus"
 */
export function compile<F extends (...args: never) => unknown>(built: F): F;
export function compile(built: Function & { [SOURCE]?: Source }): unknown {
  const source = callable("compile", built)[SOURCE];
  if (!source)
    throw mismatch(
      "compile",
      "expected a function as exhaustive, otherwise, partial or matches gave it",
      built,
    );
  if (source.compiled || source.run !== run) return built;
  const compiled = compileCases(source.dispatch);
  if (!compiled) return built;
  return source.partial
    ? partialOf(source.dispatch, compiled)
    : withSource(compiled, { ...source, compiled: true });
}
