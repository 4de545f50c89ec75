import { readFileSync } from "node:fs";
import path from "node:path";
import { LOCALES } from "../support/excel-host/spec";
import { distFolder } from "./support/dist-folder";
import { expect, test } from "./support/excel";
import { button, expectAccessible, openJob } from "./support/pane";

const { functions } = JSON.parse(readFileSync(path.join(distFolder, "functions.json"), "utf8"));
const rows = [
  ["bank", "equity", "equityVol", "debt", "rate"],
  ["Secret Bank", 3, 0.8, 10, 0.05],
];
const sheets = [{ name: "Notes" }, { name: "Mine", rows }];

test("checks an Indonesian Excel 2021 that sends blanks as 0, and gives a report to copy", async ({
  page,
  excel,
  context,
}) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await excel.open({
    sheets,
    active: "Mine",
    excel: { functions, locale: LOCALES.indonesian, blank: 0, skipped: [[0]] },
  });
  await openJob(page, "Check this Excel");
  const main = page.getByRole("main");
  await expect(main).toContainText("Save your workbook first");
  await expectAccessible(page);
  expect(await excel.useCount("WorksheetCollection.Add")).toBe(0);

  await button(page, "Run the checks").click();
  await expect(button(page, "All jobs")).toBeDisabled();
  await expect(button(page, "Copy the report")).toBeFocused({ timeout: 70_000 });
  await expect(main).toContainText("3 differ, 1 could not be checked.");
  await expect(main).toContainText("A formula that skips an argument can be wrong here");
  await expectAccessible(page);

  await button(page, "Copy the report").click();
  await expect(main).toContainText("The report is copied.");
  const report = await page.evaluate(() => navigator.clipboard.readText());
  expect(report.match(/^(Differs|Could not check): .*/gm)).toEqual([
    "Differs: Blank cells in formulas",
    "Differs: Skipped arguments",
    "Differs: Text, TRUE and errors as inputs",
    "Could not check: Data types, such as Stocks",
  ]);
  expect(report).toMatch(/Locale: id-ID.*ExcelApi 1\.12/s);
  expect(report).not.toMatch(/Secret|Mine|Notes/);

  expect(await excel.sheetNames()).toEqual(["Notes", "Mine"]);
  await openJob(page, "Solve a sheet of banks");
  await expect(page.getByRole("group", { name: "Preview" })).toContainText("12.697%");
});

test("a cancel leaves no sheet, and a refused clipboard leaves the report selected", async ({
  page,
  excel,
}) => {
  await excel.open({ sheets, theme: "dark" });
  await page.evaluate(() => {
    navigator.clipboard.writeText = () => Promise.reject(new Error("Not allowed"));
  });
  await openJob(page, "Check this Excel");
  await button(page, "Run the checks").click();
  await expect(page.getByRole("main")).toContainText("functions calculate…");
  await button(page, "Cancel").click();
  await button(page, "Copy the report").click();
  expect(await excel.sheetNames()).toEqual(["Notes", "Mine"]);
  const report = page.getByRole("textbox", { name: "Report" });
  await expect(report).toBeFocused();
  expect(
    await report.evaluate(
      (box: HTMLTextAreaElement) => box.selectionEnd - box.selectionStart === box.value.length,
    ),
  ).toBe(true);
  await expectAccessible(page);
});
