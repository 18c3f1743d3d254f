// 200,000 rounds, each of which holds a resource or may fail. Effect's operations are `Effect.sync`.
const ROUNDS = 200_000;

/** The sum of what `round` gives, over any library's `flatMap`, `pure` and `gen`. */
const styles = {
  flatMap({ flatMap, pure }, round, score) {
    const from = (n, sum) =>
      n === ROUNDS ? pure(sum) : flatMap(round(n), (got) => from(n + 1, sum + score(got)));
    return from(0, 0);
  },
  generator: ({ gen }, round, score) =>
    gen(function* () {
      let sum = 0;
      for (let n = 0; n < ROUNDS; n++) sum += score(yield* round(n));
      return sum;
    }),
};

async function unapply(handlers) {
  const { algebra, Free, Id, interpreter, op } = await import("unapply");
  const Job = algebra("Job", Object.fromEntries(Object.keys(handlers).map((name) => [name, op()])));
  const dsl = { flatMap: (program, f) => program.flatMap(f), pure: Free.pure, gen: Free.gen };
  return { Free, Job, dsl, jobs: interpreter(Job, Id.monad, handlers) };
}

async function effect() {
  const Effect = await import("effect/Effect");
  return { Effect, dsl: { flatMap: Effect.flatMap, pure: Effect.succeed, gen: Effect.gen } };
}

/** Each round scores 1, if the round before it has given its resource back. */
function pool() {
  let held = 0;
  return { take: () => ++held, use: (resource) => resource, give: () => void held-- };
}

const bracket = (style) => ({
  name: `Free.bracket in a loop, ${style}`,
  expected: ROUNDS,
  targets: { "Effect 4 acquireUseRelease": 1.5 },
  contenders: {
    async unapply() {
      const { Free, Job, dsl, jobs } = await unapply(pool());
      const round = () =>
        Free.bracket(
          Job.take(),
          (resource) => Job.use(resource),
          () => Job.give(),
        );
      return () => styles[style](dsl, round, Number).foldMap(jobs);
    },
    async "Effect 4 acquireUseRelease"() {
      const { Effect, dsl } = await effect();
      const { take, use, give } = pool();
      const round = () =>
        Effect.acquireUseRelease(
          Effect.sync(take),
          (resource) => Effect.sync(() => use(resource)),
          () => Effect.sync(give),
        );
      return () => Effect.runSync(styles[style](dsl, round, Number));
    },
  },
});

const lastDigit = (n) => n % 10;

const either = (style) => ({
  name: `Free.either in a loop, one failure in ten, ${style}`,
  expected: ROUNDS * 0.9,
  targets: { "Effect 4 result": 1.5 },
  contenders: {
    async unapply() {
      const { Free, Job, dsl, jobs } = await unapply({ lastDigit });
      const check = (digit) => (digit === 0 ? Free.fail("zero") : Free.pure(digit));
      const round = (n) => Job.lastDigit(n).flatMap(check).either();
      return () => styles[style](dsl, round, ({ _tag }) => (_tag === "Right" ? 1 : 0)).foldMap(jobs);
    },
    async "Effect 4 result"() {
      const { Effect, dsl } = await effect();
      const check = (digit) => (digit === 0 ? Effect.fail("zero") : Effect.succeed(digit));
      const round = (n) =>
        Effect.result(
          Effect.flatMap(
            Effect.sync(() => lastDigit(n)),
            check,
          ),
        );
      return () => Effect.runSync(styles[style](dsl, round, ({ _tag }) => (_tag === "Success" ? 1 : 0)));
    },
  },
});

export default [bracket("flatMap"), bracket("generator"), either("flatMap"), either("generator")];
