import type { NumberOption } from "../../src/jobs/frame/options";
import { mainTable } from "../../src/jobs/frame/result";
import { runJob } from "../../src/jobs/frame/run";
import { fundJob } from "../../src/jobs/fund/job";
import { ASSESSMENT } from "../../src/jobs/premiums/declaration";
import { premiumsJob } from "../../src/jobs/premiums/job";
import { solveJob } from "../../src/jobs/solve/job";
import type { Cell } from "../../src/table/grid";
import { readTypedNumber } from "../../src/table/text/typed-value";
import { numberOfText } from "../../src/taskpane/form/number-text";
import { gridOfTable } from "../support/grid-of-table";
import { mainRows, tableRows } from "../support/job-rows";
import { grid, runOn, typed } from "../support/jobs";
import { chartTitled, notesOf } from "../support/results";

const HALF = typed({ lossRate: "50%" });
const QUICK = { correlation: 0, paths: 1000 };
const run = (rows: Cell[][], options = {}, setup = HALF) =>
  runOn(fundJob, rows, { ...QUICK, ...options }, setup);
const near = (value: number) => expect.closeTo(value, 9);

// The losses 0, 50, 200 and 250 have the chances 0.882, 0.098, 0.018 and 0.002.
const TWO: Cell[][] = [
  ["bank", "pd", "deposits"],
  ["A", 0.1, 100],
  ["B", 0.02, 400],
];

describe("two banks, by hand", () => {
  const result = run(TWO, { openingFund: 60 });

  test("each bank's losses, shares and break-even rate", () => {
    expect(mainRows(result)).toMatchObject([
      {
        lossIfFailed: 50,
        expectedLoss: near(5),
        tailLoss: near(10),
        expectedLossShare: near(5 / 9),
        tailLossShare: near(10 / 210),
        premiumShare: near(0.2),
        breakEvenRate: near(0.055),
        status: "ok",
      },
      {
        expectedLoss: near(4),
        tailLoss: near(200),
        premiumShare: near(0.8),
        breakEvenRate: near(0.035),
      },
    ]);
    expect(tableRows(result, "Whose risk").map(({ bank }) => bank)).toEqual(["B", "A"]);
  });

  test("opens with the answer", () => {
    expect(result.headline).toMatch(
      /^To cover a year's losses with 99% confidence, the fund needs 200 \(40% of deposits\); the expected loss is 9. Today's fund of 60.00 falls short by 140: before premiums, its chance of running out within a year is 2%, and 1 bank would empty it alone. With today's premiums coming in/,
    );
  });

  test("the fund needed, the chance of running out, and who would empty it", () => {
    const needed = tableRows(result, "The fund needed");
    expect(needed.map((row) => row["fund needed"])).toEqual([50, 200, 200, 250, 250]);
    expect(needed[1]).toMatchObject({
      confidence: "99% (chosen)",
      "of deposits": 0.4,
      "of the target": 16,
      "in the worst years": near(210),
    });
    expect(tableRows(result, "The chance of running")).toMatchObject([
      { amount: 60, chance: 0.02 },
      { amount: 12.5, chance: 0.118 },
    ]);
    expect(tableRows(result, "Banks whose failure")).toMatchObject([
      { bank: "B", "loss if it fails": 200 },
    ]);
  });

  test("the chart has the chances, and marks the fund", () => {
    const [curve, fund] = chartTitled(result, "The chance of losing").series;
    const at = (loss: number) => curve.y[curve.x.findIndex((x) => x > loss)];
    expect([10, 100, 220].map(at)).toEqual([0.118, 0.02, 0.002]);
    expect(fund).toMatchObject({ name: "Today's fund", x: [60, 60] });
  });

  test("the grid scales with the loss rate, and moves with the odds", () => {
    // Doubled odds put B at 3.9%, which is more than the 3% that may be left uncovered.
    const rows = tableRows(run(TWO, { confidence: 0.97 }), "In money").slice(0, 3);
    const headers = ["loss rate 25%", "loss rate 50%", "loss rate 75%"];
    expect(rows.map((row) => headers.map((header) => row[header]))).toEqual([
      [25, 50, 75],
      [25, 50, 75],
      [100, 200, 300],
    ]);
  });

  test("the years ahead start from today's fund, and run on to the year of the target", () => {
    const longer = run(TWO, { openingFund: 60, years: 2, targetYear: 4 });
    // Nothing fails in most first years, and 0.2% of 500 comes in.
    expect(
      tableRows(longer, "The fund at each")
        .map((row) => row.median)
        .slice(0, 2),
    ).toEqual([60, 61]);
    expect(tableRows(longer, "The chances by")).toHaveLength(4);
    expect(tableRows(longer, "The flat rate").map((row) => row.to)).toEqual(["be at it in year 4"]);
  });
});

