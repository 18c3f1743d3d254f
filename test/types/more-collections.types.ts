// Vector, SortedMap and SortedSet, and the everyday methods of all the collections.
import {
  type Cons,
  Either,
  foldMap,
  Free,
  HashMap,
  HashSet,
  Heap,
  List,
  matcher,
  Monoid,
  type Nil,
  None,
  Option,
  Order,
  type Ordered,
  P,
  Queue,
  Right,
  sequence,
  Some,
  type Sortable,
  SortedMap,
  SortedSet,
  type Stream,
  traverse,
  Vector,
  View,
} from "unapply";
import { exact } from "./exact.js";

type User = { name: string; age: number };
type Pair = [number, number];

declare const n: number;
declare const users: List<User>;
declare const vector: Vector<number>;
declare const mixed: Vector<number | string>;

exact<Option<number>>()(Vector.of(1, 2).appended(3).updated(0, 9).at(2));
exact<Vector<number>>()(Vector.empty().appended(n));
exact<Vector<number | string>>()(vector.prepended("a").updated(0, n));
exact<Vector<string>>()(vector.map(String).concat(["a"]).slice(0, 1).reverse().sorted());
exact<Vector<string>>()(mixed.filter((item) => typeof item === "string"));
exact<readonly [Vector<string>, Vector<number | string>]>()(
  mixed.partition((item) => typeof item === "string"),
);
exact<Vector<number>>()(vector.flatMap((k) => (k ? Some(k) : None)).sortWith((a, b) => a > b));
exact<Vector<List<number>>>()(vector.grouped(2));
exact<readonly [Vector<number>, Vector<string>]>()(vector.zip(["a"]).unzip());
exact<number>()(vector.foldRight(0, (k, sum) => k + sum));
exact<Vector<string[]>>()(traverse(Vector.monad, [1], (k) => Vector.of(`${k}`)));
export const wider: Vector<unknown> = vector;
// @ts-expect-error The elements differ.
export const wrongElements: Vector<string> = vector;
// @ts-expect-error A List is not a Vector.
export const wrongKind: Vector<number> = List.of(n);
// @ts-expect-error Objects need an Order.
Vector.from(users).sorted();
// @ts-expect-error The layout is private.
void vector.hidden;

const byAge = Order.by((user: User) => user.age);
const letters = SortedMap.of([3, "c"], [1, "a"]);
exact<SortedMap<number, string>>()(
  letters
    .updated(2, "b")
    .range(1, 3)
    .rangeFrom(1)
    .filterNot(([key]) => key > n),
);
exact<Option<readonly [number, string]>>()(letters.minAfter(2));
exact<SortedMap<number, string | null>>()(letters.updated(2, null));
exact<SortedMap<string, number>>()(letters.map(([key, value]) => [value, key]));
exact<SortedMap<string, number>>()(letters.collect(([key, value]) => (key ? Some([value, key]) : None)));
exact<SortedSet<number>>()(letters.keySet());
exact<ReadonlyMap<boolean, SortedMap<number, string>>>()(letters.groupBy(([key]) => key > n));
exact<SortedMap<User, string>>()(SortedMap.empty(byAge).updated({ name: "", age: n }, `${n}`));
exact<SortedMap<string, number>>()(SortedMap.empty<string, number>());
exact<SortedMap<string, number>>()(SortedMap.from([["a", 1]]));
exact<SortedMap<string, number>>()(SortedMap.from(new Map([["a", 1]]), Order.reverse(Order.natural)));
exact<SortedMap<string, number>>()(SortedMap.from(users.map((user) => [user.name, user.age])));
exact<SortedMap<[number, string], boolean>>()(SortedMap.of([[1, "a"], n > 0]));
exact<SortedSet<number>>()(SortedSet.of(1, 2).incl(3));
exact<SortedSet<number>>()(SortedSet.from([1, 2]).incl(3));
exact<SortedSet<number>>()(SortedSet.from(n ? Some(n) : None));
exact<SortedSet<User>>()(SortedSet.from(users, (a, b) => a.age - b.age));
exact<SortedSet<string>>()(SortedSet.from(users, byAge).map((user) => user.name));
exact<readonly [SortedSet<number>, SortedSet<number>]>()(SortedSet.of(1).partition((k) => k > n));
export const inGenericCode = <A, K extends Sortable>(items: A[], order: Order<A>, keys: K[]) =>
  [SortedSet.from(items, order), SortedSet.from(keys)] satisfies [SortedSet<A>, SortedSet<K>];
export const widerValues: SortedMap<number, unknown> = letters;
// @ts-expect-error Objects need an Order.
SortedSet.from(users);
// @ts-expect-error Objects need an Order.
SortedMap.from(users.map((user) => [user, 1] as const));
// @ts-expect-error Objects need an Order.
SortedMap.empty<User, number>();
// @ts-expect-error Objects need an Order.
SortedSet.of(1).map((age) => ({ age }));
// @ts-expect-error A SortedMap is not a HashMap.
export const notHashed: HashMap<number, string> = letters;
// @ts-expect-error A SortedSet is not a HashSet.
export const norThis: HashSet<number> = letters.keySet();
// @ts-expect-error The order takes numbers only.
letters.updated("a", "b");

