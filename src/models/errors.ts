/**
 * - blank: the cell is empty, or marked as missing.
 * - unmatched: a joined table has no row for this one.
 * - shortHistory: the bank has too few earlier dates.
 * - notPositive: a figure that must be above zero is not.
 * - frozenPrice: the share's price has stopped moving.
 * - closed: the bank has stopped reporting.
 * - afterFailure: the row is dated on or after its bank's failure.
 * - notYetKnown: the row's horizon ends after the last date whose failures are known.
 * - separation: a logit has no finite fit, as its regressors tell failures from survivors exactly.
 */
export type FaultCode =
  | "blank"
  | "unmatched"
  | "shortHistory"
  | "notPositive"
  | "frozenPrice"
  | "closed"
  | "afterFailure"
  | "notYetKnown"
  | "separation";

/** Why a value or a row cannot be used. */
export interface Fault {
  /** Set where code must tell this fault from others: the words are for people alone. */
  readonly code?: FaultCode;
  /** Set once the message begins with the date on which the fault lies. */
  readonly day?: number;
  /** The same words for every row with this trouble, so that failures can be grouped. */
  readonly cause: string;
  /** Names the parameter, the value and the remedy. */
  readonly message: string;
}

/** True where no value was given, as opposed to a bad one. */
export function isAbsent(fault: Fault | undefined): boolean {
  return fault?.code === "blank" || fault?.code === "unmatched";
}

/** A failure whose message is written for the user. */
export abstract class ModelError extends Error {
  readonly fault: Fault;

  constructor(fault: Fault | string) {
    const whole = typeof fault === "string" ? { cause: fault, message: fault } : fault;
    super(whole.message);
    this.fault = whole;
  }
}

/** The input is refused: #VALUE! in a cell, a status in a row, exit code 1 in the command. */
export class InputError extends ModelError {
  override readonly name = "InputError";
}

/** The input is valid but the equations have no answer that can be trusted: #N/A in a cell. */
export class NoSolutionError extends ModelError {
  override readonly name = "NoSolutionError";
}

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