test("insured deposits are the exposure, with each bank's loss rate and premium, in one money unit", () => {
  const result = run(
    [
      ["bank", "pd", "Deposits (bn)", "Insured deposits (million)", "LGD", "Premium (million)"],
      ["A", 0.1, 1, 200, 0.25, 3],
      ["B", 0.02, 2, 250, 0.8, 1],
    ],
    {},
    typed({}),
  );
  const [a, b] = mainRows(result);
  const unit = Object.keys(a).find((key) => key.startsWith("lossIfFailed"))!;
  expect(b[unit] / a[unit]).toEqual(near(4));
  expect([a.premiumShare, a.paidRate, b.breakEvenRate]).toEqual([0.75, 0.003, 0.007].map(near));
});

test("needs a correlation", () => {
  expect(() => runOn(fundJob, TWO, {}, HALF)).toThrow("correlation is needed");
});

describe("a bank is never dropped in silence", () => {
  const withBlank = [...TWO, ["C", null, 1500]];

  test("one with no PD is named with its exposure, and is still seen to empty the fund", () => {
    const result = run(withBlank, { openingFund: 60 });
    expect(result.headline).toContain(
      "Take care: 1 bank is left out (exposure of 1,500, 75% of the total).",
    );
    expect(notesOf(result, "warning")).toMatch(/no usable PD: 1 bank .*: C\. .*--missing-pd/);
    expect(tableRows(result, "Banks whose failure")[0]).toMatchObject({
      bank: "C",
      PD: "not counted",
    });
    expect(result.failures).toMatchObject([{ rows: [2] }]);
  });

  test("it can be given a PD", () => {
    const result = run(withBlank, { missingPd: 0.04 });
    expect(mainRows(result)[2]).toMatchObject({
      pdUsed: 0.04,
      expectedLoss: 30,
      status: "ok",
      alert: expect.stringMatching(/^no PD/),
    });
    expect(notesOf(result, "warning")).toContain("Counted at the PD that you gave");
  });

  test("so can one that only the table of deposits has", () => {
    const grids = [
      grid([
        ["bank", "pd"],
        ["A", 0.1],
      ]),
      grid(
        [
          ["bank", "deposits"],
          ["A", 100],
          ["Z", 300],
        ],
        "Deposits",
      ),
    ];
    const rows = (options = {}) => runJob(fundJob, grids, HALF, { ...QUICK, ...options });
    expect(rows().headline).toContain("1 bank is left out (exposure of 300.00, 75% of the total)");
    expect(mainRows(rows({ missingPd: 0.1 }))[1]).toMatchObject({
      bank: "Z",
      expectedLoss: near(15),
    });
  });

  test("an unknown exposure is given no share", () => {
    expect(run([...withBlank, ["D", 0.5, null]]).headline).toContain(
      "2 banks are left out (exposure of 1,500 for 1, and not known for 1)",
    );
  });

  test("blank insured deposits are not replaced by all deposits", () => {
    const rows = mainRows(
      run([
        [...TWO[0], "insured deposits"],
        [...TWO[1], 0],
        [...TWO[2], null],
      ]),
    );
    expect(rows).toMatchObject([
      { tailLoss: 0, status: "ok" },
      { status: expect.stringContaining("insuredDeposits is blank") },
    ]);
  });

  test("an insolvent bank with a small PD is in the headline, and can be taken to fail", () => {
    const rows = [
      [...TWO[0], "book equity"],
      [...TWO[1], 9],
      ["B", 1e-5, 400, -3],
    ];
    expect(run(rows).headline).toContain("1 insolvent bank is not taken to fail");
    expect(notesOf(run(rows), "warning")).toContain("If all fail, the fund loses 200.");
    expect(mainRows(run(rows, { insolventPd: 1 })).map(({ pdUsed }) => pdUsed)).toEqual([0.1, 1]);
  });
});

