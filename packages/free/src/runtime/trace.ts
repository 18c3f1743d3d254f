// Lines for an Error's stack that lead to the user's program.
import { isError } from "@unapply/core/internal";
import { label } from "../operation/operation.js";
import { errorOf, isAbort, type Stop } from "./stop.js";

const MOST_GENERATORS = 10;

/** Lines that an earlier run left on the same Error, in V8's style or in Firefox's. */
const OUR_LINES =
  /\n {4}at .* \((?:operation|Free\.gen|Free\.fn)\)$|^.*@(?:operation|Free\.gen|Free\.fn)\n/gm;

/** V8 begins each line with `at`. Firefox writes `name@file:line:column`, and ends even the last line. */
const isFirefoxStack = (stack: string): boolean => /:\d+\n$/.test(stack) && !stack.includes("\n    at ");

const v8Line = (place: string): string => `\n    at ${place}`;
const firefoxLine = (place: string): string => `${place.replace(/ \(([\w.]+)\)$/, "@$1")}\n`;

/**
 * Such an Error is left alone. Reading its stack may run a source mapper, and V8 ends the process if it has to compile
 * a regular expression with the stack full.
 */
const isOverflow = ({ message }: Error): boolean => message === "Maximum call stack size exceeded";

/** What starts a generator. For one of `Free.fn`, `fnName` is the name of the user's function. */
export type Starter = (() => unknown) & { fnName?: string };

function placeOf({ name, fnName }: Starter): string | undefined {
  if (fnName) return `${fnName} (Free.fn)`;
  return name ? `${name} (Free.gen)` : undefined;
}

/** The stop, once it has passed the generator that `body` started. */
export function passing(stop: Stop, body: Starter): Stop {
  if (stop.owner !== undefined || isAbort(stop)) return stop;
  const { passed = [] } = stop;
  const place = passed.length < MOST_GENERATORS ? placeOf(body) : undefined;
  return place ? { ...stop, passed: [...passed, place] } : stop;
}

/** If the stop holds an Error, adds the operation and the generators to its stack. */
export function annotate({ outcome, operation, passed = [] }: Stop): void {
  const error = errorOf(outcome);
  if (outcome._tag === "Aborted" || !isError(error) || isOverflow(error)) return;
  const places = operation ? [`${label(operation)} (operation)`, ...passed] : passed;
  if (places.length === 0 || typeof error.stack !== "string") return;
  const own = error.stack.replaceAll(OUR_LINES, "");
  const lineOf = isFirefoxStack(own) ? firefoxLine : v8Line;
  const lines = places.map((place) => lineOf(place.replaceAll(/\s+/g, " ")));
  // A frozen Error stays as it is.
  Reflect.set(error, "stack", own + lines.join(""));
}
