// 1,000 trials of a program with three branches of five calls, each under a schedule of its own.
const TRIALS = 1000;

/** Gives the trial, which takes the way to run a program. */
async function workload() {
  const { algebra, Async, Free, interpreter, op } = await import("unapply");
  const Counter = algebra("Counter", { add: op() });
  const branch = Free.traverse([1, 2, 3, 4, 5], Counter.add);
  const program = Free.all([branch, branch, branch], { concurrency: 3 });
  return async (run) => {
    let total = 0;
    await run(program, interpreter(Counter, Async.monad, { add: async (n) => void (total += n) }));
    return total === 45;
  };
}

const contenders = {
  async unapply() {
    const { simulate } = await import("unapply/testing");
    const trial = await workload();
    return async () => {
      let count = 0;
      // The first trial is the branches in turn, and comes on top of `numRuns`.
      await simulate(trial, { onReport: ({ trials }) => (count = trials) }, { numRuns: TRIALS - 1 });
      return count;
    };
  },
  async "fc.scheduler"() {
    const fc = await import("fast-check");
    const trial = await workload();
    const property = fc.asyncProperty(fc.scheduler(), (scheduler) =>
      trial((program, handlers) => {
        const scheduled = handlers.around((_, proceed) =>
          scheduler.schedule(Promise.resolve()).then(proceed),
        );
        return scheduler.waitFor(program.foldMap(scheduled));
      }),
    );
    return async () => {
      const { failed, numRuns } = await fc.check(property, { numRuns: TRIALS });
      return failed ? 0 : numRuns;
    };
  },
};

export default [
  { name: "simulate, 1,000 trials of 15 calls", expected: TRIALS, items: [TRIALS, "trials"], contenders },
];
