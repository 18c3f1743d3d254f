import type { Either, Kind, Monad, Outcome, Try, TypeLambda } from "@unapply/core";
import { Left, Right, show, Success } from "@unapply/core";
import {
  type Elements,
  fnOf,
  FOR_YIELD,
  handOver,
  INSPECT,
  inspected,
  type InspectRequest,
  type KeepingTag,
  PRINTED,
  type Printed,
  SHOWN,
  type Tagged,
} from "@unapply/core/internal";
import { callable, iterable, mismatch, Misuse } from "../errors.js";
import type { Interpreter } from "../interpreter/interpreter.js";
import { label, type Operation } from "../operation/operation.js";
import type { Handlers, ReturnsOf, SignaturesOf, SomeAlgebra } from "../operation/signatures.js";
import { type Table, tableOf } from "../operation/table.js";
import { fold } from "../runners/fold.js";
import type { AnyMonad } from "../runners/folding.js";
import { step } from "../runners/step.js";
import { BRAND, checked, isNode, type Node, type Recovery, Tag } from "../runtime/node.js";
import { checkedSignal, isSignal } from "../runtime/signal.js";
import type { Starter } from "../runtime/trace.js";
import { all, batchOf } from "./batch.js";
import type { Clock } from "./clock.js";
import { forEach } from "./for-each.js";
import { freeMonad } from "./monad.js";
import { alongside, firstSuccess, race, timeout } from "./races.js";
import { faultAsResult, onTag, ownLeftAsResult, retrying } from "./recovery.js";
import type {
  AnyFree,
  BatchOptions,
  ErrorsIn,
  FoldOptions,
  FreeLambda,
  Gives,
  Needs,
  NeedsUnlessAny,
  Refusal,
  RetryPolicy,
  Step,
  TagsIn,
  TimedOut,
  ToCover,
  WithoutLefts,
  WithoutTag,
  WithTag,
} from "./types.js";

/**
 * A program that performs operations of the algebras `R`, may fail with the Lefts in `R`, and gives an `A`. It is a
 * value: nothing happens until `foldMap`, and its runs share nothing. Stack-safe, however it is nested.
 *
 * @example
 * const Dice = algebra("Dice", { roll: op<() => number>() });
 * const doubled: Free<typeof Dice, number> = Dice.roll().map((n) => n * 2);
 * doubled.foldMap(interpreter(Dice, Id.monad, { roll: () => 6 })) // => 12
 * await doubled.foldMap(interpreter(Dice, Async.monad, { roll: async () => 1 })) // => 2
 */
export class Free<out R, out A> {
  // These two exist only as types. Methods take their receiver's type as a parameter and read them, so they can
  // be called on a union of programs.
  declare readonly "~requires": R;
  declare readonly "~result": A;
  /** @internal */
  declare readonly op: number;
  /** @internal */
  declare readonly a: unknown;
  /** @internal */
  declare readonly b: unknown;

  protected constructor(op: number, a: unknown, b: unknown) {
    this.op = op;
    this.a = a;
    this.b = b;
  }

  /**
   * Whether `value` is a program.
   *
   * @example
   * [Clock.now(), Promise.resolve(1)].map(Free.is) // => [true, false]
   */
  static is(value: unknown): value is Free<unknown, unknown> {
    return isNode(value);
  }

  /**
   * The program that does nothing and gives `value`.
   *
   * @example
   * Free.pure(1).step() // => { _tag: "Done", value: 1 }
   */
  static pure<A>(value: A): Free<never, A> {
    return program(Tag.Pure, value);
  }

  /**
   * The program that stops with `Left(error)` as its own failure, which `either` and `recoverTag` can see.
   *
   * @example
   * Free.fail("no").step() // => { _tag: "Failed", failure: Left("no") }
   */
  static fail<E extends Tagged>(error: KeepingTag<E>): Free<Left<E>, never> {
    return program(Tag.Fail, Left(error));
  }

  /**
   * Puts off making a program until it is run.
   *
   * @example
   * const countdown = (n: number): Free<never, string> => (n ? Free.defer(() => countdown(n - 1)) : Free.pure("go"));
   * countdown(100_000).step() // => { _tag: "Done", value: "go" }
   */
  static defer<P extends AnyFree>(make: () => P): Free<Needs<P>, Gives<P>> {
    return program(Tag.Defer, callable("Free.defer", make));
  }

