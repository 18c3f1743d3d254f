// The time to import the package, and the size of its tarball. A process imports only once, so each sample is a process.
import { execFileSync, execSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const SAMPLES = 8 * Number(process.env.ROUNDS ?? 5);
/** The most that our time may be, over neverthrow's. */
const TARGET = 3;

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

function importTime() {
  const times = { unapply: [], neverthrow: [] };
  for (let i = 0; i < SAMPLES; i++) {
    for (const name of i % 2 ? ["neverthrow", "unapply"] : ["unapply", "neverthrow"])
      times[name].push(Number(execFileSync(process.execPath, [here("../support/import-time.js"), name])));
  }
  const [ours, theirs] = [median(times.unapply), median(times.neverthrow)];
  const atBest = Math.min(...times.unapply) / Math.min(...times.neverthrow);
  return (
    `import: unapply ${ours.toFixed(1)} ms, neverthrow ${theirs.toFixed(1)} ms, ` +
    `${(ours / theirs).toFixed(2)} times as long (${atBest.toFixed(2)} at best), ` +
    `target at most ${TARGET}: ${ours / theirs <= TARGET ? "met" : "MISSED"}`
  );
}

function tarball() {
  const packed = execSync("npm pack --dry-run --ignore-scripts --json", {
    cwd: here("../.."),
    encoding: "utf8",
  });
  const [{ entryCount, size, unpackedSize }] = Object.values(JSON.parse(packed));
  const megabytes = (bytes) => `${(bytes / 1e6).toFixed(1)} MB`;
  return `tarball: ${entryCount} files, ${megabytes(size)} packed, ${megabytes(unpackedSize)} unpacked`;
}

export default [];

export const report = () => [importTime(), tarball()];
