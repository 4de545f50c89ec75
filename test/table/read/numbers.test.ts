import { isAbsent } from "../../../src/models/errors";
import { read, sheet, text, withColumn } from "../support";

describe("the decimal mark", () => {
  test("one cell settles its column", () => {
    expect(read(withColumn("debt", ["1.234", "1.234.567"])).numbers("debt")).toEqual([
      1234, 1234567,
    ]);
    expect(read(withColumn("debt", ["1.234", "12.5"])).numbers("debt")).toEqual([1.234, 12.5]);
  });

  test("the other columns settle one that cannot", () => {
    const decimals = read(text(["equity|debt|rate", "1.234|12.345|0.045"], "a.csv", ","));
    expect([decimals.numbers("equity"), decimals.said("equity.decimal")]).toEqual([
      [1.234],
      undefined,
    ]);
    const commas = read(text(["equity|debt|rate", "1.234|12.345|0,045"]));
    expect(commas.numbers("equity")).toEqual([1234]);
    expect(commas.said("equity.decimal")).toBe('Equity read with a decimal comma: "1.234" is 1234');
  });

  test("1.234 is asked when nothing settles it", () => {
    const table = withColumn("debt", ["1.234", "567"]);
    expect(read(table).questions).toEqual(["debt.decimal"]);
    expect(read(table, { answers: { "debt.decimal": "comma" } }).numbers("debt")).toEqual([
      1234, 567,
    ]);
  });

  test("a currency settles its own way of writing thousands", () => {
    expect(read(withColumn("debt", ["$64,288"])).numbers("debt")).toEqual([64288]);
    expect(read(withColumn("debt", ["Rp 64.288"])).numbers("debt")).toEqual([64288]);
    expect(read(withColumn("debt", ["€64.288"])).questions).toEqual(["debt.decimal"]);
  });

  test("a volatility of 1.234 cannot be 1234", () => {
    expect(read(withColumn("equityVol", ["1.234"])).numbers("equityVol")).toEqual([1.234]);
  });

  test("a cell with the other mark is a fault, not a guess", () => {
    expect(read(withColumn("debt", ["1,234.5", "2,000.5", "12,34"])).faults("debt")[2]).toContain(
      "read with a decimal point",
    );
    expect(read(withColumn("debt", ["12.5", "12,5"])).questions).toEqual(["debt.decimal"]);
  });

  test("thousands that a spreadsheet took for decimals are warned of", () => {
    expect(read(withColumn("debt", ["1.234.567", 987.654])).warnings).toContain("mark thousands");
  });
});

test("each kind of bad cell has its own fault", () => {
  const table = read(
    withColumn("debt", [
      500,
      null,
      "-",
      "n/a",
      { error: "#N/A" },
      { error: "#DIV/0!" },
      "about 5",
      true,
      "(123)",
      "5%",
    ]),
  );
  expect(table.numbers("debt")).toEqual([500, ...Array(9).fill(NaN)]);
  expect(table.faults("debt")).toEqual([
    undefined,
    "debt is blank; enter a value",
    'debt is missing ("-"); enter a value',
    'debt is missing ("n/a"); enter a value',
    'debt is missing ("#N/A"); enter a value',
    "debt shows the error #DIV/0!; mend that cell",
    'debt is "about 5"; it must be a number',
    "debt is TRUE; it must be a number",
    "debt is -123; it must be above zero",
    'debt is "5%"; it must be an amount of money',
  ]);
  const debt = table.inputs().numbers("debt");
  expect([0, 1, 2, 4, 5, 8].map((row) => isAbsent(debt.fault(row)))).toEqual([
    false,
    true,
    true,
    true,
    false,
    false,
  ]);
});

