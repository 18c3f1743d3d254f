// Every type of ours that holds a value. `make(x)` puts x in one, and `read` gets it back through its methods.
const assert = require("node:assert/strict");
const u = require("unapply");

const same = (x) => x;
const level = () => 0;

/** A collection holds x between two others, so that an element that is lost or repeated shows. */
const around = (x) => ["before", x, "after"];

const placeOf = (item) => ["after", "more", "before"].indexOf(item);
const byPlace = (a, b) => placeOf(a) - placeOf(b);

function between(collection) {
  const items = [...collection];
  const isPadding = (item) => item === "before" || item === "after";
  assert.deepEqual(items.filter(isPadding).sort(), ["after", "before"]);
  assert.equal(items.length, 3);
  return items.find((item) => !isPadding(item));
}

const withMore = (collection) => between([...collection].filter((item) => item !== "more"));

function forced(stream) {
  stream.size();
  return stream;
}

class Box extends u.CaseClass("Box", ["item"]) {}

const Echo = u.algebra("Echo", { echo: u.op() });
const echo = u.interpreter(Echo, u.Id.monad, { echo: same });
const run = (program) => program.map(same).foldMap(echo);
const writer = u.Writer.monad(u.Monoid.string);
const valid = u.Validated.applicative();

/** Enough errors that `map2` joins them lazily. */
const manyErrors = (x) => valid.map2(u.Invalid(x), u.Invalid("a", ...Array(99).fill("a")), same);

const collections = {
  List: { make: (x) => u.List.from(around(x)), read: (v) => withMore(v.appended("more")) },
  Queue: {
    make: (x) => u.Queue.of("before").enqueue(x).enqueue("after"),
    read: (v) => withMore(v.enqueue("more")),
  },
  Heap: { make: (x) => u.Heap.from(around(x), level), read: (v) => withMore(v.enqueue("more")) },
  HashSet: { make: (x) => u.HashSet.from(around(x)), read: (v) => withMore(v.incl("more")) },
  HashMap: {
    make: (x) => u.HashMap.of(["a", "before"], ["b", x], ["c", "after"]),
    read: (v) => withMore(v.updated("d", "more").values()),
  },
  Vector: {
    make: (x) => u.Vector.of(x).prepended("before").appended("after"),
    read: (v) => withMore(v.appended("more")),
  },
  SortedSet: { make: (x) => u.SortedSet.from(around(x), byPlace), read: (v) => withMore(v.incl("more")) },
  SortedMap: {
    make: (x) => u.SortedMap.of(["a", "before"], ["b", x], ["c", "after"]),
    read: (v) => withMore(v.updated("d", "more").values()),
  },
  "forced Stream": { make: (x) => forced(u.Stream.from(around(x))), read: (v) => between(v.map(same)) },
};

/** These hold x as data, which compares and prints. */
const data = {
  Some: { make: u.Some, read: (v) => v.map(same).getOrThrow() },
  Left: { make: u.Left, read: (v) => v.swap().getOrThrow() },
  Right: { make: u.Right, read: (v) => v.map(same).getOrThrow() },
  Success: { make: u.Success, read: (v) => v.map(same).getOrThrow() },
  Failure: { make: u.Failure, read: (v) => v.recover(same).getOrThrow() },
  Valid: { make: u.Valid, read: (v) => v.map(same).getOrThrow() },
  Invalid: { make: (x) => u.Invalid(x), read: (v) => v.leftMap(same).errors[0] },
  "joined Invalid": { make: manyErrors, read: (v) => v.leftMap(same).errors[0] },
  "case class": { make: (item) => new Box({ item }), read: (v) => v.copy({}).item },
  Tree: { make: (x) => u.Tree.of("root", [u.Tree.of(x)]), read: (v) => v.map(same).toArray()[1] },
  ...collections,
};

/** These may keep x out of sight until they are run. */
const deferred = {
  Stream: { make: (x) => u.Stream.from(around(x)), read: (v) => between(v.map(same)) },
  "Stream of an iterator": { make: (x) => u.Stream.from(around(x).values()), read: between },
  "mapped Stream": { make: (x) => u.Stream.from(around(x)).map(same), read: between },
  View: { make: (x) => u.View.from(around(x)).map(same), read: (v) => between(v.map(same)) },
  TreeZipper: {
    make: (x) =>
      u.Tree.of(x, [u.Tree.of("leaf")])
        .zipper()
        .down()
        .getOrThrow(),
    read: (v) => v.up().getOrThrow().toTree().value,
  },
  Cofree: {
    make: (x) => u.Cofree.unfold(u.Option.monad, x, (at) => u.Option.when(at !== "end", () => "end")),
    read(v) {
      assert.equal(v.map(same).tail().getOrThrow().head, "end");
      return v.head;
    },
  },
  "Eval.now": { make: (x) => u.Eval.now(x), read: (v) => v.map(same).value() },
  "Eval.later": { make: (x) => u.Eval.later(() => x), read: (v) => v.map(same).value() },
  State: { make: (x) => u.State.pure(x), read: (v) => v.map(same).runA(0) },
  Reader: { make: (x) => u.Reader.pure(x), read: (v) => v.map(same).run(0) },
  Writer: { make: (x) => writer.pure(x), read: (v) => v.map(same).run()[1] },
  OptionT: { make: (x) => u.OptionT.monad(u.Id.monad).pure(x), read: (v) => v.map(same).run().getOrThrow() },
  EitherT: { make: (x) => u.EitherT.monad(u.Id.monad).pure(x), read: (v) => v.map(same).run().getOrThrow() },
  StateT: { make: (x) => u.StateT.monad(u.Id.monad).pure(x), read: (v) => v.map(same).runA(0) },
  AsyncEither: { make: (x) => u.AsyncEither.of(u.Right(x)), read: (v) => v.map(same).getOrThrow() },
  "Free.pure": { make: (x) => u.Free.pure(x), read: run },
  "Free operation": { make: (x) => Echo.echo(x), read: run },
  "Free.gen": {
    make: (x) =>
      u.Free.gen(function* () {
        return yield* Echo.echo(x);
      }),
    read: run,
  },
};

module.exports = { collections, data, deferred, all: { ...data, ...deferred } };
