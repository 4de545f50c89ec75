import { mainTable } from "../../../src/jobs/frame/result";
import { runJob } from "../../../src/jobs/frame/run";
import { ASSESSMENT } from "../../../src/jobs/premiums/declaration";
import { premiumsJob } from "../../../src/jobs/premiums/job";
import type { Cell } from "../../../src/table/grid";
import { emptySetup } from "../../../src/table/setup";
import { mainRows, rowsOf } from "../../support/job-rows";
import { grid, valuesOf } from "../../support/jobs";
import { near, notesOf, tableTitled } from "../../support/results";

const HEADER = ["bank", "date", "pd", "deposits", "alert"];
const QUARTERS = [
  "2023-09-30",
  "2023-12-31",
  "2024-03-31",
  "2024-06-30",
  "2024-09-30",
  "2024-12-31",
];

/** A row for each PD, from the first quarter on. The alert is the last row's. */
const history = (bank: string, pds: Cell[], alert: Cell = null, deposits: Cell = 100): Cell[][] =>
  pds.map((pd, t) => [bank, QUARTERS[t], pd, deposits, t === pds.length - 1 ? alert : null]);
const steady = (bank: string, pd: number, alert: Cell = null) =>
  history(
    bank,
    QUARTERS.map(() => pd),
    alert,
  );
const SOUND = [0.001, 0.002, 0.003, 0.004, 0.005].flatMap((pd, at) => steady(`S${at + 1}`, pd));

const run = (rows: Cell[][], options = {}, ...others: Cell[][][]) =>
  runJob(
    premiumsJob,
    [grid(rows), ...others.map((other) => grid(other, "Other"))],
    emptySetup,
    options,
  );
const assess = (rows: Cell[][], options = {}, ...others: Cell[][][]) =>
  run([HEADER, ...SOUND, ...rows], { ...ASSESSMENT.options, ...options }, ...others);
const rowOf = (result: ReturnType<typeof run>, name: string) =>
  mainRows(result).find(({ bank }) => bank === name);
const reviewed = ({ sheets }: ReturnType<typeof run>) =>
  rowsOf(sheets.find(({ name }) => name === "Banks to review")!.tables[0]).map(
    ({ bank, why }) => `${bank}: ${why}`,
  );

describe("the PD that is charged on", () => {
  const collapsing = history("Falls", [0.001, 0.001, 0.001, 0.001, 0.001, 0.55]);

  test("is the latest, or the mean of the last four quarters if that is higher", () => {
    const result = assess([...collapsing, ...history("Mends", [0.9, 0.9, 0.4, 0.2, 0.1, 0.1])]);
    expect(rowOf(result, "Falls")).toMatchObject({ pdUsed: 0.55, group: 5, basis: "latest PD" });
    expect(rowOf(result, "Mends")).toMatchObject({
      pdUsed: 0.2,
      pdYearMean: 0.2,
      basis: "last year's mean PD",
    });
    expect(valuesOf(result.highlights[1], "bank").slice(0, 2)).toEqual(["Falls", "Mends"]);
  });

  test("is still the whole history's mean by default, with a warning by name", () => {
    const result = run([HEADER, ...SOUND, ...collapsing]);
    expect(rowOf(result, "Falls")).toMatchObject({ pdUsed: 0.0925, group: 1, premium: 0.1 });
    expect(notesOf(result, "warning")).toContain(
      "higher group than was charged for 1 bank: Falls (55.000%)",
    );
    expect(reviewed(result)).toEqual(["Falls: latest PD belongs in a higher group"]);
  });

  test("warns of a gap, but not of the dates before a bank's first PD", () => {
    const rows = [
      ...history("New", [null, null, 0.1, 0.1, 0.1, 0.1]),
      ...history("Gap", [null, 0.1, null, 0.1, 0.1, 0.1]),
    ];
    expect(notesOf(run([HEADER, ...rows]), "warning")).toMatch(/mean leaves out .* 1 bank: Gap\./);
  });
});