describe("percentages", () => {
  test.each([
    ["Rate (%)", [5.3, 0.7], {}],
    ["Rate, % p.a.", ["5,3", "0,7"], {}],
    ["rate_pct", [5.3, 0.7], {}],
    ["Rate (bp)", [530, 70], {}],
    ["rate", ["5.3%", "0.7 %"], {}],
    ["rate", ["5.3%", 0.007], {}],
    ["Rate (%)", ["5.3%", 0.7], {}],
    ["Rate (%)", [0.053, 0.007], { columnFormats: [null, null, "0.0%"] }],
    ["rate", [5.3, 0.7], { columnFormats: [null, null, '0.0"%"'] }],
  ])("%s with %j is exactly 0.053 and 0.007", (header, cells, extras) => {
    expect(read(withColumn(header, cells, extras)).numbers("rate")).toEqual([0.053, 0.007]);
  });

  test.each([
    ["equityVol", "equityVol", [118.87]],
    ["equityVol", "equityVol", [35, 42, 8]],
    ["equityVol", "Equity volatility (%)", [0.35, 0.42]],
    ["rate", "rate", [4.5, 5]],
    ["rate", "rate", [0.25, 0.5, 0.9]],
    ["rate", "rate", [0.1, 0.25]],
    ["rate", "rate", [0.05, 0.04, 0.1, 0.02, 1.5, 2.2]],
    ["rate", "rate", ["0.1%", "0.12%", 0.15]],
    ["pd", "pd", [0.4, 0.9, 0.05, 2.5]],
    ["pd", "pd", [...Array(50).fill(0.01), 12, 30]],
  ])("%s headed %p with %j is asked", (key, header, cells) => {
    expect(read(withColumn(header, cells)).questions).toEqual([`${key}.unit`]);
  });

  test("the answer is applied, shown and written into the header", () => {
    const table = read(withColumn("equityVol", [118.87]), {
      answers: { "equityVol.unit": "percent" },
    });
    expect(table.numbers("equityVol")).toEqual([1.1887]);
    expect(table.said("equityVol.unit")).toMatch(/^Equity volatility read as percent/);
    expect(table.carried()["equityVol (%)"]).toEqual([118.87]);
    expect(table.inputs().numbers("equityVol").carriedAs).toEqual({ index: 2, scale: 0.01 });
  });

  test("a header's unit can be overridden, but not with nonsense", () => {
    const table = withColumn("Rate (%)", [0.05]);
    expect(read(table).warnings).toContain("0.05 is 0.05%");
    expect(read(table, { answers: { "rate.unit": "decimal" } }).numbers("rate")).toEqual([0.05]);
    const wrong = read(table, { answers: { "rate.unit": "pecent" } });
    expect([wrong.isRefused, wrong.said("rate.unit")]).toEqual([
      true,
      'rate.unit cannot be "pecent"; choose decimal, percent or bp',
    ]);
  });

  test("one stray 80 is a bad row", () => {
    expect(read(withColumn("equityVol", [0.3, 80])).faults("equityVol")).toEqual([
      undefined,
      expect.stringContaining("Did you mean 80%?"),
    ]);
  });

  test("one stray PD far above the rest is a bad row", () => {
    expect(read(withColumn("pd", [0.02, 0.3, 80])).faults("pd")[2]).toContain("Did you mean 80%?");
  });

  test("a stray that breaks no rule is warned of, and a crisis is not", () => {
    expect(read(withColumn("rate", [0.05, 0.04, 0.5])).warnings).toContain("If 0.5% was meant");
    expect(read(withColumn("equityVol", [0.3, 0.4, 0.35, 0.8, 1.5, 2.4])).warnings).toBe("");
  });

  test("cells formatted as percent are repeated in their header's unit", () => {
    const table = read(withColumn("Rate (%)", [0.053], { columnFormats: [null, null, "0.0%"] }));
    expect(table.inputs().carried()[2]).toMatchObject({ values: [5.3], numberFormat: undefined });
  });

  test("a call report's ratios are percentages", () => {
    expect(
      read(
        sheet([
          ["REPDTE", "equity", "RATE"],
          [20190331, 5, 4.5],
        ]),
      ).numbers("rate"),
    ).toEqual([0.045]);
  });
});

