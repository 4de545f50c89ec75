import { expect, test } from "./support/excel";
import { expectAccessible, openJob, openNextJob, runJob } from "./support/pane";

test("from accounts and a list of failures, through calibrate, to a backtest", async ({
  excel,
  page,
}) => {
  // Synthetic: of 40 banks with 4% capital 20 fail, and of 40 with 8%, 5.
  const banks = Array.from({ length: 80 }, (_, at) => [
    `B${at}`,
    "2020-12-31",
    100,
    at < 40 ? 4 : 8,
  ]);
  const failed = banks.filter((_, at) => at < 20 || at >= 75).map(([bank]) => [bank, "2021-12-31"]);
  await excel.open({
    sheets: [
      { name: "Accounts", rows: [["bank", "date", "assets", "book equity"], ...banks] },
      { name: "Failures", rows: [["bank", "closing date"], ...failed] },
    ],
  });
  await openJob(page, "Calibrate PDs to failures");
  await page.getByRole("combobox", { name: "Failure dates" }).selectOption("Sheet “Failures”");
  await expect(page.getByRole("main")).toContainText("fitted to 25 failed banks");
  await expectAccessible(page);
  await runJob(page, "Calibrate");
  const [headers, ...rows] = (await excel.sheet("Calibrated PDs")).rows;
  const pds = [rows[0], rows[79]].map((row) => row[headers.indexOf("pd")]);
  expect(pds).toEqual([expect.closeTo(0.5, 8), expect.closeTo(0.125, 8)]);

  await openNextJob(page, "Test PDs against failures");
  await runJob(page, "Test");
  // (20·35 + (20·20 + 5·35)/2)/(25·55) of the pairs are in order.
  await expect(page.getByRole("heading", { name: /AUC 0\.718.*Its level agrees/ })).toBeVisible();
  await expectAccessible(page);
});
