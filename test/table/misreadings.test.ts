import { solveJob } from "../../src/jobs/solve/job";
import { read, sheet, text, withColumn } from "./support";

describe("the M of rupiah", () => {
  const cells = text(["Bank|Equity", "BRI|Rp 1,2 T", "BJB|Rp 850 M"]);

  test("in a cell is asked about", () => {
    expect(read(cells).questions).toEqual(["money.m"]);
    expect(read(cells, { answers: { "money.m": "bn" } }).numbers("equity")).toEqual([1.2, 0.85]);
    expect(read(cells, { answers: { "money.m": "m" } }).numbers("equity")).toEqual([1.2, 0.00085]);
  });

  test.each([
    [["Bank|Kapitalisasi Pasar (Rp T)|Liabilitas (Rp 100 M)"]],
    [["Dalam Rp M", "Bank|Kapitalisasi Pasar (Rp T)|Liabilitas"]],
    [["Bank|Kapitalisasi Pasar (T)|Liabilitas (M)"]],
  ])("beside trillions is asked about: %j", (lines) => {
    expect(read(text([...lines, "BRI|2|9500"])).questions).toEqual(["debt.unit"]);
  });
});

test("an unknown word beside a currency is not taken for single units", () => {
  const table = (unit: string) =>
    read(text([`Bank|Equity (IDR ${unit})|Debt (IDR mio)`, "BRI|12|95000"]));
  expect(table("mld").questions).toEqual(["equity.unit"]);
  expect(table("bio").numbers("debt")).toEqual([95]);
});

test("a horizon may name its period in each cell, or where it is typed", () => {
  const table = read(withColumn("Horizon", ["6M", "1Y", "18 months", "1,5 tahun", 2]));
  expect(table.numbers("horizon")).toEqual([0.5, 1, 1.5, 1.5, 2]);
  const bindings = { horizon: { kind: "constant", text: "3M" } } as const;
  expect(read(withColumn("Note", ["a"]), { bindings }).numbers("horizon")).toEqual([0.25]);
});

test.each([
  ["Horizon (weeks)", 26],
  ["Horizon (month)", 6],
  ["Horizon (M)", 6],
  ["Maturity (mths)", 6],
  ["Jangka waktu (bln)", 6],
  ["Tenor (triwulan)", 2],
  ["Maturity (T)", 0.5],
])("%s of %d is half a year", (header, cell) => {
  expect(read(withColumn(header, [cell])).numbers("horizon")).toEqual([0.5]);
});

test.each([[["Parameter|Value|Unit"]], [[]]])(
  "where fields run down, units may follow the figures: %j",
  (header) => {
    const lines = ["Equity|3|bn", "Volatility|80|%", "Debt|9500|m", "", "Horizon|6|months"];
    const table = read(text([...header, ...lines]));
    expect(["equityVol", "debt", "horizon"].map(table.numbers)).toEqual([[0.8], [9.5], [0.5]]);
  },
);

test("a title that says percent settles large figures, and makes a question of small ones", () => {
  const table = read(text(["Rates in percent", "Bank|Equity|Volatility|Rate", "A1|7|31.5|0.12"]));
  expect(table.said("equityVol.unit")).toContain("read as percent");
  expect(table.questions).toEqual(["rate.unit"]);
});

test.each([
  ["Bank|Equity|Total debt|Deposits", ["A1|90|60|620"], 'less than "Deposits"'],
  ["Bank|Equity|Volatility (%)", ["A1|1|31", "B1|1|28", "C1|1|0.31"], "as low as 0.31%"],
  ["t|Equity", ["1|3", "2|3", "3|3"], "only to count the rows"],
])("%s gets a warning", (header, rows, warning) => {
  expect(read(text([header, ...rows])).warnings).toContain(warning);
});

test("deposits in a smaller unit than debt get no warning", () => {
  expect(read(text(["Bank|Equity (bn)|Debt (bn)|Deposits (m)", "A1|9|80|62000"])).warnings).toBe(
    "",
  );
});

test.each([
  ["Total Liabilities¹", "debt"],
  ["BS_TOT_LIAB2", "debt"],
  ["1Y Volatility", "equityVol"],
  ["T-bill", "rate"],
])("%s is the %s", (header, key) => {
  expect(read(withColumn(header, [0.05])).column(key)).toBe(header);
});

test("a variance is not a volatility with a footnote", () => {
  expect(read(withColumn("Equity vol²", [0.09])).column("equityVol")).toBeUndefined();
});

describe("nothing needless is asked or said", () => {
  test("of assets that solve will not use", () => {
    const lines = [
      "Bank|Market cap (bn)|Volatility|Debt (bn)|Rate|Total assets",
      "A1|3|0.8|10|0.05|12",
    ];
    const table = read(text(lines), { spec: solveJob });
    expect([table.questions, table.column("assets")]).toEqual([[], undefined]);
  });

  test("of cells that are formatted as percentages", () => {
    const grid = sheet(
      [
        ["Equity", "Rate"],
        [3, 0.05],
      ],
      { columnFormats: [null, "0.0%"] },
    );
    expect(read(grid).reading.decisions).toEqual([]);
  });

  test("of a decimal comma, but once and where it changes a value", () => {
    const table = read(text(["Equity|Volatility|Debt", "3,5|0,8|10.000"]));
    const marks = table.reading.decisions
      .map(({ id }) => id)
      .filter((id) => id.endsWith(".decimal"));
    expect(marks).toEqual(["equity.decimal", "debt.decimal"]);
  });
});
