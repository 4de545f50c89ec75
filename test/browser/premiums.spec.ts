import type { Page } from "@playwright/test";
import { type Excel, expect, test } from "./support/excel";
import { button, expectAccessible, openJob, openNextJob, runJob } from "./support/pane";

const box = (page: Page, group: number, what: string) =>
  page.getByRole("textbox", { name: `Group ${group} ${what}` });
const schedule = (page: Page) =>
  page.locator("section", { has: page.getByRole("heading", { name: "Schedule" }) });
const banksByGroup = (page: Page) =>
  page.getByRole("table", { name: "Groups" }).locator("tbody td:nth-last-child(2)");

async function setPremiums(page: Page, excel: Excel) {
  await runJob(page, "Set premiums");
  const [headers, ...rows] = (await excel.sheet("Premiums")).rows;
  return (header: string) =>
    rows.filter((row) => row[1] !== null).map((row) => row[headers.indexOf(header)]);
}

test("from a sheet of banks, through solve, to a revenue-neutral schedule", async ({
  excel,
  page,
}) => {
  // Synthetic banks, each with thinner and more volatile equity than the last.
  const banks = [..."ABCDEFGHIJ"].map((name, at) => [
    name,
    150 - 12 * at,
    0.25 + 0.05 * at,
    1000,
    0.04,
    at < 2 ? 900 : 400,
  ]);
  const rows = [
    ["bank", "equity", "equityVol", "debt", "rate", "deposits"],
    ...banks,
    ["K", null, 0.3, 1000, 0.04, 700],
  ];
  await excel.open({ sheets: [{ name: "Banks", rows }] });
  await runJob(page, "Solve");
  await openNextJob(page, "Set premiums by risk");

  // A new set-up is an assessment, which puts K, with no PD, in the top group.
  await expect(button(page, "In use: Assessment")).toBeVisible();
  await expect(banksByGroup(page)).toHaveText(["2", "2", "2", "2", "3"]);
  await expect(schedule(page)).toContainText("11.40 a year, the same as at the flat 0.2%");

  await button(page, "Wijoyo (2021)").click();
  await expect(schedule(page)).toContainText("Group 1 holds 10 of 10 banks");
  await expect(schedule(page)).toContainText(
    "5.00 a year, 5.00 (50%) less than at the flat 0.2%. Left out: 1 bank with deposits of 700.00.",
  );
  await expect(button(page, /^See \d warnings?$/)).toBeVisible();
  await expect(page.getByRole("main").getByText("Group 1 holds")).toHaveCount(1);
  await button(page, "Cut at quantiles").click();
  await expect(banksByGroup(page)).toHaveText(["2", "2", "2", "2", "2"]);
  // 1,800 at 0.10%, and 800 at each of 0.15, 0.20, 0.25 and 0.30%.
  await expect(schedule(page)).toContainText("This raises 9.00 a year");
  await page.getByRole("switch", { name: "Revenue-neutral" }).check();
  await expect(schedule(page)).toContainText("10.00 a year, the same as at the flat 0.2%");

  await expectAccessible(page);

  const column = await setPremiums(page, excel);
  const rates = [0.001, 0.0015, 0.002, 0.0025, 0.003].flatMap((rate) =>
    Array(2).fill(expect.closeTo((rate * 10) / 9, 12)),
  );
  expect(column("premiumRate").slice(0, 10)).toEqual(rates);
  expect(
    column("premium").reduce((total: number, premium) => total + Number(premium), 0),
  ).toBeCloseTo(10, 10);
  expect((await excel.sheet("Premium summary")).charts).toHaveLength(2);

  await openNextJob(page, "Price deposit insurance");
  await runJob(page, "Price");
  await expect(
    page.getByRole("heading", { name: "10 of 11 banks priced under 2 models." }),
  ).toBeVisible();
});

test("a schedule is edited, kept on a sheet and used again; a bad one is refused by name", async ({
  excel,
  page,
}) => {
  const rows = [
    ["bank", "pd", "deposits"],
    ["A", 0.1, 3000],
    ["B", 0.3, 1000],
    ["C", 0.4, 2000],
    ["D", 0.8, 4000],
  ];
  await excel.open({
    sheets: [
      { name: "PDs", rows },
      {
        name: "Old rates",
        rows: [
          [0.05, 0.001],
          [0.5, 0.003],
        ],
      },
    ],
  });
  await openJob(page, "Set premiums by risk");
  await button(page, "Wijoyo (2021)").click();
  await expect(banksByGroup(page)).toHaveText(["1", "1", "1", "0", "1"]);

  await box(page, 3, "from PD").fill("");
  await box(page, 3, "from PD").pressSequentially("1");
  await expect(schedule(page).getByRole("alert")).toContainText(
    "Bound 3 of the schedule is 1%, after 15%",
  );
  await button(page, "See 1 problem").click();
  await expect(page.getByRole("alert")).toBeFocused();
  await box(page, 3, "from PD").fill("25");
  await expect(banksByGroup(page)).toHaveText(["1", "0", "2", "0", "1"]);
  await expect(
    page.getByRole("img", { name: "A histogram of 4 banks, with cuts at 15%, 25%, 55%, 75%." }),
  ).toBeVisible();
  await button(page, "Remove group 4").click();
  await box(page, 4, "rate").fill("");
  await box(page, 4, "rate").pressSequentially("0.50");
  await expect(schedule(page)).toContainText("This raises 29.00 a year");

  await button(page, "Keep on a sheet").click();
  await expect(schedule(page)).toContainText("Kept on the sheet “Premium schedule”");
  const source = page.getByRole("combobox", { name: "Groups from" });
  await source.selectOption("Old rates");
  await expect(schedule(page).getByRole("alert")).toContainText(
    'The schedule "Old rates" starts at 5%',
  );
  await source.selectOption("Premium schedule");
  await expect(schedule(page)).toContainText("This raises 29.00 a year");

  const lastRow = (await excel.sheet("Premium schedule")).rows.length;
  await excel.setCell("Premium schedule", `B${lastRow}`, 0.006);
  await expect(box(page, 4, "rate")).toHaveValue("0.6");
  expect((await setPremiums(page, excel))("premiumRate")).toEqual([0.001, 0.002, 0.002, 0.006]);
});
