// Vue, which puts a proxy around a value and around all that is read from it.
"use strict";
const assert = require("node:assert/strict");
const { computed, reactive, readonly, ref } = require("vue");
const u = require("unapply");
const { forEach } = require("./checks.cjs");
const { all, data } = require("./specimens.cjs");

const { equals, hash, HashMap, HashSet, show, toPlain } = u;

const wrappers = {
  ref: (value) => ref(value).value,
  reactive: (value) => reactive({ value }).value,
  readonly: (value) => readonly({ value }).value,
};

for (const [name, wrap] of Object.entries(wrappers)) {
  exports[`it is readable through ${name}`] = forEach(all, async ({ make, read }) => {
    const original = make({ n: 1 });
    for (const value of [wrap(original), original, wrap(original)]) {
      assert.deepEqual({ ...(await read(value)) }, { n: 1 });
    }
  });

  exports[`it compares, prints and is stored the same through ${name}`] = forEach(data, ({ make }, type) => {
    const [wrapped, fresh] = [wrap(make({ n: 1 })), make({ n: 1 })];
    assert.ok(equals(wrapped, fresh) && equals(fresh, wrapped) && !equals(wrapped, make({ n: 2 })));
    assert.ok(HashSet.of(fresh).contains(wrapped));
    assert.equal(hash(wrapped), hash(fresh));
    assert.equal(show(wrapped), show(fresh));
    if (!/Stream|Heap|SortedSet/.test(type))
      assert.equal(JSON.stringify(toPlain(wrapped)), JSON.stringify(toPlain(fresh)));
  });
}

const same = (x) => x;
const unwrap = (result) => result.getOrThrow();

/** Each target, and the way to get at a program's answer under it. */
const targets = {
  Id: { monad: u.Id.monad, answer: same },
  Option: { monad: u.Option.monad, answer: unwrap },
  Either: { monad: u.Either.monad(), answer: unwrap },
  Try: { monad: u.Try.monad, answer: unwrap },
  Async: { monad: u.Async.monad, answer: same },
  AsyncEither: { monad: u.AsyncEither.monad(), answer: unwrap },
  Eval: { monad: u.Eval.monad, answer: (result) => result.value() },
  State: { monad: u.State.monad(), answer: (result) => result.runA(0) },
  Reader: { monad: u.Reader.monad(), answer: (result) => result.run(0) },
  Writer: { monad: u.Writer.monad(u.Monoid.string), answer: (result) => result.run()[1] },
  List: { monad: u.List.monad, answer: (result) => result.head },
  Stream: { monad: u.Stream.monad, answer: (result) => unwrap(result.headOption()) },
  OptionT: { monad: u.OptionT.monad(u.Id.monad), answer: (result) => unwrap(result.run()) },
  "EitherT over State": {
    monad: u.EitherT.monad(u.State.monad()),
    answer: (result) => unwrap(result.run().runA(0)),
  },
};

for (const [name, wrap] of Object.entries(wrappers)) {
  exports[`an interpreter runs through ${name}`] = forEach(targets, async ({ monad, answer }) => {
    const Echo = wrap(u.algebra("Echo", { echo: u.op() }));
    const program = u.Free.gen(function* () {
      return (yield* Echo.echo(1)) + (yield* Echo.echo(2));
    });
    for (const instance of [monad, wrap(monad)]) {
      const echo = wrap(u.interpreter(Echo, instance, { echo: (x) => instance.pure(x) }));
      assert.equal(await answer(program.foldMap(echo)), 3);
    }
  });
}

exports["a computed value follows a ref"] = forEach(all, async ({ make, read }) => {
  const source = ref(make(1));
  const result = computed(() => read(source.value));
  assert.equal(await result.value, 1);
  source.value = make(2);
  assert.equal(await result.value, 2);
});

exports["a key that goes by identity is found through a ref"] = () => {
  const key = new (class Session {})();
  const map = ref(HashMap.of([key, 1])).value;
  assert.ok(map.contains(key));
  for (const [own] of map) assert.ok(map.contains(own));
};
