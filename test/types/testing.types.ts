import * as fc from "fast-check";
import {
  algebra,
  type Applicative,
  Async,
  type AsyncEither,
  type Cofree,
  Either,
  type EitherT,
  Eval,
  type EvalLambda,
  extractor,
  Free,
  type HashMap,
  type HashSet,
  type Heap,
  Id,
  interpreter,
  type Kind,
  List,
  type ListLambda,
  Monoid,
  None,
  type NonEmptyList,
  op,
  Option,
  type OptionLambda,
  type OptionT,
  Order,
  type Outcome,
  type Queue,
  type Reader,
  Some,
  type SortedMap,
  type SortedSet,
  State,
  type StateT,
  type Stream,
  type Tree,
  TreeShape,
  Try,
  type TypeLambda,
  Validated,
  type Vector,
  type View,
  type Writer,
} from "unapply";
import {
  answerOf,
  applicativeLaws,
  type ArbArgs,
  arbAsyncEither,
  arbCofree,
  arbEither,
  arbEitherT,
  arbEval,
  arbFunction,
  arbHashMap,
  arbHashSet,
  arbHeap,
  arbList,
  arbNonEmptyList,
  arbOption,
  arbOptionT,
  arbProgram,
  arbQueue,
  arbReader,
  arbSortedMap,
  arbSortedSet,
  arbState,
  arbStateT,
  arbStream,
  arbTree,
  arbTry,
  arbValidated,
  arbVector,
  arbView,
  arbWriter,
  checkInterpreters,
  equalityLaws,
  equalityTester,
  extractorLaws,
  functorLaws,
  type Law,
  law,
  monadLaws,
  monadMorphismLaws,
  monoidLaws,
  orderLaws,
  record,
  replay,
  simulate,
  type SimulatedRun,
  traversalLaws,
  treeShapeLaws,
} from "unapply/testing";
import { expect } from "vitest";
import { exact } from "./exact.js";

const n = fc.nat();
const s = fc.string();
declare const one: <A>(arbitrary: fc.Arbitrary<A>) => A;

// Arbitraries
exact<Option<number>>()(one(arbOption(n)));
exact<Either<string, number>>()(one(arbEither(s, n)));
exact<Try<number>>()(one(arbTry(n)));
exact<Validated<string, number>>()(one(arbValidated(s, n)));
exact<List<Option<number>>>()(one(arbList(arbOption(n))));
exact<NonEmptyList<number>>()(one(arbNonEmptyList(n)));
exact<Stream<number>>()(one(arbStream(n)));
exact<View<number>>()(one(arbView(n)));
exact<Queue<number>>()(one(arbQueue(n)));
exact<Heap<number>>()(one(arbHeap(n)));
exact<Heap<[number]>>()(one(arbHeap(fc.tuple(n), { order: (a, b) => a[0] - b[0] })));
exact<Tree<string>>()(one(arbTree(s, { maxDepth: 3 })));
exact<Eval<number>>()(one(arbEval(n)));
exact<State<string, number>>()(one(arbState(s, n)));
exact<Reader<unknown, number>>()(one(arbReader(n)));
exact<Writer<string, number>>()(one(arbWriter(Monoid.string, s, n)));
exact<AsyncEither<string, number>>()(one(arbAsyncEither(s, n)));
exact<HashMap<string, number>>()(one(arbHashMap(s, n)));
exact<HashSet<number>>()(one(arbHashSet(n)));
exact<OptionT<EvalLambda, number>>()(one(arbOptionT(Eval.monad, arbEval, n)));
exact<EitherT<ListLambda, string, number>>()(one(arbEitherT(List.monad, arbList, s, n)));
exact<StateT<OptionLambda, string, number>>()(
  one(arbStateT(Option.monad, (pairs) => arbOption(pairs), s, n)),
);
exact<Cofree<OptionLambda, number>>()(one(arbCofree(Option.monad, n, { tails: arbOption, leaf: None })));
exact<Cofree<ListLambda, number>>()(one(arbCofree(List.monad, n, { tails: arbList, leaf: List.empty() })));
// @ts-expect-error The base's values are of another type.
arbOptionT(Eval.monad, arbList, n);
exact<number>()(one(arbFunction(n))("anything"));
// @ts-expect-error Records have no natural order.
arbHeap(fc.record({ n }));
// Values with a natural order may be given another.
exact<Heap<number>>()(one(arbHeap(n, { order: (a, b) => b - a })));
exact<SortedSet<number>>()(one(arbSortedSet(n, { order: (a, b) => b - a })));
exact<SortedMap<number, string>>()(one(arbSortedMap(n, s, { order: (a, b) => b - a })));
exact<Vector<number>>()(one(arbVector(n)));
exact<SortedSet<[number]>>()(one(arbSortedSet(fc.tuple(n))));
exact<SortedMap<{ n: number }, string>>()(
  one(arbSortedMap(fc.record({ n }), s, { order: (a, b) => a.n - b.n })),
);
// @ts-expect-error Records have no natural order.
arbSortedSet(fc.record({ n }));

