import {
  algebra,
  type Answer,
  Async,
  AsyncEither,
  Either,
  EitherT,
  Free,
  type Handlers,
  Id,
  type IdLambda,
  type Interpreter,
  interpreter,
  Left,
  None,
  op,
  Option,
  Right,
  Some,
  State,
  type StateLambda,
  type TypeLambda,
  Try,
  Writer,
} from "unapply";
import { exact } from "./exact.js";

export const Store = algebra("Store", {
  get: op<(key: string) => Option<number>>(),
  put: op<(key: string, value: number) => void>(),
});
export const Log = algebra("Log", { info: op<(line: string) => void>() });
type Both = typeof Store | typeof Log;

export const visit = (page: string) =>
  Free.gen(function* () {
    const count = (yield* Store.get(page)).getOrElse(() => 0) + 1;
    yield* Store.put(page, count);
    yield* Log.info(`${page}: ${count}`);
    return count;
  });
exact<Free<Both, number>>()(visit("/"));

const map = new Map<string, number>();
export const store = interpreter(Store, Id.monad, {
  get: (key) => Option.fromNullable(map.get(key)),
  put: (key, value) => void map.set(key, value),
});
export const log = interpreter(Log, Id.monad, { info: (line) => console.log(line) });
exact<number>()(visit("/").foldMap(store.or(log)));
exact<Option<number>>()(Store.get("a").foldMap(log.or(store)));
exact<number>()(Free.pure(1).foldMap(log));
// @ts-expect-error Log is not covered
visit("/").foldMap(store);
// @ts-expect-error a handler is missing
interpreter(Store, Id.monad, { get: () => None });
// @ts-expect-error the answer has the wrong type
interpreter(Store, Id.monad, { get: () => Some("a"), put() {} });
// @ts-expect-error the answer is not inside the target
interpreter(Log, Option.monad, { info: () => {} });

type Counts = ReadonlyMap<string, number>;
export const pure = interpreter(Store, State.monad<Counts>(), {
  get: (key) => State.inspect((counts) => Option.fromNullable(counts.get(key))),
  put: (key, value) => State.modify((counts) => new Map(counts).set(key, value)),
});
const quiet = interpreter(Log, State.monad<Counts>(), { info: () => State.pure(undefined) });
exact<State<Counts, number>>()(visit("/").foldMap(pure.or(quiet)));
exact<State<Counts, number>>()(visit("/").foldMap(pure.or(log.mapK(State.monad<Counts>(), State.pure))));
// @ts-expect-error the targets differ
pure.or(log);

const remote = interpreter(Store, Async.monad, { get: async () => Some(1), put: async () => {} });
exact<Promise<Option<number>>>()(Store.get("a").foldMap(remote));

// Error types add up across `or`, and a yielded failure must fit the target.
const refusing = interpreter(Store, Either.monad<"full">(), {
  get: () => Right(None),
  put: () => Left("full"),
});
const offline = interpreter(Log, Either.monad<404>(), { info: () => Left(404) });
exact<Either<"full" | 404, number>>()(visit("/").foldMap(refusing.or(offline)));
const required = Free.gen(function* () {
  return yield* yield* Store.get("a");
});
const optional = interpreter(Store, Option.monad, { get: () => Some(None), put: () => None });
exact<Option<number>>()(required.foldMap(optional));
// @ts-expect-error Id has no None
required.foldMap(store);
const failing = <E extends string>(error: E) =>
  Free.gen(function* () {
    yield* Left(error);
  });
exact<Either<"full", void>>()(failing("full").foldMap(refusing));
const later = refusing.mapK(AsyncEither.monad<"full">(), (either) => AsyncEither.of(either));
exact<AsyncEither<"full", void>>()(failing("full").foldMap(later));
const T = EitherT.monad<StateLambda<number>, "full">(State.monad());
const stacked = interpreter(Log, T, { info: () => T.pure(undefined) });
exact<EitherT<StateLambda<number>, "full", void>>()(failing("full").foldMap(stacked));
// @ts-expect-error another error type
failing("other").foldMap(stacked);
// @ts-expect-error another error type
failing("other").foldMap(refusing);

// Branches and unions.
declare const flag: boolean;
exact<Free<Both, void>>()(Free.pure(1).flatMap((n) => (n ? Store.put("a", n) : Log.info("none"))));
exact<Free<Both, string>>()((flag ? Store.put("a", 1) : Log.info("none")).map(String));
exact<Free<Both, readonly [Option<number>, void]>>()(
  Free.all([Store.get("a"), Log.info("b")]).map((r) => r as Readonly<typeof r>),
);
exact<Free<Both, { readonly a: Option<number>; readonly b: number }>>()(
  Free.all({ a: Store.get("a"), b: visit("b") }),
);
exact<Free<Both, number[]>>()(Free.traverse(["a"], visit, { concurrency: 2 }));
export const countdown = (n: number): Free<typeof Log, number> =>
  n === 0 ? Free.pure(0) : Log.info(`${n}`).flatMap(() => countdown(n - 1));

