import { parse, tokenize } from "@borgar/fx";
import { type Block, parseAddress } from "./blocks";
import type { Book } from "./book";
import type { FunctionCalls } from "./function-calls";
import { isFormula, type Sheet, valueOf } from "./sheet";
import type { FunctionEntry, Value } from "./spec";

type Cells = Value[][];

const BUSY = "#BUSY!";
const errorOf = (value: Value) => (value as { error?: string } | null)?.error;
const error = (code: string): Cells => [[{ error: code }]];

const OPERATORS = {
  "+": (a: number, b: number) => a + b,
  "-": (a: number, b?: number) => (b === undefined ? -a : a - b),
  "*": (a: number, b: number) => a * b,
  "/": (a: number, b: number) => a / b,
  "%": (a: number) => a / 100,
};
const BUILT_IN: Record<string, (...args: Cells[]) => Cells> = {
  INDEX: (cells, [[row]], [[column]]) => [
    [cells[Number(row) - 1]?.[Number(column) - 1] ?? { error: errorOf(cells[0][0]) ?? "#REF!" }],
  ],
  IF: ([[condition]], yes, no) => (condition ? yes : no),
  ISNUMBER: ([[value]]) => [[typeof value === "number"]],
  AND: (...conditions) => [[!conditions.flat(2).includes(false)]],
  OR: (...conditions) => [[conditions.flat(2).includes(true)]],
  NA: () => error("#N/A"),
  SUM: (cells) => [[cells.flat().reduce((sum: number, value) => sum + Number(value), 0)]],
};

/** Calculates the formulas that the add-in enters, with its functions called through office.js. */
export class Calculation {
  /** For each formula that was started, what its references held then. */
  private readonly inputs = new WeakMap<object, string>();
  private readonly trees = new Map<string, any>();
  private isUpdateDue = false;

  constructor(
    private readonly book: Book,
    private readonly calls: FunctionCalls,
  ) {}

  /** Starts each formula that is new, or whose inputs have changed. */
  update() {
    if (!this.book.excel.functions) return;
    for (const sheet of this.book.sheets)
      sheet.rows.forEach((cells, row) =>
        cells.forEach((_, column) => this.start(sheet, row, column)),
      );
  }

  private start(sheet: Sheet, row: number, column: number) {
    const cell = sheet.rows[row][column];
    if (!isFormula(cell) || !cell.isEntered) return;
    const { formula } = cell;
    if (!this.trees.has(formula)) this.trees.set(formula, parse(tokenize(formula)));
    const tree = this.trees.get(formula);
    const inputs = JSON.stringify(referencesIn(tree).map((text) => this.cellsAt(text, sheet)));
    if (this.inputs.get(cell) === inputs || inputs.includes(BUSY)) return;
    const running = (sheet.rows[row][column] = { ...cell, value: { error: BUSY } as Value });
    this.inputs.set(running, inputs);
    const show = (result: Cells) => {
      if (sheet.rows[row][column] !== running) return;
      (this.book.excel.noSpills ? [[result[0][0]]] : result).forEach((values, down) =>
        values.forEach((value, across) => {
          // A null in a result shows as 0.
          if (down + across === 0) running.value = value ?? 0;
          else (sheet.rows[row + down] ??= [])[column + across] = value ?? 0;
        }),
      );
      this.book.raise("Calculated", sheet);
      this.updateSoon();
    };
    void this.evaluate(tree, sheet).then(show);
  }

  private updateSoon() {
    if (this.isUpdateDue) return;
    this.isUpdateDue = true;
    setTimeout(() => {
      this.isUpdateDue = false;
      this.update();
    });
  }

