/** A member of at most one `Running`, which keeps its neighbours in these fields. */
export interface Linked<T> {
  before: T | undefined;
  after: T | undefined;
}

/** The branches that are running, oldest first. With a Set in its place, a wide batch takes a third longer. */
export class Running<T extends Linked<T>> {
  size = 0;
  private last: T | undefined = undefined;

  add(member: T): void {
    member.before = this.last;
    if (this.last) this.last.after = member;
    this.last = member;
    this.size++;
  }

  delete(member: T): void {
    const { before, after } = member;
    if (before) before.after = after;
    if (after) after.before = before;
    else this.last = before;
    member.before = member.after = undefined;
    this.size--;
  }

  toArray(): T[] {
    const members = new Array<T>(this.size);
    let index = this.size;
    for (let member = this.last; member; member = member.before) members[--index] = member;
    return members;
  }
}