  /**
   * A generator in which `yield*` runs a program, or unwraps an Option, an Either or a Try. It starts afresh on each
   * run. After any early end its `finally` blocks run, and may `yield*`; so do those of the plain generators that it
   * delegates to. A `catch` sees only the body's own throws. An abort can cut short a `finally` that was reached in the
   * normal way: for what must be released, use `bracket`.
   *
   * @example
   * const timed = Free.gen(function* () {
   *   const start = yield* Clock.now();
   *   yield* Clock.sleep(250);
   *   return (yield* Clock.now()) - start;
   * });
   * timed.foldMap(virtualClock(Id.monad)) // => 250
   */
  static gen<R, A>(body: () => Generator<R, A, unknown>): Free<R, A> {
    return program(Tag.Gen, callable("Free.gen", body));
  }

  /**
   * `gen` for a generator function with parameters: the way to write a helper, or to recurse to any depth. It keeps
   * the function's type parameters, and its name in stack traces. To recurse, call what `fn` gives, and give the
   * `function*` another name or none: its own name stands for the bare generator.
   *
   * @example
   * const sum: (n: number) => Free<never, number> =
   *   Free.fn(function* (n) { return n === 0 ? 0 : n + (yield* sum(n - 1)); });
   * sum(100_000).step() // => { _tag: "Done", value: 5_000_050_000 }
   */
  static fn<R, A, Args extends unknown[] = never>(
    body: (...args: Args) => Generator<R, A, unknown>,
  ): (...args: Args) => Free<R, A> {
    const { name } = callable("Free.fn", body);
    function gen(start: Starter): Free<R, A> {
      start.fnName = name;
      return program(Tag.Gen, start);
    }
    return fnOf("Free.fn", body, gen, Misuse);
  }

  /**
   * Runs `use` on what `acquire` gives, and then `release` exactly once, however `use` ended. No abort cuts `acquire`
   * or `release` short. If `use` fails and `release` does too, the run throws one AggregateError of both.
   *
   * @example
   * const Door = algebra("Door", { open: op<() => string>(), shut: op<(how: string) => void>() });
   * const door = interpreter(Door, Id.monad, { open: () => "key", shut: (how) => console.log(how) });
   * const visit = Free.bracket(Door.open(), () => Free.fail("stuck"), (_, outcome) => Door.shut(outcome._tag));
   * visit.either().foldMap(door);
   * // prints:
   * // Failed
   */
  static bracket<P extends AnyFree, U extends AnyFree, Q extends AnyFree>(
    acquire: P,
    use: (resource: Gives<P>) => U,
    release: (resource: Gives<P>, outcome: Outcome<Gives<U>>) => Q,
  ): Free<Needs<P> | Needs<U> | Needs<Q>, Gives<U>> {
    return program(Tag.Bracket, checked("Free.bracket", acquire), {
      use: callable("Free.bracket, for use", use),
      release: callable("Free.bracket, for release", release),
    });
  }

  /**
   * The results of a tuple, an array or a record of programs, in the same shape. See `traverse`.
   *
   * @example
   * Free.all({ name: Free.pure("Ada"), at: Clock.now() }).foldMap(virtualClock(Id.monad)) // => { name: "Ada", at: 0 }
   */
  static all<C extends readonly [] | readonly AnyFree[] | { readonly [key: string]: AnyFree }>(
    programs: C,
    options?: BatchOptions,
  ): Free<
    Needs<C extends readonly unknown[] ? C[number] : C[keyof C]>,
    { readonly [K in keyof C]: Gives<C[K]> }
  > {
    return toProgram(all(programs, options));
  }

  /**
   * The results of `f` on each item, in input order. `items` is read now, and `f` is called as each turn comes.
   * After a failure, the other branches are aborted and no further operation starts, except in clean-up.
   *
   * @example
   * const wake = (ms: number) => Clock.sleep(ms).flatMap(() => Clock.now());
   * Free.traverse([20, 10], wake).foldMap(virtualClock(Id.monad)) // => [20, 30]
   * Free.traverse([20, 10], wake, { concurrency: 2 }).foldMap(virtualClock(Id.monad)) // => [20, 10]
   */
  static traverse<T, P extends AnyFree>(
    items: Elements<T>,
    f: (item: T) => P,
    options?: BatchOptions,
  ): Free<Needs<P>, Gives<P>[]> {
    const read = [...iterable("Free.traverse", items)];
    return toProgram(batchOf("Free.traverse", read, callable("Free.traverse", f), options));
  }

