// Generated programs that nest batches, brackets, recovery and `finally`, and a real Async run that a test steers.
import fc from "fast-check";
import { algebra, Async, Clock, Free, interpreter, op } from "unapply";

export const World = algebra("World", { act: op() });

const shapesWith = (leaves, pairs, wrappers) =>
  fc.letrec((tie) => {
    const inner = tie("shape");
    return {
      shape: fc.oneof(
        { maxDepth: 3, depthSize: "medium" },
        fc.constantFrom(["act"], ["act"], ["act"], ["act"], ["fail"], ...leaves.map((leaf) => [leaf])),
        fc.tuple(fc.constantFrom("then", "finally", "bracket"), inner, inner),
        fc.tuple(fc.constantFrom("together", ...pairs), inner, inner),
        fc.tuple(fc.constantFrom("together", "two at a time"), inner, inner, inner),
        fc.tuple(fc.constantFrom("attempt", "either", "retry", ...wrappers), inner),
      ),
    };
  }).shape;

export const shapes = shapesWith([], [], []);

/** With races, time limits and sleeps too. */
export const timedShapes = shapesWith(
  ["nap", "sleep", "act, then nap", "nap, then act"],
  ["race", "race", "first success", "alongside"],
  ["timeout", "timeout"],
);

/** With choices that depend on an answer, workers that share their items, and a lock too. */
export const allShapes = shapesWith(
  ["act", "act", "act or fail", "act until 0", "nap", "act, then nap", "nap, then act"],
  ["together", "together", "race", "first success", "alongside", "for each", "act, then either"],
  ["timeout", "locked"],
);

export const Mutex = algebra("Mutex", { take: op(), give: op() });

export const callsIn = ([kind, ...parts]) =>
  parts.reduce((sum, part) => sum + callsIn(part), /act|bracket|each|locked/.test(kind) ? 1 : 0);

/** `label` gives a call's argument from its place in the shape. `seen` is told what each step of the program got. */
export function programOf([kind, ...shapesInside], label, seen, place = "") {
  const [a, b, c] = shapesInside.map((shape, i) => programOf(shape, label, seen, place + i));
  const act = World.act(label(place)).map((answer) => (seen(`${place} got ${answer}`), answer));
  switch (kind) {
    case "act":
      return act;
    case "fail":
      return Free.fail(place);
    case "nap":
      return Clock.sleep(10);
    case "sleep":
      return Clock.sleep(20);
    case "act, then nap":
      return act.flatMap(() => Clock.sleep(10));
    case "nap, then act":
      return Clock.sleep(10).flatMap(() => act);
    case "act or fail":
      return act.flatMap((answer) => (answer ? Free.fail(place) : Free.pure(answer)));
    case "act until 0":
      return act.flatMap((answer) => (answer ? act : Free.pure(answer)));
    case "act, then either":
      return act.flatMap((answer) => (answer ? a : b));
    case "for each":
      return Free.forEach([a, b, act], (each) => each, { concurrency: 2 });
    case "locked":
      return Free.bracket(Mutex.take(), () => a, Mutex.give);
    case "race":
      return Free.race([a, b]);
    case "first success":
      return Free.firstSuccess([a, b], (each) => each, { concurrency: 2 });
    case "alongside":
      return a.alongside(b);
    case "timeout":
      return a.timeout(10);
    case "then":
      return Free.all([a, b]);
    case "together":
      return Free.all(c ? [a, b, c] : [a, b], { concurrency: 3 });
    case "two at a time":
      return Free.all([a, b, c], { concurrency: 2 });
    case "bracket":
      return Free.bracket(
        act,
        () => a,
        (_, outcome) => (seen(`${place} released, ${outcome._tag}`), b),
      );
    case "finally":
      return Free.gen(function* () {
        try {
          return yield* a;
        } finally {
          yield* b;
        }
      });
    case "attempt":
      return a.attempt().map((result) => result.getOrElse(() => "recovered"));
    case "either":
      return a.either();
    default:
      return a.retry({ times: 1 });
  }
}

/**
 * Runs a program under Async, where each call takes as long as the test likes. `choose(n)` picks the next call to
 * finish, and then what goes wrong with it. Gives the promise of the run once no call is left in flight.
 */
export async function steered(program, { act, choose, maxFaults, wrap = (handlers) => handlers }) {
  const inFlight = [];
  const controller = new AbortController();
  const handlers = interpreter(World, Async.monad, {
    act: (name) => new Promise((resolve, reject) => inFlight.push({ name, resolve, reject })),
  });
  const run = program.foldMap(wrap(handlers), { signal: controller.signal });
  run.catch(() => {});
  let faults = 0;
  for (await new Promise(setImmediate); inFlight.length > 0; await new Promise(setImmediate)) {
    const [call] = inFlight.splice(choose(inFlight.length), 1);
    const fault = faults < maxFaults ? [undefined, "failure", "lost reply", "abort"][choose(4)] : undefined;
    if (fault) faults++;
    const answer = fault === "failure" ? undefined : act(call.name);
    if (fault === "abort") controller.abort(Object.assign(new Error("aborted"), { name: "AbortError" }));
    if (fault === "failure" || fault === "lost reply") call.reject(new Error(fault));
    else call.resolve(answer);
  }
  return run;
}