// Suites take their types from the instance.
exact<Law[]>()(monadLaws(Option.monad, { arbitrary: arbOption }));
exact<Promise<void>>()(functorLaws(List.monad, { arbitrary: arbList })[0]!.check({ numRuns: 5, seed: 1 }));
monadLaws(Either.monad<string>(), { arbitrary: (values) => arbEither(s, values) });
monadLaws(Async.monad, {
  arbitrary: (values) => values.map(async (a) => a),
  equals: async (a, b) => (await a) === (await b),
});
monadLaws(State.monad<string>(), {
  arbitrary: (values) => arbState(s, values),
  run: (state) => exact<State<string, number>>()(state),
});
monadLaws(List.monad, {
  values: s,
  arbitrary: (values) => arbList(values),
  run: (list) => exact<List<string>>()(list),
});
applicativeLaws(Validated.applicative<string>(), { arbitrary: (values) => arbValidated(s, values) });
monadMorphismLaws(Try.monad, Option.monad, (result) => (exact<Try<number>>()(result), result.toOption()), {
  arbitrary: arbTry,
  run: (option) => exact<Option<number>>()(option),
});
monoidLaws(Monoid.array<number>(), { arbitrary: fc.array(n) });
orderLaws(Order.natural, { arbitrary: s });
equalityLaws({ arbitrary: s, equals: (a, b) => a.length === b.length, hash: (a) => a.length });
extractorLaws(
  extractor((text: string) => Some(text.length)),
  { build: (length) => " ".repeat(length), parts: n },
);
treeShapeLaws(TreeShape.tree<number>(), { arbitrary: arbTree(n) });
law("own", { n, s }, (inputs) => (exact<{ n: number; s: string }>()(inputs), [1, 1]));
declare const traverseList: <G extends TypeLambda, A, B>(
  G: Applicative<G>,
  list: List<A>,
  f: (a: A) => Kind<G, B>,
) => Kind<G, List<B>>;
traversalLaws<ListLambda>(traverseList, { arbitrary: arbList, run: (list) => exact<List<number>>()(list) });
// @ts-expect-error The arbitrary ignores the values, and fills the hole with another type.
monadLaws(Option.monad, { arbitrary: () => arbOption(s), values: n });
// @ts-expect-error The arbitrary is of another type.
monadLaws(Option.monad, { arbitrary: arbList });
// @ts-expect-error Validated is no Monad.
monadLaws(Validated.applicative<string>(), { arbitrary: (values) => arbValidated(s, values) });
// @ts-expect-error The values are of another type.
monoidLaws(Monoid.sum, { arbitrary: s });
// @ts-expect-error The shape cannot rebuild.
treeShapeLaws(TreeShape.of<number>({ children: () => [] }), { arbitrary: n });