describe("over several dates", () => {
  const dates = ["2023-03-31", "2023-06-30", "2023-09-30", "2023-12-31"];
  const history: Cell[][] = [
    ["bank", "date", "pd", "deposits"],
    ...dates.map((date, at) => ["Collapsing", date, at < 3 ? 0.001 : 0.6, 100 + at]),
    ...dates.map((date, at) => ["Unrated", date, at < 1 ? 0.01 : null, 50]),
    ["Gone", dates[0], 0.9, 1000],
  ];
  const wanted = [
    { pdUsed: 0.6, lossIfFailed: 51.5 },
    { pdUsed: 0.3 },
    { pdUsed: NaN, status: expect.stringMatching(/^Closed/) },
  ];

  test("a bank counts at its latest PD, and one that has closed does not", () => {
    const result = run(history, { missingPd: 0.3 });
    expect(mainRows(result)).toMatchObject(wanted);
    expect(notesOf(result, "warning")).toContain(
      "Taken to be closed, and not counted: 1 bank that stopped reporting, with a last exposure of 1,000 (Gone)",
    );
    expect(mainRows(run(history, { asOf: dates[0] })).map(({ pdUsed }) => pdUsed)).toEqual([
      0.001, 0.01, 0.9,
    ]);
  });

  test("a large bank that is taken to be closed is in the headline, as is one that is late", () => {
    expect(run(history).headline).toContain(
      "1 bank is taken to be closed (last exposure of 1,000)",
    );
    // 450 of 480.9.
    expect(run(history, { closedAfter: 400 }).headline).toContain(
      "93.6% of the expected loss is from 1 bank that may have closed",
    );
  });

  test("a PD that is given never hides a higher one that the bank last had", () => {
    const result = run(history, { missingPd: 0.002 });
    expect(mainRows(result)[1].pdUsed).toBe(0.01);
    expect(result.headline).toContain("1 bank is counted at an assumed PD");
  });

  test("old insured deposits are shown, and put the answer in doubt", () => {
    const rows = [
      [...history[0], "insured deposits"],
      ["A", "2020-12-31", 0.01, 100, 50],
      ["A", dates[3], 0.01, 1000, null],
    ];
    expect(mainRows(run(rows))[0].exposureUsed).toBe(50);
    expect(run(rows).headline).toContain('"insured deposits" is out of date for 1 bank');
  });

  test("a bank that premiums billed long after its last row is closed here", () => {
    const billed = runOn(premiumsJob, [...history, ["Long gone", "2022-06-30", 0.9, 70]]);
    const rows = mainRows(
      runJob(fundJob, [gridOfTable("Premiums", mainTable(billed))], HALF, QUICK),
    );
    expect(rows[3].status).toMatch(/^Closed/);
  });

  test("a result of premiums gives the same, with its bills", () => {
    const billed = runOn(premiumsJob, history, {
      ...ASSESSMENT.options,
      schedule: "range",
      neutral: false,
    });
    const grids = [gridOfTable("Premiums", mainTable(billed))];
    const rows = mainRows(runJob(fundJob, grids, HALF, { ...QUICK, missingPd: 0.3 }));
    expect(rows).toMatchObject(wanted);
    expect(rows.slice(0, 2).map(({ paidRate }) => paidRate)).toEqual([near(0.0025), near(0.003)]);
  });
});

