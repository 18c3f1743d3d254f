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

/** Passes on an option, once it is known to be a signal or to be absent. As for `fetch`, null is absent. */
export function checkedSignal(operation: string, signal: unknown): Signal | undefined {
  if (signal === undefined || signal === null) return undefined;
  if (isSignal(signal)) return signal;
  throw mismatch(operation, "signal must be an AbortSignal", signal);
}

export function abortError(message: string, options?: ErrorOptions): Error {
  const error = new Error(message, options);
  error.name = "AbortError";
  return error;
}

/** Why a signal has aborted. Some polyfills do not say. */
export const reasonOf = ({ reason }: Signal): unknown =>
  reason === undefined ? abortError("Free: the run was aborted") : reason;

export type OnAbort = (reason: unknown) => void;

/** All who wait for one signal. They share a listener, since Node adds each in linear time, and warns of eleven. */
class Audience {
  readonly members = new Set<OnAbort>();

  constructor(private readonly signal: Signal) {}

  readonly listener = (): void => {
    const reason = reasonOf(this.signal);
    for (const onAbort of this.members) onAbort(reason);
  };
}

const audiences = /* @__PURE__ */ new WeakMap<Signal, Audience>();

/** Calls `onAbort` when the signal aborts, or now if it has. Gives the function that stops listening. */
export function listen(signal: Signal, onAbort: OnAbort): () => void {
  if (signal.aborted) {
    onAbort(reasonOf(signal));
    return () => {};
  }
  const audience = audiences.get(signal) ?? new Audience(signal);
  const { members, listener } = audience;
  if (members.size === 0) {
    audiences.set(signal, audience);
    signal.addEventListener("abort", listener);
  }
  members.add(onAbort);
  return () => {
    if (!members.delete(onAbort) || members.size > 0) return;
    signal.removeEventListener("abort", listener);
    // Left to the collector, these entries would take a fifth of the time of a short run.
    audiences.delete(signal);
  };
}
