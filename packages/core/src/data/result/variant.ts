import { DRAFTABLE } from "../../value/hosts/immer.js";
import { FOR_YIELD } from "../../value/protocol.js";
import { Value } from "../../value/value.js";

/** A case of Option, Either, Try or Validated: a `_tag`, and at most one more field. */
export abstract class Variant extends Value {
  /** @internal */
  get [FOR_YIELD](): boolean {
    return true;
  }

  /** @internal None holds nothing, and stays itself in a draft. */
  get [DRAFTABLE](): boolean {
    return !("_tag" in this && this._tag === "None");
  }
}
