import { CaseClass, fromPlain, toPlain, Tree } from "unapply";

export class Num extends CaseClass("Num") {}
export class Add extends CaseClass("Add") {}

export const options = { classes: [Num, Add, Tree] };
export const viaJson = (data) => JSON.parse(JSON.stringify(data));
export const roundTrip = (value, carry = viaJson) => fromPlain(carry(toPlain(value)), options).getOrThrow();
