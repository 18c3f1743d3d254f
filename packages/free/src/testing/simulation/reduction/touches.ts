// From what the user's `touches` says of a call to a footprint.
import { equals, HashMap, show } from "@unapply/core";
import { classTag, isObject } from "@unapply/core/internal";
import { mismatch, Misuse } from "../../../errors.js";
import { Invocation } from "../../../operation/invocation.js";
import type { HeldCall } from "../../held-call.js";
import { snapshot } from "../../snapshot.js";
import type { Touched, Touches } from "../options.js";
import type { Footprint } from "./footprint.js";

/** Stands for all the values that are equal to one. */
interface Key {
  readonly value: unknown;
  /** The number of the trial that had it first. */
  readonly trial: number;
}

const isKeys = ([name, keys]: [string, unknown]): boolean =>
  (name === "reads" || name === "writes") && (keys === undefined || Array.isArray(keys));

const isTouched = (value: unknown): value is Touched =>
  isObject(value) && classTag(value) === "[object Object]" && Object.entries(value).every(isKeys);

/** The declarations of all the trials of a search. */
export class Declarations {
  /** The first thing that `touches` did wrong. */
  mistake: Error | undefined;
  private trial = 0;
  private keys = HashMap.empty<unknown, Key>();
  private readonly byIdentity = new WeakMap<object, Key>();

  constructor(private readonly touches: Touches) {}

  nextTrial(): void {
    this.trial++;
  }

  /** Adds to `footprint` what a call has touched, and gives that as it was declared. */
  add(footprint: Footprint, { operation, args }: HeldCall, answer: unknown): Touched | undefined {
    const call = new Invocation(operation, args);
    const { touches } = this;
    let touched: unknown;
    try {
      touched = touches(call, answer);
    } catch (cause) {
      this.mistake ??= new Misuse(`simulate: touches threw on ${call}`, { cause });
    }
    if (!isTouched(touched)) {
      const expected = `touches must give { reads, writes } with arrays of keys, or undefined, for ${call}`;
      if (touched !== undefined) this.mistake ??= mismatch("simulate", expected, touched);
      footprint.isTotal = true;
      return undefined;
    }
    for (const value of touched.reads ?? []) {
      const key = this.keyFor(value);
      footprint.reads.add(key);
      footprint.readsNovel ||= key.trial === this.trial;
    }
    for (const value of touched.writes ?? []) {
      const key = this.keyFor(value);
      footprint.writes.add(key);
      footprint.writesNovel ||= key.trial === this.trial;
    }
    return touched;
  }

  private keyFor(value: unknown): Key {
    const before = isObject(value) ? this.byIdentity.get(value) : undefined;
    if (before && !equals(before.value, value))
      this.mistake ??= new Misuse(
        `simulate: a key that touches gave has changed from ${show(before.value)} to ${show(value)}; give one that stays the same, such as a name`,
      );
    const key = this.keys.get(value).getOrElse(() => {
      const made = { value: snapshot(value), trial: this.trial };
      this.keys = this.keys.updated(made.value, made);
      return made;
    });
    if (isObject(value)) this.byIdentity.set(value, key);
    return key;
  }
}
