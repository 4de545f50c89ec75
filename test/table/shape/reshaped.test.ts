import { runJob } from "../../../src/jobs/frame/run";
import { solveJob } from "../../../src/jobs/solve/job";
import { emptySetup } from "../../../src/table/setup";
import { read, sheet, text } from "../support";

const solve = (lines: string[], answers = {}) => read(text(lines), { spec: solveJob, answers });

describe("two banks in two years", () => {
  test.each<[string, string[]]>([
    [
      "banks merged over fields",
      [
        "|BCA|||BRI|||",
        "Year|Equity|Volatility|Debt|Equity|Volatility|Debt|Rate",
        "2014|1|0.1|10|3|0.3|30|0.05",
        "2015|2|0.2|20|4|0.4|40|0.05",
      ],
    ],
    [
      "fields merged over banks",
      [
        "|Market cap||Volatility||Debt||",
        "Year|BCA|BRI|BCA|BRI|BCA|BRI|Rate",
        "2014|1|3|0.1|0.3|10|30|0.05",
        "2015|2|4|0.2|0.4|20|40|0.05",
      ],
    ],
    [
      "years merged over fields",
      [
        "|2014||||2015|||",
        "Bank|E|sigma_E|D|r|E|sigma_E|D|r",
        "BCA|1|0.1|10|0.05|2|0.2|20|0.05",
        "BRI|3|0.3|30|0.05|4|0.4|40|0.05",
      ],
    ],
    [
      "fields merged over years",
      [
        "|Market cap||Volatility||Debt||Rate",
        "Bank|2014|2015|2014|2015|2014|2015|",
        "BCA|1|2|0.1|0.2|10|20|0.05",
        "BRI|3|4|0.3|0.4|30|40|0.05",
      ],
    ],
    [
      "a year in each header",
      [
        "Bank|Equity 2014|Equity 2015|Vol 2014 (%)|Vol 2015 (%)|Debt 2014|Debt 2015|Rate",
        "BCA|1|2|10|20|10|20|0.05",
        "BRI|3|4|30|40|30|40|0.05",
      ],
    ],
    [
      "fields down, numbered, under banks merged over years",
      [
        "||BCA||BRI|",
        "No|Uraian|2014|2015|2014|2015",
        "1|Kapitalisasi pasar|1|2|3|4",
        "2|Volatilitas|0,1|0,2|0,3|0,4",
        "3|Liabilitas|10|20|30|40",
        "4|Suku bunga|5%|5%|5%|5%",
      ],
    ],
    [
      "each bank on a row above its years",
      [
        "Year|E|sigma_E|D|r",
        "BCA",
        "2014|1|0.1|10|0.05",
        "2015|2|0.2|20|0.05",
        "BRI",
        "2014|3|0.3|30|0.05",
        "2015|4|0.4|40|0.05",
      ],
    ],
    [
      "a small table for each year",
      [
        "2014",
        "Bank|E|sigma_E|D|r",
        "BCA|1|0.1|10|0.05",
        "BRI|3|0.3|30|0.05",
        "",
        "2015",
        "Bank|E|sigma_E|D|r",
        "BCA|2|0.2|20|0.05",
        "BRI|4|0.4|40|0.05",
      ],
    ],
    [
      "each year written once",
      [
        "Year|Bank|E|sigma_E|D|r",
        "2014|BCA|1|0.1|10|0.05",
        "|BRI|3|0.3|30|0.05",
        "2015|BCA|2|0.2|20|0.05",
        "|BRI|4|0.4|40|0.05",
      ],
    ],
  ])("%s", (_, lines) => {
    const table = solve(lines);
    const columns = [
      table.banks(),
      table.dates(),
      ...["equity", "equityVol", "debt", "rate"].map(table.numbers),
    ];
    expect(columns[0].map((_, row) => columns.map((column) => column[row])).sort()).toEqual([
      ["BCA", "2014-12-31", 1, 0.1, 10, 0.05],
      ["BCA", "2015-12-31", 2, 0.2, 20, 0.05],
      ["BRI", "2014-12-31", 3, 0.3, 30, 0.05],
      ["BRI", "2015-12-31", 4, 0.4, 40, 0.05],
    ]);
  });
});

