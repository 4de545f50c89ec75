import type { ApiObject } from "./api-object";
import type { FunctionEntry } from "./spec";

/** The flag that allowCustomDataForDataTypeAny sets on a call. */
const HAS_RICH_VALUES = 8;
const ERROR_CODES = { 1: "#N/A", 5: "#DIV/0!", 6: "#NUM!", 7: "#VALUE!", 8: "#NULL!" };

/** What a cell gets from a custom function, as office.js sends it. */
export type Outcome = { value: any } | { error: string; message: string };

/** A formula's arguments as Excel sends them: a cell for a range is 1 by 1; one left out is null. */
export function argumentsFor({ name, parameters }: FunctionEntry, given: unknown[]) {
  if (given.length > parameters.length) throw new Error(`Too many arguments for ${name}`);
  return parameters.map(({ dimensionality, optional, name: parameter }, index) => {
    const value = given[index];
    if (value === undefined && !optional) throw new Error(`${name} needs ${parameter}`);
    if (value === undefined) return null;
    return dimensionality === "matrix" && !Array.isArray(value) ? [[value]] : value;
  });
}

/** office.js expects each rich value as JSON inside an object of its own. */
function packed(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(packed);
  return typeof value === "object" && value !== null ? { value: JSON.stringify(value) } : value;
}

/** Calls custom functions through the dispatcher in office.js. */
export class FunctionCalls {
  private readonly waiting = new Map<number, (outcome: Outcome) => void>();
  private nextId = 1;
  private markReady!: () => void;
  private readonly ready = new Promise<void>((resolve) => (this.markReady = resolve));

  readonly services: Record<string, ApiObject> = {
    "Microsoft.InternalService.AddinInternalService": {
      type: "AddinInternalService",
      NotifyActionHandlerReady: () => undefined,
    },
    "Microsoft.ExcelServices.CustomFunctions": {
      type: "CustomFunctions",
      _SetOsfControlContainerReadyForCustomFunctions: () => this.markReady(),
      _GetEnabledFeatures: () => [],
      SetInvocationArrayResults: (results: any[][]) => results.forEach((row) => this.settle(row)),
    },
  };

  constructor(private readonly send: (message: unknown[]) => void) {}

  /** An error, a formatted number or a data type is given as an Excel.CellValue. */
  async call(id: string, args: unknown[]): Promise<Outcome> {
    await this.ready;
    const invocation = this.nextId++;
    return new Promise((resolve) => {
      this.waiting.set(invocation, resolve);
      this.send([invocation, id, packed(args), "Sheet1!A1", HAS_RICH_VALUES]);
    });
  }

  private settle([invocation, succeeded, value, code]: any[]) {
    const error = ERROR_CODES[code] ?? `failure ${code}`;
    this.waiting.get(invocation)!(succeeded ? { value } : { error, message: value });
    this.waiting.delete(invocation);
  }
}
