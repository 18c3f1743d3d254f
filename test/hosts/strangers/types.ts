// Vue and Immer map over the type of what they hold. What comes out must still be our type.
import { createSlice } from "@reduxjs/toolkit";
import type * as u from "unapply";
import { CaseClass, Queue, Some } from "unapply";
import { reactive, ref } from "vue";

type Item = { n: number };
class Point extends CaseClass("Point")<{ x: number }> {}

interface Data {
  option: u.Option<Item>;
  either: u.Either<string, Item>;
  attempt: u.Try<Item>;
  validated: u.Validated<string, Item>;
  list: u.List<Item>;
  nonEmpty: u.NonEmptyList<Item>;
  vector: u.Vector<Item>;
  sortedMap: u.SortedMap<string, Item>;
  sortedSet: u.SortedSet<Item>;
  queue: u.Queue<Item>;
  heap: u.Heap<Item>;
  map: u.HashMap<string, Item>;
  set: u.HashSet<Item>;
  tree: u.Tree<Item>;
  point: Point;
  stream: u.Stream<Item>;
  view: u.View<Item>;
  zipper: ReturnType<u.Tree<Item>["zipper"]>;
  cofree: u.Cofree<u.OptionLambda, Item>;
  later: u.Eval<Item>;
  state: u.State<number, Item>;
  reader: u.Reader<number, Item>;
  writer: u.Writer<string, Item>;
  optionT: u.OptionT<u.IdLambda, Item>;
  eitherT: u.EitherT<u.IdLambda, string, Item>;
  stateT: u.StateT<u.IdLambda, number, Item>;
  asyncEither: u.AsyncEither<string, Item>;
  program: u.Free<never, Item>;
}

declare const data: Data;

/** The keys at which `From` is not assignable to `To`. */
type Misfits<From extends Record<keyof Data, unknown>, To extends Record<keyof Data, unknown>> = {
  [K in keyof Data]: From[K] extends To[K] ? never : K;
}[keyof Data];

/** Compiles only for `never`, and otherwise names the key. */
type None<Keys extends never> = Keys;

const queue = ref(Queue.of(1));
queue.value = queue.value.enqueue(2);
queue.value satisfies Queue<number>;

const inVue = reactive(data);
export type OutOfVue = None<Misfits<typeof inVue, Data>>;
export type IntoVue = None<Misfits<Data, typeof inVue>>;

createSlice({
  name: "test",
  initialState: { ...data, items: [] as Item[] },
  reducers: {
    change(state) {
      state.option = Some(state.items[0]);
      state.list = state.list.prepended(state.items[0]);
      state.point.x = 2;
      // Immer's types take no read-only array, such as a Tree's children, without its `castDraft`.
      return void (null as unknown as None<
        Misfits<typeof state, Data> | Exclude<Misfits<Data, typeof state>, "tree" | "zipper" | "validated">
      >);
    },
  },
});
