// Operations and algebras at run time.
import { mismatch } from "../errors.js";

export interface Operation {
  readonly algebra: string;
  readonly name: string;
  /** Its place in every Table. */
  readonly index: number;
}

/** Under this key an algebra keeps its name and its operations. */
export const DECLARATION: unique symbol = Symbol.for("unapply.algebra");

export interface Declaration {
  readonly name: string;
  readonly operations: readonly Operation[];
}

const INDICES: unique symbol = Symbol.for("unapply.operations");

/** An operation is known by its two names. The indices are global so that two installed copies agree. */
export function operationOf(algebra: string, name: string): Operation {
  const shared: { [INDICES]?: Map<string, number> } = globalThis as object;
  const indices = (shared[INDICES] ??= new Map());
  const key = JSON.stringify([algebra, name]);
  const index = indices.get(key) ?? indices.size;
  indices.set(key, index);
  return { algebra, name, index };
}

export const label = ({ algebra, name }: Omit<Operation, "index">): string => `${algebra}.${name}`;

export function declarationOf(caller: string, algebra: unknown): Declaration {
  const declaration = (algebra as { [DECLARATION]?: Declaration } | undefined)?.[DECLARATION];
  if (!declaration) throw mismatch(caller, "expected an algebra", algebra);
  return declaration;
}
