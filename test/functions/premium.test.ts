import { CellError, column, refusal, worksheetFunction } from "../support/functions";
import { asPrinted, WIJOYO_TABLES } from "../support/wijoyo";

const premiumGroup = worksheetFunction("PREMIUM.GROUP");
const premiumNeutral = worksheetFunction("PREMIUM.NEUTRAL");
const premiumRate = worksheetFunction("PREMIUM.RATE");
const premiumRating = worksheetFunction("PREMIUM.RATING");
const premiumRonnVerma = worksheetFunction("PREMIUM.RONNVERMA");
const premiumSummary = worksheetFunction("PREMIUM.SUMMARY");

const RANGE = [["range"]];
const OWN = [
  [0, 0.001],
  [0.5, 0.003],
];

test.each(WIJOYO_TABLES)(
  "Wijoyo's revenue table for $schedule",
  ({ schedule, pds, deposits, premium, flatPremium, difference }) => {
    const [header, ...rows] = premiumSummary(column(pds), column(deposits), [[schedule]]);
    expect(header).toEqual([
      "group",
      "from",
      "rate",
      "banks",
      "deposits",
      "premium",
      "flatPremium",
      "difference",
    ]);
    expect(rows.map((row) => row[0])).toEqual([1, 2, 3, 4, 5, "total"]);
    expect(rows.map((row) => row[5])).toEqual(asPrinted(premium));
    expect(rows.map((row) => row[6])).toEqual(asPrinted(flatPremium));
    expect([rows[5][7]]).toEqual(asPrinted([difference]));
  },
);

test("Wijoyo's ratings of his banks, section 4.1.3", async () => {
  const pds = [0.141, 0.182, 0.349, 0.375, 0.514, 0.965];
  expect(await premiumRating([pds], [["Wijoyo"]])).toEqual([["AA", "A", "BBB", "BB", "B", "D"]]);
});

test("a bound belongs to the riskier band", async () => {
  expect(await premiumGroup([[1e-307, 0.1499, 0.15, 0.55, 1]], RANGE)).toEqual([[1, 1, 2, 4, 5]]);
  expect(await premiumRate([[0.34, 0.35, 0.85]], [["rating"]])).toEqual([[0.001, 0.0015, 0.003]]);
});

test("a blank never earns the cheapest rate", async () => {
  expect(await premiumRate(column([0.2, 0, null, ""]), RANGE)).toEqual(
    column([0.0015, "", "", ""]),
  );
  for (const blank of [0, null, ""])
    expect(await premiumRate([[blank]], RANGE)).toEqual([[refusal("pd is")]]);
  expect(await premiumRate([[57.12]], RANGE)).toEqual([[refusal("Did you mean 57.12%?")]]);
});

test("a header may leave a cell empty, or hold only a space in it", async () => {
  for (const empty of ["", " "])
    expect(await premiumRate([[0.1]], [[empty, "rate"], ...OWN])).toEqual([[0.001]]);
});

test("a range may have a header, and blank rows below", async () => {
  expect(await premiumRate([[0.1, 0.6]], [["from", "rate"], ...OWN, [null, ""], [0, 0]])).toEqual([
    [0.001, 0.003],
  ]);
  expect(
    await premiumRating(
      [[0.001, 0.01]],
      [
        [0, "sound"],
        ["1%", "watch"],
      ],
    ),
  ).toEqual([["sound", "watch"]]);
});

test.each([
  [
    [
      [0.1, 0.001],
      [0.5, 0.003],
    ],
    "schedule starts at 10%",
  ],
  [[...OWN, [0.5, 0.004]], "bound 3 of schedule is 50%, after 50%"],
  [
    [
      [0, 0.001],
      [15, 0.003],
    ],
    "Did you mean 15%?",
  ],
  [
    [
      [0, 0.001],
      [0.5, null],
    ],
    "rate 2 of schedule is blank",
  ],
  [[[0, -0.001]], "rate 1 of schedule is -0.001"],
  [[[0, 0.001, 1]], "two columns"],
  [
    [
      [null, null],
      [0, 0],
    ],
    "schedule is empty",
  ],
  [
    [
      [0, 0],
      [0, 0],
    ],
    "schedule is empty",
  ],
  [[["quartiles"]], "one of range, rating"],
  [[[null]], "schedule is blank"],
])("the schedule %j is refused", async (schedule, text) => {
  expect(await premiumRate([[0.2]], schedule)).toEqual([[refusal(text)]]);
});

test("a scale is held to the same rules", async () => {
  expect(await premiumRating([[0.2]], [[0.1, "A"]])).toEqual([[refusal("scale starts at 10%")]]);
  expect(
    await premiumRating(
      [[0.2]],
      [
        [0, "A"],
        [0.1, ""],
      ],
    ),
  ).toEqual([[refusal("label 2 of scale is blank")]]);
});

test("a summary skips blank rows, but never a bank", () => {
  const total = premiumSummary(column([0.1, null, 0.8, 0]), column([300, null, 100, 0]), OWN, [
    [0.001],
  ]).at(-1);
  expect(total).toEqual(
    ["total", "", 0.0015, 2, 400, 0.6, 0.4, 0.2].map((cell) =>
      typeof cell === "number" ? expect.closeTo(cell, 12) : cell,
    ),
  );
  expect(premiumSummary(column([0.1, ""]), column([300, 100]), OWN)).toEqual([
    [refusal("In cell 2 of its range, pd is blank")],
  ]);
  const error = new CellError("#N/A");
  expect(premiumSummary(column([0.1, error]), column([300, 100]), OWN)).toEqual([[error]]);
  expect(premiumSummary(column([0.1, 0.2]), [[300, 100]], OWN)).toEqual([[refusal("one column")]]);
  expect(premiumSummary(column([null, null]), column([null, null]), OWN)).toEqual([
    [refusal("blank")],
  ]);
});

test("a neutral schedule raises the flat revenue", () => {
  const [pd, deposits] = [column([0.1, 0.8]), column([300, 100])];
  const neutral = premiumNeutral(pd, deposits, OWN);
  expect(neutral).toEqual([
    [0, expect.closeTo(0.004 / 3, 15)],
    [0.5, expect.closeTo(0.004, 15)],
  ]);
  expect(premiumSummary(pd, deposits, neutral).at(-1)?.at(-1)).toBe(0);
  expect(
    premiumNeutral(pd, deposits, [
      [0, 0],
      [0.9, 0.01],
    ]),
  ).toEqual([[refusal("charges these banks nothing", "#N/A")]]);
  expect(premiumNeutral(pd, deposits, OWN, [[0]])).toEqual([[refusal("flatRate is 0")]]);
});

test("Ronn-Verma's defaults, against mpmath", async () => {
  expect(await premiumRonnVerma([[5]], [[0.4]], [[95]])).toEqual([
    [expect.closeTo(0.00149452987782217, 11)],
  ]);
  expect(await premiumRonnVerma([[5]], [[0.4]], [[95]], [[1]], [[97]])).toEqual([
    [refusal("forbearance is 97")],
  ]);
});
