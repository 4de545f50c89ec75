const LONGEST = 1000;

/**
 * Shows what Excel hands to a function for each of three arguments, such as a blank cell, an error
 * or a skipped argument. The pane's "Check this Excel" uses it.
 * @customfunction SOLVENT_ECHO SOLVENT.ECHO
 * @param first Any value or range.
 * @param [second] Another.
 * @param [third] A third.
 * @remarks Each comes back as JSON, cut at 1,000 characters: a range is a list of rows, and null is nothing.
 * @example =SOLVENT.ECHO(5, 0, TRUE) gives {"[[5]]","[[0]]","[[true]]"}
 */
export function solventEcho(
  first: unknown[][],
  second?: unknown[][],
  third?: unknown[][],
): unknown[][] {
  return [[first, second, third].map((sent) => JSON.stringify(sent ?? null).slice(0, LONGEST))];
}
