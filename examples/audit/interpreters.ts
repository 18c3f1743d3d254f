// Three meanings for the DSL, over a lockfile in memory.
import { Id, interpreter, None, Option, Some, State } from "unapply";
import { Packages } from "./audit.js";
import type { Lockfile } from "./lockfile.js";

/** Goes on past a missing package. */
export const lenient = ({ entries }: Lockfile) =>
  interpreter(Packages, Id.monad, {
    lookUp: (path) => Option.fromNullable(entries.get(path)),
    lack: () => {},
  });

/** Stops at the first missing package. */
export const strict = ({ entries }: Lockfile) =>
  interpreter(Packages, Option.monad, {
    lookUp: (path) => Some(Option.fromNullable(entries.get(path))),
    lack: () => None,
  });

/** Counts the look-ups, with no mutation. */
export const counting = ({ entries }: Lockfile) =>
  interpreter(Packages, State.monad<number>(), {
    lookUp: (path) => State.of((count) => [count + 1, Option.fromNullable(entries.get(path))]),
    lack: () => State.pure(undefined),
  });
