// The handlers of an interpreter or a translation.
import type { Fields } from "@unapply/core/internal";
import { mismatch, Misuse } from "../errors.js";
import { declarationOf, label, type Operation } from "./operation.js";

export type Handler = (...args: readonly unknown[]) => unknown;

export interface Entry {
  readonly operation: Operation;
  readonly handler: Handler;
}

/** A sparse array of handlers, by the index of their operation. */
export type Table = readonly Entry[];

/** What every object inherits, none of which is a handler. */
const INHERITED: Fields = {};

/** The table for those of an algebra's operations that `handlers`, a plain object or a class instance, has. */
export function partialTableOf(caller: string, algebra: unknown, handlers: unknown): Table {
  const table: Entry[] = [];
  for (const operation of declarationOf(caller, algebra).operations) {
    const handler = (handlers as Fields | undefined)?.[operation.name];
    if (typeof handler === "function" && handler !== INHERITED[operation.name])
      table[operation.index] = { operation, handler: handler.bind(handlers) };
  }
  return table;
}

/** The table for all of an algebra's operations. */
export function tableOf(caller: string, algebra: unknown, handlers: unknown): Table {
  const table = partialTableOf(caller, algebra, handlers);
  const missing = declarationOf(caller, algebra).operations.filter(({ index }) => !table[index]);
  if (missing.length > 0) throw new Misuse(`${caller}: no handler for ${missing.map(label).join(", ")}`);
  return table;
}

/** The same operations, each with the handler that `f` makes. */
export const rehandle = (table: Table, f: (handler: Handler, operation: Operation) => Handler): Table =>
  table.map(({ operation, handler }) => ({ operation, handler: f(handler, operation) }));

export function algebrasIn(table: Table): string[] {
  const names = new Set<string>();
  table.forEach(({ operation }) => names.add(operation.algebra));
  return [...names];
}

/** The handlers of `left`, except where `right` has one. */
export const overlay = (left: Table, right: Table): Table => Object.assign([], left, right);

/** Both tables in one. */
export function merge(caller: string, left: Table, right: Table): Table {
  const taken = algebrasIn(left);
  const clash = algebrasIn(right).find((name) => taken.includes(name));
  if (clash) throw new Misuse(`${caller}: both sides handle an algebra named ${clash}`);
  return overlay(left, right);
}

export const noHandler = (operation: Operation, table: Table): Misuse =>
  new Misuse(`Free.foldMap: no handler for ${label(operation)}, only for ${algebrasIn(table).join(", ")}`);

export const wrongAnswer = (operation: Operation, kind: string, result: unknown): Misuse =>
  mismatch(label(operation), `the handler must return ${kind} values`, result);

/** Calls an operation's handler. */
export function callHandler(table: Table, operation: Operation, args: readonly unknown[]): unknown {
  const handler = table[operation.index]?.handler;
  if (!handler) throw noHandler(operation, table);
  // The common counts are spared a spread.
  if (args.length === 1) return handler(args[0]);
  if (args.length === 2) return handler(args[0], args[1]);
  return handler(...args);
}
