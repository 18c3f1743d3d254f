import { fnOf } from "../../generator/fn.js";
import type { TypeLambda } from "../../typeclass/kind.js";
import type { Monad } from "../../typeclass/monad.js";
import { KIND } from "../../value/protocol.js";
import { Computation } from "./computation.js";
import { monadOf } from "./instance.js";
import { type Context, Tag } from "./node.js";
import { evaluate } from "./trampoline.js";

/**
 * Reader with its result type left open, for code that works with any Monad: `Kind<ReaderLambda<R>, A>` is
 * `Reader<R, A>`.
 *
 * @example
 * const length: Kind<ReaderLambda<string>, number> = Reader.of((text: string) => text.length);
 * length.run("abc") // => 3
 */
export interface ReaderLambda<R> extends TypeLambda {
  readonly type: Reader<R, this["Target"]>;
}

/** The environment that satisfies every Reader in the union `Y`. */
type EnvironmentOf<Y> = [Y] extends [never] ? unknown : [Y] extends [Reader<infer R, unknown>] ? R : never;

/**
 * A computation that reads an environment `R`. What its steps need adds up as an intersection. Nothing runs
 * until `run`. Stack-safe.
 *
 * @example
 * const port = Reader.of((config: { port: number }) => config.port);
 * port.local((text: string) => ({ port: Number(text) })).run("80") // => 80
 */
export class Reader<in R, out A> extends Computation<Reader<R, unknown>, A> {
  /**
   * Gives `value`, whatever the environment.
   *
   * @example
   * Reader.pure(1).run("ignored") // => 1
   */
  static pure<A>(value: A): Reader<unknown, A> {
    return new Reader(Tag.Pure, value);
  }

  /**
   * Gives what `f` makes of the environment.
   *
   * @example
   * Reader.of((config: { port: number }) => config.port).run({ port: 80 }) // => 80
   */
  static of<R, A>(f: (environment: R) => A): Reader<R, A> {
    return new Reader(Tag.Access, (context: Context<R>) => f(context.state));
  }

  /**
   * Gives the environment.
   *
   * @example
   * Reader.ask<string>().run("en") // => "en"
   */
  static ask<R>(): Reader<R, R> {
    return Reader.of((environment) => environment);
  }

  /**
   * Puts off making a Reader until it is run.
   *
   * @example
   * const down = (n: number): Reader<string, string> => (n ? Reader.defer(() => down(n - 1)) : Reader.ask());
   * down(100_000).run("done") // => "done"
   */
  static defer<R, A>(make: () => Reader<R, A>): Reader<R, A> {
    return new Reader(Tag.Defer, () => make());
  }

  /**
   * A generator in which `yield*` runs a Reader. It starts afresh on each run.
   *
   * @example
   * const address = Reader.gen(function* () {
   *   const { host } = yield* Reader.ask<{ host: string }>();
   *   const { port } = yield* Reader.ask<{ port: number }>();
   *   return `${host}:${port}`;
   * });
   * address.run({ host: "db", port: 80 }) // => "db:80"
   */
  static gen<Y extends Reader<never, unknown>, A>(
    body: () => Generator<Y, A, unknown>,
  ): Reader<EnvironmentOf<Y>, A> {
    return new Reader(Tag.Gen, body);
  }

  /**
   * `gen` for a generator function with parameters, which is the fast way to recurse.
   *
   * @example
   * const scaled = Reader.fn(function* (n: number) { return n * (yield* Reader.ask<number>()); });
   * scaled(2).run(10) // => 20
   */
  static fn<Y extends Reader<never, unknown>, A, Args extends unknown[] = never>(
    body: (...args: Args) => Generator<Y, A, unknown>,
  ): (...args: Args) => Reader<EnvironmentOf<Y>, A> {
    return fnOf("Reader.fn", body, (start) => new Reader(Tag.Gen, start));
  }

  /**
   * The Monad instance for environments of type `R`.
   *
   * @example
   * traverse(Reader.monad<number>(), [1, 2], (n) => Reader.of((scale: number) => n * scale)).run(10) // => [10, 20]
   */
  static monad<R>(): Monad<ReaderLambda<R>> {
    return monadOf("Reader", (op, a, b) => new Reader(op, a, b));
  }

  /** @internal */
  get [KIND](): string {
    return "Reader";
  }

  /**
   * Applies `f` to the result.
   *
   * @example
   * Reader.ask<string>().map((text) => text.length).run("abc") // => 3
   */
  declare readonly map: <B>(f: (value: A) => B) => Reader<R, B>;

  /**
   * Goes on with the Reader that `f` makes from the result.
   *
   * @example
   * const host = Reader.of((config: { host: string }) => config.host);
   * const address = host.flatMap((name) => Reader.of((config: { port: number }) => `${name}:${config.port}`));
   * address.run({ host: "db", port: 80 }) // => "db:80"
   */
  declare readonly flatMap: <B, R2 = R>(f: (value: A) => Reader<R2, B>) => Reader<R & R2, B>;

  /**
   * Runs this Reader alone in the environment that `f` makes. Later steps see the outer one again.
   *
   * @example
   * const depth = Reader.ask<number>();
   * depth.local((n) => n + 1).flatMap((inner) => depth.map((outer) => [inner, outer])).run(0) // => [1, 0]
   */
  local<Outer = R>(f: (environment: Outer) => R): Reader<Outer, A> {
    return new Reader(Tag.Defer, (context: Context<Outer | R>) => {
      const outer = context.state;
      context.state = f(outer as Outer);
      return new Reader(Tag.Ensure, this, () => {
        context.state = outer;
      });
    });
  }

  /**
   * Runs in `environment`.
   *
   * @example
   * Reader.of((name: string) => `Hello, ${name}`).run("Ada") // => "Hello, Ada"
   */
  run(environment: R): A {
    return evaluate(this, environment)[1];
  }
}
