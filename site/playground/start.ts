import { Left, List, Right, Tree } from "unapply";

const parse = (text: string) => (/^\d+$/.test(text) ? Right(Number(text)) : Left(`${text} is no number`));

console.log(List.of("12", "twelve").map(parse));
// prints:
// List(Right(12), Left("twelve is no number"))

// A Tree is drawn. Try another number.
function factors(n: number): number[] {
  for (let k = Math.floor(Math.sqrt(n)); k > 1; k--) if (n % k === 0) return [k, n / k];
  return [];
}

console.log(Tree.unfold(360, (n) => [n, factors(n)]));
