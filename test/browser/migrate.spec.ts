import { BANKS, downRows, textbook } from "../migrate/support/models";
import { specOf } from "../migrate/support/workbooks";
import { LOCALES } from "../support/excel-host/spec";
import { expect, test } from "./support/excel";
import { button, expectAccessible, openJob } from "./support/pane";

const TITLE = "Migrate a Solver workbook";

test("audits, completes, previews and replaces, and leaves the originals alone", async ({
  page,
  excel,
}) => {
  const rows = downRows(BANKS, { adj: "E7:F7", opt: "K7", goal: "min" }, { C5: 0.6, H6: "=G6-F6" });
  const single = textbook(
    { B2: 0.5, B17: "=B12*B2/(B7*NORMSDIST(B10))" },
    { adj: "B7:B8", opt: "B12", goal: 40 },
  );
  const book = specOf({ sheets: [{ ...rows, name: "Banks" }, single] });
  await excel.open({ ...book, excel: { locale: LOCALES.german } });
  const before = [await excel.sheet("Banks"), await excel.sheet("Model")];
  await openJob(page, TITLE);
  const main = page.getByRole("main");
  await expect(main).toContainText(
    "5 models: 2 match, 1 differs, 1 is underdetermined, 1 is unsupported.",
  );

  await page.getByText("Bank 2 (E5, F5)").click();
  await expect(main).toContainText("the saved values give an equity volatility of 0.9, not 0.6");
  await page.getByText("The inputs, as Solvent read them").click();
  await button(page, "Go to E5").click();
  await expect.poll(() => excel.selection()).toMatchObject({ sheet: "Banks", address: "E5" });
  await page.getByText("Bank 2 (E5, F5)").click();

  await page.getByText("B7, B8").click();
  await expect(page.getByRole("textbox", { name: "Equity volatility" })).toHaveValue("B2");
  await expectAccessible(page);
  await button(page, "Complete the model").click();
  await expect(page.getByRole("row", { name: /Asset volatility/ })).toContainText("15.905%");

  await button(page, "Preview the replacement").click();
  await expect(main).toContainText('=MERTON.SOLVE(F7,B2,B3,B4,B5,B4,0,"assets")');
  expect(await excel.sheetNames()).toEqual(["Banks", "Model"]);
  await expectAccessible(page);

  await button(page, "Make the copies").click();
  await expect(main).toContainText('4 models now recalculate on "Banks live", "Model live".');
  const { formulas, rows: values } = await excel.sheet("Banks live");
  expect(formulas.F5).toBe('=MERTON.SOLVE(B5,C5,D5,$B$1,$B$2,$B$1,0,"assetVol")');
  expect(values[5][4]).toBe(BANKS[2].assets);
  expect([await excel.sheet("Banks"), await excel.sheet("Model")]).toEqual(before);
});

test("a model without names is pointed at, by selecting and by typing", async ({ page, excel }) => {
  await excel.open({ ...specOf({ sheets: [textbook({}, null)] }), theme: "dark" });
  await openJob(page, TITLE);
  await expect(page.getByRole("main")).toContainText("No Solver model is saved in this workbook.");
  await button(page, "Point at a model").click();
  await excel.select("Model", "B7");
  await button(page, "Use the selection for Asset value").click();
  const box = (name: string) => page.getByRole("textbox", { name, exact: true });
  await expect(box("Asset value")).toHaveValue("B7");
  await box("Asset volatility").fill("B8");
  await box("First cell").fill("error");
  await button(page, "Check this model").click();
  await expect(page.getByRole("alert")).toContainText('The equation "error" cannot be read');
  await expectAccessible(page);

  await box("First cell").fill("B14");
  await button(page, "Check this model").click();
  await expect(page.getByRole("main")).toContainText("1 model: 1 matches.");
  await button(page, "Write the audit to a sheet").click();
  await expect.poll(() => excel.sheetNames()).toContain("Migration audit");

  await excel.setCell("Model", "B2", 0.5);
  await expect(page.getByRole("main")).toContainText("Cells have been edited since this check.");
  await button(page, "Check again").click();
  await expect(page.getByRole("main")).toContainText("1 model: 1 differs.");
});
