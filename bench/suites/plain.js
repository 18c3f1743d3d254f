// Stored data: 20,000 orders, each with an Option, an Either, a List and a Date.
const COUNT = 20_000;

const orders = ({ Left, List, None, Right, Some }) =>
  Array.from({ length: COUNT }, (_, id) => ({
    id,
    note: id % 3 ? Some(`note ${id}`) : None,
    payment: id % 10 ? Right(id * 100) : Left("declined"),
    lines: List.of({ item: "nut", count: id % 7 }, { item: "bolt", count: 1 }),
    placed: new Date(id * 1000),
  }));

// JSON does no more than copy the table, so it is the floor for anything that reads or writes one.
export default [
  {
    name: "fromPlain",
    expected: COUNT,
    contenders: {
      async unapply() {
        const library = await import("unapply");
        const data = library.toPlain(orders(library));
        return () => library.fromPlain(data).getOrThrow().length;
      },
      async "JSON.parse"() {
        const library = await import("unapply");
        const text = JSON.stringify(library.toPlain(orders(library)));
        return () => JSON.parse(text).nodes.at(-1).length - 1;
      },
    },
  },
];
