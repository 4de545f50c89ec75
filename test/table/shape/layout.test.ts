import fc from "fast-check";
import type { Cell } from "../../../src/table/grid";
import { sizeProblem } from "../../../src/table/limits";
import { joining, read, SEED, sheet, text } from "../support";

const HEADER = ["Bank", "Equity", "Equity volatility", "Debt"];
const BODY: Cell[][] = [
  ["Alpha", 10, 0.3, 90],
  ["Beta", 20, 0.4, 150],
];

function expectClean(rows: Cell[][]) {
  const table = read(sheet(rows));
  expect([table.banks(), ...["equity", "equityVol", "debt"].map(table.numbers)]).toEqual([
    ["Alpha", "Beta"],
    [10, 20],
    [0.3, 0.4],
    [90, 150],
  ]);
  return table;
}

describe("the header", () => {
  test.each<[string, Cell[][]]>([
    ["under titles", [["Listed banks"], ["As of:", "2024-12-31"], [], HEADER]],
    [
      "right under a merged title",
      [["Listed banks", "Listed banks", "Listed banks", "Listed banks"], HEADER],
    ],
    [
      "under a preamble as wide as itself",
      [["Report", "Default risk", "Prepared by", "Risk desk"], [], HEADER],
    ],
    ["over a row of units", [HEADER, [null, "Rp bn", "decimal", "Rp bn"]]],
    ["over a row of symbols", [HEADER, ["Name", "E", "sigma_E", "D"]]],
    ["over a ruled line", [HEADER, [null, "-", "-", "-"]]],
    ["over the numbers of its columns", [HEADER, ["(1)", "(2)", "(3)", "(4)"]]],
    ["over bare numbers of its columns", [HEADER, [1, 2, 3, 4]]],
    [
      "in merged cells",
      [
        ["Bank", "Equity", null, "Debt"],
        [null, "Market value", "Volatility", null],
      ],
    ],
    [
      "in merged cells that repeat",
      [
        ["Bank", "Equity", "Equity", "Debt"],
        ["Bank", "Value", "Volatility", "Debt"],
      ],
    ],
    ["under labels that group it", [[null, "Market data", null, "Accounts"], HEADER]],
    ["with a blank corner", [[null, ...HEADER.slice(1)]]],
  ])("is found %s", (_, top) => {
    expectClean([...top, ...BODY]);
  });

  test("drops a label that only groups, and keeps one that says more", () => {
    expect(
      Object.keys(
        expectClean([
          ["Details", "Figures", null, "Rp bn"],
          ["Bank", "Equity (bn)", "Equity volatility", "Debt"],
          ...BODY,
        ]).carried(),
      ),
    ).toEqual(["Bank", "Equity (bn)", "Equity volatility", "Debt (Rp bn)"]);
    expect(
      read(
        sheet([
          ["Bank", "Book", null],
          [null, "Equity", "Debt"],
          ["A", 1, 9],
        ]),
      ).questions,
    ).toEqual(["equity.column"]);
  });

  test("keeps a year under a label as the date", () => {
    expect(
      read(
        sheet([
          ["Identity", null, "Period"],
          ["Bank", "Equity", "Year"],
          ["A", 1, 2014],
        ]),
      ).dates(),
    ).toEqual(["2014-12-31"]);
  });

  test("does not spread a % over the next column", () => {
    const table = read(
      sheet([
        [null, null, "%", null],
        ["Bank", "Equity", "Volatility", "Rate"],
        ["A", 1, 30, 0.05],
      ]),
    );
    expect([table.numbers("equityVol"), table.numbers("rate")]).toEqual([[0.3], [0.05]]);
  });

  test("is said, and can be moved", () => {
    const rows = [["Listed banks"], HEADER, ...BODY];
    expect(read(sheet(rows, { firstRow: 4 })).said("table.header")).toBe("Header read from row 6");
    expect(
      read(sheet(rows), { answers: { "table.header": "3" } }).reading.tables[0].headers,
    ).toEqual(["Alpha", "10", "0.3", "90"]);
  });

  test("may be missing", () => {
    const table = read(sheet(BODY, { firstColumn: 2 }), {
      bindings: { equity: { kind: "column", table: "Data", column: "Column D" } },
    });
    expect([table.banks(), table.numbers("equity")]).toEqual([
      ["Alpha", "Beta"],
      [10, 20],
    ]);
  });

  test("does not swallow a first bank that has no figures", () => {
    for (const row of [
      ["B", null, null, null],
      ["A", "n/a", "n/a", "n/a"],
      ["B", "x", null, null],
    ]) {
      expect(read(sheet([HEADER, row, ...BODY])).banks()).toEqual([row[0], "Alpha", "Beta"]);
    }
  });
});

test("blank rows and columns are passed over, and rows keep their place on the sheet", () => {
  const spaced = (row: Cell[]) => [null, row[0], " ", ...row.slice(1)];
  const table = expectClean([[], spaced(HEADER), [], spaced(BODY[0]), ["", null], spaced(BODY[1])]);
  expect([Object.keys(table.carried()), table.inputs().sourceOf(1)]).toEqual([
    HEADER,
    { table: "Data", row: 5, isTransposed: false },
  ]);
});

