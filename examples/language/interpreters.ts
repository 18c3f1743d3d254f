// Three meanings for `input` and `print`. Once the inputs have run out, `input` gives 0.
import { Id, interpreter, type List, None, Option, type Queue, State } from "unapply";
import { Console } from "./evaluate.js";

/** Prints as it goes. */
export function live(inputs: Iterable<bigint>) {
  const unread = inputs[Symbol.iterator]();
  return interpreter(Console, Id.monad, {
    read: () => unread.next().value ?? 0n,
    write: (line) => console.log(line),
  });
}

/** Gives None as soon as the program reaches outside, so a Some is a result that could be known beforehand. */
export const sealed = interpreter(Console, Option.monad, { read: () => None, write: () => None });

export interface Script {
  readonly unread: List<bigint>;
  readonly written: Queue<string>;
}

/** Takes its inputs from a script, and adds its outputs to that, with no mutation. */
export const scripted = interpreter(Console, State.monad<Script>(), {
  read: () =>
    State.of((script) => [
      { ...script, unread: script.unread.drop(1) },
      script.unread.headOption().getOrElse(() => 0n),
    ]),
  write: (line) => State.modify((script) => ({ ...script, written: script.written.enqueue(line) })),
});
