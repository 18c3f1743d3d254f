import { expect, test } from "vitest";
import { filesOf } from "./support/files.js";
import { project, run, tarball } from "./support/install.js";

test("every kind of pattern sees through Vue's proxies and Immer's drafts", () => {
  const folder = project([tarball, "immer@10", "vue@3"], filesOf("matching"));
  expect(Number(run(folder, process.execPath, "proxies.js"))).toBeGreaterThan(90);
});
