import { joining, read, sheet, text } from "../support";

const join = (grids, given = {}) => read(grids, { spec: joining, ...given });
const main = text(
  ["bank|date|equity", "Alpha|2014-11-28|10", "Alpha|2015-01-30|11", "Beta|2014-11-28|20"],
  "main.csv",
);

describe("a joined table", () => {
  test("is matched by bank, whatever its case and order", () => {
    const table = join([
      main,
      text(["Nama Bank|DPK", "BETA|70", "Gamma|5", " alpha|40"], "dpk.csv"),
    ]);
    expect(table.numbers("deposits")).toEqual([40, 40, 70]);
    expect(table.inputs().numbers("deposits").unmatched()).toEqual(["Gamma"]);
    expect(table.inputs().numbers("deposits").source.banks?.values).toEqual([
      "Beta",
      "Gamma",
      "Alpha",
    ]);
    expect(
      table.inputs().carried()[table.inputs().numbers("deposits").carriedAs!.index],
    ).toMatchObject({ header: "DPK", values: [40, 40, 70] });
  });

  test("is matched by bank and the quarter that holds the day", () => {
    const table = join([
      main,
      text(["bank|quarter|debt", "Alpha|2014Q4|90", "Beta|2014Q4|n/a"], "debt.csv"),
    ]);
    expect(table.numbers("debt")).toEqual([90, NaN, NaN]);
    expect(table.faults("debt")).toEqual([
      undefined,
      "debt has no row for Alpha, 2015-01-30 in debt.csv",
      expect.stringContaining("missing"),
    ]);
    expect(table.said("table2.join")).toBe("debt.csv joined by bank and quarter");
  });

  test("is matched by date, and its name may say what it holds", () => {
    const table = join([
      main,
      text(["observation_date|DGS1 (%)", "2014-11-28|1.5", "2015-01-30|2"], "Risk-free rate.csv"),
    ]);
    expect(table.numbers("rate")).toEqual([0.015, 0.02, 0.015]);
  });

  test("gives a year's accounts its last trading day", () => {
    const grids = [
      text(["bank|year|equity", "A|2004|1", "A|2005|2", "A|2006|3"]),
      text(
        ["bank|date|debt", "A|2004-12-31|7", "A|2005-12-29|5", "A|2005-12-30|8", "A|2006-12-15|9"],
        "debt.csv",
      ),
    ];
    expect(join(grids).numbers("debt")).toEqual([7, 8, NaN]);
    expect(join(grids).said("table2.join")).toContain("last trading day");
    expect(join(grids).inputs().numbers("debt").unmatched()).toEqual([
      "A, 2005-12-29",
      "A, 2006-12-15",
    ]);
    expect(join(grids, { answers: { "table2.join": "exact" } }).numbers("debt")).toEqual([
      7,
      NaN,
      NaN,
    ]);
  });

  test("that gives every bank the same money is warned of", () => {
    expect(join([main, text(["date|debt", "2014-11-28|90"], "debt.csv")]).warnings).toContain(
      "every bank is given the same Debt",
    );
  });

  test("with a repeated key is asked", () => {
    const grids = [main, text(["bank|deposits", "Alpha|1", "Beta|2", "Alpha|3"], "dpk.csv")];
    expect(join(grids).questions).toEqual(["table2.repeats"]);
    expect(join(grids, { answers: { "table2.repeats": "last" } }).numbers("deposits")).toEqual([
      3, 3, 2,
    ]);
    expect(join(grids, { answers: { "table2.repeats": "first" } }).numbers("deposits")).toEqual([
      1, 1, 2,
    ]);
  });

  test("with dates that the main table lacks gives a fault, or the latest", () => {
    const grids = [
      text(["bank|equity", "Alpha|1", "Beta|2"]),
      text(["bank|year|deposits", "Alpha|2015|8", "Alpha|2014|7", "Beta|2014|9"], "dpk.csv"),
    ];
    expect(join(grids).faults("deposits")).toEqual([
      expect.stringContaining("several rows for Alpha"),
      undefined,
    ]);
    expect(join(grids, { answers: { "table2.join": "latest" } }).numbers("deposits")).toEqual([
      8, 9,
    ]);
  });

  test("shares the run's money unit", () => {
    const grids = [
      text(["bank|equity (bn)", "A|1"]),
      text(["Deposits in USD millions", "bank|deposits", "A|7500"], "dpk.csv"),
    ];
    expect(join(grids).numbers("deposits")).toEqual([7.5]);
  });

  test("with nothing in common is refused", () => {
    const bindings = { debt: { kind: "column", table: "debt.csv", column: "debt" } };
    expect(join([main, text(["debt", "1", "2"], "debt.csv")], { bindings }).problems).toEqual([
      expect.stringContaining("cannot be joined"),
    ]);
  });

  test("gives way to the main table's own column", () => {
    expect(
      join([
        text(["bank|equity|Liabilities", "A|1|9"]),
        text(["bank|debt", "A|5"], "debt.csv"),
      ]).numbers("debt"),
    ).toEqual([9]);
  });

  test("that no field uses raises nothing", () => {
    const table = join([
      main,
      text(["A schedule", "from|rate", "0|0.1", "5|0.2", "Total|1"], "schedule.csv"),
      text([], "empty.csv"),
    ]);
    expect([table.inputs().has("rate"), table.reading.decisions]).toEqual([false, []]);
  });

  test("is cut short with the main one for a preview", () => {
    const head = join([main, text(["bank|deposits", "Beta|70", "Alpha|40"], "dpk.csv")])
      .inputs()
      .head(2);
    expect([
      head.rowCount,
      Array.from(head.columns("deposits")[0].values as Float64Array),
      head.columns("bank")[0].values,
    ]).toEqual([2, [40, 40], ["Alpha", "Alpha"]]);
    expect(head.carried().map(({ values }) => values.length)).toEqual([2, 2, 2, 2]);
  });
});

