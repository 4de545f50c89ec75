import type { Progress } from "../jobs/frame/job";
import { yieldThread } from "../jobs/frame/yield-thread";

export interface TaskOptions {
  readonly signal?: AbortSignal;
  readonly progress?: Progress;
}

const SLICE_MS = 40;

/** Runs long loops in slices, so that the page stays responsive, shows progress and can cancel. */
export class TimeSlicer {
  constructor(
    private readonly options: TaskOptions,
    private readonly from = 0,
    private readonly to = 1,
    private readonly slice = { end: Date.now() + SLICE_MS },
  ) {}

  /** For a stage that covers this share of the whole. */
  part(from: number, to: number): TimeSlicer {
    return new TimeSlicer(this.options, this.at(from), this.at(to), this.slice);
  }

  /** Rejects with the signal's reason when it is aborted. */
  async each<Item>(items: readonly Item[], visit: (item: Item) => void): Promise<void> {
    for (const [done, item] of items.entries()) {
      if (Date.now() > this.slice.end) {
        this.options.progress?.(this.at(done / items.length));
        await yieldThread();
        this.slice.end = Date.now() + SLICE_MS;
      }
      if (this.options.signal?.aborted) throw this.options.signal.reason;
      visit(item);
    }
  }

  private at(share: number): number {
    return this.from + share * (this.to - this.from);
  }
}
