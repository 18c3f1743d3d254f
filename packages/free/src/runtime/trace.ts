// Lines for an Error's stack that lead to the user's program.
import { isError } from "@unapply/core/internal";
import { label } from "../operation/operation.js";
import { errorOf, type Stop } from "./stop.js";

const MOST_GENERATORS = 10;

/** Lines that an earlier run left on the same Error. */
const OUR_LINES = /\n {4}at .* \((?:operation|Free\.gen)\)$/gm;

/** The stop, once it has passed the generator that `body` started. */
export function passing(stop: Stop, body: () => unknown): Stop {
  if (stop.owner !== undefined || stop.outcome._tag === "Aborted") return stop;
  const { generators = [] } = stop;
  if (generators.length === MOST_GENERATORS || !body.name) return stop;
  return { ...stop, generators: [...generators, body.name] };
}

/** If the stop holds an Error, adds the operation and the generators to its stack. */
export function annotate({ outcome, operation, generators = [] }: Stop): void {
  const error = errorOf(outcome);
  if (outcome._tag === "Aborted" || !isError(error) || typeof error.stack !== "string") return;
  const places = generators.map((name) => `${name} (Free.gen)`);
  if (operation) places.unshift(`${label(operation)} (operation)`);
  if (places.length === 0) return;
  const lines = places.map((place) => `\n    at ${place.replaceAll(/\s+/g, " ")}`);
  // A frozen Error stays as it is.
  Reflect.set(error, "stack", error.stack.replaceAll(OUR_LINES, "") + lines.join(""));
}