  /**
   * Runs `f` on each item, and keeps no results. Each run reads `items` as their turns come, and closes the iterator
   * if it ends early, so they may be endless. An iterator, such as a generator's, serves only one run.
   *
   * @example
   * const Log = algebra("Log", { info: op<(line: string) => void>() });
   * Free.forEach(["a", "b"], (line) => Log.info(line)).foldMap(interpreter(Log, Id.monad, { info: console.log }));
   * // prints:
   * // a
   * // b
   */
  static forEach<T, P extends AnyFree>(
    items: Elements<T>,
    f: (item: T) => P,
    options?: BatchOptions,
  ): Free<Needs<P>, void> {
    return toProgram(forEach(iterable("Free.forEach", items), callable("Free.forEach", f), options));
  }

  /**
   * Runs programs side by side. The first to end decides, with its result or its failure. The others are aborted, and
   * the race goes on when their clean-up has ended. If that fails, so does the race.
   *
   * @example
   * const after = (ms: number) => Clock.sleep(ms).map(() => ms);
   * Free.race([after(20), after(10)]).foldMap(virtualClock(Id.monad)) // => 10
   */
  static race<C extends readonly AnyFree[]>(programs: C): Free<Needs<C[number]>, Gives<C[number]>> {
    return toProgram(race(programs));
  }

  /**
   * The first result that `f` gives for an item, or else the last failure. It goes on from the program's own failures
   * and from faults (see `attempt`). `items` is read now. With a `concurrency` above 1 it is a race, in which only a
   * result wins.
   *
   * @example
   * const half = (n: number) => (n % 2 ? Free.fail("odd") : Free.pure(n / 2));
   * Free.firstSuccess([3, 4, 6], half).step() // => { _tag: "Done", value: 2 }
   */
  static firstSuccess<T, P extends AnyFree>(
    items: Elements<T>,
    f: (item: T) => P,
    options?: BatchOptions,
  ): Free<Needs<P>, Gives<P>> {
    const read = [...iterable("Free.firstSuccess", items)];
    return toProgram(firstSuccess(read, callable("Free.firstSuccess", f), options));
  }

  /**
   * The Monad instance for programs that require `R`.
   *
   * @example
   * const Timer = algebra("Timer", { seconds: op<() => number>() });
   * const byClock = interpreter(Timer, Free.monad<Clock>(), { seconds: () => Clock.now().map((ms) => ms / 1000) });
   * Clock.sleep(2000).flatMap(() => Timer.seconds().foldMap(byClock)).foldMap(virtualClock(Id.monad)) // => 2
   */
  static monad<R = never>(): Monad<FreeLambda<R>> {
    return freeMonad(toProgram);
  }

  /** @internal */
  get [BRAND](): boolean {
    return true;
  }

  /**
   * Applies `f` to the result.
   *
   * @example
   * Clock.now().map((ms) => `${ms} ms`).foldMap(virtualClock(Id.monad)) // => "0 ms"
   */
  map<P extends AnyFree, B>(this: P, f: (value: Gives<P>) => B): Free<Needs<P>, B> {
    return program(Tag.Map, this, callable("Free.map", f));
  }

  /**
   * Goes on with the program that `f` makes from the result. The requirements add up.
   *
   * @example
   * const Dice = algebra("Dice", { roll: op<(sides: number) => number>() });
   * const loaded = interpreter(Dice, Id.monad, { roll: (sides) => sides });
   * Dice.roll(6).flatMap((n) => Dice.roll(n * 2)).foldMap(loaded) // => 12
   */
  flatMap<P extends AnyFree, Q extends AnyFree>(
    this: P,
    f: (value: Gives<P>) => Q,
  ): Free<Needs<P> | Needs<Q>, Gives<Q>> {
    return program(Tag.FlatMap, this, callable("Free.flatMap", f));
  }

  /**
   * Gives the program's own Left as a result, so that it can run under any target. A handler's failure goes on.
   *
   * @example
   * Free.fail("no").either().step() // => { _tag: "Done", value: Left("no") }
   */
  either<P extends AnyFree>(this: P): Free<WithoutLefts<Needs<P>>, Either<ErrorsIn<Needs<P>>, Gives<P>>> {
    return recovering(program(Tag.Map, this, Right), ownLeftAsResult);
  }

