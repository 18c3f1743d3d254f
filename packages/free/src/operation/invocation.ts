import { show } from "@unapply/core";
import { label, type Operation } from "./operation.js";

/** An operation with its arguments, as `step` and `around` show it. */
export class Invocation {
  readonly algebra: string;
  readonly name: string;

  constructor(
    { algebra, name }: Operation,
    readonly args: readonly unknown[],
  ) {
    this.algebra = algebra;
    this.name = name;
  }

  toString(): string {
    return `${label(this)}(${this.args.map((arg) => show(arg)).join(", ")})`;
  }
}