describe("a bank that is insolvent or has no PD", () => {
  const rows = [
    ...history("Loser", [null, null, null, null, null, null], "negative net worth: so it is", 300),
    ...steady("Hollow", 1e-23, "jump: one; Insolvent: two"),
    ...history("Lapsed", [0.001, 0.001, 0.001, 0.001, 0.001, null]),
  ];

  test("pays the top rate, has no say in the cuts, and counts towards the revenue", () => {
    const result = assess(rows);
    const banks = mainRows(result);
    expect(banks.map(({ group }) => group)).toEqual([1, 2, 3, 4, 5, 5, 5, 5]);
    // Before scaling: 0.1 + 0.15 + 0.2 + 0.25 + 0.3 from the sound, and 0.3% of 500. Flat: 0.2% of 1,000.
    expect(banks.map(({ premium }) => premium)).toEqual(
      near([0.08, 0.12, 0.16, 0.2, 0.24, 0.72, 0.24, 0.24]),
    );
    expect(banks.slice(5).map(({ basis }) => basis)).toEqual([
      "top rate: negative net worth",
      "top rate: insolvent",
      "top rate: no usable PD",
    ]);
    for (const bank of banks.slice(5))
      expect(bank).toMatchObject({ status: "ok", rating: null, rank: 6, pdUsed: NaN });
    expect(result.headline).toMatch(
      /^8 banks pay 2.00 .* 3 banks pay the top rate.* 3 banks have an alert\.$/,
    );
    expect(valuesOf(result.highlights[1], "bank").slice(0, 2).sort()).toEqual(["Hollow", "Loser"]);
  });

  test("is named by default, and charged as it was released", () => {
    const result = run([HEADER, ...SOUND, ...rows]);
    expect(
      mainRows(result)
        .slice(5)
        .map(({ group }) => group),
    ).toEqual([NaN, 1, NaN]);
    expect(notesOf(result, "warning")).toMatch(
      /Insolvent, but not in the top group: 1 bank \(Hollow\).*\nLeft out.*\(Loser and Lapsed\)/,
    );
  });

  test("is told by its book equity too", () => {
    const result = run(
      [
        ["bank", "pd", "deposits", "Total equity"],
        ["A", 0.1, 1, 5],
        ["B", 0.2, 1, 5],
        ["C", 1e-9, 1, -2],
      ],
      ASSESSMENT.options,
    );
    expect(rowOf(result, "C")).toMatchObject({
      group: 2,
      alert: expect.stringMatching(/^insolvent: /),
    });
  });

  test("stays so through a blank last row, and is told from a joined table", () => {
    const lapsed = [
      ["I", "2024-09-30", 1e-9, 100, "insolvent: so"],
      ["I", "2024-12-31", null, 100, null],
    ];
    expect(rowOf(assess(lapsed, { useEarlierPd: true }), "I")).toMatchObject({ group: 5 });
    const accounts = [
      ["bank", "date", "book equity"],
      ["S1", "2023-12-31", -5],
      ["S1", "2024-12-31", null],
    ];
    expect(rowOf(assess([], {}, accounts), "S1")).toMatchObject({ basis: "top rate: insolvent" });
  });

  test("has the commonest reason for it in the warning", () => {
    const header = ["bank", "pd", "deposits", "status"];
    const result = run(
      [header, ["A", 0.1, 1, "ok"], ["B", null, 1, "Too new"]],
      ASSESSMENT.options,
    );
    expect(notesOf(result, "warning")).toContain("B. The commonest reason is: Too new.");
  });

  test("has a top group where no other PD could make one", () => {
    const result = run(
      [
        ["bank", "pd", "deposits"],
        ["A", 0.1, 100],
        ["B", null, 100],
      ],
      ASSESSMENT.options,
    );
    expect(mainRows(result).map(({ premium }) => premium)).toEqual(near([0.1, 0.3]));
  });

  test("counts in the fund's losses at its group's lowest PD, and the sheet says so", () => {
    const options = { schedule: "0:0.1%; 50%:0.3%", topRate: true, lossGivenDefault: 0.2 };
    const result = run(
      [
        ["bank", "pd", "deposits"],
        ["A", 0.1, 100],
        ["B", null, 100],
      ],
      options,
    );
    expect(tableTitled(result, "Years until").footnotes![0]).toMatch(
      /Losses are 6% .* far too low/,
    );
  });

  test("is billed though only the table of deposits has it", () => {
    const pds = [
      ["bank", "pd"],
      ["A", 0.1],
      ["B", 0.2],
    ];
    const deposits = [
      ["bank", "deposits"],
      ["A", 100],
      ["Unlisted", 200],
      ["B", 100],
    ];
    expect(rowOf(run(pds, ASSESSMENT.options, deposits), "Unlisted")).toMatchObject({
      deposits: 200,
      group: 2,
      premium: expect.closeTo(0.48, 12),
      status: "ok",
    });
    expect(mainRows(run(pds, {}, deposits))).toHaveLength(2);
  });
});

