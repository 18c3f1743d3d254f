/** What `yield* value` iterates: it hands the value to the driver once, and gives back the driver's answer. */
class Handover {
  declare value: unknown;
  declare done: boolean;
  declare given: boolean;

  constructor(value: unknown) {
    this.value = value;
    this.done = this.given = false;
  }

  // It is its own result, which saves two objects on each `yield*`.
  next(answer: unknown): this {
    if ((this.done = this.given)) this.value = answer;
    this.given = true;
    return this;
  }

  throw(error: unknown): never {
    throw error;
  }
}

export const handOver = <Y, A>(value: unknown): Iterator<Y, A, unknown> =>
  new Handover(value) as Iterator<Y, A>;