describe("under the banks", () => {
  test.each<[string, Cell[][]]>([
    ["totals", [["Total", 30, null, 240]]],
    ["totals", [[], ["JUMLAH:", 31, null, 7], ["Rata-rata", 15, 0.35, 120]]],
    ["totals", [["Total listed banks", 99, null, 99]]],
    ["totals", [["Total Syariah", 30, 0.35, 240]]],
    ["totals", [[null, 30, null, 240]]],
    ["footnotes", [["Source: annual reports", 2024]]],
    ["footnotes", [[], ["Synthetic banks."]]],
    ["footnotes", [["* restated after the merger"], ["Unaudited"]]],
    ["footnotes", [[], ["The banks are made up", " and so are their figures."]]],
    ["footnotes", [[], ["The figures are made up."], ["Total", 30, null, 240]]],
    ["headers", [HEADER]],
    ["below", [[], ["In millions"], HEADER, ["Gamma", 9000, 0.3, 80000]]],
    ["below", [[], ["By group"], ["Group", "Banks", "Mean"], ["Large", 2, 15]]],
  ])("%s are left out and said to be: %j", (what, below) => {
    expect(expectClean([HEADER, ...BODY, ...below]).said(`table.${what}`)).toContain("left out");
  });

  test.each<[Cell[]]>([
    [["Total Bank Corp", 30, 0.5, 240]],
    [["Total Finance", 5, 0.5, 60]],
    [["Gamma"]],
    [["1st Source"]],
    [["Bank of the Ozarks, Inc."]],
    [["PT Bank Pembangunan Daerah Jawa Barat dan Banten Tbk."]],
    [["Gamma", "n/a", "n/a", "n/a"]],
    [["Gamma", "pending", "unknown", null]],
  ])("%j is a bank", (row) => {
    expect(read(sheet([HEADER, ...BODY, row])).banks()).toContain(row[0]);
    expect(read(sheet([HEADER, ...BODY, [], row, [], ["Source: annual reports"]])).banks()).toEqual(
      ["Alpha", "Beta", row[0]],
    );
  });

  test("a total can be kept", () => {
    expect(
      read(sheet([HEADER, ...BODY, ["Total", 5, 0.3, 50]]), {
        answers: { "table.totals": "keep" },
      }).banks(),
    ).toContain("Total");
  });

  test("subtotals are found beside a date and under each bank", () => {
    const table = read(
      text([
        "date|bank|equity",
        "2014|A|1",
        "2014|B|2",
        "2014|Total|3",
        "2015|A|4",
        "|A Total|4",
        "2015|B|5",
      ]),
    );
    expect(table.numbers("equity")).toEqual([1, 2, 4, 5]);
  });
});

test("hidden rows are included and said to be, unless the user says otherwise", () => {
  const grid = sheet([HEADER, ...BODY], { hiddenRows: [1] });
  expect(read(grid).said("table.hidden")).toBe('1 hidden or filtered row included: row 2 "Alpha"');
  expect(read(grid).banks()).toEqual(["Alpha", "Beta"]);
  expect(read(grid, { answers: { "table.hidden": "skip" } }).banks()).toEqual(["Beta"]);
});

describe("fields down the first column", () => {
  test("are turned, with a total field kept and a total bank left out", () => {
    const table = expectClean([
      ["Listed banks"],
      ["Item", "Alpha", "Beta", "Total"],
      ["Market cap", 10, 20, 30],
      ["Volatility", 0.3, 0.4, null],
      [],
      ["Short-term debt", 50, 100, 150],
      ["Long-term debt", 40, 50, 90],
      ["Total debt", 90, 150, 240],
      ["Source: annual reports"],
    ]);
    expect(table.said("table.totals")).toBe('1 total column left out: column D "Total"');
  });

  test("may have dates across and a column of units", () => {
    const table = read(
      sheet([
        [null, "Unit", 2014, 2015],
        ["Equity", "bn", 1, 2],
        ["Rate", "%", 5, 6],
      ]),
    );
    expect([table.dates(), table.numbers("rate"), table.inputs().moneyUnit]).toEqual([
      ["2014-12-31", "2015-12-31"],
      [0.05, 0.06],
      "bn",
    ]);
  });

  test("may be one bank with no header", () => {
    expect(
      read(
        sheet([
          ["Equity:", 3],
          ["Volatility:", 0.8],
          ["Debt:", 10],
        ]),
      ).numbers("debt"),
    ).toEqual([10]);
  });

  test("are not seen in banks called D, E and T", () => {
    expect(
      read(
        sheet([
          ["bank", "equity"],
          ["D", 1],
          ["E", 2],
          ["T", 3],
        ]),
      ).banks(),
    ).toEqual(["D", "E", "T"]);
  });
});

