import type { Node } from "./node.js";
import { type Mode, Run } from "./run.js";

/** A run that can have concurrent runs under it. When one of a family fails, none of them goes on. */
export class Task extends Run {
  private readonly family: { stopped: boolean };
  private children: Set<Task> | undefined;
  /** Whether the program reached its end. */
  private finished = false;

  constructor(
    mode: Mode,
    readonly parent?: Task,
  ) {
    super(mode, parent?.scope);
    this.family = parent?.family ?? { stopped: false };
    if (parent) (parent.children ??= new Set()).add(this);
  }

  /** As `advance`, but it goes no further once the family has stopped. */
  next(node: Node | undefined, answer: unknown): Node | undefined {
    const pending = this.family.stopped ? undefined : this.advance(node, answer);
    this.finished = !pending;
    return pending;
  }

  /** Also unwinds the runs under this one, before it. */
  override unwind(errors: unknown[]): void {
    const tasks: Task[] = [this];
    for (const task of tasks) {
      task.parent?.children?.delete(task);
      for (const child of task.children ?? []) tasks.push(child);
    }
    for (const task of tasks.reverse()) super.unwind.call(task, errors);
  }

  /** To be called however the run ends. */
  end(): void {
    if (!this.finished) this.family.stopped = true;
    this.abandon();
  }
}
