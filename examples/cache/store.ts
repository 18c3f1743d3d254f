import { algebra, interpreter, op, Option, State } from "unapply";

export const Store = algebra("Store", {
  get: op<(key: string) => Option<number>>(),
  put: op<(key: string, value: number) => void>(),
  remove: op<(key: string) => void>(),
});

/** What a store should do, with nothing clever in it. */
export const model = interpreter(Store, State.monad<ReadonlyMap<string, number>>(), {
  get: (key) => State.inspect((rows) => Option.fromNullable(rows.get(key))),
  put: (key, value) => State.modify((rows) => new Map(rows).set(key, value)),
  remove: (key) => State.modify((rows) => new Map([...rows].filter(([other]) => other !== key))),
});
