import { errorText } from "./messages";
import type { Store } from "./store";
import type { Task } from "./workbook";

/** Work that the user can watch and cancel. */
export interface Activity {
  /** What is being done, such as "Writing the results". */
  readonly label: string;
  /** From 0 to 1; undefined when it is not known. */
  readonly done?: number;
}

export interface Notice {
  readonly level: "info" | "success" | "warning" | "error";
  readonly text: string;
}

export interface TaskState {
  /** What the user started, while it runs. */
  readonly activity?: Activity;
  /** How that ended, where there is something to say. */
  readonly notice?: Notice;
}

/** Starts a stage of a long task, under this label. */
export type Stage = (label: string) => Required<Task>;

export function errorNotice(error: unknown): Notice {
  return { level: "error", text: errorText(error) };
}

/** Does what the user starts, one thing at a time, and reports in the store how it goes. */
export class TaskRunner {
  private running?: AbortController;

  constructor(
    private readonly store: Pick<Store<TaskState>, "get" | "set">,
    private readonly cancelled: Notice,
  ) {}

  get isBusy(): boolean {
    return this.running !== undefined;
  }

  cancel(): void {
    this.running?.abort();
  }

  /** Resolves to whether the work was done. It need not wait for cancelled work to end. */
  async run(work: (stage: Stage) => Promise<unknown>): Promise<boolean> {
    if (this.running && !this.running.signal.aborted) return false;
    const running = (this.running = new AbortController());
    const { signal } = running;
    this.store.set({ notice: undefined });
    try {
      await work((label) => {
        const progress = (done?: number): void => this.store.set({ activity: { label, done } });
        progress();
        return { signal, progress, warn: (text) => this.warn(text) };
      });
      return true;
    } catch (error) {
      // A host's own error may say what it could not undo, so only the bare abort reads as a cancel.
      if (!signal.aborted || error !== signal.reason)
        this.store.set({ notice: errorNotice(error) });
      else if (this.running === running) this.store.set({ notice: this.cancelled });
      return false;
    } finally {
      if (this.running === running) {
        this.running = undefined;
        this.store.set({ activity: undefined });
      }
    }
  }

  /** One task can have two warnings, and the second must not hide the first. */
  warn(text: string): void {
    const { notice } = this.store.get();
    const all = this.running && notice?.level === "warning" ? `${notice.text} ${text}` : text;
    this.store.set({ notice: { level: "warning", text: all } });
  }
}
