import { type Fault, ModelError } from "../../models/errors";

/** The result of the work, or what `refused` makes of the reason that it has none. */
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

/** The result of one part of a study, or undefined if it is refused; `refused` then hears why. */
export function ifPossible<Result>(
  work: () => Result,
  refused?: (message: string) => void,
): Result | undefined {
  return orElse(work, ({ message }) => void refused?.(message));
}
