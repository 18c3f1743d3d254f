// Operations and their handlers at run time.
import { mismatch, Misuse } from "../errors.js";
import type { Node } from "../runtime/node.js";
import { kindOf } from "./results.js";

export interface Operation {
  readonly algebra: string;
  readonly name: string;
  /** Its place in every Table. */
  readonly index: number;
}

type Fields = Readonly<Record<string, unknown>>;

export type Handler = (...args: readonly unknown[]) => unknown;

export interface Entry {
  readonly operation: Operation;
  readonly handler: Handler;
}

/** A sparse array of handlers, by the index of their operation. */
export type Table = readonly Entry[];

/** Under this key an algebra keeps its name and its operations. */
export const DECLARATION: unique symbol = Symbol.for("unapply.algebra");

export interface Declaration {
  readonly name: string;
  readonly operations: readonly Operation[];
}

const INDICES: unique symbol = Symbol.for("unapply.operations");

/** An operation is known by its two names. The indices are global so that two installed copies agree. */
export function operationOf(algebra: string, name: string): Operation {
  const indices = ((globalThis as { [INDICES]?: Map<string, number> })[INDICES] ??= new Map());
  const key = JSON.stringify([algebra, name]);
  if (!indices.has(key)) indices.set(key, indices.size);
  return { algebra, name, index: indices.get(key)! };
}

export const label = ({ algebra, name }: Omit<Operation, "index">): string => `${algebra}.${name}`;

export function declarationOf(caller: string, algebra: unknown): Declaration {
  const declaration = (algebra as { [DECLARATION]?: Declaration } | undefined)?.[DECLARATION];
  if (!declaration) throw mismatch(caller, "expected an algebra", algebra);
  return declaration;
}

/** The table for an algebra's handlers, which may be a plain object or a class instance. */
export function tableOf(caller: string, algebra: unknown, handlers: unknown): Table {
  const table: Entry[] = [];
  const missing = [];
  for (const operation of declarationOf(caller, algebra).operations) {
    const handler: unknown = (handlers as Fields)?.[operation.name];
    if (typeof handler !== "function" || handler === ({} as Fields)[operation.name])
      missing.push(label(operation));
    else table[operation.index] = { operation, handler: handler.bind(handlers) };
  }
  if (missing.length) throw new Misuse(`${caller}: no handler for ${missing.join(", ")}`);
  return table;
}

/** The same operations, each with the handler that `f` makes. */
export const rehandle = (table: Table, f: (handler: Handler, operation: Operation) => Handler): Table =>
  table.map(({ operation, handler }) => ({ operation, handler: f(handler, operation) }));

const algebrasIn = (table: Table): string[] => [
  ...new Set(Object.values(table).map(({ operation }) => operation.algebra)),
];

/** Both tables in one. */
export function merge(caller: string, left: Table, right: Table): Table {
  const taken = algebrasIn(left);
  const clash = algebrasIn(right).find((name) => taken.includes(name));
  if (clash) throw new Misuse(`${caller}: both sides handle an algebra named ${clash}`);
  return Object.assign([], left, right);
}

export const wrongAnswer = (call: Node, kind: string, result: unknown): Misuse =>
  mismatch(label(call.a as Operation), `the handler must return ${kind} values`, result);

/** Calls the handler for a Call node. If `kind` is given, the handler must give a value of that type. */
export function perform(table: Table, call: Node, kind?: string): unknown {
  const operation = call.a as Operation;
  const handler = table[operation.index]?.handler;
  if (!handler)
    throw new Misuse(
      `Free.foldMap: no handler for ${label(operation)}, only for ${algebrasIn(table).join(", ")}`,
    );
  const args = call.b as readonly unknown[];
  const result =
    args.length === 1 ? handler(args[0]) : args.length === 2 ? handler(args[0], args[1]) : handler(...args);
  if (kind && kindOf(result) !== kind) throw wrongAnswer(call, kind, result);
  return result;
}
