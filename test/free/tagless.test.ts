import { expect, test } from "vitest";
import {
  Failure,
  Free,
  imapK,
  liftK,
  mapK,
  None,
  Option,
  productK,
  Right,
  Some,
  Success,
  Try,
} from "unapply";

class Base {
  divide(a, b) {
    return b === 0 ? Failure("zero") : Success(a / b);
  }
}

class Calculator extends Base {
  #offset = 0;
  name = "calculator";
  negate = (n) => Success(-n);
  get broken() {
    throw new Error("a getter was run");
  }
  add(a, b) {
    return Success(a + b + this.#offset);
  }
  double(result) {
    return result.flatMap((n) => this.add(n, n));
  }
}

const toOption = (result) => result.toOption();

test("mapK moves own, inherited and private-state methods, and nothing else", () => {
  const moved = mapK(new Calculator(), toOption);
  expect(Object.keys(moved).toSorted()).toEqual(["add", "divide", "double", "negate"]);
  expect([moved.add(1, 1), moved.divide(1, 0), moved.negate(1)]).toEqual([Some(2), None, Some(-1)]);
});

test("mapK takes an object without a prototype", () => {
  const bare = Object.assign(Object.create(null), { one: () => Success(1) });
  expect(mapK(bare, toOption).one()).toEqual(Some(1));
});

test("imapK moves the arguments that are effects back", () => {
  const moved = imapK(new Calculator(), toOption, (option) => option.toTry(() => "absent"), Option.is);
  expect([moved.double(Some(2)), moved.double(None), moved.add(1, 2)]).toEqual([Some(4), None, Some(3)]);
});

test("productK gives a tuple, from left to right", () => {
  const calculator = new Calculator();
  const all = productK(calculator, mapK(calculator, toOption), { add: (a, b) => Right(a + b) });
  expect(all.add(1, 1)).toEqual([Success(2), Some(2), Right(2)]);
  expect(Object.keys(all)).toEqual(["add"]);
});

test("lifting into Free makes 100,000 recursive steps over Try stack-safe", () => {
  const count = (M, calculator, n) =>
    n === 100_000 ? M.pure(n) : M.flatMap(calculator.add(n, 1), (next) => count(M, calculator, next));
  expect(count(Try.monad, new Calculator(), 0).error).toBeInstanceOf(RangeError);
  const { algebra, interpreter } = liftK("Calculator", Try.monad, new Calculator());
  expect(count(Free.monad(), algebra, 0).foldMap(interpreter)).toEqual(Success(100_000));
});

test("misuse is named", () => {
  expect(() => mapK(Calculator, toOption)).toThrow("mapK: expected an object of methods");
  expect(() => imapK({}, toOption, toOption)).toThrow("imapK: expected a function, got undefined");
  expect(() => productK({ a() {} }, { b() {} })).toThrow(
    "productK: the implementations have no method in common",
  );
});
