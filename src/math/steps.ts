/** Long work that pauses often, so that its caller can report progress or let other work run. */
export type Steps<Result> = Generator<void, Result, void>;

/** Does all of the work, calling `atPause` at each pause. */
export function finish<Result>(steps: Steps<Result>, atPause?: () => void): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
    atPause?.();
  }
}