test("alerts stand once, after the status, and one below the top group is warned of", () => {
  const rows = [HEADER, ...SOUND, ...steady("Thin", 0.0001, "thin capital: so it is")];
  const result = run(
    rows.map((row, at) => [...row.slice(0, 4), at ? "ok" : "status", row[4]]),
    ASSESSMENT.options,
  );
  const headers = mainTable(result).columns.map(({ header }) => header);
  expect(headers.slice(4, 6)).toEqual(["input status", "pdUsed"]);
  // A column of the user's own keeps its place.
  expect(mainTable(run(rows)).columns[4].header).toBe("input alert");
  expect(headers.slice(-4)).toEqual(["status", "alert", "basis", "pdYearMean"]);
  expect(rowOf(result, "Thin")).toMatchObject({ group: 1, alert: "thin capital: so it is" });
  expect(notesOf(result, "warning")).toContain("in doubt for 1 bank below the top group: Thin.");
});

describe("the assessment date", () => {
  test.each(["2024-06-30", "2024Q2", "Jun 2024", "2024-08-15"])(
    "%s gives what the table cut there gives",
    (asOf) => {
      const rows = [
        HEADER,
        ...SOUND,
        ...history("Falls", [0.1, 0.1, 0.002, 0.001, 0.9, "bad"]),
        ["Born", "2024-12-31", 0.5, 9, null],
      ];
      const result = run(rows, { ...ASSESSMENT.options, asOf });
      const cut = rows.filter((row, at) => at === 0 || row[1]! <= "2024-06-30");
      expect(mainRows(result)).toEqual(mainRows(run(cut, ASSESSMENT.options)));
      expect(rowOf(result, "Falls")!.pdUsed).toBeCloseTo(0.203 / 4, 12);
      expect(notesOf(result, "info")).toContain("no row until later: 1 bank (Born)");
    },
  );

  test("holds for deposits from another table", () => {
    const pds = [
      ["bank", "date", "pd"],
      ["A", "2024-06-30", 0.1],
    ];
    const deposits = [
      ["bank", "date", "deposits"],
      ["A", "2024-09-30", 7],
      ["A", "2024-03-31", 5],
    ];
    expect(mainRows(run(pds, { asOf: "2024-06-30" }, deposits))[0].depositsUsed).toBe(5);
    expect(mainRows(run(pds, {}, deposits))[0].depositsUsed).toBe(7);
  });

  test("long after the last figures closes no bank, and warns", () => {
    const result = assess([], { asOf: "2026-12-31" });
    expect(mainRows(result).map(({ group }) => group)).toEqual([1, 2, 3, 4, 5]);
    expect(notesOf(result, "warning")).toContain("those of 2024-12-31");
  });

  test.each([
    ["2020-01-01", "no row on or before"],
    ["03/04/2024", "more than one date"],
    ["soon", "not a date"],
  ])("%s is refused", (asOf, cause) => expect(() => assess([], { asOf })).toThrow(cause));

  test("needs dates", () => {
    expect(() =>
      run(
        [
          ["pd", "deposits"],
          [0.1, 1],
        ],
        { asOf: "2024" },
      ),
    ).toThrow("column of dates");
  });
});

