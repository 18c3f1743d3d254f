// A function for each tag, beside a `switch`: `foldCases` over one large tree, and `cases` over many small values.
const LEVELS = 20;

/** The same tree for every contender. */
function expression(make) {
  let seed = 1;
  const random = (bound) => (seed = (seed * 48271) % 2147483647) % bound;
  function grow(level) {
    if (level === 0)
      return random(2) ? make("Num", { value: random(100) }) : make("Var", { name: "xyz"[random(3)] });
    const below = () => grow(level - 1);
    const kind = random(10);
    if (kind < 2) return make("Neg", { operand: below() });
    if (kind < 9) return make(kind < 6 ? "Add" : "Mul", { left: below(), right: below() });
    return make("Call", { name: "max", args: [below(), below(), below()] });
  }
  return grow(LEVELS);
}

const plain = (_tag, fields) => ({ _tag, ...fields });

async function asCaseClasses() {
  const { CaseClass } = await import("unapply");
  const fields = {
    Num: ["value"],
    Var: ["name"],
    Neg: ["operand"],
    Add: ["left", "right"],
    Mul: ["left", "right"],
    Call: ["name", "args"],
  };
  const classes = Object.fromEntries(
    Object.entries(fields).map(([tag, names]) => [tag, class extends CaseClass(tag, names) {}]),
  );
  return { root: expression((tag, given) => new classes[tag](given)), sort: Object.values(classes) };
}

const asPlainData = () => ({ root: expression(plain), sort: (value) => value._tag !== undefined });

function evaluate(node) {
  switch (node._tag) {
    case "Num":
      return node.value;
    case "Var":
      return node.name.length;
    case "Neg":
      return -evaluate(node.operand) | 0;
    case "Add":
      return (evaluate(node.left) + evaluate(node.right)) | 0;
    case "Mul":
      return Math.imul(evaluate(node.left), evaluate(node.right));
    default:
      return Math.max(...node.args.map(evaluate));
  }
}

const evaluating = {
  Num: ({ value }) => value,
  Var: ({ name }) => name.length,
  Neg: ({ operand }) => -operand | 0,
  Add: ({ left, right }) => (left + right) | 0,
  Mul: ({ left, right }) => Math.imul(left, right),
  Call: ({ args }) => Math.max(...args),
};

function print(node) {
  switch (node._tag) {
    case "Num":
      return `${node.value}`;
    case "Var":
      return node.name;
    case "Neg":
      return `-${print(node.operand)}`;
    case "Add":
      return `(${print(node.left)} + ${print(node.right)})`;
    case "Mul":
      return `${print(node.left)} * ${print(node.right)}`;
    default:
      return `${node.name}(${node.args.map(print).join(", ")})`;
  }
}

const printing = {
  Num: ({ value }) => `${value}`,
  Var: ({ name }) => name,
  Neg: ({ operand }) => `-${operand}`,
  Add: ({ left, right }) => `(${left} + ${right})`,
  Mul: ({ left, right }) => `${left} * ${right}`,
  Call: ({ name, args }) => `${name}(${args.join(", ")})`,
};

/** Filled in when a contender is set up, so that listing the rows builds no tree. */
const answer = {};

function folding(name, load, cases, recursion) {
  const setUp = (make) => async () => {
    const { root, sort } = await load();
    const fold = await make(sort);
    answer.result = recursion(root);
    return () => ({ result: fold(root) });
  };
  const ours = async (sort) =>
    (await import("unapply/tree")).TreeShape.sorts({ Expr: sort }).foldCases(cases);
  return {
    name: `foldCases: ${name}`,
    expected: answer,
    contenders: { unapply: setUp(ours), switch: setUp(() => recursion) },
    targets: { switch: 0.5 },
  };
}

const weights = {
  Num: (node) => node.value,
  Var: (node) => node.name.length,
  Neg: () => 1,
  Add: () => 2,
  Mul: () => 3,
  Call: (node) => node.args.length,
};

function weigh(node) {
  switch (node._tag) {
    case "Num":
      return node.value;
    case "Var":
      return node.name.length;
    case "Neg":
      return 1;
    case "Add":
      return 2;
    case "Mul":
      return 3;
    default:
      return node.args.length;
  }
}

const dispatching = (make) => async () => {
  const all = [];
  expression((tag, fields) => (all.push(plain(tag, fields)), all.at(-1)));
  const [nodes, f] = [all.slice(0, 24_000), await make()];
  answer.result = nodes.reduce((total, node) => total + weigh(node), 0);
  return () => {
    let result = 0;
    for (let i = 0; i < nodes.length; i++) result += f(nodes[i]);
    return { result };
  };
};

const ourCases = async () => (await import("unapply")).matcher().cases(weights).exhaustive();

export default [
  folding("a printer, on case classes", asCaseClasses, printing, print),
  folding("a printer, on plain data", asPlainData, printing, print),
  folding("arithmetic, on case classes", asCaseClasses, evaluating, evaluate),
  folding("arithmetic, on plain data", asPlainData, evaluating, evaluate),
  {
    name: "match: cases",
    expected: answer,
    contenders: {
      unapply: dispatching(ourCases),
      effect: dispatching(async () => {
        const Match = await import("effect/Match");
        return Match.type().pipe(Match.tagsExhaustive(weights));
      }),
      switch: dispatching(() => weigh),
    },
    targets: { effect: 1 },
  },
];