// Programs and interpreters
const Store = algebra("Store", {
  get: op<(key: string) => Option<number>>(),
  put: op<(key: string, value: number) => void>(),
});
const store = interpreter(Store, Id.monad, { get: () => Some(1), put: () => {} });
const args: ArbArgs<typeof Store> = { get: [s], put: false };

exact<Free<typeof Store, unknown[]>>()(one(arbProgram(Store, args)));
// @ts-expect-error `put` is missing.
arbProgram(Store, { get: [s] });
// @ts-expect-error An argument is missing.
arbProgram(Store, { get: [s], put: [s] });
// @ts-expect-error An argument is of another type.
arbProgram(Store, { get: [n], put: [s, n] });

export const checked = checkInterpreters(Store, {
  args: { get: [s], put: [s, n] },
  model: (program) => program.foldMap(store),
  // @ts-expect-error The interpreter is for another algebra.
  system: (program) => program.foldMap(interpreter(algebra("Other", {}), Id.monad, {})),
  equals: (a, b, call) => (call.name === "put" ? call.args[1] > 0 : a === b),
});
exact<Promise<void>>()(checked);

const model = (program: Free<typeof Store, unknown[]>) => program.foldMap(store);
void checkInterpreters(Store, {
  args,
  model,
  concurrency: 3,
  lostReplies: [Store.put],
  system: (program, run) => run(program, store).then((outcome) => exact<Outcome<unknown[]>>()(outcome)),
});
void checkInterpreters(Store, { args, model, concurrency: 2, system: model });
// @ts-expect-error There is no `run` without `concurrency`.
void checkInterpreters(Store, { args, model, system: (program: never, run: SimulatedRun) => run.now() });
// @ts-expect-error Nor any fault.
void checkInterpreters(Store, { args, model, system: model, crash: true });

void simulate((run) => run(Store.get("a"), store), {
  exhaustive: true,
  touches: ({ name, args: [key] }) => (name === "get" ? { reads: [key] } : undefined),
  onReport: ({ trials, complete }) => [exact<number>()(trials), exact<boolean>()(complete)],
});

const Db = algebra("Db", {
  create: op<(name: string) => number>(),
  insert: op<(name: string) => { id: number; name: string }>(),
  rename: op<(id: number, name: string) => void>(),
});
arbProgram(Db, { create: [s], insert: false, rename: [answerOf("create"), s] });
arbProgram(Db, {
  create: false,
  insert: [s],
  rename: [answerOf("insert", (row: { id: number }) => row.id), s],
});
// @ts-expect-error There is no such operation.
arbProgram(Db, { create: [s], insert: false, rename: [answerOf("make"), s] });
// @ts-expect-error Its answer is no name.
arbProgram(Db, { create: [s], insert: false, rename: [n, answerOf("create")] });
const key = answerOf("insert", (row: { key: number }) => row.key);
// @ts-expect-error Its answer has no key.
arbProgram(Db, { create: false, insert: [s], rename: [key, s] });

export const recorder = record(store);
exact<Option<number>>()(Store.get("a").foldMap(recorder.interpreter));
exact<Option<number>>()(replay(Store.get("a"), recorder.calls, { anyOrder: true }));

const helper = (run: SimulatedRun) => run(Store.get("a"), store);
export const simulated = simulate(
  async (run) => {
    exact<Outcome<Option<number>>>()(await helper(run));
    const failing = Store.get("a").flatMap((found) => found.fold(() => Free.fail("missing"), Free.pure));
    exact<Outcome<number>>()(await run(failing, store));
    await run(
      Store.put("a", 1),
      store.mapK(Async.monad, async (answer) => answer),
    );
    // @ts-expect-error The interpreter is for another algebra.
    await run(Db.create("a"), store);
  },
  { failing: [Store.get, Db.rename], lostReplies: [Store.put], abort: true, maxFaults: 2 },
  { seed: 1, numRuns: 10 },
);
exact<Promise<void>>()(simulated);
// @ts-expect-error A call is no operation.
export const mistaken = simulate(helper, { failing: [Store.get("a")] });

expect.addEqualityTesters([equalityTester]);
