// 400,000 operations on a store of 100 keys: each round gets a count and puts it back, one higher.
const ROUNDS = 200_000;
const keys = Array.from({ length: 100 }, (_, i) => `key${i}`);
const keyAt = (round) => keys[round % keys.length];
const expected = ROUNDS / keys.length;

/** The two programs, over any library's `get`, `put`, `flatMap` and `gen`. Each gives the first key's count. */
const styles = {
  flatMap({ get, put, flatMap }) {
    const from = (round) =>
      round === ROUNDS
        ? get(keys[0])
        : flatMap(get(keyAt(round)), (count) => flatMap(put(keyAt(round), count + 1), () => from(round + 1)));
    return from(0);
  },
  generator: ({ get, put, gen }) =>
    gen(function* () {
      for (let round = 0; round < ROUNDS; round++) yield* put(keyAt(round), (yield* get(keyAt(round))) + 1);
      return yield* get(keys[0]);
    }),
  // As programs are usually written: a function that makes a new generator function on each call.
  "many generators"({ get, put, gen }) {
    const visit = (key) =>
      gen(function* () {
        yield* put(key, (yield* get(key)) + 1);
      });
    return gen(function* () {
      for (let round = 0; round < ROUNDS; round++) yield* visit(keyAt(round));
      return yield* get(keys[0]);
    });
  },
  "left-nested flatMap"({ get, put, flatMap }) {
    let program = get(keys[0]);
    for (let round = 0; round < ROUNDS; round++)
      program = flatMap(
        flatMap(program, (count) => put(keyAt(round), count + 1)),
        () => get(keyAt(round + 1)),
      );
    return program;
  },
};

async function unapply() {
  const U = await import("unapply");
  const declare = (name) => U.algebra(name, { get: U.op(), put: U.op() });
  const Store = declare("Store");
  return {
    U,
    declare,
    Store,
    dsl: { ...Store, flatMap: (program, f) => program.flatMap(f), gen: U.Free.gen },
  };
}

async function effect() {
  const Effect = await import("effect/Effect");
  return { Effect, dsl: { flatMap: Effect.flatMap, gen: Effect.gen } };
}

const over = (map) => ({ get: (key) => map.get(key) ?? 0, put: (key, count) => void map.set(key, count) });

const underId = (style, targets) => ({
  name: `Free under Id, ${style}`,
  expected,
  targets,
  contenders: {
    async unapply() {
      const { U, Store, dsl } = await unapply();
      const map = new Map();
      const store = U.interpreter(Store, U.Id.monad, over(map));
      return () => (map.clear(), styles[style](dsl).foldMap(store));
    },
    async "Effect 4"() {
      const { Effect, dsl } = await effect();
      const map = new Map();
      const get = (key) => Effect.sync(() => map.get(key) ?? 0);
      const put = (key, count) => Effect.sync(() => void map.set(key, count));
      return () => (map.clear(), Effect.runSync(styles[style]({ ...dsl, get, put })));
    },
  },
});

// The state is one number, so that the time is the libraries' own and not that of copying a map.
const underState = (style, target) => ({
  name: `Free under State, ${style}`,
  expected: ROUNDS,
  targets: { "Effect 4 with a Ref": target },
  contenders: {
    async unapply() {
      const { U, Store, dsl } = await unapply();
      const handlers = { get: () => U.State.get(), put: (_, count) => U.State.set(count) };
      return () =>
        styles[style](dsl)
          .foldMap(U.interpreter(Store, U.State.monad(), handlers))
          .runA(0);
    },
    async "Effect 4 with a Ref"() {
      const { Effect, dsl } = await effect();
      const Ref = await import("effect/Ref");
      const withRef = (ref) =>
        styles[style]({ ...dsl, get: () => Ref.get(ref), put: (_, n) => Ref.set(ref, n) });
      return () => Effect.runSync(Effect.flatMap(Ref.make(0), withRef));
    },
  },
});

const later = (map) => ({
  get: async (key) => map.get(key) ?? 0,
  put: async (key, count) => void map.set(key, count),
});