describe("money", () => {
  const pair = (equity: string, debt: string, cells = [1.1, 9500], above: string[][] = []) =>
    sheet([...above, [equity, debt], cells]);

  test.each([
    ["Market Cap (bn)", "Debt (m)"],
    ["Kapitalisasi Pasar (Rp miliar)", "Liabilitas (Rp juta)"],
    ["equity_bn", "debt_m"],
    ["Equity in US$ billions", "Debt, USD mn"],
    ["Equity [$bn]", "Debt ($ millions)"],
    ["Equity (thousand million)", "Debt (x 1,000,000)"],
    ["Equity (10^9)", "Debt (000,000s)"],
  ])("%s and %s are brought to one unit", (equity, debt) => {
    const table = read(pair(equity, debt));
    expect([table.numbers("equity"), table.numbers("debt"), table.inputs().moneyUnit]).toEqual([
      [1.1],
      [9.5],
      "bn",
    ]);
    expect(table.said("debt.unit")).toBe("Debt read in millions and brought to billions");
    expect(table.carried()[debt]).toEqual([9500]);
    expect(table.inputs().numbers("debt").carriedAs).toEqual({ index: 1, scale: 0.001 });
  });

  test("no unit beside a unit is asked", () => {
    const table = pair("Equity (bn)", "Debt");
    expect(read(table).said("debt.unit")).toBe(
      "Debt has no unit, but Equity is in billions. What is it in?",
    );
    expect(read(table, { answers: { "debt.unit": "m" } }).numbers("debt")).toEqual([9.5]);
  });

  test.each([
    "Listed banks, in USD millions",
    "(dalam jutaan Rupiah)",
    "Balance sheets ($m)",
    "USD million",
  ])("the title %p gives the unit", (title) => {
    const table = read(pair("Equity (bn)", "Debt", [1.1, 9500], [[title]]));
    expect(table.numbers("debt")).toEqual([9.5]);
    expect(Object.keys(table.carried())).toEqual(["Equity (bn)", "Debt (m)"]);
  });

  test("a title's prose gives none", () => {
    expect(
      read(pair("Equity", "Debt", [1, 9], [["Banks with assets over 5 billion"]])).inputs()
        .moneyUnit,
    ).toBeUndefined();
  });

  test.each(["Debt (IDR '000)", "Debt (000s)", "Debt (x1000)", "Debt ($000)"])(
    "%s is in thousands",
    (header) => {
      expect(read(pair("Equity (m)", header)).numbers("debt")).toEqual([9.5]);
    },
  );

  test("titles with two units, and a unit of no use, are asked", () => {
    expect(
      read(pair("Equity", "Debt", [1, 9], [["Equity in USD bn, debt in USD m"]])).questions,
    ).toEqual(["equity.unit", "debt.unit"]);
    expect(read(pair("Equity (USD)", "Debt (hundreds)")).questions).toEqual(["debt.unit"]);
  });

  test("rupiah that is all in M stays in M", () => {
    expect(read(pair("Equity (Rp M)", "Debt (Rp M)")).inputs().moneyUnit).toBe("Rp M");
  });

  test("a currency that changes by row is warned of", () => {
    expect(read(withColumn("Currency", ["USD", "IDR"])).warnings).toContain(
      "Rows are not converted",
    );
  });

  test("cells may give their own unit", () => {
    const table = read(
      sheet([
        ["equity", "debt"],
        ["1.2bn", "9 bn"],
        ["$500m", "4.5bn"],
      ]),
    );
    expect([table.numbers("equity"), table.inputs().moneyUnit]).toEqual([[1.2, 0.5], "bn"]);
    expect(read(sheet([["equity"], ["1.2bn"], [500]])).questions).toEqual(["equity.unit"]);
  });

  test("a format that shows millions does not scale twice", () => {
    const table = read({
      ...pair("Equity (m)", "Debt (m)", [1100, 9.5e9]),
      columnFormats: ["#,##0", "#,##0,,"],
    });
    expect([table.numbers("debt"), table.carried()["Debt (m)"]]).toEqual([[9500], [9500]]);
  });

  test("two currencies, and rupiah in M, are asked", () => {
    expect(read(pair("Equity (USD m)", "Debt (IDR m)")).questions).toEqual(["money.currency"]);
    expect(read(pair("Equity (Rp T)", "Debt (Rp M)")).questions).toEqual(["debt.unit"]);
  });

  test("a typed amount follows the table's unit", () => {
    const typed = (header: string, value: string) =>
      read(sheet([[header], [1.1]]), { bindings: { debt: { kind: "constant", text: value } } });
    expect(typed("Equity (bn)", "9500 m").inputs().numbers("debt").constant).toBe(9.5);
    expect(typed("Equity (bn)", "9.5").warnings).toContain("taken to be in the table's (bn)");
    expect(typed("Equity", "9500 m").problems).toEqual([
      expect.stringContaining("does not give its money unit"),
    ]);
  });
});

test("a horizon in months is read as years", () => {
  const table = read(withColumn("Horizon (months)", [6, 18]));
  expect([table.numbers("horizon"), table.said("horizon.unit")]).toEqual([
    [0.5, 1.5],
    "Horizon read in months, 12 to the year",
  ]);
});

describe("unlikely figures", () => {
  test.each([
    ["debt", [1e6], "1/10,000 of debt"],
    ["debt", [10], "not swapped"],
    ["equityVol", [0.02], "a daily 2% is 31.75% a year"],
    ["assetPayout", [0.035], "looks like a dividend yield"],
    ["horizon", [252], "months or days"],
  ])("%s of %j is warned of", (header, cells, warning) => {
    const table = read(withColumn(header, cells));
    expect([table.isRefused, table.warnings]).toEqual([false, expect.stringContaining(warning)]);
  });

  test("money out of scale offers its units", () => {
    const table = withColumn("debt", [1e6]);
    expect(read(table).said("debt.unit")).toBe("Debt read as it stands");
    expect(
      read(table, { answers: { "equity.unit": "m", "debt.unit": "thousand" } }).numbers("debt"),
    ).toEqual([1000]);
  });

  test("an ordinary bank raises none", () => {
    expect(
      read(
        sheet([
          ["equity", "equityVol", "debt", "rate", "assetPayout"],
          [100, 0.3, 900, 0.05, 0.003],
        ]),
      ).warnings,
    ).toBe("");
  });
});

test("a text file's other columns are numbers only where nothing is lost", () => {
  const table = read(
    text([
      "bank|equity|staff|code|account|share|note|exact",
      "007|5|1.200|0042|1234567890123456|5%|=1+1|0,12345678901234568",
      "=cmd|6,5|n/a|17|1|7%|2|1",
    ]),
  );
  expect(table.carried()).toEqual({
    bank: ["007", "=cmd"],
    equity: [5, 6.5],
    staff: [1200, "n/a"],
    code: ["0042", "17"],
    account: ["1234567890123456", "1"],
    share: [0.05, 0.07],
    note: ["=1+1", "2"],
    exact: [0.12345678901234568, 1],
  });
  expect(read(withColumn("staff", ["12"])).carried().staff).toEqual(["12"]);
});
