// Turns a pattern into a check, and refuses a malformed one.
import { type CasePattern, type Condition, type Description, OP } from "../data/pattern.js";
import { mismatch, misuse } from "../value/errors.js";
import { classTag, type Fields, isObject, KIND, keysOf, structureOf } from "../value/protocol.js";
import { oneLine } from "../value/render.js";
import {
  ALWAYS,
  both,
  type Call,
  type Check,
  type EachCheck,
  type Equality,
  type Field,
  type Literal,
} from "./check.js";
import { isDescription, isLiteral, isNumeric, isRecord, mayBeAbsent } from "./inspect.js";
import { allElementsOf, ITEMS, numberedEntriesOf } from "./items.js";
import type { Namesakes } from "./namesakes.js";
import { staged } from "./outline.js";

const MAX_DEPTH = 500;

/** A name, and the slot that holds what it stands for. */
export interface Binding {
  readonly name: string;
  readonly slot: number;
}

/** Reads the patterns of one match, whose cases share a memo. */
export class Parser {
  /** What the last pattern binds, left to right. */
  bindings: Binding[] = [];
  /** How many slots are enough for any of the patterns so far. */
  slotCount = 0;
  /** How many levels the deepest of them has. */
  deepest = 0;
  /** The place in the memo of each function, and of each way to cut out a rest. */
  places: Map<unknown, number> | undefined = undefined;

  private readonly equal: Equality;
  private readonly namesakes: Namesakes;
  /** The slot of every name met so far, so that the sides of a `P.or` agree on them. */
  private slots: Binding[] = [];
  private nextSlot = 0;
  private depth = 0;
  private userCalls = 0;
  private guards: Call[] = [];

  constructor(equal: Equality, namesakes: Namesakes) {
    this.equal = equal;
    this.namesakes = namesakes;
  }

  /** The check for a case. If the caller will have tested the literal under one key, `known` is that key. */
  parseCase(pattern: unknown, known?: string): Check {
    this.bindings = [];
    this.slots = [];
    this.nextSlot = 0;
    return this.stage(pattern, known);
  }

  /** Parses a pattern that is tried on its own, with no part of the patterns around it to rule a value out. */
  private stage(pattern: unknown, known?: string): Check {
    const callsBefore = this.userCalls;
    const guardsBefore = this.guards.length;
    const inner = this.parse(pattern, known);
    if (this.userCalls === callsBefore) return inner;
    const guards = this.guards.slice(guardsBefore);
    const check = staged(inner, guards.length > 0);
    // These guards are asked twice, and should still run once.
    if (check.op === "staged" && !check.onlyGuards)
      for (const guard of guards) guard.place = this.placeOf(guard.call);
    return check;
  }

  private parse(pattern: unknown, known?: string): Check {
    if (isLiteral(pattern)) return { op: "literal", value: pattern };
    this.depth++;
    this.deepest = Math.max(this.deepest, this.depth);
    if (this.depth > MAX_DEPTH)
      throw misuse(new RangeError(`match: a pattern is over ${MAX_DEPTH} levels deep (use P.eq for data)`));
    let check: Check;
    if (isDescription(pattern)) check = this.described(pattern, known);
    else if (Array.isArray(pattern)) check = this.sequence("array", pattern);
    else if (isRecord(pattern)) check = this.fields(pattern, known);
    else if (typeof pattern === "function" || classTag(pattern as object) === "[object RegExp]")
      throw mismatch(
        "match",
        "expected a pattern (call it, or use P.when, P.instanceOf or P.regex)",
        pattern,
      );
    else check = equalTo(pattern);
    this.depth--;
    return check;
  }

  private described(pattern: Description, known: string | undefined): Check {
    switch (pattern[OP]) {
      case "bind":
        return both(this.parse(pattern.inner, known), this.name(pattern.arg));
      case "any":
        return ALWAYS;
      case "case":
        return this.ofCase(pattern, known);
      case "when":
        return both(this.call(pattern), this.parse(pattern.inner));
      case "eq":
        return equalTo(pattern.arg);
      case "list":
        return this.sequence("list", pattern.inner);
      case "each":
        return this.each(itemsFor(pattern.arg, pattern.inner), pattern.inner);
      case "forall":
        return this.each(allElementsOf, pattern.inner);
      case "exists":
        return { op: "exists", check: this.stage(pattern.inner) };
      case "and":
        return { op: "and", checks: pattern.inner.map((part) => this.parse(part)) };
      case "or":
        return this.alternatives(pattern.inner);
      case "extract": {
        this.userCalls++;
        const place = this.placeOf(pattern.arg);
        return { op: "extract", extract: pattern.arg, place, check: this.stage(pattern.inner) };
      }
      case "not": {
        const before = this.bindings.length;
        const check = this.stage(pattern.inner);
        if (this.bindings.length > before)
          throw mismatch("P.not", "expected names bound before it", namesOf(this.bindings.slice(before)));
        return { op: "not", check };
      }
      case "optional": {
        const before = this.bindings.length;
        const check = this.parse(pattern.inner);
        return { op: "optional", check, otherwise: unset(this.bindings.slice(before)) };
      }
      case "rest":
        throw misuse(new TypeError("P.rest: must be the only rest in an array or P.list"));
      default:
        throw mismatch(
          "match",
          "expected a kind of pattern that this release has",
          (pattern satisfies never)[OP],
        );
    }
  }