declare const view: View<number>;
declare const pairs: Stream<readonly [string, number]>;
exact<List<number>>()(view.to(List.from));
exact<Vector<User>>()(users.to(Vector.from));
exact<HashSet<number>>()(vector.to(HashSet.from));
exact<HashMap<string, number>>()(pairs.to(HashMap.from));
exact<SortedMap<string, number>>()(pairs.to(SortedMap.from));
exact<SortedSet<number>>()(View.range(0, 3).to(SortedSet.from));
exact<Heap<number>>()(view.to((items) => Heap.from(items)));
exact<List<readonly [number, string]>>()(letters.to(List.from));
// @ts-expect-error Numbers are no pairs.
view.to(HashMap.from);
// @ts-expect-error Objects need an Order.
users.to(SortedSet.from);

if (users.nonEmpty()) exact<User>()(users.head);
else exact<Nil>()(users);

exact<Queue<string>>()(
  Queue.of<number | null>(1)
    .filter((k) => k !== null)
    .map(String),
);
exact<HashSet<string>>()(HashSet.of(1).collect((k) => (k ? Some(`${k}`) : None)));
exact<HashMap<number, string>>()(
  HashMap.of(["a", 1]).collect(([key, value]) => (value ? Some([value, key]) : None)),
);
exact<ReadonlyMap<boolean, HashSet<number>>>()(HashSet.of(1).groupBy((k) => k > n));

// A literal is taken for an element of the type that is there.
declare const queue: Queue<Pair>;
declare const list: List<Pair>;
declare const row: Vector<Pair>;
declare const stream: Stream<Pair>;
declare const set: HashSet<Pair>;
exact<Queue<Pair>>()(queue.enqueue([1, 2]).enqueueAll([[3, 4]]));
exact<Cons<Pair>>()(list.prepended([1, 2]).appended([3, 4]));
exact<List<Pair>>()(
  list
    .updated(0, [1, 2])
    .concat([[3, 4]])
    .padTo(9, [0, 0])
    .patch(0, [[5, 6]], 1),
);
exact<Vector<Pair>>()(
  row
    .prepended([1, 2])
    .appended([3, 4])
    .updated(0, [5, 6])
    .concat([[7, 8]]),
);
exact<Stream<Pair>>()(stream.prepended([1, 2]).appended([3, 4]).intersperse([0, 0]));
exact<HashSet<Pair>>()(set.union([[1, 2]]));

// Tuples have a natural order.
exact<List<User>>()(users.sortBy((user) => [user.age, user.name]));
exact<Option<User>>()(users.maxByOption((user) => [user.age, user.name]));
exact<Heap<[number, string]>>()(Heap.of([1, "a"]).enqueue([2, "b"]));
exact<Heap<Ordered>>()(Heap.empty(Order.natural));
export const forPairs: Order<Pair> = Order.natural;
// @ts-expect-error A part has no natural order.
users.sortBy((user) => [user.age, user]);

// An Option is no or one element.
declare const maybe: Option<number>;
exact<Option<string[]>>()(traverse(Option.monad, maybe, (k) => Some(k.toFixed())));
exact<Option<number[]>>()(sequence(Option.monad, maybe.map(Some)));
exact<Either<never, string[]>>()(Either.traverse(Some(n), (k) => Right(k.toFixed())));
exact<number>()(foldMap(Monoid.sum, maybe, (k) => k));
exact<Free<never, number[]>>()(Free.traverse(maybe, (k) => Free.pure(k)));

// Types that hold themselves.
type Nested = string | Cons<Nested> | Nil | Vector<Nested> | SortedMap<string, Nested>;
export const nested: Nested = List.of("a", Vector.of(List.of("b")));

// Patterns
matcher<Vector<number | string>>()
  .case(P.exists(P.bind("text", P.string)), ({ text }) => exact<string>()(text))
  .case(P.forall(P.bind("all", P.number)), ({ all }) => exact<number[]>()(all));
matcher<SortedMap<string, number | null> | SortedSet<bigint>>()
  .case(P.map(P._, P.number), (_, map) => exact<SortedMap<string, number>>()(map))
  .case(P.map(P.bind("keys"), P._), ({ keys }) => exact<string[]>()(keys))
  .case(P.set(P.bind("members")), ({ members }) => exact<bigint[]>()(members))
  .exhaustive();
matcher<Vector<number> | SortedSet<number>>()
  .case(P.forall(P.number), () => 0)
  .exhaustive();
// @ts-expect-error The elements are numbers.
matcher<Vector<number>>().case(P.exists("a"), () => 0);