const underAsync = (style) => ({
  name: `Free under Async, ${style}`,
  expected,
  targets: { "an await loop": 0.5 },
  contenders: {
    async unapply() {
      const { U, Store, dsl } = await unapply();
      const map = new Map();
      const store = U.interpreter(Store, U.Async.monad, later(map));
      return () => (map.clear(), styles[style](dsl).foldMap(store));
    },
    async "Effect 4"() {
      const { Effect, dsl } = await effect();
      const map = new Map();
      const store = later(map);
      const get = (key) => Effect.promise(() => store.get(key));
      const put = (key, count) => Effect.promise(() => store.put(key, count));
      return () => (map.clear(), Effect.runPromise(styles[style]({ ...dsl, get, put })));
    },
    "an await loop"() {
      const map = new Map();
      const { get, put } = later(map);
      return async () => {
        map.clear();
        for (let round = 0; round < ROUNDS; round++) await put(keyAt(round), (await get(keyAt(round))) + 1);
        return get(keys[0]);
      };
    },
  },
});

// Closures from one source text share their feedback in V8, so each algebra gets handlers written apart.
const variety = [
  (map) => ({ get: (key) => map.get(key) ?? 0, put: (key, count) => void map.set(key, count) }),
  (map) => ({ get: (key) => map.get(key) || 0, put: (key, count) => void map.set(key, +count) }),
  (map) => ({ get: (key) => map.get(key) | 0, put: (key, count) => void map.set(key, count | 0) }),
  (map) => ({ get: (key) => ~~map.get(key), put: (key, count) => void map.set(key, ~~count) }),
  (map) => ({ get: (key) => map.get(key) >> 0, put: (key, count) => void map.set(key, count >> 0) }),
  (map) => ({ get: (key) => map.get(key) ^ 0, put: (key, count) => void map.set(key, count ^ 0) }),
  (map) => ({ get: (key) => map.get(key) << 0, put: (key, count) => void map.set(key, count << 0) }),
];

/** A `get` and a `put` that take turns among `stores`. */
function rotating(stores) {
  let turn = 0;
  return {
    get: (key) => stores[turn++ % stores.length].get(key),
    put: (key, count) => stores[turn++ % stores.length].put(key, count),
  };
}

/** Seven algebras in one program, in a process that has already run each style under other targets. */
const manyAlgebras = (style, target) => ({
  name: `Free with seven algebras, ${style}`,
  expected,
  targets: { "Effect 4": target },
  contenders: {
    async unapply() {
      const { U, declare, Store, dsl } = await unapply();
      for (const monad of [U.Option.monad, U.Either.monad(), U.Try.monad, U.State.monad()]) {
        const other = U.interpreter(Store, monad, { get: monad.pure, put: monad.pure });
        for (const make of [styles.flatMap, styles.generator]) make(dsl).foldMap(other).runA?.(0);
      }
      const map = new Map();
      const algebras = variety.map((_, i) => declare(`Store${i}`));
      const all = algebras
        .map((each, i) => U.interpreter(each, U.Id.monad, variety[i](map)))
        .reduce((a, b) => a.or(b));
      const mixed = { ...dsl, ...rotating(algebras) };
      return () => (map.clear(), styles[style](mixed).foldMap(all));
    },
    async "Effect 4"() {
      const { Effect, dsl } = await effect();
      const plain = { ...dsl, get: Effect.succeed, put: Effect.succeed };
      for (const make of [styles.flatMap, styles.generator]) Effect.runSync(make(plain));
      const map = new Map();
      const stores = variety
        .map((make) => make(map))
        .map(({ get, put }) => ({
          get: (key) => Effect.sync(() => get(key)),
          put: (key, count) => Effect.sync(() => put(key, count)),
        }));
      const mixed = { ...dsl, ...rotating(stores) };
      return () => (map.clear(), Effect.runSync(styles[style](mixed)));
    },
  },
});

export default [
  underId("flatMap", { "Effect 4": 2 }),
  underId("generator", { "Effect 4": 1.5 }),
  underId("many generators", {}),
  underId("left-nested flatMap", {}),
  manyAlgebras("flatMap", 1),
  manyAlgebras("generator", 1),
  underState("flatMap", 1.7),
  underState("generator", 1.4),
  underAsync("flatMap"),
  underAsync("generator"),
];
