/** Up to this depth, a search of the path is faster than a Set. */
const SHALLOW = 16;

/** The guard against cycles: the containers that a walk is inside. Each step takes constant time. */
export class Ancestors {
  private readonly path: unknown[] = [];
  private deep: Set<unknown> | undefined;

  depth(): number {
    return this.path.length;
  }

  has(node: unknown): boolean {
    return this.deep ? this.deep.has(node) : this.path.includes(node);
  }

  /** Goes into `node`, which must not be an ancestor already. */
  enter(node: unknown): void {
    this.path.push(node);
    if (this.deep) this.deep.add(node);
    else if (this.path.length > SHALLOW) this.deep = new Set(this.path);
  }

  /** Leaves the innermost container. */
  leave(): void {
    const node = this.path.pop();
    this.deep?.delete(node);
  }
}
