// Tries each kind of pattern on a value behind a proxy or in a draft, and prints how many it tried.
import assert from "node:assert/strict";
import { current, enableMapSet, freeze, produce } from "immer";
import {
  CaseClass,
  extractor,
  HashMap,
  HashSet,
  Invalid,
  List,
  match,
  matcher,
  None,
  P,
  Right,
  Some,
  SortedMap,
  Stream,
  Vector,
} from "unapply";
import { compile } from "unapply/compile";
import { computed, reactive, readonly, ref } from "vue";

enableMapSet();

class Call extends CaseClass("Call", ["to"]) {}
class TailCall extends Call {}

const x = P.bind("x");
const item = { n: x };
const First = extractor((list) => list.headOption());

/** A pattern, a value of which it binds `x`, and what it binds. */
const samples = () => [
  [{ tag: "a", inner: item }, { tag: "a", inner: { n: 1 } }, 1],
  [{ gone: P.optional(), unset: undefined, n: x }, { unset: undefined, n: 1 }, 1],
  [[P._, P.rest([item]), 3], [0, { n: 1 }, 3], 1],
  [[P.bind("same"), P.bind("same"), x], [Some({ n: 1 }), Some({ n: 1 }), 1], 1],
  [[P.eq({ n: 1 }), Some([2]), new Date(3), x], [{ n: 1 }, Some([2]), new Date(3), 1], 1],
  [P.array(item), [{ n: 1 }], [1]],
  [P.exists(item), [0, { n: 1 }], 1],
  [P.record("a", item), { a: { n: 1 } }, [1]],
  [P.set(item), new Set([{ n: 1 }]), [1]],
  [P.map("a", item), new Map([["a", { n: 1 }]]), [1]],
  [P.set(item), HashSet.of({ n: 1 }), [1]],
  [P.map("a", item), HashMap.of(["a", { n: 1 }]), [1]],
  [P.map("a", item), SortedMap.of(["a", { n: 1 }]), [1]],
  [P.forall(item), Vector.of({ n: 1 }), [1]],
  [[P.none, P.some(P.right(item))], [None, Some(Right({ n: 1 }))], 1],
  [P.invalid([item]), Invalid({ n: 1 }), 1],
  [P.cons(item, P.nil), List.of({ n: 1 }), 1],
  [P.list(P.rest(First(item)), 3), List.of({ n: 1 }, 2, 3), 1],
  [P.streamCons(item, P.streamEmpty), Stream.of({ n: 1 }), 1],
  [TailCall.unapply({ to: item }), new TailCall({ to: { n: 1 } }), 1],
  [P.instanceOf(Call, { to: item }), new Call({ to: { n: 1 } }), 1],
];

/** Each calls `use` with what stands for `value`. */
const wrappers = {
  proxy: (value, use) => use(isWrappable(value) ? new Proxy(value, {}) : value),
  reactive: (value, use) => use(reactive({ value }).value),
  readonly: (value, use) => use(readonly({ value }).value),
  frozen: (value, use) => use(freeze(value, true)),
  draft(value, use) {
    const state = { value };
    assert.equal(
      produce(state, (draft) => void use(draft.value)),
      state,
    );
  },
};

/** A bare proxy breaks the methods of a Map or a Set. */
const isWrappable = (value) => !(value instanceof Map || value instanceof Set);

let tried = 0;
for (const [name, wrap] of Object.entries(wrappers)) {
  for (const [i, [pattern, value, expected]] of samples().entries()) {
    const finish = (start) => start.case(pattern, ({ x }) => x).otherwise(() => "no match");
    const built = finish(matcher());
    wrap(value, (seen) => {
      assert.deepEqual(
        [built(seen), compile(built)(seen), finish(match(seen))],
        Array(3).fill(expected),
        `${name} ${i}`,
      );
      tried++;
    });
  }
}

// A binding is a part of the draft, so a write to it is a change like any other.
const before = { selected: Some({ n: 1 }) };
const after = produce(before, (draft) => {
  match(draft)
    .case({ selected: P.some(x) }, ({ x }) => x.n++)
    .exhaustive();
  assert.equal(current(draft).selected.value.n, 2);
});
assert.deepEqual([before.selected.value.n, after.selected.value.n], [1, 2]);

// Vue sees what a match has read.
const source = ref({ tag: "a", n: 1 });
const read = compile(
  matcher()
    .case({ tag: "a", n: x }, ({ x }) => x)
    .otherwise(() => 0),
);
const result = computed(() => read(source.value));
assert.equal(result.value, 1);
source.value.n = 2;
assert.equal(result.value, 2);
source.value.tag = "b";
assert.equal(result.value, 0);

console.log(tried);
