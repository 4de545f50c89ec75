import type { ApiObject } from "./api-object";
import { parseAddress } from "./blocks";
import { type Book, EVENTS } from "./book";
import { serialOf } from "./entry";
import { ExcelError, found } from "./errors";
import { localeOf } from "./locale";
import { namesApi } from "./names-api";
import { RangeApi } from "./range-api";
import type { Sheet } from "./sheet";
import { tablesApi, worksheetApi } from "./worksheet-api";

function worksheetsApi(book: Book): ApiObject {
  const api = (sheet?: Sheet) => (sheet ? worksheetApi(book, sheet) : null);
  return {
    type: "WorksheetCollection",
    items: () => book.sheets.map(api),
    item: (key: string) => api(found(book.find(key))),
    GetItemOrNullObject: (key: string) => api(book.find(key)),
    GetActiveWorksheet: () => api(book.active),
    Add: (name: string) => api(book.add(name)),
    ...Object.fromEntries(
      Object.keys(EVENTS).map((event) => [
        `_Register${event}Event`,
        () => void book.subscribed.add(event),
      ]),
    ),
  };
}

function settingsApi({ settings }: Book): ApiObject {
  const setting = (Key: string) =>
    Object.hasOwn(settings, Key) ? { type: "Setting", Key, Value: settings[Key] } : null;
  return {
    type: "SettingCollection",
    GetItemOrNullObject: setting,
    Add(key: string, value: string) {
      settings[key] = value;
      return setting(key);
    },
  };
}

function applicationApi({ excel }: Book): ApiObject {
  const { name, decimal, thousands } = localeOf(excel);
  return {
    type: "Application",
    CalculationMode: excel.manualCalculation ? "Manual" : "Automatic",
    UseSystemSeparators: true,
    // Excel's own are not in force, and need not be the system's.
    DecimalSeparator: ".",
    ThousandsSeparator: ",",
    CultureInfo: {
      type: "CultureInfo",
      Name: name,
      NumberFormat: {
        type: "NumberFormatInfo",
        NumberDecimalSeparator: decimal,
        NumberGroupSeparator: thousands,
      },
    },
  };
}

export function workbookApi(book: Book): ApiObject {
  const selected = (address: string) => new RangeApi(book, book.active, parseAddress(address));
  return {
    type: "Workbook",
    Worksheets: worksheetsApi(book),
    // office.js finds a table again through the workbook.
    Tables: {
      type: "TableCollection",
      item: (name: string) =>
        tablesApi(book, found(book.sheets.find((sheet) => name in sheet.tables))).item(name),
    },
    Application: applicationApi(book),
    Settings: settingsApi(book),
    Names: namesApi(book, book.names, "Workbook"),
    Protection: { type: "WorkbookProtection", Protected: book.spec.protected ?? false },
    Functions: {
      type: "Functions",
      Date: (year: number, month: number, day: number) => ({
        type: "FunctionResult",
        Error: null,
        Value: serialOf(year, month, day, book.spec.date1904 ?? false),
      }),
      Year: ({ Values: [[serial]] }: ApiObject) => ({
        type: "FunctionResult",
        Error: null,
        Value: new Date(
          (serial - serialOf(1970, 1, 1, book.spec.date1904 ?? false)) * 86_400_000,
        ).getUTCFullYear(),
      }),
    },
    GetSelectedRange() {
      if (!book.selection.includes(",")) return selected(book.selection);
      throw new ExcelError(
        "InvalidSelection",
        "The current selection is invalid for this operation.",
      );
    },
    GetActiveCell: () => selected(book.selection.split(",")[0]).GetCell(0, 0),
  };
}
