/**
 * The objects that a comparison takes to be equal, which ends cycles and repeats. They form classes (a union-find
 * forest), so two cycles of different lengths cost their sum and not their product.
 */
export class Assumptions {
  private readonly parents = new Map<object, object>();
  private readonly sizes = new Map<object, number>();
  /** The roots that were given a parent, oldest first. */
  private readonly joined: object[] = [];

  areEqual(a: object, b: object): boolean {
    return this.rootOf(a) === this.rootOf(b);
  }

  /** Takes two objects to be equal that so far are not. */
  assume(a: object, b: object): void {
    const [left, right] = [this.rootOf(a), this.rootOf(b)];
    const [small, large] = this.sizeOf(left) < this.sizeOf(right) ? [left, right] : [right, left];
    this.parents.set(small, large);
    this.sizes.set(large, this.sizeOf(small) + this.sizeOf(large));
    this.joined.push(small);
  }

  count(): number {
    return this.joined.length;
  }

  /** Takes back all but the first `count` assumptions. */
  rewind(count: number): void {
    for (const small of this.joined.splice(count).reverse()) {
      const large = this.parents.get(small)!;
      this.sizes.set(large, this.sizeOf(large) - this.sizeOf(small));
      this.parents.delete(small);
    }
  }

  private sizeOf(root: object): number {
    return this.sizes.get(root) ?? 1;
  }

  private rootOf(node: object): object {
    let root = node;
    for (let parent = this.parents.get(root); parent; parent = this.parents.get(root)) root = parent;
    return root;
  }
}
