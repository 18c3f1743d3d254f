import { CaseClass, type Either, fromPlain, type Json, List, type Plain, Some, toPlain, Tree } from "unapply";
import { exact } from "./exact.js";

class Point extends CaseClass("Point")<{ x: number }> {}
class Box<A> extends CaseClass("Box")<{ held: A }> {}
class Empty extends CaseClass("Empty") {}

exact<Plain>()(toPlain(Some(1)));
export const json: Json = toPlain(Some(1));
exact<Either<Error, unknown>>()(fromPlain(json, { classes: [Point, Box, Empty, Tree] }));

// @ts-expect-error A Date is no case class.
fromPlain(json, { classes: [Date] });
// @ts-expect-error Lists need no listing.
fromPlain(json, { classes: [List] });
