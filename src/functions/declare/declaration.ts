import { listed, quoted } from "../../table/wording";
import { Broadcast } from "../edge/broadcast";
import type { ResultCell } from "../edge/cells";
import { type Argument, readChoice } from "../edge/ranges";
import { oneCellEach, severalCellsEach } from "../edge/row-wise";
import { type Cells, spill, spillReport, spillRows } from "../edge/spill";
import { callForEachBank, callReadingArguments } from "./named-values";
import { Arguments, type Input, type ParameterList, type Values } from "./parameter";

// A function is declared by `rowWise`, `report`, `onRanges` or `custom`. Its worksheet function,
// its function in the library and its entry in the reference all come from that declaration.

interface Description {
  /** At most 255 characters, as it is a tooltip. Line breaks count as spaces. */
  readonly help: string;
  /** What the reference adds to the help. */
  readonly remarks?: string;
  /** Each reads "=FORMULA gives VALUE", and is also run as a test. */
  readonly examples: readonly string[];
  /** Given for a function whose last argument, `output`, picks one of its results. */
  readonly outputHelp?: string;
}

/** `LibraryInput` and `LibraryResult` are what its function in the library takes and gives. */
export interface Declaration<LibraryInput = unknown, LibraryResult = unknown> extends Description {
  readonly parameters: ParameterList;
  /** Takes Excel's arguments, in order. */
  readonly inCells: (...sent: Argument[]) => ResultCell[][] | Promise<ResultCell[][]>;
  /** Reads and checks the arguments that a program gave, and calls the model. */
  readonly inLibrary: (args: Arguments<unknown>) => LibraryResult;
  /** Never set. It is here only so that the type can be inferred. */
  readonly input?: LibraryInput;
}

interface Spec<P extends ParameterList, Result, LibraryResult> extends Description {
  readonly parameters: P;
  /** Calls the model. Each value is read and checked when this first takes it. */
  readonly call: (values: Values<P>) => Result;
  /** For a library result that is not the call's own. */
  readonly toLibrary?: (result: Result) => LibraryResult;
  /** In cells, arguments to check before `call` starts. Of two mistakes, the first is reported. */
  readonly checkFirst?: readonly (keyof P & string)[];
}

type Ranges<P> = Readonly<Record<keyof P, Argument>>;

/** One call from a cell. */
interface CellCall<P extends ParameterList, Result> {
  /** The arguments as Excel sent them. */
  readonly ranges: Ranges<P> & { readonly output?: Argument };
  /** Reads and checks one argument, as its kind of parameter does. */
  readonly read: <Name extends keyof P & string>(name: Name) => Values<P>[Name];
  readonly call: (values: Values<P>) => Result;
  /** Calls with every argument read in that way. */
  readonly readAndCall: () => Result;
}

/** Either `toCells` makes what the cells show, or `call` gives it as it is. */
type CellOutput<P extends ParameterList, Result, Shown> =
  | { readonly toCells: (result: Result, values: Values<P>) => Shown }
  | { readonly toCells?: undefined; readonly call: (values: Values<P>) => Shown };

/**
 * A function of one bank. In cells each `number` may be a range of banks, and other parameters are
 * read once for all. With `labels` it has several results, which `toCells` puts in their order.
 */
