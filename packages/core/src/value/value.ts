import { equals } from "./equals.js";
import { hash } from "./hash.js";
import { inspected, type InspectRequest } from "./inspect.js";
import { INSPECT, PARTS, PRINTED, type Printed } from "./protocol.js";
import { render } from "./render.js";

/**
 * What every data type has. A subclass adds a `KIND` getter. The default parts and printed form suit a case
 * whose own fields are `_tag` and then its data.
 */
export abstract class Value {
  /**
   * Structural equality, as the function `equals`.
   *
   * @example
   * Some([1, 2]).equals(Some([1, 2])) // => true
   */
  equals(that: unknown): boolean {
    return equals(this, that);
  }

  /**
   * A hash that agrees with `equals`, as the function `hash`.
   *
   * @example
   * Some([1, 2]).hashCode() === Some([1, 2]).hashCode() // => true
   */
  hashCode(): number {
    return hash(this);
  }

  /**
   * Readable text, as the function `show`.
   *
   * @example
   * Some(List.of("a")).toString() // => 'Some(List("a"))'
   */
  toString(): string {
    return render(this);
  }

  /** @internal */
  [PARTS](): readonly unknown[] {
    return Object.values(this);
  }

  /** @internal */
  [PRINTED](): Printed {
    const [tag, ...values] = Object.values(this);
    return values.length ? [tag, values] : tag;
  }

  /** @internal */
  [INSPECT](...request: InspectRequest): string {
    return inspected(this, ...request);
  }

  // Effect's protocols. They stay in the types so that our values are accepted where it asks for `Equal`.
  "~effect/Equal"(that: unknown): boolean {
    return equals(this, that);
  }

  "~effect/Hash"(): number {
    return hash(this);
  }
}