describe("a wide table", () => {
  const caps = (name: string) =>
    text(
      ["Date|AIG|C|D|Total", "2014-12-30|10||5|15", "2014-12-31|11|20||31", "2015-01-02|12|0|6|18"],
      name,
    );

  test("has a bank a column, and no rows before a bank's first figure", () => {
    const table = join(caps("Sheet1"));
    expect(table.banks()).toEqual(["AIG", "AIG", "AIG", "C", "C", "D", "D", "D"]);
    expect(table.numbers("equity")).toEqual([10, 11, 12, 20, NaN, 5, NaN, 6]);
    expect([table.dates()[3], table.inputs().sourceOf(3).row]).toEqual(["2014-12-31", 2]);
    expect(table.said("table.totalColumns")).toContain("left out");
  });

  test("has a date a column", () => {
    const table = join(
      sheet([
        ["Market cap (Rp miliar)"],
        ["Bank", "Type", 2014, 2015],
        ["A", "Islamic", 1, 2],
        ["B", "Other", 3, 4],
      ]),
    );
    expect(table.carried()).toEqual({
      bank: ["A", "A", "B", "B"],
      date: [2014, 2015, 2014, 2015],
      "equity (bn)": [1, 2, 3, 4],
      Type: ["Islamic", "Islamic", "Other", "Other"],
    });
  });

  test("has serial dates along its top, or a label that spans it", () => {
    expect(
      join(
        sheet([
          [null, 42004, 42369],
          ["A", 1, 2],
        ]),
      ).dates(),
    ).toEqual(["2014-12-31", "2015-12-31"]);
    const spanned = join(
      sheet([
        [null, "Market cap (bn)", null],
        ["Date", "Bank A", "Bank M"],
        ["Des 2014", 1, 2],
      ]),
    );
    expect([spanned.banks(), spanned.inputs().moneyUnit]).toEqual([["Bank A", "Bank M"], "bn"]);
  });

  test("has banks that go by numbers", () => {
    expect(join(text(["Date|628|3510", "2014-12-31|1|2", "2015-12-31|3|4"])).banks()).toEqual([
      "628",
      "628",
      "3510",
      "3510",
    ]);
  });

  test("is known by its name, beside a rate in a column of its own", () => {
    const table = join([
      caps("Capitalizations.csv"),
      text(["Date|AIG|C|D", "Q4 2014|100|200|50"], "Assets.csv"),
      text(["Date|AIG|C|D", "Q4 2014|8|15|-1"], "Equity.csv"),
      text(["Date|RF|AIG|C|D|GS|MS", "2014-12-31|0.01|28|27|3|4|5"], "CDS.csv"),
    ]);
    expect(["equity", "assets", "bookEquity", "rate"].map((key) => table.numbers(key)[3])).toEqual([
      20, 200, 15, 0.01,
    ]);
    expect(table.inputs().has("debt")).toBe(false);
    expect(table.inputs().numbers("rate").source.banks).toBeUndefined();
    expect(table.inputs().numbers("assets").source.dates?.precision).toBe("quarter");
  });

  test("keeps its own rate out of the banks", () => {
    const table = join(text(["Date|Rate|AIG|GS|MS", "2014-12-31|0.01|1|2|3"]));
    expect([table.banks(), table.numbers("rate")]).toEqual([
      ["AIG", "GS", "MS"],
      [0.01, 0.01, 0.01],
    ]);
  });

  test("is not taken for equity when its name says otherwise", () => {
    expect(join(caps("Quarterly deposits")).problems).toEqual([
      expect.stringContaining("No column was found for Equity"),
    ]);
    expect(join(caps("Debt securities")).questions).toEqual(["equity.column"]);
  });

  test("past the limit is refused", () => {
    const banks = Array.from({ length: 64 }, (_, bank) => `Bank ${bank}`);
    const rows = new Array(65_538).fill([42004, ...banks.map(() => 5)]);
    rows[0] = ["Date", ...banks];
    expect(join(sheet(rows)).problems).toEqual([expect.stringContaining("4,194,368 figures")]);
  });

  test("in different units is refused", () => {
    expect(join(text(["Date|AIG (bn)|GS (m)", "2014-12-31|1|2"])).problems).toEqual([
      expect.stringContaining("different units"),
    ]);
  });

  test("is not seen in one bank's quotes", () => {
    expect(
      join(text(["Date|Open|High|Low|Close", "2014-12-31|1|2|1|2"])).reading.tables[0].wide,
    ).toBe(false);
  });
});

test("a job that changes its values does not spoil the next reading", () => {
  join(main).inputs().numbers("equity").values.fill(0);
  expect(join(main).numbers("equity")).toEqual([10, 11, 20]);
});
