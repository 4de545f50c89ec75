import { type Fault, ModelError } from "./errors";

/** The result of the work, or if it throws a ModelError, that of `refused`. */
export function orElse<Result, Other>(
  work: () => Result,
  refused: (fault: Fault) => Other,
): Result | Other {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof ModelError)) throw error;
    return refused(error.fault);
  }
}

/** The result of the work, or undefined if it throws a ModelError. `refused` gets its message. */
export function ifPossible<Result>(
  work: () => Result,
  refused?: (message: string) => void,
): Result | undefined {
  return orElse(work, ({ message }) => void refused?.(message));
}
