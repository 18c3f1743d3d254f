// Generates the nodes of a language within a size. The user's arbitraries for fields draw children as they please, so
// each node that is being made has a Budget, from which its children take their sizes.
import { misuse } from "@unapply/core/internal";
import * as fc from "fast-check";
import type { Definition } from "../shape/definition.js";
import { fixedRandom, type Shrinks, shrinksFrom } from "./shrinks.js";
import { descendantsOf } from "./smaller.js";

/** How often each case is generated, to learn how small it can be and how many children it has. */
const PROBES = 20;

/** How often a node that has come out too large is made again, before the smallest of its sort takes its place. */
const TRIES = 3;

export class Production {
  /** The fewest nodes that it was seen to have. */
  least = Infinity;
  /** The most children that it was seen to have. */
  children = 0;

  constructor(readonly nodes: fc.Arbitrary<object>) {}
}

/** Where a node came from. It is kept by the node, so that one which takes an ancestor's place goes on shrinking. */
interface Origin {
  readonly production: Production;
  readonly context: unknown;
}

interface Sized {
  readonly node: object;
  readonly size: number;
}

interface Budget {
  /** How many more nodes its children may have in all. */
  left: number;
  /** How many more children there may be. */
  children: number;
  /** How many nodes they have had. */
  used: number;
}

/** Thrown through the user's arbitraries, while no node of a sort is known yet. */
const NO_NODE_YET = new Error("No node yet");

export class Grammar {
  readonly productions = new Map<string, Production[]>();
  private readonly origins = new WeakMap<object, Origin>();
  private readonly smallest = new Map<string, Sized>();
  private budget: Budget | undefined;

  constructor(
    private readonly definition: Definition<object>,
    private readonly maxSize: number,
  ) {}

  /** Finds the smallest node of each sort, from the leaves up. */
  probe(): void {
    for (let hasLearnt = true; hasLearnt;) {
      hasLearnt = false;
      for (const [sort, productions] of this.productions)
        for (const production of productions) hasLearnt = this.probeOne(sort, production) || hasLearnt;
    }
    const [endless] =
      [...this.productions].find(([sort, all]) => all.length > 0 && !this.smallest.has(sort)) ?? [];
    if (endless) throw misuse(new TypeError(`arbSorts: ${endless} has no case that ends`));
  }

  generate(sort: string, random: fc.Random, bias: number | undefined): object {
    const { budget } = this;
    const smallest = this.smallest.get(sort);
    if (!smallest)
      throw budget ? NO_NODE_YET : misuse(new TypeError(`arbSorts: every case of ${sort} is left out`));
    if (!budget) return this.within(sort, random.nextInt(1, this.maxSize), random, bias).node;
    // A share of up to twice what is fair, and all that is left for the last child.
    const others = Math.max(0, --budget.children);
    const most = Math.max(0, budget.left - others);
    const share = others > 0 ? random.nextInt(0, Math.floor((2 * most) / (others + 1))) : most;
    // Each level has less room than the one above it, so the recursion ends.
    const { node, size } =
      most < smallest.size ? smallest : this.within(sort, Math.min(share + 1, most), random, bias);
    budget.left -= size;
    budget.used += size;
    return node;
  }

  *shrink(node: object): Generator<object> {
    yield* descendantsOf(this.definition, node);
    const origin = this.origins.get(node);
    if (!origin) return;
    const { production, context } = origin;
    for (const each of production.nodes.shrink(node, context)) yield this.remembered(production, each);
  }

  knows(node: unknown): boolean {
    return this.origins.has(node as object);
  }

  private remembered(production: Production, { value, context }: fc.Value<object>): object {
    this.origins.set(value, { production, context });
    return value;
  }

  /** A node that has children for as long as `size` allows. */
  private within(sort: string, size: number, random: fc.Random, bias: number | undefined): Sized {
    const smallest = this.smallest.get(sort)!;
    const room = Math.max(size, smallest.size);
    const fitting = this.productions.get(sort)!.filter(({ least }) => least <= room);
    const growing = room > smallest.size ? fitting.filter(({ children }) => children > 0) : [];
    const choices = growing.length > 0 ? growing : fitting;
    for (let i = 0; i < TRIES; i++) {
      const production = choices[random.nextInt(0, choices.length - 1)]!;
      const budget = { left: room - 1, children: production.children, used: 0 };
      const node = this.spending(budget, () =>
        this.remembered(production, production.nodes.generate(random, bias)),
      );
      if (budget.used < room) return { node, size: budget.used + 1 };
    }
    return smallest;
  }

  private spending<A>(budget: Budget, make: () => A): A {
    const outer = this.budget;
    this.budget = budget;
    try {
      return make();
    } finally {
      this.budget = outer;
    }
  }

  /** Tells whether it has found a smaller node of the sort. */
  private probeOne(sort: string, production: Production): boolean {
    const before = this.smallest.get(sort);
    const random = fixedRandom();
    for (let i = 0; i < PROBES; i++) {
      const budget = { left: -1, children: 0, used: 0 };
      try {
        const { value: node } = this.spending(budget, () => production.nodes.generate(random, undefined));
        const size = budget.used + 1;
        production.least = Math.min(production.least, size);
        production.children = Math.max(production.children, -budget.children);
        if (size < (this.smallest.get(sort)?.size ?? Infinity)) this.smallest.set(sort, { node, size });
      } catch (error) {
        if (error !== NO_NODE_YET) throw error;
      }
    }
    return this.smallest.get(sort) !== before;
  }
}

export class SortArbitrary extends fc.Arbitrary<object> {
  constructor(
    private readonly grammar: Grammar,
    private readonly sort: string,
  ) {
    super();
  }

  override generate(random: fc.Random, bias: number | undefined): fc.Value<object> {
    return new fc.Value(this.grammar.generate(this.sort, random, bias), undefined);
  }

  override canShrinkWithoutContext(value: unknown): value is object {
    return this.grammar.knows(value);
  }

  override shrink(node: object): Shrinks<object> {
    return shrinksFrom(this.smaller(node));
  }

  private *smaller(node: object): Generator<fc.Value<object>> {
    for (const each of this.grammar.shrink(node)) yield new fc.Value(each, undefined);
  }
}