describe("PDs that are no rates of failure", () => {
  const solved = (constants = {}) => {
    const rows = [
      ["bank", "equity", "equityVol", "debt", "deposits"],
      ["A", 3, 0.8, 10, 8],
    ];
    const table = mainTable(runOn(solveJob, rows, {}, typed({ rate: "5%", ...constants })));
    return runJob(fundJob, [gridOfTable("Solved", table)], HALF, QUICK);
  };

  test("a model's are named as such, and calibrate is offered", () => {
    expect(solved().headline).toContain("Take care: the PDs are risk-neutral.");
    expect(notesOf(solved({ drift: "8%" }), "warning")).toMatch(
      /are not calibrated.*Run calibrate/,
    );
    expect(fundJob.next).toContain("calibrate");
  });

  test.each([
    [0.5, "far above"],
    [1e-12, "far below"],
  ])("a PD of %d from elsewhere is doubted", (pd, words) => {
    expect(notesOf(run([TWO[0], ["A", pd, 100]]), "warning")).toContain(words);
  });

  test("calibrated ones are not", () => {
    const result = run(
      [
        ["bank", "dd", "modelPd", "pd", "fit", "deposits"],
        ["A", 2, 0.02, 0.004, null, 100],
      ],
      { correlation: 0.2 },
    );
    expect(notesOf(result, "warning")).toBe("");
  });
});

test("amounts that seem to be in another unit are warned of", () => {
  const result = run(
    [
      [...TWO[0], "premium"],
      ["A", 0.1, 1e6, 0.002],
    ],
    { openingFund: 0.02 },
  );
  expect(notesOf(result, "warning")).toMatch(/opening fund is .*Check.*\nPremiums are typically/);
});

test.each([
  ["insured deposits", 0.5, "insured deposits may be in another unit"],
  ["horizon", 0.25, "the PDs are not for one year"],
])("%s of %d is in the headline", (header, value, doubt) => {
  expect(
    run([
      [...TWO[0], header],
      ["A", 0.01, 1000, value],
    ]).headline,
  ).toContain(`Take care: ${doubt}`);
});

test("a bank that only the table of insured deposits has is named, and one that it lacks is told so", () => {
  const grids = [
    grid(TWO),
    grid(
      [
        ["bank", "insured deposits"],
        ["A", 60],
        ["Z", 900],
      ],
      "Insured",
    ),
  ];
  const result = runJob(fundJob, grids, HALF, QUICK);
  expect(notesOf(result, "warning")).toContain('only the table of "insured deposits" has (Z)');
  expect(mainRows(result)[1].status).toMatch(/no row .* Insured/);
});

test("a fund below zero has already run out, and one that equals a loss is not passed by it", () => {
  expect(run(TWO, { openingFund: -10 }).headline).toMatch(
    /has already run out, and falls short by 210\.$/,
  );
  expect(run(TWO, { openingFund: 200 }).headline).not.toContain("alone");
});

test("an opening fund with a unit is refused, since the table may have another", () => {
  const option = fundJob.options.find(({ key }) => key === "openingFund") as NumberOption;
  expect(() => readTypedNumber("--opening-fund", "40bn", option.rule)).toThrow("table's own unit");
  expect([numberOfText(option, "40bn"), numberOfText(option, "40")]).toEqual(["40bn", 40]);
});

test("reports progress often and in order, so that it can be cancelled", () => {
  const seen: number[] = [];
  runJob(fundJob, [grid(TWO)], HALF, { ...QUICK, correlation: 0.2 }, (done) => seen.push(done));
  expect(seen.length).toBeGreaterThan(100);
  expect(seen).toEqual([...seen].sort((a, b) => a - b));
  expect([seen[0], seen.at(-1)! > 0.95 && seen.at(-1)! <= 1]).toEqual([0, true]);
});
