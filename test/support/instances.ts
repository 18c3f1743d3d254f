// Instances as a user would write them.
import { Left } from "unapply";

export const arrays = {
  pure: (a) => [a],
  map: (as, f) => as.map((a) => f(a)),
  flatMap: (as, f) => as.flatMap((a) => f(a)),
  tailRecM(seed, step) {
    const results = [];
    for (const stack = [Left(seed)]; stack.length;) {
      const next = stack.pop();
      if (next.isRight()) results.push(next.right);
      else stack.push(...step(next.left).toReversed());
    }
    return results;
  },
};

export const thunks = {
  pure: (a) => () => a,
  map: (fa, f) => () => f(fa()),
  flatMap: (fa, f) => () => f(fa())(),
  tailRecM: (seed, step) => () => {
    let next = Left(seed);
    while (next.isLeft()) next = step(next.left)();
    return next.right;
  },
};

export const thunkApplicative = {
  pure: thunks.pure,
  map: thunks.map,
  map2: (fa, fb, f) => () => f(fa(), fb()),
};

export const promises = {
  pure: async (a) => a,
  map: (fa, f) => fa.then(f),
  flatMap: (fa, f) => fa.then(f),
  async tailRecM(seed, step) {
    let next = Left(seed);
    while (next.isLeft()) next = await step(next.left);
    return next.right;
  },
};
