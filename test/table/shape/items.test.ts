import { premiumsJob } from "../../../src/jobs/premiums/job";
import { solveJob } from "../../../src/jobs/solve/job";
import { read, sheet, text } from "../support";

const solve = (lines: string[], answers = {}) => read(text(lines), { spec: solveJob, answers });

// Synthetic banks: in each of two years, each has an equity, a volatility, a debt and a rate.
const ITEMS = ["Market cap", "Volatility", "Total liabilities", "Rate"];
const BANKS = ["BCA", "BRI"];
const figure = (bank: string, item: string, year: number) => {
  const step = 2 * BANKS.indexOf(bank) + year - 2013;
  return [step, step / 10, 10 * step, 0.05][ITEMS.indexOf(item)];
};
const years = (bank: string, item: string) =>
  `${figure(bank, item, 2014)}|${figure(bank, item, 2015)}`;
const each = <A, B>(as: A[], bs: B[], write: (a: A, b: B, at: number) => string | string[]) =>
  as.flatMap((a) => bs.flatMap((b, at) => write(a, b, at)));

test.each<[string, string[]]>([
  [
    "dates across",
    [
      "Bank|Item|2014|2015",
      ...each(BANKS, ITEMS, (bank, item) => `${bank}|${item}|${years(bank, item)}`),
    ],
  ],
  [
    "one column of values",
    [
      "Nama Bank|Tahun|Pos|Nilai",
      ...each(BANKS, ITEMS, (bank, item) =>
        [2014, 2015].map((year) => `${bank}|${year}|${item}|${figure(bank, item, year)}`),
      ),
    ],
  ],
  [
    "banks across",
    [
      "Year|Variable|BCA|BRI",
      ...each(
        [2014, 2015],
        ITEMS,
        (year, item) => `${year}|${item}|${figure("BCA", item, year)}|${figure("BRI", item, year)}`,
      ),
    ],
  ],
  [
    "each bank written once",
    [
      "Bank|Item|2014|2015",
      ...each(BANKS, ITEMS, (bank, item, at) => `${at ? "" : bank}|${item}|${years(bank, item)}`),
    ],
  ],
  [
    "each item written once",
    [
      "Item|Bank|2014|2015",
      ...each(ITEMS, BANKS, (item, bank, at) => `${at ? "" : item}|${bank}|${years(bank, item)}`),
    ],
  ],
  [
    "each bank on a row of its own",
    [
      "|2014|2015",
      ...each(BANKS, ITEMS, (bank, item, at) => [
        ...(at ? [] : [bank]),
        `${item}|${years(bank, item)}`,
      ]),
    ],
  ],
  [
    "a table for each item",
    each(ITEMS, BANKS, (item, bank, at) => [
      ...(at ? [] : ["", item, "Bank|2014|2015"]),
      `${bank}|${years(bank, item)}`,
    ]),
  ],
])("items are read with %s", (_, lines) => {
  const table = solve(lines);
  const dates = table.dates();
  const rows = table
    .banks()
    .map((bank, row) => [
      bank,
      dates[row],
      ...["equity", "equityVol", "debt", "rate"].map((key) => table.numbers(key)[row]),
    ]);
  expect(rows.sort()).toEqual([
    ["BCA", "2014-12-31", 1, 0.1, 10, 0.05],
    ["BCA", "2015-12-31", 2, 0.2, 20, 0.05],
    ["BRI", "2014-12-31", 3, 0.3, 30, 0.05],
    ["BRI", "2015-12-31", 4, 0.4, 40, 0.05],
  ]);
  expect(table.said("table.items")).toContain("read as a column for each");
});

test("a column of units scales each item", () => {
  const table = read(
    text([
      "Bank|Item|Unit|Value",
      "BCA|Market cap|Rp miliar|2",
      "BCA|Debt|Rp juta|9000",
      "BCA|Rate|%|5",
    ]),
  );
  expect([table.numbers("debt"), table.numbers("rate")]).toEqual([[9], [0.05]]);
});

test("the table of each item keeps its own unit", () => {
  const lines = (debt: string) => [
    "Market cap (m)",
    "Year|BCA|BRI",
    "2014|1|2",
    "",
    debt,
    "Year|BCA|BRI",
    "2014|3|4",
  ];
  expect(read(text(lines("Debt (bn)"))).numbers("debt")).toEqual([3000, 4000]);
  expect(read(text(lines("Debt"))).questions).toEqual(["debt.unit"]);
});

test.each([
  ["given twice", ["BCA|Debt|m|9", "BCA|Debt|m|8"]],
  ["in two units", ["BCA|Debt|m|9", "BRI|Debt|bn|8"]],
])("an item %s is asked about", (_, rows) => {
  expect(read(text(["Bank|Item|Unit|Value", "BCA|Market cap|m|2", ...rows])).questions).toEqual([
    "debt.column",
  ]);
});

test("a total that is an item stays, though it adds up the rows above", () => {
  const rows = BANKS.flatMap((bank) =>
    ["Deposits|70", "Bonds|20", "Total liabilities|90", "Market cap|9"].map(
      (row) => `${row}|${bank}`,
    ),
  );
  expect(read(text(["Item|Value|Bank", ...rows])).numbers("debt")).toEqual([90, 90]);
});

test("a column that describes the bank is repeated, and one that cannot be is named", () => {
  const table = read(
    text(["Bank|Country|Item|Source|Value", "BCA|ID|Market cap|IDX|2", "BCA|ID|Debt|OJK|9"]),
  );
  expect(table.carried().Country).toEqual(["ID"]);
  expect(table.warnings).toContain('does not repeat "Source"');
});

test("tickers that are also names of fields stay banks", () => {
  expect(read(text(["Year|Ticker|Equity", "2014|RF|1", "2014|CAR|2"])).banks()).toEqual([
    "RF",
    "CAR",
  ]);
});

test("sections whose years differ are refused, and not lined up under the first", () => {
  const table = solve(
    each(BANKS, ITEMS, (bank, item, at) => [
      ...(at ? [] : [bank, bank === "BCA" ? "Item|2014|2015" : "Item|2015|2016"]),
      `${item}|${years(bank, item)}`,
    ]),
  );
  expect(table.problems).toEqual([expect.stringContaining('"Item" names a field in each row')]);
});

test("a row headed (%) is asked about when its cells may be formatted as percentages", () => {
  const grid = sheet([
    ["Item", "BCA", "BRI"],
    ["PD (%)", 0.005, 0.012],
    ["Deposits", 100, 200],
  ]);
  expect(read(grid, { spec: premiumsJob }).questions).toEqual(["pd.unit"]);
});
