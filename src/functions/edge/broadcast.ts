import { InputError } from "../../models/errors";
import { allows, type Rule } from "../../models/rules";
import { isBlank, readNumber } from "./cells";
import { type Argument, cellsOf, describeShape, isLeftOut, type Rows } from "./ranges";

/** An argument that holds a number for each bank. */
export interface NumberArgument {
  readonly name: string;
  readonly rule: Rule;
  readonly argument: Argument;
  /** Its value when it is left out. Without one it is required. */
  readonly omitted?: number;
}

interface Source {
  readonly index: number;
  readonly parameter: NumberArgument;
  readonly cells: Rows;
  /** 1 where the range extends that way, and 0 where its one row or column repeats. */
  readonly rowStep: number;
  readonly columnStep: number;
}

/** Arguments lined up as Excel lines up ranges: a column against a row gives a grid. */
export class Broadcast {
  readonly rowCount: number;
  readonly columnCount: number;
  /** The numbers of the bank last loaded, in the parameters' order. */
  readonly numbers: Float64Array;
  /** The arguments read for each bank: ranges, and single cells that hold no plain, valid number. */
  private readonly varying: Source[] = [];
  /** The numbers that `gather` last copied, bank by bank. */
  private gathered = new Float64Array(0);
  /** The arguments that must all be blank for a row to be blank. */
  private readonly checkedForBlanks: Source[];

  /** With `zerosAreBlank`, a row of nothing but zeros is blank even though every rule allows 0. */
  constructor(
    parameters: readonly NumberArgument[],
    private readonly zerosAreBlank = false,
  ) {
    this.numbers = new Float64Array(parameters.length);
    const given: Source[] = [];
    parameters.forEach((parameter, index) => {
      if (parameter.omitted !== undefined && isLeftOut(parameter.argument)) {
        this.numbers[index] = parameter.omitted;
        return;
      }
      const cells = cellsOf(parameter.argument);
      const [rowStep, columnStep] = [Number(cells.length > 1), Number(cells[0].length > 1)];
      given.push({ index, parameter, cells, rowStep, columnStep });
    });

    const ranges = given.filter((source) => source.rowStep + source.columnStep > 0);
    this.rowCount = commonLength(ranges, (source) => source.cells.length);
    this.columnCount = commonLength(ranges, (source) => source.cells[0].length);
    // A formula filled down past the last bank has no ranges, only blank cells and its defaults.
    const required = given.filter(({ parameter }) => parameter.omitted === undefined);
    this.checkedForBlanks = ranges.length === 0 && required.length > 1 ? required : ranges;

    for (const source of given) {
      const cell = source.cells[0][0];
      const isConstant =
        !ranges.includes(source) && typeof cell === "number" && allows(source.parameter.rule, cell);
      if (isConstant) this.numbers[source.index] = cell;
      else this.varying.push(source);
    }
  }

  /**
   * Copies the next banks' plain numbers out of their cells, with NaN for a cell that may be blank
   * or bad. Each row of a range is its own array, and a tight loop hides the cache misses.
   */
  gather(start: number, end: number): void {
    const { varying, columnCount } = this;
    const size = (end - start) * varying.length;
    if (this.gathered.length !== size) this.gathered = new Float64Array(size);
    const { gathered } = this;
    varying.forEach(({ parameter: { rule }, cells, rowStep, columnStep }, i) => {
      let row = Math.floor(start / columnCount);
      let column = start % columnCount;
      for (let at = i; at < gathered.length; at += varying.length) {
        const cell = cells[row * rowStep][column * columnStep];
        gathered[at] = typeof cell === "number" && cell !== 0 && allows(rule, cell) ? cell : NaN;
        if (++column < columnCount) continue;
        column = 0;
        row++;
      }
    });
  }

  /** Reads one of the gathered banks into `numbers`. False if it needs `isBlank` and `load`. */
  loadGathered(offset: number): boolean {
    const { varying, numbers, gathered } = this;
    for (let i = 0; i < varying.length; i++) {
      const value = gathered[offset * varying.length + i];
      if (Number.isNaN(value)) return false;
      numbers[varying[i].index] = value;
    }
    return varying.length > 0;
  }

  /** Reads one bank into `numbers`, or throws for its first bad cell. */
  load(row: number, column: number): void {
    for (const { index, parameter, cells, rowStep, columnStep } of this.varying) {
      const cell = cells[row * rowStep][column * columnStep];
      this.numbers[index] = readNumber(parameter.name, cell, parameter.rule);
    }
  }

  /** Whether every range is blank here, and at least one of them cannot have meant zero. */
  isBlank(row: number, column: number): boolean {
    const { checkedForBlanks } = this;
    let cannotBeZero = false;
    for (let i = 0; i < checkedForBlanks.length; i++) {
      const { parameter, cells, rowStep, columnStep } = checkedForBlanks[i];
      const cell = cells[row * rowStep][column * columnStep];
      if (typeof cell === "number" ? cell !== 0 : !isBlank(cell)) return false;
      cannotBeZero ||= cell !== 0 || this.zerosAreBlank || !allows(parameter.rule, 0);
    }
    return cannotBeZero;
  }
}

function commonLength(ranges: readonly Source[], lengthOf: (source: Source) => number): number {
  const [first, ...others] = ranges.filter((source) => lengthOf(source) > 1);
  if (!first) return 1;
  const misfit = others.find((source) => lengthOf(source) !== lengthOf(first));
  if (!misfit) return lengthOf(first);
  throw new InputError(
    `${misfit.parameter.name} is ${describeShape(misfit.cells)} but ${first.parameter.name} is ${describeShape(first.cells)}; select ranges of one size`,
  );
}
