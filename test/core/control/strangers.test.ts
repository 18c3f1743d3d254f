import { inspect } from "node:util";
import { AsyncEither, Cofree, EitherT, Eval, Left, List, Monoid, None, Option, OptionT } from "unapply";
import { Reader, Right, show, Some, State, StateT, Writer } from "unapply";
import { describe, expect, test } from "vitest";

const isData = (value) => typeof value === "object" && value !== null && !(value instanceof Promise);

function frozen(value) {
  if (isData(value) && !Object.isFrozen(value)) Object.values(Object.freeze(value)).forEach(frozen);
  return value;
}

const proxied = (value) =>
  isData(value) && !Object.isFrozen(value)
    ? new Proxy(value, { get: (target, key, receiver) => proxied(Reflect.get(target, key, receiver)) })
    : value;

function cloned(value) {
  if (!isData(value)) return value;
  const copy = Array.isArray(value) ? [] : Object.create(Object.getPrototypeOf(value));
  for (const [key, field] of Object.entries(value)) copy[key] = cloned(field);
  return copy;
}

/** Each is made from a function that gives 1 on its first call, 2 on its second, and so on. */
const subjects = {
  "Eval.later": [(next) => Eval.later(next).map((n) => n * 10), (value) => value.value(), 10],
  AsyncEither: [(next) => AsyncEither.of(Right(0)).map(next), (value) => value.map(String), Right("1")],
  Cofree: [
    (next) => Cofree.unfold(Option.monad, 0, (n) => (n < 2 ? Some(next()) : None)).map(String),
    (value) => value.map((text) => `${text}.`).fold((head, rest) => head + rest.getOrElse(() => "")),
    "0.1.2.",
  ],
  State: [() => State.set({ n: 1 }).flatMap(State.get), (value) => value.runA(0).n, 1],
  Reader: [() => Reader.ask().local((n) => n + 1), (value) => value.run(1), 2],
  Writer: [() => Writer.monad(Monoid.array()).tell(["a"]), (value) => value.run()[0], ["a"]],
  OptionT: [() => OptionT.monad(Eval.monad).lift(Eval.now(1)), (value) => value.run().value(), Some(1)],
  EitherT: [() => EitherT.monad(Option.monad).of(Some(Left(1))), (value) => value.run(), Some(Left(1))],
  StateT: [
    () => StateT.monad(Option.monad).lift(None),
    (value) => value.orElse(() => StateT.monad(Option.monad).get()).runA(1),
    Some(1),
  ],
};

describe.each(Object.entries({ frozen, proxied, cloned }))("%s", (_, handle) => {
  test.each(Object.entries(subjects))(
    "%s works, and so does the original",
    async (_, [make, read, expected]) => {
      let calls = 0;
      const original = make(() => ++calls);
      const stranger = handle(original);
      for (const value of [stranger, original, stranger]) expect(await read(value)).toEqual(expected);
    },
  );
});

describe("inspect", () => {
  const secret = { password: "hunter2", [inspect.custom]: () => "<redacted>" };

  test("hands the contents to the host", async () => {
    const settled = AsyncEither.of(Right(secret));
    await settled;
    expect(inspect(Eval.now(secret))).toBe("Eval(<redacted>)");
    expect(inspect(settled)).toContain("Right(<redacted>)");
    expect(inspect(Cofree.of(List.monad, secret, List.empty))).toBe("Cofree(<redacted>, <not computed>)");
  });

  test("forces nothing, and shows the tails that are known", () => {
    const naturals = Cofree.unfold(Option.monad, 0, (n) => Some(n + 1));
    naturals.tail();
    expect(inspect(naturals, { depth: null })).toBe("Cofree(0, Some(Cofree(1, <not computed>)))");
    expect(show(naturals)).toBe("Cofree(0, …)");
    expect(inspect(Eval.always(() => expect.unreachable()))).toBe("Eval(<not computed>)");
  });
});
