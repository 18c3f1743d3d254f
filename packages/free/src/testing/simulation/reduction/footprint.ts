/** What a move has touched. Its keys are compared by identity. */
export class Footprint {
  readonly reads = new Set<object>();
  readonly writes = new Set<object>();
  /** Whether it conflicts with every other. */
  isTotal = false;
  /** Keys that no earlier trial had. Such a key may be another trial's under a new name, as a fresh id is. */
  readsNovel = false;
  writesNovel = false;

  add(other: Footprint): void {
    for (const key of other.reads) this.reads.add(key);
    for (const key of other.writes) this.writes.add(key);
    this.isTotal ||= other.isTotal;
    this.readsNovel ||= other.readsNovel;
    this.writesNovel ||= other.writesNovel;
  }

  /** For footprints of two trials. */
  mayConflictWith(other: Footprint): boolean {
    return this.isTotal || other.isTotal || this.mayDisturb(other) || other.mayDisturb(this);
  }

  private mayDisturb(other: Footprint): boolean {
    if (this.writesNovel && (other.readsNovel || other.writesNovel)) return true;
    for (const key of this.writes) if (other.reads.has(key) || other.writes.has(key)) return true;
    return false;
  }
}
