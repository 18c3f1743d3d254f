// Prints the bytes that a HashMap takes for each entry, beyond its keys. It needs `--expose-gc`.
import { HashMap } from "unapply";

const [kind, size] = [process.argv[2], Number(process.argv[3])];
const keyMakers = { string: (id) => `user:${id}`, array: (id) => [id] };
const pairs = Array.from({ length: size }, (_, id) => [keyMakers[kind](id), id]);

function heapUsed() {
  gc();
  return process.memoryUsage().heapUsed;
}

// The first one compiles the code, and has V8 flatten the strings.
const maps = [HashMap.from(pairs)];
const before = heapUsed();
for (let i = 0; i < 4; i++) maps.push(HashMap.from(pairs));
const bytes = heapUsed() - before;
console.log(bytes / (maps.length - 1) / pairs.length);
