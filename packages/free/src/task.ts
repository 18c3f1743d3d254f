import { type Mode, Run } from "./run.js";

/** A run that can have concurrent runs under it. When one of a family fails, none of them goes on. */
export class Task extends Run {
  readonly family: { stopped: boolean };
  private children: Set<Task> | undefined;
  /** Whether the program reached its end. */
  finished = false;

  constructor(
    mode: Mode,
    readonly parent?: Task,
  ) {
    super(mode, parent?.scope);
    this.family = parent?.family ?? { stopped: false };
    if (parent) (parent.children ??= new Set()).add(this);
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
