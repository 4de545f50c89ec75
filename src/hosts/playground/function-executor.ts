import {
  ArrayValueObject,
  AsyncObject,
  BaseFunction,
  type BaseValueObject,
  BooleanValueObject,
  type ErrorType,
  ErrorValueObject,
  FunctionType,
  type IFunctionInfo,
  NumberValueObject,
  StringValueObject,
} from "@univerjs/preset-sheets-core";
import { CellError, type CustomFunction } from "./custom-functions";

/** Univer's error values carry no message, so the last ones are kept by sheet and cell. */
export class ErrorMessages {
  private readonly byCell = new Map<string, string>();

  set(sheetId: string, row: number, column: number, message: string | undefined): void {
    if (message) this.byCell.set(`${sheetId},${row},${column}`, message);
    else if (this.byCell.size > 0) this.byCell.delete(`${sheetId},${row},${column}`);
  }

  get(sheetId: string, row: number, column: number): string | undefined {
    return this.byCell.get(`${sheetId},${row},${column}`);
  }
}

/** Calls a custom function as Excel would. Univer's own wrapper turns blanks into zeros. */
export class FunctionExecutor extends BaseFunction {
  constructor(
    private readonly custom: CustomFunction,
    private readonly messages: ErrorMessages,
  ) {
    super(custom.name);
    this.minParams = custom.parameters.filter((parameter) => !parameter.optional).length;
    this.maxParams = custom.parameters.length;
  }

  override isAsync(): boolean {
    return true;
  }

  override calculate(...args: BaseValueObject[]): AsyncObject {
    // One exception would stop the calculation of the whole workbook.
    return new AsyncObject(
      this.evaluate(args).catch(() => valueObjectOf(new CellError("#VALUE!"))),
    );
  }

  private async evaluate(args: readonly BaseValueObject[]): Promise<BaseValueObject> {
    const { row, column, subUnitId } = this;
    const sent = this.custom.parameters.map(({ dimensionality }, index) => {
      const argument = args[index];
      if (argument === undefined || argument.isNull()) return null;
      const cells = matrixOf(argument);
      return dimensionality === "matrix" ? cells : cells[0][0];
    });
    const result = await this.custom.call(...sent);
    const calculateValueList = result.map((cells, down) =>
      cells.map((cell, across) => {
        const message = cell instanceof CellError ? cell.message : undefined;
        this.messages.set(subUnitId ?? "", row + down, column + across, message);
        return valueObjectOf(cell);
      }),
    );
    const [rowCount, columnCount] = [result.length, result[0].length];
    if (rowCount * columnCount === 1) return calculateValueList[0][0];
    const nowhere = { unitId: "", sheetId: "", row: -1, column: -1 };
    return ArrayValueObject.create({ calculateValueList, rowCount, columnCount, ...nowhere });
  }
}

function matrixOf(argument: BaseValueObject): unknown[][] {
  if (!(argument instanceof ArrayValueObject)) return [[plainValue(argument)]];
  return Array.from({ length: argument.getRowCount() }, (_, row) =>
    Array.from({ length: argument.getColumnCount() }, (_, column) =>
      plainValue(argument.get(row, column) ?? null),
    ),
  );
}

function plainValue(value: BaseValueObject | null): unknown {
  if (value === null || value.isNull()) return null;
  return value.isError() ? new CellError(String(value.getValue())) : value.getValue();
}

function valueObjectOf(cell: unknown): BaseValueObject {
  if (cell instanceof CellError) return ErrorValueObject.create(cell.code as ErrorType);
  if (typeof cell === "number") return NumberValueObject.create(cell);
  return typeof cell === "boolean"
    ? BooleanValueObject.create(cell)
    : StringValueObject.create(String(cell));
}

/** What autocomplete and the argument hints show. */
export function descriptionOf({ name, description, parameters }: CustomFunction): IFunctionInfo {
  return {
    functionName: name,
    functionType: FunctionType.User,
    description,
    abstract: description,
    functionParameter: parameters.map((parameter) => ({
      name: parameter.name,
      detail: parameter.description,
      example: parameter.name,
      require: parameter.optional ? 0 : 1,
      repeat: 0,
    })),
  };
}
