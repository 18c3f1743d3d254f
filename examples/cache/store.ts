import { algebra, type HashMap, interpreter, op, type Option, State } from "unapply";

export const Store = algebra("Store", {
  get: op<(key: string) => Option<number>>(),
  put: op<(key: string, value: number) => void>(),
  remove: op<(key: string) => void>(),
});

/** What a store should do, with nothing clever in it. */
export const model = interpreter(Store, State.monad<HashMap<string, number>>(), {
  get: (key) => State.inspect((rows) => rows.get(key)),
  put: (key, value) => State.modify((rows) => rows.updated(key, value)),
  remove: (key) => State.modify((rows) => rows.removed(key)),
});
