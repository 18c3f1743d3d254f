import {
  type Applicative,
  composeApplicatives,
  Either,
  foldM,
  foldMap,
  Invalid,
  type Kind,
  Left,
  type Monad,
  Monoid,
  None,
  Option,
  type OptionLambda,
  Order,
  Right,
  Semigroup,
  sequence,
  Some,
  Success,
  traverse,
  Try,
  type TypeLambda,
  Valid,
  Validated,
} from "unapply";
import { exact } from "./exact.js";

declare const numbers: number[];
declare const parse: (n: number) => Either<string, Date>;
const either = Either.monad<string>();
const validated = Validated.applicative<string>();

exact<Option<string[]>>()(traverse(Option.monad, numbers, (n) => Some(String(n))));
exact<Option<number[]>>()(traverse(Option.monad, numbers, (n) => (n ? Some(n) : None)));
exact<Option<number[]>>()(traverse(Option.monad, numbers, Some));
exact<Option<never[]>>()(traverse(Option.monad, numbers, () => None));
exact<Option<unknown[]>>()(traverse(Option.monad, numbers, (n) => Some<unknown>(n)));
exact<Option<(string | number)[]>>()(traverse(Option.monad, numbers, (n) => (n ? Some(n) : Some("a"))));
exact<Option<Option<number>[]>>()(traverse(Option.monad, numbers, (n) => Some(Option.fromNullable(n))));
exact<Either<string, Date[]>>()(traverse(either, numbers, parse));
exact<Either<string, boolean[]>>()(traverse(either, numbers, (n) => (n ? Right(n > 1) : Left("zero"))));
exact<Try<number[]>>()(traverse(Try.monad, numbers, (n) => Success(n)));
exact<Validated<string, number[]>>()(traverse(validated, numbers, (n) => (n ? Valid(n) : Invalid("zero"))));
exact<Option<number[]>>()(sequence(Option.monad, [Some(1), None]));
exact<Either<string, (number | string)[]>>()(sequence(either, [Right(1), Left("a"), Right("b")]));
exact<Option<number>>()(foldM(Option.monad, numbers, 0, (sum, n) => (n ? Some(sum + n) : None)));
exact<Either<string, string>>()(foldM(either, numbers, "", (text, n) => (n ? Right(text + n) : Left("0"))));
// @ts-expect-error The callback gives another type than the instance's.
traverse(Option.monad, numbers, parse);
// @ts-expect-error The error is not the instance's.
traverse(either, numbers, (n) => Left(n));
// @ts-expect-error An Applicative cannot fold.
foldM(validated, numbers, 0, (n) => Valid(n));

export const both = composeApplicatives(Option.monad, validated);
exact<Option<Validated<string, number[]>>>()(
  traverse(both, numbers, (n) => (n ? Some(n > 1 ? Valid(n) : Invalid("one")) : None)),
);

// Types of the user's own: covariant, a function, and invariant.
interface ArrayLambda extends TypeLambda {
  readonly type: this["Target"][];
}
interface ParserLambda extends TypeLambda {
  readonly type: (text: string) => readonly [this["Target"], string];
}
interface Cell<A> {
  get: () => A;
  set: (a: A) => void;
}
interface CellLambda extends TypeLambda {
  readonly type: Cell<this["Target"]>;
}
declare const arrays: Monad<ArrayLambda>;
declare const parsers: Applicative<ParserLambda>;
declare const cells: Applicative<CellLambda>;
declare const cell: Cell<Date>;
exact<number[][]>()(traverse(arrays, numbers, (n) => [n, -n]));
exact<(text: string) => readonly [string[], string]>()(
  traverse(parsers, numbers, (n) => (text: string) => [text.slice(0, n), text.slice(n)] as const),
);
exact<Cell<Date[]>>()(traverse(cells, numbers, () => cell));

export function generic<F extends TypeLambda, A>(M: Monad<F>, find: (id: number) => Kind<F, A>) {
  exact<Kind<F, A[]>>()(traverse(M, numbers, find));
  exact<Kind<F, A[]>>()(traverse(M, numbers, (n) => find(n + 1)));
  exact<Kind<F, string[]>>()(traverse(M, numbers, (n) => M.pure(String(n))));
  exact<Kind<F, A[][]>>()(traverse(M, numbers, (n) => M.map(find(n), (a) => [a])));
  exact<Kind<F, A[]>>()(sequence(M, numbers.map(find)));
  exact<Kind<F, number>>()(foldM(M, numbers, 0, (sum, n) => M.map(find(n), () => sum + 1)));
  return traverse(M, numbers, find);
}
exact<Option<Date[]>>()(generic<OptionLambda, Date>(Option.monad, () => Some(new Date())));

export function genericValue<E, A>(items: A[], check: (a: A) => Either<E, A>) {
  exact<Option<A[]>>()(traverse(Option.monad, items, (a) => (a ? Some<A>(a) : None)));
  exact<Either<E, A[]>>()(traverse(Either.monad<E>(), items, check));
}

exact<number>()(foldMap(Monoid.sum, ["a"], (word) => word.length));
exact<readonly number[]>()(foldMap(Monoid.array<number>(), numbers, (n) => [n]));
exact<readonly [number, string]>()(foldMap(Monoid.tuple(Monoid.sum, Monoid.string), numbers, (n) => [n, ""]));
export const totals = Monoid.record({ count: Monoid.sum, top: Option.monoid(Semigroup.max()) });
exact<Option<number>>()(foldMap(totals, numbers, (n) => ({ count: 1, top: Some(n) })).top);
exact<ReadonlyMap<string, number>>()(
  foldMap(Monoid.map<string, number>(Monoid.sum), ["a"], (word) => new Map([[word, 1]])),
);
exact<Semigroup<Date>>()(Semigroup.min<Date>());
// @ts-expect-error Objects have no natural order.
Semigroup.min<{ id: number }>();

interface User {
  name: string;
  age: number;
}
export const order: Order<User> = Order.orElse(
  Order.reverse(Order.by((user) => user.age)),
  Order.by((user) => user.name),
);
export const byBoth: Order<User> = Order.by(
  (user: User) => [user.name, user.age] as const,
  Order.tuple(Order.natural, Order.natural),
);
exact<Semigroup<User>>()(Semigroup.max(order));
// @ts-expect-error A key without a natural order needs one.
Order.by((user: User) => user);
