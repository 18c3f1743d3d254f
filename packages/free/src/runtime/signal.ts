// The little that we need of AbortSignal, which every host has but the language's own types lack.
import { isObject } from "@unapply/core/internal";
import { mismatch } from "../errors.js";

declare global {
  /** Merges with the declaration in the DOM's types, or in Node's. */
  interface AbortSignal {}
}

/** Not an interface that extends it: these methods are narrower than the host's, and could not override them. */
export type Signal = AbortSignal & {
  readonly aborted: boolean;
  readonly reason: unknown;
  addEventListener(type: "abort", listener: () => void): void;
  removeEventListener(type: "abort", listener: () => void): void;
};

export interface Controller {
  readonly signal: Signal;
  abort(reason: unknown): void;
}

declare const AbortController: new () => Controller;

export const newController = (): Controller => new AbortController();

export const isSignal = (value: unknown): value is Signal =>
  isObject(value) && "aborted" in value && "addEventListener" in value;

/** Passes on an option, once it is known to be a signal or to be absent. */
export function checkedSignal(operation: string, signal: unknown): Signal | undefined {
  if (signal === undefined || isSignal(signal)) return signal;
  throw mismatch(operation, "signal must be an AbortSignal", signal);
}

/** Calls `onAbort` when the signal aborts, or now if it has. Gives the function that stops listening. */
export function listen(signal: Signal, onAbort: (reason: unknown) => void): () => void {
  const listener = () => onAbort(signal.reason);
  if (signal.aborted) listener();
  else signal.addEventListener("abort", listener);
  return () => signal.removeEventListener("abort", listener);
}
