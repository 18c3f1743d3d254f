// The types that patterns take apart, by their structure.
import type { Option } from "../../data/option.js";

export type List<A> = Cons<A> | Nil;
export interface Cons<A> {
  readonly _tag: "Cons";
  readonly head: A;
  readonly tail: List<A>;
}
export interface Nil {
  readonly _tag: "Nil";
}
export interface Stream<A> {
  uncons(): Option<readonly [A, Stream<A>]>;
}
