// A small stateful algebra, and a model of it.
import fc from "fast-check";
import { algebra, interpreter, op, Option, State } from "unapply";

export const Stack = algebra("Stack", { push: op(), pop: op(), items: op() });

export const args = { push: [fc.nat(99)], pop: [], items: [] };

export const pure = interpreter(Stack, State.monad(), {
  push: (n) => State.modify((items) => [...items, n]),
  pop: () => State.of((items) => [items.slice(0, -1), Option.fromNullable(items.at(-1))]),
  items: () => State.get(),
});

/** An interpreter into `monad` over a fresh array, which `items` hands out as it is. `change` replaces handlers. */
export function mutable(monad, change = () => ({})) {
  const items = [];
  return interpreter(Stack, monad, {
    push: (n) => monad.pure(void items.push(n)),
    pop: () => monad.pure(Option.fromNullable(items.pop())),
    items: () => monad.pure(items),
    ...change(items),
  });
}
