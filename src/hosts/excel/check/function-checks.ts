import { PD_FLOOR } from "../../../models/merton/default-risk";
import type { Cell } from "../../../table/grid";
import type { Example } from "../../../taskpane/function-list/metadata";
import { type Check, HULL, isError, isNear, KNOWN_PD } from "./check";
import { shown } from "./formulas";

const HULL_INPUTS = HULL.inputs.join(",");
const USE_THE_PANE = "Run the rows through the pane, which does not depend on this.";

/** What SOLVENT.ECHO was given, unless Excel never called it. */
function echoed(argument: string, cell: Cell): string {
  return typeof cell === "string"
    ? `${argument} arrives as ${cell}`
    : `${argument} makes SOLVENT.ECHO give ${shown(cell)}`;
}

export const functionsCalculate: Check = {
  title: "Solvent's functions calculate",
  async run({ scratch, formulas }, seen) {
    const [pd] = await formulas.values(await scratch.addBlank(), [KNOWN_PD.call()]);
    seen.expect(
      isNear(pd, KNOWN_PD.value),
      `=${KNOWN_PD.call()} gave ${shown(pd)}, not ${KNOWN_PD.value}.`,
      isError(pd, "#NAME?")
        ? 'Excel does not know the functions, so only jobs that write values will work. See "If the functions do not appear" in the installation guide.'
        : "Do not use Solvent's formulas in this Excel. Jobs that write values do not need them.",
    );
  },
};

const examples: Check = {
  title: "Every function's example",
  async run({ scratch, formulas, functions }, seen) {
    const all = functions.flatMap(({ name, examples }) =>
      examples.map(({ formula, cells }) => ({
        name,
        formula,
        cells,
        rowCount: cells.length,
        columnCount: cells[0].length,
      })),
    );
    const results = await formulas.results(await scratch.addBlank(), all);
    seen.addFirstFew(
      all.flatMap(({ name, cells }, at) => {
        const wrong = firstWrong(cells, results[at]);
        return wrong ? `${name} gave ${shown(wrong.got)}, not ${shown(wrong.wanted)}.` : [];
      }),
      "Do not rely on these functions here. After an update Excel may keep old functions for a day, so check again tomorrow.",
    );
    seen.detail = `${all.length} examples of ${functions.length} functions.`;
  },
};

function firstWrong(
  wanted: Example["cells"],
  got: readonly Cell[][],
): { wanted: Cell; got: Cell } | undefined {
  return wanted
    .flatMap((cells, row) =>
      cells.map(({ value, within }, column) => ({ wanted: value, within, got: got[row][column] })),
    )
    .find(({ wanted, within, got }) =>
      typeof wanted === "number" ? !isNear(got, wanted, within) : (got ?? "") !== wanted,
    );
}

const spills: Check = {
  title: "Results spill, and a bad bank spoils only its own row",
  async run({ scratch, formulas }, seen) {
    const [sound, mixed] = await formulas.results(await scratch.addBlank(), [
      { formula: "MERTON.SOLVE({3;3},0.8,10,0.05)", rowCount: 2, columnCount: 4 },
      { formula: KNOWN_PD.call("{140;-1;140}"), rowCount: 3 },
    ]);
    seen.expect(
      isNear(sound[1][3], HULL.pd),
      `The last cell of two solved banks held ${shown(sound[1][3])}, not ${HULL.pd}.`,
      "Write a formula for each bank and result, or use the pane.",
    );
    if (seen.differences.length > 0) return;
    const [first, bad, last] = mixed.flat();
    seen.expect(
      isNear(first, KNOWN_PD.value) && isError(bad, "#VALUE!") && isNear(last, KNOWN_PD.value),
      `Three banks, the second with negative assets, gave ${mixed.flat().map(shown).join(", ")}.`,
      `A formula on a range cannot be trusted to show which bank is bad. ${USE_THE_PANE}`,
    );
  },
};

const blanks: Check = {
  title: "Blank cells in formulas",
  async run({ scratch, formulas }, seen) {
    const sheet = await scratch.addBlank();
    await scratch.on(sheet, (own) => void (own.getRange("B1").values = [[0.05]]));
    const [lone, inRange, assets, rate, rateInRange, drift] = await formulas.values(sheet, [
      "INDEX(SOLVENT.ECHO(A1),1,1)",
      "INDEX(SOLVENT.ECHO(B1:B2),1,1)",
      KNOWN_PD.call("A1"),
      "MERTON.PD(140,0.25,100,A1)",
      "INDEX(MERTON.PD({140;140},0.25,100,B1:B2),2,1)",
      "MERTON.PD(140,0.25,100,0.05,1,A1)",
    ]);
    const meaning =
      "A blank rate, drift or sample value counts as 0 in a formula, with no warning. Fill such cells before a formula reads them. The pane tells a blank from 0.";
    seen.expect(isError(assets), `Blank assets gave ${shown(assets)}, not an error.`, meaning);
    seen.expect(isError(rate), `A blank rate gave a PD of ${shown(rate)}, not an error.`, meaning);
    seen.expect(
      isError(rateInRange),
      `A blank in a column of rates gave a PD of ${shown(rateInRange)}, not an error.`,
      meaning,
    );
    seen.expect(
      isNear(drift, KNOWN_PD.value),
      `A blank drift gave a PD of ${shown(drift)}, not ${KNOWN_PD.value}.`,
      meaning,
    );
    seen.detail = `${echoed("A blank cell", lone)}, and ${echoed("0.05 above a blank", inRange)}.`;
  },
};

