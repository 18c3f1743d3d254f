// Parses a JavaScript file, folds its constants, and draws what is left.
//   npm run build && node build/examples/fold-constants/main.js examples/fold-constants/sample.js
import { readFileSync } from "node:fs";
import { type AnyNode, parse } from "acorn";
import { matcher, P, show, Tree, Try } from "unapply";
import { estree } from "./estree.js";
import { foldConstant } from "./rules.js";

const label = matcher<AnyNode>()
  .case({ type: "Literal" }, (_, node) => node.raw ?? show(node.value))
  .case({ type: "Identifier" }, (_, node) => node.name)
  .case({ operator: P.bind("operator") }, ({ operator }, node) => `${node.type} ${operator}`)
  .otherwise((node) => node.type);

const outline = (root: AnyNode) => Tree.unfold(root, (node) => [label(node), estree.children(node)]);

function report(program: AnyNode): void {
  const folded = outline(estree.rewrite(program, foldConstant));
  console.log(folded.draw());
  console.log(`\n${outline(program).size()} nodes before, ${folded.size()} after`);
}

function fail(message: string): void {
  console.error(message);
  process.exitCode = 1;
}

const file = process.argv[2];
if (file === undefined) fail("usage: fold-constants FILE.js");
else {
  const program = Try.of(() =>
    parse(readFileSync(file, "utf8"), { ecmaVersion: "latest", sourceType: "module" }),
  );
  program.toEither().fold((error) => fail(`${file}: ${error}`), report);
}
