import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { root } from "../support/compilers.js";

test.each(["1", "2", "3"])(
  "with seed %s, finds the planted bug in five calls and passes the mended cache",
  (seed) => {
    const { stdout, status } = spawnSync(process.execPath, ["build/examples/cache/main.js", seed], {
      cwd: root,
      encoding: "utf8",
    });
    const [withBug, without] = stdout.split("Without it:");
    // The fewest that show it: a write, a read of it, two other keys to push it out, and a read.
    expect(withBug.match(/^[ >] Store\..*/gm)).toHaveLength(5);
    expect(withBug).toMatch(/^> Store\.get\("\w"\) +Some\(0\) +None$/m);
    expect(withBug).toContain(`seed: ${seed},`);
    expect([without.trim(), status]).toEqual(["The model and the cache agree on 500 programs.", 0]);
  },
);
