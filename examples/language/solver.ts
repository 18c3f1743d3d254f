// What has been learnt of the unknown types, by unification.
import { View } from "unapply";
import { TreeShape } from "unapply/tree";
import { SourceError } from "./errors.js";
import { type Ty, typePrinter, types, Unknown } from "./types.js";

/** A type in which each use of a name may put what it likes for the unknowns `generic`. */
export interface Scheme {
  readonly type: Ty;
  readonly generic: readonly number[];
}

export class Solver {
  private readonly solved = new Map<number, Ty>();
  /** For each unknown, how many `let`s lie around the outermost place that knows of it. */
  private readonly levels: number[] = [];
  /** Looks through the unknowns that are solved. */
  private readonly known = TreeShape.of<Ty>({
    children: (type) => {
      const solution = this.solutionOf(type);
      return solution ? [solution] : types.children(type);
    },
  });

  fresh(level: number): Ty {
    return new Unknown({ id: this.levels.push(level) - 1 });
  }

  /** The type, with all that is known put in. */
  resolve(type: Ty): Ty {
    return types.transformDown(type, (each) => this.top(each));
  }

  /** Throws a SourceError unless the two can be one type. */
  unify(expected: Ty, found: Ty, at: number | undefined): void {
    const pairs: (readonly [Ty, Ty])[] = [[expected, found]];
    for (const pair of pairs) {
      const [a, b] = [this.top(pair[0]), this.top(pair[1])];
      if (a === b) continue;
      const [unknown, other] = b._tag === "Unknown" ? [b, a] : [a, b];
      if (unknown._tag === "Unknown" && this.solve(unknown, other)) continue;
      if (a._tag !== "Con" || b._tag !== "Con" || a.name !== b.name) {
        const [wanted, given] = [this.resolve(expected), this.resolve(found)].map(typePrinter());
        throw new SourceError(`expected ${wanted}, found ${given}`, at);
      }
      pairs.push(...View.from(a.args).zip(b.args));
    }
  }

  generalise(type: Ty, level: number): Scheme {
    return { type, generic: this.unknownsIn(type).filter((id) => this.levelOf(id) > level) };
  }

  instantiate({ type, generic }: Scheme, level: number): Ty {
    if (generic.length === 0) return type;
    const copies = new Map(generic.map((id) => [id, this.fresh(level)]));
    return types.transformCases({ Unknown: (each) => copies.get(each.id) ?? each })(this.resolve(type));
  }

  /** False if the type would have to hold itself. */
  private solve({ id }: Unknown, type: Ty): boolean {
    const inside = this.unknownsIn(type);
    if (inside.includes(id)) return false;
    for (const other of inside) this.levels[other] = Math.min(this.levelOf(other), this.levelOf(id));
    this.solved.set(id, type);
    return true;
  }

  private unknownsIn(type: Ty): number[] {
    const ids = this.known
      .preOrder(type)
      .flatMap((each) => (each._tag === "Unknown" && !this.solved.has(each.id) ? [each.id] : []));
    return [...new Set(ids)];
  }

  private top(type: Ty): Ty {
    let top = type;
    for (let next = this.solutionOf(top); next; next = this.solutionOf(top)) top = next;
    return top;
  }

  private solutionOf(type: Ty): Ty | undefined {
    return type._tag === "Unknown" ? this.solved.get(type.id) : undefined;
  }

  private levelOf(id: number): number {
    return this.levels[id] ?? 0;
  }
}