describe("a bank that has stopped reporting", () => {
  const gone = history("Gone", [0.5, 0.5, 0.5, 0.5]);

  test("is closed after two missed quarters, and billed after one", () => {
    const result = assess([...gone, ...history("Late", [0.5, 0.5, 0.5, 0.5, 0.5])]);
    expect(rowOf(result, "Gone")).toMatchObject({
      premium: NaN,
      basis: "closed",
      status: expect.stringMatching(/^Closed.*2024-06-30/),
    });
    expect(rowOf(result, "Late")).toMatchObject({ group: 5, status: "ok" });
    expect(result.headline).toContain("1 bank has closed. No bank was left out.");
    expect(result.failures).toEqual([]);
    expect(reviewed(result)).toEqual(["Gone: closed"]);
    expect(rowOf(run([HEADER, ...SOUND, ...gone]), "Gone")!.premium).toBe(0.2);
  });

  test("is closed though a vendor goes on with empty rows, but not if they give book equity", () => {
    const withEquity = (equity: number) => {
      const empty = QUARTERS.slice(4).map((date) => ["Gone", date, null, null, null, equity]);
      return rowOf(
        run([[...HEADER, "book equity"], ...SOUND, ...gone, ...empty], ASSESSMENT.options),
        "Gone",
      );
    };
    expect(withEquity(0)).toMatchObject({ basis: "closed" });
    expect(withEquity(9)).toMatchObject({ basis: "top rate: no usable PD", depositsUsed: 100 });
  });

  test("is live, with no usable PD, while a list of deposits with no dates has it", () => {
    const rows = [HEADER, ...SOUND, ...gone].map((row) => row.slice(0, 3));
    const deposits = [
      ["bank", "deposits"],
      ["S1", 1],
      ["S2", 1],
      ["Gone", 1],
    ];
    expect(rowOf(run(rows, ASSESSMENT.options, deposits), "Gone")).toMatchObject({
      basis: "top rate: no usable PD",
    });
  });

  test("is warned of where one mistyped date closes all the others", () => {
    const result = assess([["Typo", "2042-12-31", 0.1, 1, null]]);
    expect(notesOf(result, "warning")).toMatch(/5 banks .* before 2042-12-31 .*mistyped/);
  });

  test("is live while its yearly report is not yet due", () => {
    const yearly = [
      ["March", "2023-03-31", 0.2, 1, null],
      ["March", "2024-03-31", 0.2, 1, null],
    ];
    expect(rowOf(assess(yearly), "March")).toMatchObject({ status: "ok", group: 5 });
  });

  test("is not charged on an old PD while its deposits go on", () => {
    const rows = [HEADER, ...SOUND, ...history("Delisted", [1e-9, 1e-9])].map((row) =>
      row.slice(0, 3),
    );
    const deposits = [
      ["bank", "date", "deposits"],
      ...[...SOUND, ...steady("Delisted", 1), ...gone].map(([bank, date]) => [bank, date, 100]),
    ];
    const result = run(rows, ASSESSMENT.options, deposits);
    expect(rowOf(result, "Delisted")).toMatchObject({ basis: "top rate: no usable PD", group: 5 });
    expect(rowOf(result, "Gone")).toBeUndefined();
    expect(notesOf(result, "warning")).toMatch(/closed, and not billed: 1 bank .*\(Gone\)/);
  });
});

describe("a column of groups", () => {
  const rows = history("Young", [null, null, null, null, null, null]);
  const overrides = (...cells: Cell[][]) => [["bank", "Override group"], ...cells];

  test("overrides the top rate or the PD, and moves no other bank", () => {
    const result = assess(rows, {}, overrides(["young", 2], ["S5", 1], ["S1", null], ["Typo", 3]));
    expect(mainRows(result).map(({ group }) => group)).toEqual([1, 2, 3, 4, 1, 2]);
    expect(rowOf(result, "Young")).toMatchObject({ basis: "override" });
    expect(valuesOf(tableTitled(result, "Revenue"), "banks")).toEqual([2, 2, 1, 1, 0, 6]);
    expect(notesOf(result, "warning")).toMatch(
      /higher group than was charged for 1 bank: S5[^]*overrides name 1 bank .*: Typo/,
    );
  });

  test.each([
    [6, "overridden with 6, but the schedule's last group is 5"],
    [1.5, "For Young, overrideGroup is 1.5"],
  ])("is refused where it holds %s", (group, cause) => {
    expect(() => assess(rows, {}, overrides(["Young", group]))).toThrow(cause);
  });

  test("on an earlier row is not used, with a warning", () => {
    const earlier = SOUND.map((row, at) => [...row, at === 0 ? 5 : null]);
    const result = run([[...HEADER, "overrideGroup"], ...earlier], ASSESSMENT.options);
    expect(rowOf(result, "S1")!.group).toBe(1);
    expect(notesOf(result, "warning")).toContain("earlier ones were not used for 1 bank: S1.");
  });

  test("is never taken from a column that is only called group", () => {
    const result = run([
      ["bank", "pd", "deposits", "group"],
      ["A", 0.9, 1, 1],
    ]);
    expect(mainRows(result)[0]).toMatchObject({ "input group": 1, group: 5 });
  });
});

test("banks whose PDs are all alike make one group, which pays the flat rate", () => {
  const result = run([HEADER, ...steady("A", 0.1), ...steady("B", 0.1)], {
    ...ASSESSMENT.options,
    flatRate: 0.004,
  });
  expect(mainRows(result).map(({ premium }) => premium)).toEqual(near([0.4, 0.4]));
  expect(notesOf(result, "warning")).toContain("make 1 group, not 5");
});

test("quantile rates are not rounded", () => {
  const rates = mainRows(assess([], { schedule: "quantiles:4", neutral: false })).map(
    (row) => row.premiumRate,
  );
  expect(rates[2]).toBeCloseTo(0.001 + (2 * 0.002) / 3, 15);
});
