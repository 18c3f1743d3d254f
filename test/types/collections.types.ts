import {
  Cons,
  type Either,
  Eval,
  HashMap,
  HashSet,
  Heap,
  type Kind,
  Left,
  List,
  type ListLambda,
  Nil,
  None,
  NonEmptyList,
  type Option,
  Order,
  Queue,
  Right,
  Some,
  Stream,
  type StreamLambda,
  View,
} from "unapply";
import { exact } from "./exact.js";

declare const n: number;
declare const list: List<number>;
declare const stream: Stream<number>;
declare const view: View<number>;
declare const mixed: List<number | string>;
declare const users: List<{ name: string; age: number }>;

const isText = (value: unknown) => typeof value === "string";
const classify = (k: number) => (k > 0 ? Right(k) : Left("negative" as const));

// Constructors.
exact<List<number>>()(List.of(1, 2));
exact<List<never>>()(List.of());
exact<List<string>>()(List.of<string>());
exact<List<number | string>>()(List.of(1, "a"));
exact<NonEmptyList<Some<number> | None>>()(NonEmptyList.of(Some(1), None));
exact<Stream<Left<string> | Right<number>>>()(Stream.of(Left(`${n}` as string), Right(n)));
exact<List<number>>()(List.of(...list, 1));
exact<List<List<number>>>()(list.map(List.of));
export const literals: List<"a" | "b">[] = [
  List.of("a"),
  NonEmptyList.of("a", "b"),
  Cons("a", Cons("b", Nil)),
];
export const pairs: Queue<readonly [number, string]> = Queue.of([1, "a"]);
exact<List<string>>()(List.from(new Set(["a"])));
exact<List<number>>()(List.from(n ? Some(n) : None));
exact<Cons<number>>()(Cons(1, Nil));
exact<List<string>>()(List.unfold(0, (k) => (k < 3 ? Some([`${k}`, k + 1]) : None)));
exact<Stream<number>>()(Stream.iterate(0, (k) => k + 1));
exact<Stream<string>>()(Stream.unfold(0, (k) => Some([`${k}`, k + 1])));
exact<View<number>>()(View.from(() => stream));
exact<View<number>>()(
  View.from(function* () {
    yield n;
  }),
);
export const fibs: Stream<bigint> = Stream.cons(0n, () => fibs.scanLeft(1n, (a, b) => a + b));

// A shared operation gives the receiver's own type.
exact<List<string>>()(list.map(String));
exact<Stream<string>>()(stream.map(String));
exact<View<string>>()(view.map(String));
exact<List<string>>()(mixed.filter(isText));
exact<Option<string>>()(mixed.find(isText));
exact<List<number>>()(list.flatMap((k) => (k ? Some(k) : None)));
exact<Stream<number>>()(stream.flatMap((k) => (k ? List.of(k) : Nil)));
exact<View<string>>()(view.collect((k) => (k ? Some(`${k}`) : None)));
exact<List<number>>()(List.of(Some(1), None).flatten());
exact<View<number>>()(view.grouped(2).flatten());
exact<Stream<List<number>>>()(stream.sliding(2));
exact<View<readonly [number, string]>>()(view.zip(["a"]));
exact<List<number | string>>()(list.concat(["a"]));
exact<Stream<string>>()(stream.scanLeft("", (text, k) => text + k));
exact<ReadonlyMap<boolean, List<number>>>()(view.groupBy((k) => k > 0));
exact<readonly [List<"negative">, List<number>]>()(list.partitionMap(classify));
exact<readonly [Stream<"negative">, Stream<number>]>()(stream.partitionMap(classify));
exact<readonly [List<"negative">, List<number>]>()(view.partitionMap(classify));
exact<readonly [List<string>, List<number | string>]>()(mixed.partition(isText));
exact<readonly [List<number>, List<string>]>()(list.zip(["a"]).unzip());
exact<List<number>>()(list.foldLeft(List.empty<number>(), (result, k) => result.prepended(k)));
exact<Option<readonly [number, Stream<number>]>>()(stream.uncons());
exact<Eval<number>>()(stream.foldRight(Eval.now(0), (k, rest) => rest.map((sum) => k + sum)));
exact<number[]>()([...view]);
exact<Kind<ListLambda, string>>()(List.monad.map(list, String));
exact<Kind<StreamLambda, string>>()(Stream.monad.map(stream, String));

// Methods can be called on whatever union of cases a function returns.
export const unannotated = () => (n > 1 ? Cons(1, Nil) : n > 0 ? Nil : list);
exact<List<string>>()(unannotated().map(String));

// A callback's branches may give different elements.
const varied = (k: number) => (k > 1 ? Some(k) : k > 0 ? Some(String(k)) : None);
exact<View<number | string>>()(view.collect(varied));
exact<Option<number | string>>()(list.collectFirst(varied));
exact<List<number | string>>()(list.flatMap((k) => (k ? List.of(k) : List.of(String(k)))));
exact<Stream<number | string>>()(stream.flatMap((k) => (k ? Some(k) : [String(k)])));
exact<readonly [List<Error | "negative">, List<number>]>()(
  list.partitionMap((k) => (k ? classify(k) : Left(new Error()))),
);