describe("banks and dates", () => {
  const repeated = text(["bank|date|equity", "A|2014|1", "B|2014|2", "a|2014|3", "A|2015|4"]);

  test.each([
    ["all", [1, 2, 3, 4]],
    ["first", [1, 2, 4]],
    ["last", [2, 3, 4]],
  ])("a repeat is asked, and %s keeps %j", (keep, equity) => {
    expect(read(repeated).questions).toEqual(["table.repeats"]);
    expect(read(repeated).said("table.repeats")).toContain("rows 2 and 4");
    expect(read(repeated, { answers: { "table.repeats": keep } }).numbers("equity")).toEqual(
      equity,
    );
  });

  test("without dates a bank may repeat, under one spelling", () => {
    const table = read(text(["bank|equity", "Bank A|1", "BANK  A|2"]));
    expect([table.banks(), table.warnings]).toEqual([
      ["Bank A", "Bank A"],
      expect.stringContaining("read as one bank"),
    ]);
  });

  test("a name keeps its joiners, and its accents however they are stored", () => {
    const names = ["\u200bبانک\u200cملی", "Société", "Société".normalize("NFD")];
    expect(read(sheet([["bank", "equity"], ...names.map((name) => [name, 1])])).banks()).toEqual([
      "بانک\u200cملی",
      "Société",
      "Société",
    ]);
  });

  test("a merged bank serves all its dates, but one blank stays blank", () => {
    expect(
      read(text(["bank|year|equity", "A|2014|1", "|2015|2", "B|2014|3", "|2015|4"])).banks(),
    ).toEqual(["A", "A", "B", "B"]);
    expect(read(text(["bank|year|equity", "A|2014|1", "|2015|2", "B|2014|4"])).banks()).toEqual([
      "A",
      "",
      "B",
    ]);
  });

  test.each([
    ["Quarter", "Q1", "2"],
    ["Triwulan", "I", "II"],
    ["Month", "3", "Juni"],
  ])("a year and a %s make one date", (header, first, second) => {
    const table = read(
      text([`bank|Year|${header}|equity`, `A|2014|${first}|1`, `A|2014|${second}|2`]),
    );
    expect(table.dates()).toEqual(["2014-03-31", "2014-06-30"]);
  });
});

describe("limits", () => {
  test("an empty table is refused by name", () => {
    expect(read(sheet([[], [null, " "]])).problems).toEqual(["Data is empty"]);
    expect(read(sheet([HEADER])).problems).toEqual(["Data has no rows of data under its header"]);
  });

  test("a full sheet is read, and one row more is refused", () => {
    const rows: Cell[][] = new Array(1_048_576).fill([5]);
    rows[0] = ["equity"];
    expect(read(sheet(rows)).inputs().numbers("equity").values).toHaveLength(1_048_575);
    expect(read(sheet([...rows, [5]])).problems).toEqual([
      expect.stringContaining("1,048,577 rows; the limit is 1,048,576"),
    ]);
  });

  test("columns and cells are limited too", () => {
    expect(sizeProblem("Data", 2, 16_385)).toContain("16,385 columns");
    expect(sizeProblem("Data", 1_048_576, 33)).toContain("cells");
    expect(sizeProblem("Data", 1_048_576, 32)).toBeUndefined();
  });
});

test("any grids give inputs or a reason, and never throw", () => {
  const cell = fc.oneof(
    fc.constantFrom<Cell>(
      null,
      null,
      "",
      "bank",
      "date",
      "equity",
      "debt",
      "rate",
      "Year",
      "Quarter",
      "Total",
      "Max",
      "Horizon: 2",
      "091231",
      "(bn)",
      "%",
      "A",
      "B",
      "2014",
      "03/04/2014",
      "Q1 2015",
      "1.234",
      "5%",
      "n/a",
      "Note: x",
      "__proto__",
      "constructor",
      true,
      { error: "#REF!" },
      2014,
      2015,
      0.3,
      42004,
    ),
    fc.double(),
    fc.string({ unit: "binary", maxLength: 4 }),
  );
  const rows = fc.array(fc.array(cell, { maxLength: 5 }), { maxLength: 6 });
  const top = fc.constantFrom<Cell[][]>(
    [],
    [["bank", "date", "equity", "rate"]],
    [["date", "A", "B"]],
    [["bank", 2014, 2015]],
    [["bank", "debt"]],
  );
  const answers = fc.subarray([
    ["table.fields", "down"],
    ["table.header", "none"],
    ["table.repeats", "last"],
    ["date.order", "dmy"],
    ["table2.join", "latest"],
  ]);
  fc.assert(
    fc.property(top, rows, top, rows, answers, (mainTop, main, otherTop, other, given) => {
      const grids = [
        sheet([...mainTop, ...main]),
        sheet([...otherTop, ...other], { name: "Debt" }),
      ];
      const table = read(grids, { spec: joining, answers: Object.fromEntries(given) });
      expect(table.isRefused).toBe(table.problems.length + table.questions.length > 0);
      if (table.isRefused) return;
      for (const values of Object.values(table.carried()))
        expect(values).toHaveLength(table.inputs().rowCount);
      for (const key of ["equity", "debt"].filter((one) => table.inputs().has(one))) {
        expect(table.faults(key).map(Boolean)).toEqual(table.numbers(key).map(Number.isNaN));
      }
    }),
    { seed: SEED, numRuns: 1000 },
  );
});
