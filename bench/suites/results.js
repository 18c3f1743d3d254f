// Option and Either over 100,000 inputs, of which one in ten fails half way.
const COUNT = 100_000;
const fails = (n) => n % 10 === 0;

let expected = 0;
for (let i = 0; i < COUNT; i++) expected += fails(i + 1) ? 0 : (((i + 1) * 2 + 3) * 2) % 1000;

const sum = (f) => () => {
  let total = 0;
  for (let i = 0; i < COUNT; i++) total += f(i);
  return total;
};
const increment = (n) => n + 1;
const addThree = (n) => n + 3;
const wrap = (n) => n % 1000;
const zero = () => 0;

// Each gives a way to succeed, and a step that doubles or fails.
const libraries = {
  async either() {
    const { Either, Left, Right } = await import("unapply");
    return { gen: Either.gen, ok: Right, double: (n) => (fails(n) ? Left("ten") : Right(n * 2)) };
  },
  async option() {
    const { None, Option, Some } = await import("unapply");
    return { gen: Option.gen, ok: Some, double: (n) => (fails(n) ? None : Some(n * 2)) };
  },
  async neverthrow() {
    const { err, ok, safeTry } = await import("neverthrow");
    return { safeTry, ok, double: (n) => (fails(n) ? err("ten") : ok(n * 2)) };
  },
  async effectResult() {
    const M = await import("effect/Result");
    return { M, ok: M.succeed, double: (n) => (fails(n) ? M.fail("ten") : M.succeed(n * 2)) };
  },
  async effectOption() {
    const M = await import("effect/Option");
    return { M, ok: M.some, double: (n) => (fails(n) ? M.none() : M.some(n * 2)) };
  },
};

const chain = (name, ours, effects) => ({
  name,
  expected,
  targets: { "neverthrow | Effect 4": 1 },
  contenders: {
    async unapply() {
      const { ok, double } = await ours();
      return sum((i) =>
        ok(i).map(increment).flatMap(double).map(addThree).flatMap(double).map(wrap).getOrElse(zero),
      );
    },
    async neverthrow() {
      const { ok, double } = await libraries.neverthrow();
      return sum((i) =>
        ok(i).map(increment).andThen(double).map(addThree).andThen(double).map(wrap).unwrapOr(0),
      );
    },
    async "Effect 4"() {
      const { M, ok, double } = await effects();
      return sum((i) =>
        M.getOrElse(
          M.map(M.flatMap(M.map(M.flatMap(M.map(ok(i), increment), double), addThree), double), wrap),
          zero,
        ),
      );
    },
  },
});

const body = ({ ok, double }, i, finish) =>
  function* () {
    const a = yield* ok(i);
    const b = yield* double(a + 1);
    const c = yield* double(b + 3);
    return finish(c % 1000);
  };
const identity = (n) => n;

const generator = (name, ours, effects) => ({
  name,
  expected,
  targets: { "neverthrow | Effect 4": 1 },
  contenders: {
    async unapply() {
      const library = await ours();
      return sum((i) => library.gen(body(library, i, identity)).getOrElse(zero));
    },
    async neverthrow() {
      const library = await libraries.neverthrow();
      return sum((i) => library.safeTry(body(library, i, library.ok)).unwrapOr(0));
    },
    async "Effect 4"() {
      const library = await effects();
      return sum((i) => library.M.getOrElse(library.M.gen(body(library, i, identity)), zero));
    },
  },
});

export default [
  chain("Either chain", libraries.either, libraries.effectResult),
  chain("Option chain", libraries.option, libraries.effectOption),
  generator("Either.gen", libraries.either, libraries.effectResult),
  generator("Option.gen", libraries.option, libraries.effectOption),
];