  private placeOf(key: unknown): number {
    this.places ??= new Map();
    if (!this.places.has(key)) this.places.set(key, this.places.size);
    return this.places.get(key)!;
  }

  private call({ arg, builtIn, guard }: Condition): Call {
    if (builtIn) return { op: "call", from: "library", call: arg, place: undefined };
    const check: Call = { op: "call", from: guard ? "guard" : "user", call: arg, place: undefined };
    this.userCalls++;
    if (guard) this.guards.push(check);
    return check;
  }

  /** The first use of a name binds it, and later ones compare. */
  private name(name: string): Check {
    let binding = this.slots.find((each) => each.name === name);
    if (binding && this.bindings.includes(binding))
      return { op: "same", slot: binding.slot, equal: this.equal };
    if (!binding) {
      binding = { name, slot: this.nextSlot++ };
      this.slots.push(binding);
      this.slotCount = Math.max(this.slotCount, this.nextSlot);
    }
    this.bindings.push(binding);
    return { op: "bind", slot: binding.slot };
  }

  private ofCase({ arg: kind, inner, Class }: CasePattern, known: string | undefined): Check {
    const fields = this.fields(inner as Fields, known, kind);
    const call = Class && this.namesakes.testFor(Class);
    return call ? both({ op: "call", from: "library", call, place: undefined }, fields) : fields;
  }

  /** An object, of our type `kind` if that is given. */
  private fields(pattern: Fields, known: string | undefined, kind?: string): Check {
    const literals: Literal[] = [];
    const fields: Field[] = [];
    for (const key of keysOf(pattern)) {
      if (key === known) continue;
      const inner = pattern[key];
      if (isLiteral(inner)) literals.push({ key, value: inner });
      else {
        const check = this.parse(inner);
        fields.push({ key, check, needsKey: check.op !== "fields" && !mayBeAbsent(inner) });
      }
    }
    if (kind) literals.push({ key: KIND, value: kind });
    return { op: "fields", literals, fields };
  }

  private sequence(op: "array" | "list", patterns: readonly unknown[]): Check {
    const checks: Check[] = [];
    let rest = -1;
    for (const pattern of patterns) {
      const isRest = rest < 0 && isDescription(pattern) && pattern[OP] === "rest";
      if (isRest) rest = checks.length;
      checks.push(this.parse(isRest ? pattern.inner : pattern));
    }
    // Cases that cut out the same rest share the copy, so that an extractor sees one value.
    const after = checks.length - rest - 1;
    const copied = rest >= 0 && checks[rest] !== ALWAYS && (op === "array" || after > 0);
    if (!copied) return { op, checks, rest, place: undefined };
    const cut = op === "array" ? `${rest} ${after}` : after;
    return { op, checks, rest, place: this.placeOf(cut) };
  }

  /** A name that only some sides bind is `undefined` for the others. */
  private alternatives(patterns: readonly unknown[]): Check {
    const before = this.bindings.length;
    const sides = patterns.map((pattern) => ({
      check: this.stage(pattern),
      own: this.bindings.splice(before),
    }));
    for (const { own } of sides)
      for (const binding of own) if (!this.bindings.includes(binding)) this.bindings.push(binding);
    const all = this.bindings.slice(before);
    const checks = sides.map(({ check, own }) =>
      both(check, unset(all.filter((each) => !own.includes(each)))),
    );
    return { op: "or", checks };
  }

  /** Each item has names of its own. Outside, a name stands for the array of them. */
  private each(itemsOf: EachCheck["itemsOf"], pattern: unknown): Check {
    const { bindings, slots } = this;
    this.bindings = [];
    this.slots = [];
    const check = this.parse(pattern);
    const own = this.bindings;
    this.bindings = bindings;
    this.slots = slots;
    const columns = own.map(({ name, slot }) => ({ slot, check: this.name(name) }));
    return { op: "each", itemsOf, check, columns };
  }
}

function itemsFor(structure: keyof typeof ITEMS, pattern: unknown): EachCheck["itemsOf"] {
  const isNumbered = structure === "{}" && Array.isArray(pattern) && isNumeric(pattern[0]);
  return isNumbered ? numberedEntriesOf : ITEMS[structure];
}

const namesOf = (bindings: readonly Binding[]): string[] => bindings.map(({ name }) => name).sort();

const unset = (bindings: readonly Binding[]): Check =>
  bindings.length === 0 ? ALWAYS : { op: "unset", slots: bindings.map(({ slot }) => slot) };

function equalTo(expected: unknown): Check {
  const parts = new Set([expected]);
  for (const part of parts) {
    if (isDescription(part))
      throw mismatch("match", "a value cannot hold a pattern (use P.some(p) for Some(p))", expected);
    if (!isObject(part) || !structureOf(part)) continue;
    const printed = oneLine(part);
    if (typeof printed === "string") continue;
    for (const inner of printed.values) if (isObject(inner)) parts.add(inner);
  }
  return { op: "equal", value: expected };
}
