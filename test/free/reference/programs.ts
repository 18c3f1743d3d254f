// Programs as plain data, and as the library's programs. Each part is named by its path from the root.
import fc from "fast-check";
import { algebra, Free, local, op } from "unapply";
import { errorOf, outcomeText, Planted, text, threw } from "./outcomes.js";

/** What the interpreter performs. */
export const Low = algebra("Low", { call: op() });

/** What a `translate` replaces. */
export const High = algebra("High", { ask: op() });

/** The name of the innermost "within". */
const Place = local("nowhere");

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
  often(1, node("place")),
);

/**
 * A generator. Where another yields it and it is `plain`, it is a bare `function*` that the other delegates to, and
 * such helpers nest `helpers` deep. It runs `body` and then `after`, inside a `try`.
 */
function generators(body, small, helpers) {
  const orHelper = (part) => (helpers === 0 ? part : fc.oneof(part, generators(part, leaf, helpers - 1)));
  return node("gen", {
    plain: fc.constantFrom(true, true, false),
    body: orHelper(body),
    after: maybe(leaf),
    throws: rarely,
    catches: rarely,
    finalizer: fc.option(fc.record({ throwsFirst: rarely, program: orHelper(small), throws: rarely }), {
      nil: undefined,
      freq: 4,
    }),
  });
}

/** Programs nested at most `depth` deep. `batches` and `races` are weights for those, against 1 for most others. */
export function programs(depth, batches = 1, races = 0) {
  if (depth === 0) return leaf;
  const body = programs(depth - 1, batches, races);
  const small = fc.oneof(often(3, leaf), often(1, body));
  const branches = fc.array(body, { minLength: 2, maxLength: 3 });
  const concurrency = fc.constantFrom(2, Infinity, 1);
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
        asks: maybe(leaf),
        wait: maybe(small),
      }),
    ),
    often(3, node("bracket", { acquire: maybe(small), use: body, release: maybe(small) })),
    often(4, generators(body, small, depth)),
    often(2, node("translate", { body, handler: small })),
    often(2, node("within", { body })),
    often(2 * batches, node("all", { branches, concurrency })),
    often(batches, node("forEach", { branches, concurrency })),
    often(1 + races, node("firstSuccess", { branches, concurrency: races ? concurrency : fc.constant(1) })),
    often(races, node("race", { branches })),
    often(races, node("timeout", { body })),
    often(races, node("alongside", { body, background: small })),
  );
}

/**
 * The library's program for `program`. Of `context`, `own` makes the None, Left or Failure of a "stop", `ledger` is
 * told of each resource, and `gated` starts each branch with a call, so that a schedule decides every race.
 * `inTurn` takes the concurrency out of every batch, and `timers` lists the time limits, each of which has its index
 * as its milliseconds. `audit`, if there is one, is told of the errors that parts end with and that recovery sees.
 */
export function build(program, at, context) {
  const part = (name, child = program[name]) =>
    child ? build(child, `${at}.${name}`, context) : Free.pure("");
  const { audit } = context;
  const watched = (inner, isCleanUp) =>
    audit ? watching(inner, (end) => audit.raised(end, isCleanUp)) : inner;
  const seen = (value) => (audit?.saw(text(value)), value);
  const branch = (name, child) =>
    context.gated ? Low.call(`${at}.${name} starts`).flatMap(() => part(name, child)) : part(name, child);
  const branches = () => program.branches.map((child, i) => branch(i, child));
  const concurrency = context.inTurn ? 1 : program.concurrency;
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
    case "place":
      return Place.get().flatMap((place) => Low.call(at, place));
    case "within":
      return Place.within(at, part("body"));
    case "both":
      return part("first").flatMap((first) => part("second").map((second) => [first, second]));
    case "either":
      return part("body").either().map(seen);
    case "recoverTag":
      return part("body").recoverTag(
        program.tag,
        (error) => (seen(error), part("handler").map((value) => [error, value])),
      );
    case "attempt":
      return part("body").attempt().map(seen);
    case "retry":
      return part("body").retry({
        times: program.times,
        ...((program.when || program.asks || audit) && {
          when(outcome) {
            const again = !program.when || outcome._tag === program.when;
            if (again || program.asks) seen(errorOf(outcome));
            return program.asks ? part("asks").map(() => again) : again;
          },
        }),
        ...(program.wait && { wait: (n) => part(`wait${n}`, program.wait) }),
      });
    case "bracket":
      return Free.bracket(
        part("acquire")
          .flatMap(() => Low.call(`${at} opens`))
          .map((resource) => (context.ledger.acquired(at), resource)),
        (resource) => watched(part("use"), false).map((value) => [resource, value]),
        (resource, outcome) =>
          watched(
            Free.defer(() => {
              context.ledger.released(at);
              return Low.call(`${at} closes`, `${text(resource)}: ${outcomeText(outcome)}`);
            }).flatMap(() => part("release")),
            true,
          ),
      );
    case "gen":
      return Free.gen(() => generator(program, at, context, { stops: 0 }));
    case "translate":
      return part("body").translate(High, { ask: (from) => build(program.handler, `${from}>`, context) });
    case "all":
      return Free.all(branches(), { concurrency });
    case "forEach":
      return Free.forEach(branches(), (each) => each, { concurrency });
    case "firstSuccess": {
      const passedOver = { times: 1, when: (outcome) => void seen(errorOf(outcome)) };
      return Free.firstSuccess(branches(), (each) => (audit ? each.retry(passedOver) : each), {
        concurrency,
      });
    }
    case "race":
      return Free.race(branches());
    case "timeout":
      return branch("body").timeout(indexIn(context.timers, `${at}.timer`));
    case "alongside":
      return branch("body").alongside(branch("background"));
  }
}

const indexIn = (names, name) => (names.includes(name) ? names.indexOf(name) : names.push(name) - 1);

function raise(at) {
  throw new Planted(`throw ${at}`);
}

/** `program`, telling `onStop` if it ends early. */
const watching = (program, onStop) =>
  Free.bracket(
    Free.pure(),
    () => program,
    (_, outcome) => Free.pure(outcome._tag === "Done" || onStop(outcome)),
  );

/** `run` is shared with its helpers. Under an audit, it counts the early ends of what they yield. */
function* generator(program, at, context, run) {
  const { audit } = context;
  const { after, finalizer } = program;
  const stopsBefore = run.stops;

  function watched(built) {
    if (!audit) return built;
    return watching(built, (outcome) => {
      audit.raised(outcome, run.stops > 0);
      run.stops++;
    });
  }

  function part(name, child) {
    const place = `${at}.${name}`;
    return child.plain ? generator(child, place, context, run) : watched(build(child, place, context));
  }

  try {
    const value = yield* part("body", program.body);
    if (after) yield* part("after", after);
    return program.throws ? raise(at) : value;
  } catch (error) {
    if (!program.catches) throw error;
    return yield* watched(Low.call(`${at} catches`, text(error)));
  } finally {
    const isBeingClosed = run.stops > stopsBefore;
    // Such a throw replaces an error, as in JavaScript, so an audit would rightly miss that one.
    if (finalizer?.throwsFirst && !audit) raise(`${at}.finally first`);
    if (finalizer) yield* part("finally", finalizer.program);
    if (finalizer?.throws) {
      if (isBeingClosed) audit.raised(threw(new Planted(`throw ${at}.finally after`)), true);
      raise(`${at}.finally after`);
    }
  }
}
