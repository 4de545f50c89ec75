import { auditBook } from "../../src/migrate/audit-book";
import { planCopies } from "../../src/migrate/plan-copies";
import { cellAddress } from "../../src/table/address";
import { BASE, textbook, VOL_50 } from "./support/models";
import { bookOf, type Cells } from "./support/workbooks";

// The sheet was solved for a volatility of 70%, which has since been changed to 50%.
const d2 =
  (Math.log(BASE.assets / 100) + (0.04 - BASE.assetVol ** 2 / 2) * 2) /
  (BASE.assetVol * Math.SQRT2);
const SAVED: Cells = {
  B2: 0.5,
  B10: [textbook().cells.B10 as string, d2 + BASE.assetVol * Math.SQRT2],
  B11: [textbook().cells.B11 as string, d2],
  B15: [textbook().cells.B15 as string, BASE.pd],
};

async function recalculated(more: Cells) {
  const { copies } = await planCopies(
    await auditBook(bookOf({ sheets: [textbook({ ...SAVED, ...more })] })),
  );
  return Object.fromEntries(copies[0].recalculated.map((cell) => [cellAddress(cell), cell.value]));
}

test("formulas that follow the answer get their new values, and others keep theirs", async () => {
  const values = await recalculated({ D1: ["=B3*2", 200], D2: ["=B7-B3", BASE.assets - 100] });
  expect(values).toMatchObject({
    B15: expect.closeTo(VOL_50.pd, 9),
    D2: expect.closeTo(VOL_50.assets - 100, 7),
  });
  expect(values).not.toHaveProperty("D1");
});

test.each([
  ["a function that we cannot calculate", "=BESSELJ(B7,1)"],
  ["a saved value that we do not reproduce", "=B7*2"],
  ["a range with a calculated end", "=SUM(B5:INDEX(B13:B13,1))"],
  ["a range that Excel extends", '=SUMIF(A6:A8,"assets",B6)'],
  ["a macro or a named LAMBDA", "=Cover(2)"],
  ["a reference that cannot be followed", '=INDIRECT("B7")'],
  ["a formula that cannot be read", "=LAMBDA(x,x+B7)(1)"],
])("%s is left to Excel, with all that reads it", async (_, formula) => {
  expect(await recalculated({ D1: [formula, 5], D2: ["=D1+1", 6] })).toMatchObject({
    D1: null,
    D2: null,
    B15: expect.closeTo(VOL_50.pd, 9),
  });
});

test("an input from a macro or another workbook keeps its value, so the answer is not calculated again", async () => {
  const values = await recalculated({ B1: ["=[1]Prices!A1", 40], B3: ["=TOTALDEBT(2024)", 100] });
  expect(Object.keys(values)).toEqual(["B10", "B11", "B12", "B13", "B14", "B15"]);
});

test.each([
  ['=SUMPRODUCT((D2:D3="private")*(B15>0.1))', 0],
  ["=B7>200", 0],
  ["=COUNT(B7,SQRT(B7-130))", 1],
  ['=IF(B7>100,1,"low")', 1],
])(
  "%s is not arithmetic, so its saved %d proves nothing of the new value",
  async (formula, saved) => {
    expect(await recalculated({ D1: [formula, saved] })).toMatchObject({ D1: null });
  },
);
