// Programs as plain data, and as the library's programs. Each part is named by its path from the root.
import fc from "fast-check";
import { algebra, Free, op } from "unapply";
import { outcomeText, Planted, text } from "./outcomes.js";

/** What the interpreter performs. */
export const Low = algebra("Low", { call: op() });

/** What a `translate` replaces. */
export const High = algebra("High", { ask: op() });

const node = (is, fields = {}) => fc.record({ is: fc.constant(is), ...fields }, { noNullPrototype: true });
const maybe = (arbitrary) => fc.oneof(fc.constant(undefined), arbitrary);
const often = (weight, arbitrary) => ({ weight, arbitrary });
const tag = fc.constantFrom("A", "B");
const rarely = fc.integer({ min: 0, max: 5 }).map((n) => n === 5);

const leaf = fc.oneof(
  often(1, node("pure")),
  often(5, node("call")),
  often(3, node("ask")),
  often(2, node("fail", { tag })),
  often(1, node("stop")),
  often(1, node("throw")),
);

/** Programs nested at most `depth` deep. `batches` is how much more often than the rest a batch is chosen. */
export function programs(depth, batches = 1) {
  if (depth === 0) return leaf;
  const body = programs(depth - 1, batches);
  const small = fc.oneof(often(3, leaf), often(1, body));
  return fc.oneof(
    { withCrossShrink: true },
    often(2, leaf),
    often(2, node("both", { first: body, second: small })),
    often(1, node("either", { body })),
    often(1, node("recoverTag", { body, tag, handler: small })),
    often(2, node("attempt", { body })),
    often(
      2,
      node("retry", {
        body,
        times: fc.nat(2),
        when: fc.constantFrom(undefined, "Failed", "Threw"),
        wait: maybe(small),
      }),
    ),
    often(3, node("bracket", { acquire: maybe(small), use: body, release: maybe(small) })),
    often(
      3,
      node("gen", {
        body,
        throws: rarely,
        catches: rarely,
        finalizers: fc.array(fc.record({ program: small, throws: rarely }), { maxLength: 2 }),
      }),
    ),
    often(2, node("translate", { body, handler: small })),
    often(
      2 * batches,
      node("all", {
        branches: fc.array(body, { minLength: 2, maxLength: 3 }),
        concurrency: fc.constantFrom(2, Infinity, 1),
      }),
    ),
  );
}

/**
 * The library's program for `program`. Of `context`, `own` makes the None, Left or Failure of a "stop", `ledger` is
 * told of each resource, and `gated` starts each branch with a call, so that a schedule decides every race.
 * `inTurn` takes the concurrency out of every batch.
 */
export function build(program, at, context) {
  const part = (name, child = program[name]) =>
    child ? build(child, `${at}.${name}`, context) : Free.pure("");
  switch (program.is) {
    case "pure":
      return Free.pure(at);
    case "call":
      return Low.call(at);
    case "ask":
      return High.ask(at);
    case "fail":
      return Free.fail(new Planted(`fail ${at}`, program.tag));
    case "stop":
      return Free.gen(function* () {
        yield* context.own(new Planted(`stop ${at}`));
      });
    case "throw":
      return Free.pure(at).map(() => raise(at));
    case "both":
      return part("first").flatMap((first) => part("second").map((second) => [first, second]));
    case "either":
      return part("body").either();
    case "recoverTag":
      return part("body").recoverTag(program.tag, (error) => part("handler").map((value) => [error, value]));
    case "attempt":
      return part("body").attempt();
    case "retry":
      return part("body").retry({
        times: program.times,
        ...(program.when && { when: (outcome) => outcome._tag === program.when }),
        ...(program.wait && { wait: (n) => part(`wait${n}`, program.wait) }),
      });
    case "bracket":
      return Free.bracket(
        part("acquire")
          .flatMap(() => Low.call(`${at} opens`))
          .map((resource) => (context.ledger.acquired(at), resource)),
        (resource) => part("use").map((value) => [resource, value]),
        (resource, outcome) =>
          Free.defer(() => {
            context.ledger.released(at);
            return Low.call(`${at} closes`, `${text(resource)}: ${outcomeText(outcome)}`);
          }).flatMap(() => part("release")),
      );
    case "gen":
      return Free.gen(() => generator(program, at, part));
    case "translate":
      return part("body").translate(High, { ask: (from) => build(program.handler, `${from}>`, context) });
    case "all": {
      const branch = (child, i) =>
        context.gated ? Low.call(`${at}.${i} starts`).flatMap(() => part(i, child)) : part(i, child);
      return Free.all(program.branches.map(branch), {
        concurrency: context.inTurn ? 1 : program.concurrency,
      });
    }
  }
}

function raise(at) {
  throw new Planted(`throw ${at}`);
}

/** One generator with a `try` for each finalizer, the first being innermost. */
function* generator(program, at, part, count = program.finalizers.length) {
  if (count > 0) {
    const finalizer = program.finalizers[count - 1];
    try {
      return yield* generator(program, at, part, count - 1);
    } finally {
      yield* part(`finally${count}`, finalizer.program);
      if (finalizer.throws) raise(`${at}.finally${count} after`);
    }
  }
  try {
    const value = yield* part("body");
    return program.throws ? raise(at) : value;
  } catch (error) {
    if (!program.catches) throw error;
    return yield* Low.call(`${at} catches`, text(error));
  }
}
