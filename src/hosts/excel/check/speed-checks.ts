import type { ResultSheet } from "../../../jobs/frame/result";
import { grouped } from "../../../table/wording";
import { type Check, dataSheet, HULL, isNear } from "./check";
import { shown } from "./formulas";

const ROWS = 20_000;
const SINGLE_FORMULAS = 200;

async function timed<Result>(work: () => Promise<Result>): Promise<[Result, seconds: string]> {
  const start = performance.now();
  const result = await work();
  return [result, `${((performance.now() - start) / 1000).toFixed(1)} s`];
}

const banks = (): ResultSheet =>
  dataSheet(
    ...HULL.inputs.map((value, at) => ({
      header: `input ${at + 1}`,
      values: new Float64Array(ROWS).fill(value),
      format: "general" as const,
    })),
  );

const largeTable: Check = {
  title: "Speed of a large table",
  async run({ workbook, scratch, signal }, seen) {
    const [[sheet], writing] = await timed(() => scratch.addSheets([banks()]));
    const area = { sheet, row: 1, column: 0, rowCount: ROWS, columnCount: HULL.inputs.length };
    const [{ rows }, reading] = await timed(() => workbook.read(area, { signal }));
    const whole = rows.filter((cells) => cells.join() === HULL.inputs.join()).length;
    seen.expect(
      whole === ROWS,
      `${grouped(whole)} of ${grouped(ROWS)} rows came back as they were written.`,
      "Large tables lose figures in this Excel. Use the solvent command for them.",
    );
    seen.detail = `${grouped(ROWS)} rows were written in ${writing} and read in ${reading}.`;
  },
};

const manyFormulas: Check = {
  title: "Speed of formulas",
  needsFunctions: true,
  async run({ scratch, formulas }, seen) {
    const solve = (inputs: string): string => `MERTON.SOLVE(${inputs},1,0.05,0,"pd")`;
    const [sheet] = await scratch.addSheets([banks()]);
    const columns = [..."ABCD"].map((letter) => `${letter}2:${letter}${ROWS + 1}`).join(",");
    const [[spilled], onRange] = await timed(() =>
      formulas.results(sheet, [{ formula: solve(columns), rowCount: ROWS }]),
    );
    // Each is in its own money unit, so that none can be answered from another.
    const singles = Array.from({ length: SINGLE_FORMULAS }, (_, at) =>
      solve(`${3 * (at + 1)},0.8,${10 * (at + 1)},0.05`),
    );
    const blank = await scratch.addBlank();
    const [cells, oneByOne] = await timed(() => formulas.values(blank, singles));

    const all = [...spilled.flat(), ...cells];
    const wrong = all.filter((pd) => !isNear(pd, HULL.pd));
    seen.expect(
      wrong.length === 0,
      `${grouped(wrong.length)} of ${grouped(all.length)} banks did not get their PD. The first has ${shown(wrong[0])}.`,
      "Formulas on many banks fail here. Run large tables through the pane, and write values.",
    );
    seen.detail = `One formula on ${grouped(ROWS)} banks took ${onRange}, and ${SINGLE_FORMULAS} formulas of one bank each ${oneByOne}.`;
  },
};

export const SPEED_CHECKS: readonly Check[] = [largeTable, manyFormulas];