export function rowWise<P extends ParameterList, Result>(
  spec: Spec<P, Result, Result> & {
    /** Whether a row of nothing but zeros is blank, although every rule allows 0. */
    readonly zerosAreBlank?: (ranges: Ranges<P>) => boolean;
  } & (
      | { labels: readonly string[]; toCells: (result: Result) => number[]; outputHelp: string }
      | { labels?: undefined; call: (values: Values<P>) => number | string }
    ),
): Declaration<Input<P>, Result> {
  const names = Object.keys(spec.parameters);
  const numbers = names.flatMap((name) => {
    const { aligned } = spec.parameters[name];
    return aligned?.as === "number" ? [{ name, ...aligned }] : [];
  });
  const others = names.filter((name) => spec.parameters[name].aligned?.as !== "number");
  const callWith = callForEachBank<Result>(numbers, others, spec.call);

  const fill = ({ ranges, read }: CellCall<P, Result>): Promise<ResultCell[][]> => {
    const picked = spec.labels && readChoice("output", ranges.output, spec.labels, undefined);
    const compute = callWith(others.map(read));
    const banks = new Broadcast(
      numbers.map(({ name, rule, omitted }) => ({ name, rule, omitted, argument: ranges[name] })),
      spec.zerosAreBlank?.(ranges),
    );
    if (!spec.labels) return oneCellEach(banks, compute as (bank: Float64Array) => number | string);
    const { labels, toCells } = spec;
    if (!picked) return severalCellsEach(banks, labels, compute, toCells);
    const index = labels.indexOf(picked);
    return oneCellEach(banks, (bank) => toCells(compute(bank))[index]);
  };
  return custom<P, Result>({ ...spec, inCells: (from) => spillRows(() => fill(from)) });
}

/** A function of whole ranges that gives one value or a table. */
export function onRanges<P extends ParameterList, Result, LibraryResult = Result>(
  spec: Spec<P, Result, LibraryResult> & CellOutput<P, Result, Cells>,
): Declaration<Input<P>, LibraryResult> {
  const show = callFromCells<P, Result, Cells>(spec);
  return custom<P, Result, LibraryResult>({
    ...spec,
    inCells: ({ read }) => spill(() => show(read)),
  });
}

/** A function of whole ranges that gives a value for each label. `outputHelp` lists them by default. */
export function report<
  P extends ParameterList,
  Label extends string,
  Result,
  LibraryResult = Result,
>(
  spec: Spec<P, Result, LibraryResult> & {
    readonly labels: readonly Label[];
  } & CellOutput<P, Result, Record<NoInfer<Label>, ResultCell>>,
): Declaration<Input<P>, LibraryResult> {
  const show = callFromCells<P, Result, Record<Label, ResultCell>>(spec);
  return custom<P, Result, LibraryResult>({
    outputHelp: `One result alone: ${listed(spec.labels.map(quoted), "or", Infinity)}.`,
    ...spec,
    inCells: ({ ranges, read }) => spillReport(spec.labels, ranges.output, () => show(read)),
  });
}

/** A function that reads its own ranges and makes its own cells, as none of the others suits. */
export function custom<P extends ParameterList, Result, LibraryResult = Result>(
  spec: Spec<P, Result, LibraryResult> & {
    readonly inCells: (from: CellCall<P, Result>) => ResultCell[][] | Promise<ResultCell[][]>;
  },
): Declaration<Input<P>, LibraryResult> {
  const { parameters, call, toLibrary, inCells } = spec;
  const names = Object.keys(parameters);
  const argumentNames = spec.outputHelp ? [...names, "output"] : names;
  const readers = Object.values(parameters).map(({ fromLibrary }) => fromLibrary);
  const callModel = callReadingArguments(names, [], call);
  return {
    ...spec,
    inCells: (...sent) => {
      const ranges: Record<string, Argument> = {};
      argumentNames.forEach((name, index) => (ranges[name] = sent[index]));
      const args = new Arguments(parameters, ranges);
      const read = (name: string): unknown => parameters[name].fromCells(name, args);
      const readAndCall = (): Result => callModel(read);
      return inCells({ ranges, read, call, readAndCall } as CellCall<P, Result>);
    },
    inLibrary: (args) => {
      const result = callModel((name, index) => readers[index](name, args));
      return toLibrary ? toLibrary(result) : (result as unknown as LibraryResult);
    },
  };
}

/** Gives the function that reads a cell's arguments, calls the model and makes what is shown. */
function callFromCells<P extends ParameterList, Result, Shown>(
  spec: Spec<P, Result, unknown> & CellOutput<P, Result, Shown>,
): (read: (name: string) => unknown) => Shown {
  const { parameters, checkFirst = [], toCells } = spec;
  const call: (values: Values<P>) => Result = spec.call;
  return callReadingArguments(Object.keys(parameters), checkFirst, (values) =>
    toCells ? toCells(call(values), values) : (call(values) as unknown as Shown),
  );
}
