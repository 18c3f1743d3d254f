// What core concedes to older releases. A copy of any of them may be installed beside this one, and the two must work
// with each other's values. The first release is commit 0295023, and the second is 6f69a61. Every folder may import
// this file, so it imports only types.
//
// Two concessions stay where they apply:
// - `restore` in data/case/remake.ts skips the derived fields that the first release stored.
// - `Bounded` in match/types/guards.ts keeps the types that `matches` gave to programs of the first release.
import type { Computation, Make } from "./control/computation/computation.js";
import type { Context, Tag } from "./control/computation/node.js";
import type { Extra } from "./match/dispatch.js";
import type { Pairwise } from "./typeclass/pairwise.js";
import type { Target } from "./typeclass/target.js";
import type { Fields } from "./value/protocol.js";

// Case classes

/** A case class of the first release has no `STORED`. All that follows its tag is a field. */
export function storedFieldsOfOldCase(instance: object): Fields {
  const { _tag, ...fields } = instance as Fields;
  return fields;
}

/** A case class of the first release has no `CHILD_KEYS`. Any of its properties may hold children. */
export const childKeysOfOldCase = (instance: object): string[] => Object.keys(instance);

/** A case class of the first release has no `RESTORE`. Its constructor takes all that was stored, and must keep it. */
export function restoreOldCase(
  Class: new (fields: never) => object,
  stored: Fields,
  checkKept: (instance: Fields, name: string) => void,
): object {
  const instance = new Class({ ...stored } as never);
  for (const name of Object.keys(stored)) checkKept(instance as Fields, name);
  return instance;
}

// Monad instances

/**
 * Holds the name of an instance's Target, which is all that a copy of the first release reads or writes. `target`
 * sets it. A transformer is only `described`, since that release would take any name for one of its own targets.
 */
export const TARGET_NAME: unique symbol = Symbol.for("unapply.target");

/** An instance of the first release carries only its name. This is what each of those can do. */
export function targetOfOldMonad(monad: { readonly [TARGET_NAME]?: string }): Target | undefined {
  const name = monad[TARGET_NAME];
  switch (name) {
    case "Id":
      return { name, runs: "now" };
    case "Option":
    case "Either":
    case "Try":
      return { name, runs: "now", wrapper: name, catchesThrows: name === "Try" };
    case "Async":
      return { name, runs: "promise" };
    case "AsyncEither":
      return { name, runs: "promise", wrapper: "Either" };
    case "Eval":
    case "State":
    case "Reader":
    case "Writer":
      return { name, runs: "computation" };
    default:
      return undefined;
  }
}

/** Of the instances that have a Target, only those of the first release lack `catching`, and `SAVE_CONTEXT` with it. */
export const isOldMonad = (monad: { readonly catching?: unknown }): boolean => !monad.catching;

// Computations

/** Whether a run's loop knows the Catch node. That of the first release does not, and counts no `catchers`. */
export const knowsCatch = (context: Context): boolean => "catchers" in context;

const PURE: Tag.Pure = 0;
const FLAT_MAP: Tag.FlatMap = 2;
const GEN: Tag.Gen = 5;

/**
 * Stands for a Catch node in the first release's loop, which does throw into a generator. What comes next is run once
 * the generator is over, so that recovering in a loop piles nothing up.
 */
export function catchInOldLoop(
  make: Make,
  body: Computation,
  recoverFrom: (error: unknown) => Computation,
): Computation {
  const chosen = make(GEN, () => chooseNext(make, body, recoverFrom));
  return make(FLAT_MAP, chosen, (next: Computation) => next);
}

/** Runs `body`, and gives the computation to go on with. */
function* chooseNext(make: Make, body: Computation, recoverFrom: (error: unknown) => Computation) {
  try {
    const value: unknown = yield body;
    return make(PURE, value);
  } catch (error) {
    return recoverFrom(error);
  }
}

/** Notes a Writer's log. That of a run which the first release started has no `save`, and cannot be put back. */
export const saveLogOfAnyRelease = ({ state: log }: Context): (() => void) =>
  (log as Partial<Pairwise<unknown>>).save?.() ?? (() => {});

// Partial functions

/** The extra arguments for a step. The first release runs the steps that it has joined without any. */
export const extraOfAnyRelease = (extra: Extra | undefined): Extra => extra ?? [];

// Iterators

/**
 * The first two releases have no `FOR_YIELD`. Their collections have `toArray`, and of the types whose iterator serves
 * `yield*` only Option does. An AsyncEither names no kind, so only its members tell.
 */
export function oldValueIteratesForYield(value: object, kind: string | undefined): boolean {
  if (kind === undefined) return "promise" in value && "leftMap" in value;
  return kind === "Option" || (kind !== "CaseClass" && !("toArray" in value));
}
