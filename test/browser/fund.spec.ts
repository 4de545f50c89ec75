import { expect, test } from "./support/excel";
import { button, expectAccessible, lastChart, openJob, openNextJob, runJob } from "./support/pane";

test("from premiums to the fund, which asks for its two assumptions", async ({ excel, page }) => {
  // Synthetic. With no correlation, the losses 0, 50, 200 and 250 have the chances 0.882, 0.098, 0.018 and 0.002.
  const rows = [
    ["bank", "pd", "deposits"],
    ["A", 0.1, 100],
    ["B", 0.02, 400],
  ];
  await excel.open({ sheets: [{ name: "Banks", rows }] });
  await openJob(page, "Set premiums by risk");
  await page.getByRole("textbox", { name: "Opening fund" }).fill("60");
  await runJob(page, "Set premiums");
  await openNextJob(page, "Test the fund's size");
  await expect(page.getByRole("textbox", { name: "Opening fund" })).toHaveValue("60");

  await page.getByRole("combobox", { name: "Loss rate" }).selectOption("Type a value");
  await page.getByRole("textbox", { name: /Loss rate/ }).fill("50%");
  await button(page, "Give “Correlation” first").click();
  await expectAccessible(page);
  await page.getByRole("textbox", { name: /^Correlation/ }).fill("0");
  await runJob(page, "Test the fund");
  await expect(page.getByRole("heading", { name: /needs 200 .* is 2%/ })).toBeVisible();
  await expect(lastChart(page)).toBeVisible();
  await expectAccessible(page);
  const [headers, a, b] = (await excel.sheet("Fund by bank")).rows;
  expect([a, b].map((row) => row[headers.indexOf("tailLoss")])).toEqual(
    [10, 200].map((one) => expect.closeTo(one, 9)),
  );
});