  private async evaluate(node: any, sheet: Sheet): Promise<Cells> {
    if (node.type === "Literal") return [[node.value]];
    if (node.type === "ErrorLiteral") return error(node.value);
    if (node.type === "ArrayExpression")
      return node.elements.map((row: any[]) => row.map(({ value }) => value));
    if (node.type === "ReferenceIdentifier") return this.cellsAt(node.value, sheet);
    const args: Cells[] = await Promise.all(
      node.arguments.map((arg: unknown) => arg && this.evaluate(arg, sheet)),
    );
    if (node.operator === "=") return [[(args[0][0][0] ?? "") === args[1][0][0]]];
    if (node.operator === "<") return [[Number(args[0][0][0]) < Number(args[1][0][0])]];
    if (node.operator === ">") return [[Number(args[0][0][0]) > Number(args[1][0][0])]];
    if (node.operator) {
      const result = OPERATORS[node.operator](...args.map(([[value]]) => Number(value)));
      return Number.isFinite(result) ? [[result]] : error("#DIV/0!");
    }
    const entry = this.book.excel.functions!.find(({ name }) => name === node.callee.name);
    return entry
      ? this.callAddIn(entry, args)
      : (BUILT_IN[node.callee.name]?.(...args) ?? error("#NAME?"));
  }

  private async callAddIn({ id, parameters }: FunctionEntry, args: (Cells | null)[]) {
    const { blank = null, skipped = null, dataTypes, errorFailsSpill } = this.book.excel;
    // Without data types, an error cell may never reach the function.
    if (!dataTypes && args.flat(2).some(errorOf)) return error("#VALUE!");
    const sent = parameters.map(({ dimensionality }, at) => {
      const isRange = dimensionality === "matrix";
      if (!args[at]) return isRange && at < args.length ? skipped : null;
      const cells = args[at].map((values) => values.map((value) => richValueOf(value ?? blank)));
      return isRange ? cells : cells[0][0];
    });
    const outcome = await this.calls.call(id, sent);
    if ("error" in outcome) return error(outcome.error);
    const cells: Cells = outcome.value.map((values: any[]) =>
      values.map((value) => (value?.code ? { error: value.code } : value)),
    );
    return errorFailsSpill && cells.flat().some(errorOf) ? error("#VALUE!") : cells;
  }

  /** An address, a name, or a Table's column. */
  private cellsAt(reference: string, home: Sheet): Cells {
    const named = home.names[reference] ?? this.book.names[reference];
    if (named) return this.cellsAt(named.slice(1), home);
    const [, table, header] = /^(\w+)\[(.+)\]$/.exec(reference) ?? [];
    if (table) {
      const owner = this.book.sheets.find((sheet) => table in sheet.tables);
      if (!owner) return error("#REF!");
      const [headers, ...rows] = cellsIn(owner, parseAddress(owner.tables[table]));
      return rows.map((values) => [values[headers.indexOf(header)]]);
    }
    const [, name, address] = /^(?:'?(.+?)'?!)?([^!]+)$/.exec(reference)!;
    const sheet = name ? this.book.find(name) : home;
    if (!sheet || !/^[$A-Z]+\d/.test(address)) return error("#REF!");
    return cellsIn(sheet, parseAddress(address.replaceAll("$", "")));
  }
}

function cellsIn({ rows }: Sheet, { row, column, rowCount, columnCount }: Block): Cells {
  return Array.from({ length: rowCount }, (_, down) =>
    Array.from({ length: columnCount }, (_, across) =>
      valueOf(rows[row + down]?.[column + across]),
    ),
  );
}

function referencesIn(node: any): string[] {
  if (node?.type === "ReferenceIdentifier") return [node.value];
  return node?.arguments?.flatMap(referencesIn) ?? [];
}

const ERROR_TYPES = {
  "#DIV/0!": "Div0",
  "#N/A": "NotAvailable",
  "#NAME?": "Name",
  "#NULL!": "Null",
  "#NUM!": "Num",
  "#REF!": "Ref",
  "#VALUE!": "Value",
};

/** In the form of Microsoft's Excel.CellValue. */
export function richValueOf(value: Value) {
  if (typeof value !== "object" || value === null) return value;
  if ("formatted" in value)
    return {
      type: "FormattedNumber",
      basicType: "Double",
      basicValue: value.formatted,
      numberFormat: "0.00",
    };
  if ("entity" in value)
    return { type: "LinkedEntity", basicType: "Error", basicValue: "#VALUE!", text: value.entity };
  return {
    type: "Error",
    basicType: "Error",
    basicValue: value.error,
    errorType: ERROR_TYPES[value.error],
  };
}
