import { onRanges } from "./declare/declaration";
import { Kind } from "./declare/parameter";

const LONGEST = 1000;

const unchecked = new Kind<unknown, unknown>({
  fromCells: (name, args) => args.get(name),
  fromLibrary: (name, args) => args.get(name),
});

export const solvent = {
  echo: onRanges({
    help: `Shows what Excel hands to a function for each of three arguments, such as a blank cell,
      an error or a skipped argument. The pane's "Check this Excel" uses it.`,
    remarks: `Each comes back as JSON, cut at 1,000 characters: a range is a list of rows, and null
      is nothing.`,
    examples: ['=SOLVENT.ECHO(5, 0, TRUE) gives {"[[5]]","[[0]]","[[true]]"}'],
    parameters: {
      first: unchecked.help("Any value or range."),
      second: { ...unchecked.help("Another."), isOptional: true },
      third: { ...unchecked.help("A third."), isOptional: true },
    },
    call: ({ first, second, third }) => [
      [first, second, third].map((sent) => JSON.stringify(sent ?? null).slice(0, LONGEST)),
    ],
  }),
};