// Generic code.
export const twice = <R, A>(program: Free<R, A>): Free<R, readonly [A, A]> =>
  program.flatMap((a) => program.map((b) => [a, b] as const));
export const logged = <R, A>(program: Free<R, A>): Free<R | typeof Log, A> =>
  Free.gen(function* () {
    yield* Log.info("start");
    return yield* program;
  });
export const runWith = <R, A>(program: Free<R, A>, handlers: Interpreter<R, IdLambda>): A =>
  program.foldMap(handlers);
export const runIn = <R, A, F extends TypeLambda>(program: Free<R, A>, handlers: Interpreter<R, F>) =>
  program.foldMap(handlers);
exact<Option<number>>()(
  runIn(
    Store.get("a").map(() => 1),
    optional,
  ),
);

// A type that the interpreter chooses.
const Ui = <E>() => algebra("Ui", { label: op<(text: string) => E>(), row: op<(cells: E[]) => E>() });
const form = <E>(ui = Ui<E>()) =>
  Free.gen(function* () {
    return yield* ui.row([yield* ui.label("a"), yield* ui.label("b")]);
  });
const text = interpreter(Ui<string>(), Id.monad, { label: (t) => t, row: (cells) => cells.join(" ") });
exact<string>()(form<string>().foldMap(text));
// @ts-expect-error this interpreter chose strings
form<number>().foldMap(text);

// A result that follows an argument.
interface Key<T> {
  readonly fallback: T;
}
interface Get extends TypeLambda {
  readonly type: (key: Key<this["Target"]>) => this["Target"];
}
const Settings = algebra("Settings", { get: op<Get>() });
exact<Free<typeof Settings, number>>()(Settings.get({ fallback: 1 as number }));
const defaults = interpreter(Settings, Option.monad, { get: (key) => Some(key.fallback) });
exact<Option<Date>>()(Settings.get({ fallback: new Date() }).foldMap(defaults));
// @ts-expect-error a handler cannot choose the type
interpreter(Settings, Id.monad, { get: () => 1 });

// Layers.
const Visits = algebra("Visits", { count: op<(page: string) => number>(), reset: op<() => void>() });
const layered = Free.all([Visits.count("/"), Settings.get({ fallback: "" })])
  .map(([count]) => count)
  .translate(Visits, {
    count: (page) => Store.get(page).map((n) => n.getOrElse(() => 0)),
    reset: () => Log.info("reset"),
  });
exact<Free<Both | typeof Settings, number>>()(layered);
exact<Free<typeof Log, Date>>()(
  Settings.get({ fallback: new Date() }).translate(Settings, {
    get: (key) => Log.info("get").map(() => key.fallback),
  }),
);
// @ts-expect-error the translation has the wrong result
Visits.reset().translate(Visits, { count: () => Log.info(""), reset: () => Log.info("") });

const step = visit("/").step();
if (step._tag === "Done") exact<number>()(step.value);
else if (step.name === "get") {
  exact<string>()(step.args[0]);
  exact<Free<Both, number>>()(step.resume(Some(1)));
  // @ts-expect-error the answer has the wrong type
  step.resume(1);
}

const cache = new Map<string, Answer>();
export const cached = store.or(log).around((call, proceed) => {
  if (call.name === "put") exact<number>()(call.args[1]);
  return cache.get(`${call}`) ?? proceed();
});
exact<number>()(visit("/").foldMap(cached));
remote.around(async (_, proceed) => await proceed());
// @ts-expect-error an answer cannot be made up
store.around(() => 1);

class Lines implements Handlers<typeof Log, IdLambda> {
  readonly lines: string[] = [];
  info(line: string) {
    this.lines.push(line);
  }
}
const attempts = interpreter(Log, Id.monad, new Lines()).mapK(Try.monad, Try.monad.pure);
exact<Option<void>>()(Log.info("").foldMap(attempts.mapK(Option.monad, (result) => result.toOption())));

// The target is inferred from an instance that has more than Monad does.
const W = Writer.monad({ empty: "", combine: (a, b) => a + b });
exact<Writer<string, void>>()(Log.info("").foldMap(interpreter(Log, W, { info: (line) => W.tell(line) })));
