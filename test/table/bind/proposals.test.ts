import * as fields from "../../../src/jobs/shared/fields";
import { vocabulary } from "../../../src/jobs/shared/vocabulary";
import type { TableSpec } from "../../../src/table/field";
import { joining, merton, read, sheet, text, withColumn } from "../support";

const needsDebt: TableSpec = { ...merton, needs: [[["equity"]], [["debt"]]] };
const headed = (headers: string[]) =>
  sheet([headers, headers.map((_, index) => (index + 1) / 100)]);
const KEYS = ["equity", "equityVol", "debt", "rate", "horizon"];

test.each([
  [["Market Cap", "Equity Volatility", "Total Liabilities", "Risk-free rate", "Time horizon"]],
  [
    [
      "Kapitalisasi Pasar",
      "Volatilitas Ekuitas",
      "Liabilitas",
      "Suku Bunga",
      "Jangka Waktu (tahun)",
    ],
  ],
  [["E", "sigma_E", "D", "r", "T"]],
  [["V_E", "σE", "X", "rf", "τ"]],
  [["EQUITY", "EQUITYVOL", "DEBT", "RATE", "HORIZON"]],
  [["market_cap", "equity_vol", "total_debt", "risk_free_rate", "years_to_maturity"]],
  [
    [
      " Market capitalisation (E) ",
      "Annualised volatility of equity",
      "Liabilities, total",
      "Interest\nrate",
      "Horizon (years)",
    ],
  ],
])("%j are proposed in any order", (headers) => {
  const table = read(headed([...headers].reverse()));
  expect(KEYS.map(table.column)).toEqual(headers.map((header) => header.trim().replace("\n", " ")));
});

test("call reports go by their own names", () => {
  const spec = {
    fields: [fields.bank, fields.date, fields.assets, fields.deposits, fields.bookEquity],
    vocabulary,
    needs: [],
  };
  const table = read(
    sheet([
      ["CERT", "REPDTE", "ASSET", "DEP", "EQ", "EQR", "DEPUNA"],
      [628, 20190331, 100, 70, 9, 9, 30],
    ]),
    { spec },
  );
  expect(spec.fields.map(({ key }) => table.column(key))).toEqual([
    "CERT",
    "REPDTE",
    "ASSET",
    "DEP",
    "EQ",
  ]);
  expect(table.banks()).toEqual(["628"]);
});

test.each([
  ["assetPayout", "Dividend yield"],
  ["assetPayout", "Payout ratio"],
  ["rate", "premiumRate"],
  ["rate", "Exchange rate"],
  ["rate", "Rate (monthly)"],
  ["equityVol", "Asset volatility"],
  ["equityVol", "Volatility (daily)"],
  ["debt", "Debt to equity"],
  ["debt", "Debt (%)"],
  ["debt", "Net debt"],
  ["debt", "Debt (short-term)"],
  ["drift", "Return"],
])("an optional %s is not read from %p", (key, header) => {
  expect(
    read(withColumn(header, [0.03]))
      .inputs()
      .has(key),
  ).toBe(false);
});

test("an empty optional column is not proposed", () => {
  expect(
    read(withColumn("drift", [null, null]))
      .inputs()
      .has("drift"),
  ).toBe(false);
});

test.each(["Book equity", "Total Equity", "Equity (book)"])(
  "%p is not taken for market equity without asking",
  (header) => {
    const table = headed([header, "debt"]);
    expect(read(table).questions).toEqual(["equity.column"]);
    expect(read(table, { answers: { "equity.column": header } }).numbers("equity")).toEqual([0.01]);
    expect(read(table, { answers: { "equity.column": "none" } }).problems).toEqual([
      "No column was found for Equity. Choose one or type a value",
    ]);
  },
);

test("beside a market cap, plain equity is the book figure", () => {
  const table = read(headed(["equity", "market cap"]), { spec: joining });
  expect([table.column("equity"), table.column("bookEquity")]).toEqual(["market cap", "equity"]);
});

test("beside its volatility, plain equity is not the book figure", () => {
  const spec = { fields: [fields.bookEquity], vocabulary, needs: [] };
  expect(read(headed(["equity", "equityVol"]), { spec }).column("bookEquity")).toBeUndefined();
  expect(read(headed(["equity", "assets"]), { spec }).column("bookEquity")).toBe("equity");
});

test.each([
  ["Total Liabilities", "Total Debt"],
  ["Debt", "Total Liabilities"],
  ["debt", "debt"],
])("%p and %p could each be the debt", (one, other) => {
  const table = read(headed(["equity", one, other]), { spec: needsDebt });
  expect([table.questions, table.problems]).toEqual([["debt.column"], []]);
});

test("a header that is the key wins, and the loser is shown", () => {
  const table = headed(["equity", "Total Liabilities", "debt"]);
  expect(read(table).said("debt.column")).toBe(
    'Debt read from "debt", not from "Total Liabilities"',
  );
  expect(read(table, { answers: { "debt.column": "Total Liabilities" } }).numbers("debt")).toEqual([
    0.02,
  ]);
});

