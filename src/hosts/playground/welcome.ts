import { layOut } from "../../jobs/layout/lay-out";
import type { Format, ResultSheet } from "../../jobs/frame/result";
import { solveJob } from "../../jobs/solve/job";
import type { OpenedFile } from "./opened-file";
import { sheetDataOf } from "./sheet-data";

/** A sheet of live formulas on one bank's figures. They have no saved values: all are calculated here. */
function formulaSheet(): ResultSheet {
  const bank = "B6,B7,B8,B9,1,B9,0";
  const inputs: [string, number, Format][] = [
    ["Equity", 3, "money"],
    ["Equity volatility", 0.8, "percent"],
    ["Debt", 10, "money"],
    ["Risk-free rate", 0.05, "percent"],
  ];
  const results: [string, string, Format][] = [
    ["Assets", `MERTON.SOLVE(${bank},"assets")`, "decimal"],
    ["Asset volatility", `MERTON.SOLVE(${bank},"assetVol")`, "percent"],
    ["Default probability", "MERTON.PD(A12,B12,B8,B9)", "probability"],
    ["Credit spread", "MERTON.SPREAD(A12,B12,B8,B9)", "percent"],
    ["Capital for a 1% PD", "MERTON.CAPITAL(0.01,A12,B12,B8,B9)", "decimal"],
  ];
  return {
    name: "Try a formula",
    title: "One firm, without Solver",
    lines: [
      "Change an input, or type =MERTON. in any cell.",
      "The inputs are those of Hull's textbook example.",
    ],
    tables: [
      {
        key: "inputs",
        columns: [
          { header: "Input", format: "text", values: inputs.map(([label]) => label) },
          {
            header: "Value",
            format: "general",
            values: inputs.map(([, value]) => value),
            rowFormats: inputs.map(([, , format]) => format),
          },
        ],
      },
      {
        key: "results",
        columns: results.map(([header, formula, format]) => ({
          header,
          formula,
          format,
          values: [null],
        })),
        live: Uint8Array.of(1),
      },
    ],
  };
}

/** The example banks, with a live PD beside each. */
function bankSheet(): ResultSheet {
  const { sheet } = solveJob.example();
  const [table] = sheet.tables;
  const values = Array.from(table.columns[0].values, () => null);
  const formula = 'MERTON.SOLVE(C{row},D{row},E{row},F{row},1,F{row},0,"pd")';
  const columns = [
    ...table.columns,
    { header: "PD by formula", format: "probability" as const, values, formula },
  ];
  return { ...sheet, tables: [{ ...table, columns, live: new Uint8Array(values.length).fill(1) }] };
}

/** The workbook that the playground opens on. */
export function welcomeFile(): OpenedFile {
  const sheets = [bankSheet(), formulaSheet()].map((sheet) => ({
    ...sheetDataOf(layOut(sheet)),
    name: sheet.name,
  }));
  return { name: "Solvent example", date1904: false, book: { sheets: [], names: [] }, sheets };
}
