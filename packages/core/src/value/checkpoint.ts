import { type Body, close, start } from "./generator.js";

/**
 * A generator paused at a `yield*`, as a value that can be resumed more than once. The first resumption
 * takes the generator itself. A later one starts another and gives it the earlier answers again, if `replay`
 * is set; if not, no answers are kept and a second resumption is an error.
 */
export class Checkpoint {
  constructor(
    readonly operation: string,
    readonly body: () => unknown,
    readonly replay: boolean,
    private live: Body | undefined = start(operation, body),
    private readonly previous?: Checkpoint,
    private readonly answer?: unknown,
  ) {}

  /** What the generator yields next and the checkpoint there, or what it returns and no checkpoint. */
  resume(answer: unknown): readonly [value: unknown, next?: Checkpoint] {
    const generator = this.live ?? this.restart();
    this.live = undefined;
    const { done, value } = generator.next(answer);
    if (done) return [value];
    return [
      value,
      new Checkpoint(
        this.operation,
        this.body,
        this.replay,
        generator,
        this.replay ? this : undefined,
        answer,
      ),
    ];
  }

  /** Runs the generator's `finally` blocks, unless it has gone on from here. */
  abandon(): void {
    const error = this.live && close(this.operation, this.live);
    this.live = undefined;
    if (error) throw error;
  }

  private restart(): Body {
    if (!this.replay) {
      throw new Error(
        `${this.operation}: the monad resumed a generator twice; give its instance \`branching: true\``,
      );
    }
    const answers = [];
    for (let at: Checkpoint = this; at.previous; at = at.previous) answers.push(at.answer);
    const generator = start(this.operation, this.body);
    while (answers.length) {
      if (generator.next(answers.pop()).done) {
        throw new Error(
          `${this.operation}: the generator took another path when replayed; it must not depend on outside state`,
        );
      }
    }
    return generator;
  }
}