test("our own results are read without a question", () => {
  const spec = {
    fields: [fields.bank, fields.assets, fields.pd, fields.deposits],
    vocabulary,
    needs: [[["pd"]]],
  };
  const table = read(
    sheet([
      [
        "bank",
        "Total Assets (bn)",
        "DPK (bn)",
        "input pd",
        "input status",
        "assets (bn)",
        "pd",
        "status",
      ],
      ["A", 10, 7, 0.5, "ok", 11, 1e-12, "ok"],
      ["B", 20, 9, 0.5, "ok", null, null, "equity is blank; enter a value"],
    ]),
    { spec },
  );
  expect([table.numbers("assets"), table.numbers("pd")]).toEqual([
    [11, NaN],
    [1e-12, NaN],
  ]);
});

test("a name is preferred to a code, and a date to a year", () => {
  const table = read(
    sheet([
      ["Ticker", "Nama Bank", "Year", "Report date", "equity"],
      ["BA", "Bank A", 2014, "2014-06-30", 1],
    ]),
  );
  expect([table.column("bank"), table.column("date")]).toEqual(["Nama Bank", "Report date"]);
});

test("a column that the user took is not proposed again", () => {
  const table = read(headed(["equity", "Volatility"]), {
    bindings: { drift: { kind: "column", table: "Data", column: "volatility" } },
  });
  expect([table.inputs().has("equityVol"), table.numbers("drift")]).toEqual([false, [0.02]]);
});

test("a job's aliases tick every column of a field that takes many", () => {
  const incomes = {
    key: "incomes",
    label: "Incomes",
    help: "",
    kind: "money",
    many: true,
    aliases: ["fee income", "interest income"],
  } as const;
  const table = read(
    sheet([
      ["Interest Income (bn)", "Tax (m)", "Fee income (m)"],
      [2, 1, 500],
    ]),
    { spec: { fields: [incomes], vocabulary, needs: [] } },
  );
  expect(
    table
      .inputs()
      .columns("incomes")
      .map(({ values }) => values[0]),
  ).toEqual([2, 0.5]);
});

describe("short-term and long-term debt", () => {
  const rows = [
    ["equity (m)", "Short-term debt (m)", "Utang Jangka Panjang (miliar)"],
    [100, 600, 0.4],
    [100, 600, 0],
    [100, null, 1],
    [100, 0, 0],
  ];

  test("give the KMV default point, with a note", () => {
    const table = read(sheet(rows), { spec: needsDebt });
    expect(table.numbers("debt")).toEqual([800, 600, NaN, NaN]);
    expect(table.faults("debt").slice(2)).toEqual([
      "Short-term debt (m) is blank; enter a value",
      "debt is 0; it must be above zero",
    ]);
    expect(table.said("debt.longTerm")).toContain("KMV default point");
    expect(table.inputs().carried()[table.inputs().numbers("debt").carriedAs!.index]).toMatchObject(
      { header: "default point (m)", field: "debt" },
    );
  });

  test("can be summed instead", () => {
    expect(read(sheet(rows), { answers: { "debt.longTerm": "all" } }).numbers("debt")[0]).toBe(
      1000,
    );
  });

  test("give way to a total", () => {
    expect(
      read(headed(["equity", "Short-term debt", "Long-term debt", "Total debt"])).column("debt"),
    ).toBe("Total debt");
  });
});

test.each([
  [
    { debt: { kind: "column", table: "Data", column: "Loans" } },
    'Data has no column "Loans" for Debt',
  ],
  [
    { debt: { kind: "column", table: "Gone", column: "debt" } },
    "Debt is to be read from Gone, where no table was found",
  ],
  [{ debt: { kind: "wide", table: "Data" } }, "neither dates down a column"],
  [{ debt: { kind: "constant", text: "-5" } }, "debt is -5; it must be above zero"],
  [
    { debt: { kind: "constant", text: "5" }, pd: { kind: "constant", text: "1%" } },
    "needs a column",
  ],
] as const)("%j is one problem", (bindings, problem) => {
  expect(read(headed(["equity"]), { spec: needsDebt, bindings }).problems).toEqual([
    expect.stringContaining(problem),
  ]);
});

test("a header that a field prefers is taken before its own key", () => {
  const fields = merton.fields.map((field) =>
    field.key === "rate" ? { ...field, preferred: ["continuousRate"] } : field,
  );
  const grid = text(["equity|rate|continuousRate", "3|0.06|0.058"]);
  expect(read(grid, { spec: { ...merton, fields } }).numbers("rate")).toEqual([0.058]);
});

test("a way that needs the missing field too is not offered in its place", () => {
  const needs = [
    [
      ["equity", "rate"],
      ["debt", "rate"],
    ],
  ];
  expect(read(text(["equity", "3"]), { spec: { ...merton, needs } }).problems).toEqual([
    "No column was found for Risk-free rate. Choose one or type a value",
  ]);
});