  /**
   * Goes on from the program's own errors with this `_tag`, which leave its type.
   *
   * @example
   * const lookUp = Free.fail({ _tag: "Missing", key: "a" });
   * lookUp.recoverTag("Missing", (error) => Free.pure(error.key)).step() // => { _tag: "Done", value: "a" }
   */
  recoverTag<P extends AnyFree, T extends TagsIn<Needs<P>>, Q extends AnyFree>(
    this: P,
    tag: T,
    f: (error: WithTag<ErrorsIn<Needs<P>>, T>) => Q,
  ): Free<WithoutTag<Needs<P>, T> | Needs<Q>, Gives<P> | Gives<Q>> {
    return recovering(this, onTag(tag, f));
  }

  /**
   * Gives a fault as a Failure: a throw, a rejection, or what a handler's Left or Failure holds, or its None. The
   * program's own failures, an abort and our errors for misuse go on.
   *
   * @example
   * const Net = algebra("Net", { get: op<() => string>() });
   * const offline = interpreter(Net, Async.monad, { get: () => Promise.reject("offline") });
   * await Net.get().attempt().foldMap(offline) // => Failure("offline")
   */
  attempt<P extends AnyFree>(this: P): Free<Needs<P>, Try<Gives<P>>> {
    return recovering(program(Tag.Map, this, Success), faultAsResult);
  }

  /**
   * Runs the program again after its own failure or a fault (see `attempt`). The last failure goes on unchanged.
   *
   * @example
   * const ready = Clock.now().flatMap((ms) => (ms < 250 ? Free.fail("not yet") : Free.pure(ms)));
   * const patient = ready.retry({ times: 5, wait: (attempt) => Clock.sleep(100 * 2 ** attempt) });
   * patient.either().foldMap(virtualClock(Id.monad)) // => Right(300)
   */
  retry<P extends AnyFree, W extends AnyFree = never, Q extends boolean | Free<unknown, boolean> = never>(
    this: P,
    policy: RetryPolicy<W, Q>,
  ): Free<Needs<P> | Needs<W> | NeedsUnlessAny<Q>, Gives<P>> {
    return toProgram(retrying(nodeOf(this), policy));
  }

  /**
   * Aborts the program after `ms` milliseconds, and fails with `TimedOut` once its clean-up has ended.
   *
   * @example
   * const slow = Clock.sleep(2000).map(() => "fresh");
   * slow.timeout(500).recoverTag("TimedOut", () => Free.pure("cached")).foldMap(virtualClock(Id.monad)) // => "cached"
   */
  timeout<P extends AnyFree>(this: P, ms: number): Free<Needs<P> | Clock | Left<TimedOut>, Gives<P>> {
    return toProgram(timeout(nodeOf(this), ms));
  }

  /**
   * Runs `background`, such as a heartbeat, beside the program, and aborts it when the program ends. If it fails first,
   * the program is aborted, and that failure goes on. If it gives a result, the program goes on alone.
   *
   * @example
   * const work = Clock.sleep(100).map(() => "done");
   * const watchdog = (ms: number) => Clock.sleep(ms).flatMap(() => Free.fail("stalled"));
   * work.alongside(watchdog(500)).either().foldMap(virtualClock(Id.monad)) // => Right("done")
   * work.alongside(watchdog(50)).either().foldMap(virtualClock(Id.monad)) // => Left("stalled")
   */
  alongside<P extends AnyFree, Q extends AnyFree>(
    this: P,
    background: Q,
  ): Free<Needs<P> | Needs<Q>, Gives<P>> {
    return toProgram(alongside(nodeOf(this), background));
  }