// These are exported so that a consumer's declarations must be able to name them.
export const inferred = [list.map(String), stream.take(1), view.take(1), Queue.of(1), Heap.of(1)] as const;

export const generic = <A, E>(items: List<A>, f: (item: A) => Either<E, A>): List<A> =>
  items.partitionMap(f)[1].concat(items.reverse()).distinct();

exact<List<readonly [number, string]>>()(
  List.gen(function* () {
    const k = yield* list;
    yield* List.guard(k > 0);
    return [k, yield* Some(`${k}`)] as const;
  }),
);

// A List narrows, and the operations that keep every element keep a NonEmptyList.
if (list._tag === "Cons") exact<List<number>>()(list.tail);
if (!list.isEmpty()) exact<number>()(list.head);
const some = NonEmptyList.of(n, 2);
exact<NonEmptyList<string>>()(some.map(String).reverse().sorted());
exact<NonEmptyList<number>>()(list.appended(n));
exact<number>()(some.reduce((a, b) => a + b) + some.max() + some.last());
exact<Option<NonEmptyList<number>>>()(NonEmptyList.from(list));
// @ts-expect-error A List may be empty.
void list.head;
// @ts-expect-error A filter may leave nothing.
some.filter((k) => k > 0).max();
// @ts-expect-error It needs an element.
NonEmptyList.of();

// Only numbers, bigints, strings and dates have an order of their own.
exact<typeof users>()(users.sortBy((user) => user.age));
exact<typeof users>()(users.sorted(Order.by((user) => user.name)));
// @ts-expect-error Objects need an Order.
users.sorted();
// @ts-expect-error Objects need an Order.
users.maxOption();
// @ts-expect-error Objects need an Order.
Heap.from(users);

exact<Queue<number | string>>()(Queue.of(n).enqueue(`${n}`));
exact<Option<readonly [number, Queue<number>]>>()(Queue.from(list).dequeueOption());
exact<Heap<number>>()(Heap.of(1, 2).enqueue(3));
exact<Heap<{ name: string; age: number }>>()(Heap.from(users, (a, b) => a.age - b.age));

export const widened: [List<unknown>, Stream<unknown>, View<unknown>, Queue<unknown>] = [
  list,
  stream,
  view,
  Queue.of(n),
];
// @ts-expect-error A Heap's Order takes its own elements only.
Heap.of(1).enqueue("a");
// @ts-expect-error The elements differ.
export const wrongElements: Stream<string> = stream;
// @ts-expect-error A View is not a Stream.
export const wrongKind: Stream<number> = view;
// @ts-expect-error A List of numbers cannot contain a string.
list.contains("a");
// @ts-expect-error Numbers have no elements.
list.flatten();
// @ts-expect-error The tail is a thunk.
Stream.cons(1, stream);
// @ts-expect-error A Stream's cells are private.
void stream.head;

exact<number>()(list.sum());
exact<number>()(List.of(1, 2).sum() + Nil.sum() + view.sum() + HashSet.of(1).sum());
// @ts-expect-error Only numbers have a sum.
mixed.sum();
exact<List<number>>()(list.init().tapEach(String));
exact<Stream<number | string>>()(stream.prepended("a").appended(1));
exact<readonly [View<number>, View<number>]>()(view.splitAt(1));
exact<Option<string>>()(mixed.findLast((item) => typeof item === "string"));
exact<ReadonlyMap<number, List<string>>>()(
  users.groupMap(
    (user) => user.age,
    (user) => user.name,
  ),
);
exact<ReadonlyMap<string, number>>()(
  users.groupMapReduce(
    (user) => user.name,
    () => 1,
    (a, b) => a + b,
  ),
);
exact<List<List<number>>>()(stream.map((k) => [k]).transpose());
exact<Iterable<List<number>>>()(list.combinations(2));

const stock = HashMap.of(["nut", 3], ["bolt", 5]);
exact<HashMap<string, number>>()(
  stock.updated("screw", 1).updatedWith("nut", (old) => old.map((k) => k + 1)),
);
exact<HashMap<string, number>>()(HashMap.empty().updated("nut", 3));
exact<HashMap<string, number>>()(HashMap.from(new Map([["nut", 3]])));
exact<HashMap<string, number>>()(HashMap.from(users.map((user) => [user.name, user.age])));
exact<HashMap<string, string>>()(stock.filter(([, count]) => count > 3).mapValues(String));
exact<Option<number>>()(stock.get("nut"));
exact<number | undefined>()(stock.getOrElse("nut", () => undefined));
exact<number>()(stock.foldLeft(0, (total, [, count]) => total + count));
exact<HashSet<string>>()(stock.keySet().union(["screw"]));
exact<HashSet<string>>()(HashSet.from(mixed).filter((item) => typeof item === "string"));
// @ts-expect-error The keys are strings.
stock.get(1);