const skippedArguments: Check = {
  title: "Skipped arguments",
  async run({ scratch, formulas }, seen) {
    const [gap, skipped, quoted] = await formulas.values(await scratch.addBlank(), [
      "INDEX(SOLVENT.ECHO(1,,3),1,2)",
      `MERTON.SOLVE(${HULL_INPUTS},1,,0,"pd")`,
      `MERTON.SOLVE(${HULL_INPUTS},1,"",0,"pd")`,
    ]);
    seen.expect(
      isNear(skipped, HULL.pd),
      `With the drift skipped, a PD of ${HULL.pd} came out as ${shown(skipped)}.`,
      "A formula that skips an argument can be wrong here, with no warning. Type every argument. If your sheets have such formulas from an earlier Solvent, run that job again.",
    );
    seen.expect(
      isNear(quoted, HULL.pd),
      `With "" for the drift, a PD of ${HULL.pd} came out as ${shown(quoted)}.`,
      'Type a value for every argument, never "".',
    );
    seen.detail = `${echoed("A skipped argument", gap)}.`;
  },
};

const badInputs: Check = {
  title: "Text, TRUE and errors as inputs",
  async run({ scratch, formulas }, seen) {
    const sheet = await scratch.addBlank();
    await scratch.on(sheet, (own) => {
      own.getRange("A1:A5").formulas = [[140], ["=1/0"], ["text"], [true], ["=NA()"]];
    });
    const results = await formulas.results(sheet, [
      { formula: "INDEX(SOLVENT.ECHO(A2),1,1)" },
      { formula: KNOWN_PD.call("A3") },
      { formula: KNOWN_PD.call("A4") },
      { formula: `ISNUMBER(${KNOWN_PD.call("A5")})` },
      { formula: KNOWN_PD.call("A1:A2"), rowCount: 2 },
    ]);
    const [error, text, truth, notAvailable, sound, passed] = results.flat(2);
    const meaning = `A formula can give a number from an input that is none. ${USE_THE_PANE}`;
    seen.expect(isError(text), `Text for the assets gave ${shown(text)}.`, meaning);
    seen.expect(isError(truth), `TRUE for the assets gave ${shown(truth)}.`, meaning);
    seen.expect(notAvailable !== true, "#N/A for the assets gave a number.", meaning);
    seen.expect(
      isNear(sound, KNOWN_PD.value) && isError(passed),
      `A sound bank above an error cell gave ${shown(sound)} and ${shown(passed)}.`,
      `One error cell in a range fails the formula for every bank. Mend that cell, or use the pane.`,
    );
    seen.detail = `${echoed("#DIV/0!", error)}.`;
  },
};

const smallestPd: Check = {
  title: "The smallest PD is not 0",
  async run({ scratch, formulas }, seen) {
    const [pd] = await formulas.values(await scratch.addBlank(), ["MERTON.PD(4460,0.1,100,0)"]);
    seen.expect(
      isNear(pd, PD_FLOOR, PD_FLOOR / 1000),
      `A PD of ${PD_FLOOR} came out as ${shown(pd)}.`,
      "The PREMIUM functions take a PD of 0 for a blank, so the safest banks may get no premium from a formula. Use the pane's premiums job.",
    );
  },
};

const dataTypes: Check = {
  title: "Data types, such as Stocks",
  async run({ workbook, scratch, formulas }, seen) {
    if (!Office.context.requirements.isSetSupported("ExcelApi", "1.16")) {
      seen.detail = "This Excel does not let an add-in make a cell of a data type.";
      seen.isIncomplete = true;
      return;
    }
    const sheet = await scratch.addBlank();
    await scratch.on(sheet, (own) => {
      own.getRange("A1:B1").valuesAsJson = [
        [
          { type: "Entity", text: "Bank A" },
          { type: "FormattedNumber", basicValue: 140, numberFormat: "0.00" },
        ],
      ];
    });
    const [bank, pd] = await formulas.values(sheet, [
      "INDEX(CPR.FIT({4;5;5.2;4.7;4.1;3.9},A1),2,1)",
      KNOWN_PD.call("B1"),
    ]);
    const grid = await workbook.read({ sheet, row: 0, column: 0, rowCount: 1, columnCount: 2 });
    const [[name, figure]] = grid.rows;
    const meaning = "Copy such cells to plain text and numbers before you give them to Solvent.";
    seen.expect(bank === "Bank A", `A function read a bank's name as ${shown(bank)}.`, meaning);
    seen.expect(
      isNear(pd, KNOWN_PD.value),
      `A formatted number gave a PD of ${shown(pd)}, not ${KNOWN_PD.value}.`,
      meaning,
    );
    seen.expect(
      name === "Bank A" && figure === 140,
      `The pane read "Bank A" and 140 as ${shown(name)} and ${shown(figure)}.`,
      meaning,
    );
  },
};

export const FUNCTION_CHECKS: readonly Check[] = [
  examples,
  spills,
  blanks,
  skippedArguments,
  badInputs,
  smallestPd,
  dataTypes,
].map((check) => ({ ...check, needsFunctions: true }));