  /**
   * The program as a value of the interpreter's target. Id, Option, Either, Try and Async run it now; State,
   * Effect and other lazy targets run it each time they are run. The interpreter must cover every algebra in `R`.
   *
   * @example
   * const Dice = algebra("Dice", { roll: op<() => number>() });
   * Dice.roll().foldMap(interpreter(Dice, Option.monad, { roll: () => Some(6) })) // => Some(6)
   * await Dice.roll().foldMap(interpreter(Dice, Async.monad, { roll: async () => 1 })) // => 1
   */
  foldMap<P extends AnyFree, F extends TypeLambda>(
    this: P,
    interpreter: Interpreter<NoInfer<ToCover<P, F>>, F>,
    options?: FoldOptions,
  ): Kind<F, Gives<P>>;
  // Of four overloads that all fail, the compiler reports only the last, which says in words what is wrong.
  foldMap(interpreter: never, options?: never): never;
  foldMap(interpreter: never, options?: never): never;
  foldMap<P extends AnyFree, I>(this: P, interpreter: Refusal<P, I>, options?: FoldOptions): never;
  foldMap(interpreter: unknown, options?: FoldOptions): unknown {
    const { monad, table } = (interpreter ?? {}) as { readonly monad: AnyMonad; readonly table?: Table };
    if (!table) throw mismatch("Free.foldMap", "expected an interpreter", interpreter);
    if (isSignal(options))
      throw mismatch("Free.foldMap", "expected the signal inside options, as { signal }", options);
    const signal = checkedSignal("Free.foldMap", options?.signal);
    return fold({ program: nodeOf(this), monad, table, signal });
  }

  /**
   * Replaces each operation of `algebra` with the program that its handler gives, and passes the others through.
   * The handlers' programs are not translated again, so they may use `algebra` itself.
   *
   * @example
   * const Coin = algebra("Coin", { flip: op<() => boolean>() });
   * const Dice = algebra("Dice", { roll: op<() => number>() });
   * const byDice = Coin.flip().translate(Coin, { flip: () => Dice.roll().map((n) => n > 3) });
   * byDice.foldMap(interpreter(Dice, Id.monad, { roll: () => 6 })) // => true
   */
  translate<P extends AnyFree, Alg extends SomeAlgebra, H extends Handlers<Alg, FreeLambda<unknown>>>(
    this: P,
    algebra: Alg,
    handlers: H,
  ): Free<Exclude<Needs<P>, Alg> | Needs<ReturnsOf<H, keyof SignaturesOf<Alg>>>, Gives<P>> {
    return program(Tag.Translate, this, tableOf("Free.translate", algebra, handlers));
  }

  /**
   * Runs as far as the next operation, and shows it. `resume(answer)` gives the rest of the program, and may be
   * called again with another answer: generators are then replayed, so they keep every answer that they get.
   *
   * @example
   * const Ask = algebra("Ask", { age: op<(name: string) => number>() });
   * const next = Ask.age("Ada").map((age) => age + 1).step();
   * next._tag === "Call" && next.resume(36).step() // => { _tag: "Done", value: 37 }
   */
  step<P extends AnyFree>(this: P): Step<Needs<P>, Gives<P>>;
  step(): unknown {
    return step(nodeOf(this), toProgram);
  }

  /**
   * A single operation as its call, and any other program without running it.
   *
   * @example
   * const Dice = algebra("Dice", { roll: op<(sides: number) => number>() });
   * Dice.roll(6).toString() // => "Dice.roll(6)"
   * Dice.roll(6).map((n) => n + 1).toString() // => "Free(<not computed>)"
   */
  toString(): string {
    return show(this);
  }

  /** @internal */
  [INSPECT](...request: InspectRequest): string {
    return inspected(this, ...request);
  }

  /** @internal */
  [SHOWN](): Printed {
    return this[PRINTED]();
  }

  /** @internal */
  [PRINTED](): Printed {
    const node = nodeOf(this);
    if (node.op === Tag.Call) return [label(node.a), node.b];
    return node.op === Tag.Pure ? ["Free", [node.a]] : "Free(<not computed>)";
  }

  /** @internal */
  get [FOR_YIELD](): boolean {
    return true;
  }

  /** Serves `yield*` in `Free.gen`. */
  [Symbol.iterator](): Iterator<R, A, unknown> {
    return handOver(this);
  }
}

/** A program of whatever type is wanted. The constructor is closed to users. */
const program = (op: Tag, a: unknown, b?: unknown): Free<never, never> =>
  new (Free as unknown as new (...fields: unknown[]) => Free<never, never>)(op, a, b);

export const toProgram = (node: Node): Free<never, never> =>
  program(node.op, node.a, "b" in node ? node.b : undefined);

/** A program without its types. */
export const nodeOf = (source: AnyFree): Node => source as Node;

export const recovering = (source: AnyFree, recovery: Recovery) => program(Tag.Recover, source, recovery);

/** The program that performs one operation. */
export const call = (operation: Operation, args: readonly unknown[]): AnyFree =>
  program(Tag.Call, operation, args);
