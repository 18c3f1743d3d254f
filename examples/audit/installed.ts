// Two more meanings, over what is installed on disk.
import { realpath } from "node:fs/promises";
import { join, relative, sep } from "node:path";
import * as Effect from "effect/Effect";
import { Async, interpreter, matches, None, type Option, P, Some } from "unapply";
import { effectInterpreter } from "unapply/effect";
import { Packages } from "./audit.js";
import { type Link, type Package, readJson, toPackage } from "./manifest.js";

const isAbsent = matches({ code: P.or("ENOENT", "ENOTDIR") });

/** What is at `path` under `project`, which has no symbolic link in it. */
async function read(project: string, path: string): Promise<Option<Package | Link>> {
  try {
    const target = relative(project, await realpath(join(project, path))).replaceAll(sep, "/");
    if (target !== path) return Some({ _tag: "Link", target });
    const file = join(project, path, "package.json");
    return Some(toPackage(file, path, await readJson(file)));
  } catch (error) {
    if (isAbsent(error)) return None;
    throw error;
  }
}

export const withPromises = (project: string) =>
  interpreter(Packages, Async.monad, {
    lookUp: (path) => read(project, path),
    lack: async () => {},
  });

export const withEffect = (project: string) =>
  effectInterpreter(Packages, {
    lookUp: (path) => Effect.tryPromise({ try: () => read(project, path), catch: (error) => error }),
    lack: () => Effect.void,
  });
