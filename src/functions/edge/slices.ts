import { yieldThread } from "../../jobs/frame/yield-thread";
import type { Steps } from "../../math/steps";

/** Excel restarts an add-in that holds its thread for five seconds, and the pane shares it. */
const SLICE_MS = 50;

/** Does the work, and lets Excel and the pane run now and then. */
export async function inSlices<Result>(steps: Steps<Result>): Promise<Result> {
  let sliceEnd = Date.now() + SLICE_MS;
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
    if (Date.now() <= sliceEnd) continue;
    await yieldThread();
    sliceEnd = Date.now() + SLICE_MS;
  }
}