test("book and market figures are not two banks", () => {
  const table = solve([
    "|Book||Market|||",
    "Date|Equity|Debt|Equity|Debt|Vol|Rate",
    "2014|1|10|3|10|0.8|0.05",
  ]);
  expect(table.numbers("equity")).toEqual([3]);
});

test("a remark among one bank's dates does not start another bank", () => {
  const table = solve([
    "Annual report",
    "Year|E|sigma_E|D|r",
    "2014|1|0.1|10|0.05",
    "Restated",
    "2015|2|0.2|20|0.05",
  ]);
  expect(table.inputs().has("bank")).toBe(false);
});

test("rows under a second header in another order are not read by the first", () => {
  const table = solve([
    "Bank|Equity|Vol|Debt|Rate",
    "BCA|1|0.1|10|0.05",
    "Bank|Debt|Vol|Equity|Rate",
    "BRI|30|0.3|3|0.05",
  ]);
  expect(table.banks()).toEqual(["BCA"]);
  expect(table.said("table.below")).toContain('row 4 "BRI"');
});

test("statistics under the banks are no banks", () => {
  const rows = ["Min", "Max", "Std. dev.", "Weighted average", "Rata-rata tertimbang", "Max Bank"];
  const table = read(text(["Bank|Equity", "BCA|2", ...rows.map((name) => `${name}|2`)]));
  expect(table.banks()).toEqual(["BCA", "Max Bank"]);
});

test("with fields down the sheet, a failure points at its column, and remarks are no bank", () => {
  const grid = sheet(
    [
      ["Item", "BCA", "BRI", "Note"],
      ["Equity", 1, -3, "at the close"],
      ["Volatility", 0.1, 0.3, null],
      ["Debt", 10, 30, "book"],
      ["Rate", 0.05, 0.05, null],
    ],
    { firstColumn: 2 },
  );
  expect(runJob(solveJob, [grid], emptySetup, {}).failures).toMatchObject([
    { sourceRows: [4], isTransposed: true },
  ]);
});

describe("a value above the header", () => {
  const TABLE = ["Bank|Equity|Volatility|Debt", "BCA|1|0.1|10", "BRI|3|0.3|30"];

  test.each([
    [["Risk-free rate:|5%", "Horizon (months)|6", ""]],
    [["Suku bunga (%): 5", "Jangka waktu: 6 bulan"]],
    [["T|0.5|years to maturity", "r|0.05|T-bill"]],
  ])("serves every row: %j", (lines) => {
    const table = solve([...lines, ...TABLE]);
    expect(["rate", "horizon"].map(table.numbers)).toEqual([
      [0.05, 0.05],
      [0.5, 0.5],
    ]);
    expect(table.said("rate.above")).toContain("above the header");
  });

  test("serves a table whose fields run down the sheet", () => {
    const table = solve([
      "Rate|5%",
      "",
      "Item|BCA|BRI",
      "Equity|1|3",
      "Volatility|0.1|0.3",
      "Debt|10|30",
    ]);
    expect([table.banks(), table.numbers("rate")]).toEqual([
      ["BCA", "BRI"],
      [0.05, 0.05],
    ]);
  });

  test("can be set aside", () => {
    const table = solve(["Rate|5%", "Horizon|2", ...TABLE], { "horizon.above": "none" });
    expect(table.inputs().has("horizon")).toBe(false);
  });

  test("is asked about where its cell may be formatted as a percentage", () => {
    const grid = sheet([["Rate (%)", 0.05], [], ...TABLE.map((line) => line.split("|"))]);
    expect(read(grid, { spec: solveJob }).questions).toEqual(["rate.above"]);
  });
});
