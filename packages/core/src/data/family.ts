// The loops that Option, Either and Try share: each goes on past successes and stops at the first failure.
import type { TypeLambda } from "../typeclass/kind.js";
import type { Monad } from "../typeclass/monad.js";
import type { EarlyEnd } from "../typeclass/outcome.js";
import { catchingNow, ensuringNow, type ResultKind, resultTarget, target } from "../typeclass/target.js";
import { checked, iterable, mismatch } from "../value/errors.js";
import { close, resume, start } from "../value/generator.js";
import { isObject, kindOf, structureOf } from "../value/protocol.js";

/** A case of Option, Either or Try, as these loops see it. */
interface Result {
  readonly _tag: string;
  readonly value?: unknown;
  readonly left?: unknown;
  readonly right?: unknown;
  map(f: Step): unknown;
  flatMap(f: Step): unknown;
}

export type Step = (value: unknown) => unknown;

export interface Family {
  readonly kind: ResultKind;
  /** The `_tag` of the successful case. */
  readonly good: string;
  readonly pure: (value: unknown) => unknown;
  /** Turns what a generator throws into a failure. */
  readonly caught?: (error: unknown) => unknown;
}

/** A tuple, an array or a record of `T`. */
export type Collection<T> = readonly [] | readonly T[] | { readonly [key: string]: T };

/** The union of what is in a tuple, an array or a record. */
export type Member<C> = C extends readonly unknown[] ? C[number] : C[keyof C];

/** `A` itself. As a callback's result type, it keeps a literal such as `"b"` from widening before `A` is known. */
export type Literal<A> = A | (A & ("" | 0 | false));

const contents = (result: Result): unknown => (result._tag === "Right" ? result.right : result.value);

export function gen<T>(family: Family, operation: string, body: () => unknown): T {
  const generator = start(operation, body);
  let step, misuse;
  try {
    let answer;
    while (!(step = resume(generator, answer)).done && kindOf(step.value) === family.kind) {
      if ((step.value as Result)._tag !== family.good) break;
      answer = contents(step.value as Result);
    }
    if (step.done) return family.pure(step.value) as T;
    misuse = close(operation, generator);
  } catch (error) {
    if (!family.caught) throw error;
    return family.caught(error) as T;
  }
  if (misuse) throw misuse;
  return checked(`${operation}, at yield*`, family.kind, step.value) as T;
}

export function traverse<A, T>(
  family: Family,
  operation: string,
  items: Iterable<A>,
  f: (item: A) => unknown,
  finish = (values: unknown[]): unknown => values,
): T {
  const values = [];
  for (const item of iterable(operation, items)) {
    const result = checked(operation, family.kind, f(item)) as Result;
    if (result._tag !== family.good) return result as T;
    values.push(contents(result));
  }
  return family.pure(finish(values)) as T;
}

/** The members of a tuple or a record, and a function that puts results back in the same shape. */
export function members(
  operation: string,
  collection: unknown,
): [readonly unknown[], (results: unknown[]) => unknown] {
  if (Array.isArray(collection)) return [collection, (results) => results];
  if (!isObject(collection) || structureOf(collection) !== "{}") {
    throw mismatch(operation, "expected an array or a record", collection);
  }
  const keys = Object.keys(collection);
  return [
    Object.values(collection),
    (results) => Object.fromEntries(keys.map((key, i) => [key, results[i]])),
  ];
}

export function all<T>(family: Family, operation: string, collection: unknown): T {
  const [results, rebuild] = members(operation, collection);
  return traverse(family, operation, results, (result) => result, rebuild);
}

/** The first success, else the last failure, else undefined if there are no items. */
export function firstSuccess<A, T>(
  family: Family,
  operation: string,
  items: Iterable<A>,
  f: (item: A) => T,
): T | undefined {
  let result;
  for (const item of iterable(operation, items)) {
    result = checked(operation, family.kind, f(item));
    if ((result as Result)._tag === family.good) break;
  }
  return result;
}

/** The Monad instance. `call` applies a step of `tailRecM`. */
export const monadOf = <F extends TypeLambda>(family: Family, call = (f: Step, seed: unknown) => f(seed)) =>
  target(resultTarget(family.kind), {
    pure: family.pure,
    map: (result: Result, f: Step) => result.map(f),
    flatMap: (result: Result, f: Step) => result.flatMap(f),
    tailRecM(seed: unknown, step: Step) {
      const operation = `${family.kind}.monad.tailRecM`;
      for (;;) {
        const result = checked(operation, family.kind, call(step, seed)) as Result;
        if (result._tag !== family.good) return result;
        const next = checked(operation, "Either", contents(result)) as Result;
        if (next._tag === "Right") return family.pure(next.right);
        seed = next.left;
      }
    },
    ensuring: ensuringNow,
    catching: (body: () => Result, recover: (outcome: EarlyEnd, again: () => Result) => Result) =>
      catchingNow(body, recover, (result) => result._tag !== family.good),
  }) as Monad<F>;

/**
 * Gives `subclass` the methods of `base`, as `extends` would. With no `super` to call, and with the commonest
 * methods in each case, V8 inlines a whole chain of them and allocates nothing.
 */
export const inherit = (subclass: { prototype: object }, base: { prototype: object }): unknown =>
  Object.setPrototypeOf(subclass.prototype, base.prototype);
