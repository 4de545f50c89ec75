import { column, refusal, worksheetFunction } from "../support/functions";

const mertonDrift = worksheetFunction("MERTON.DRIFT");
const mertonIterate = worksheetFunction("MERTON.ITERATE");
const mertonMle = worksheetFunction("MERTON.MLE");
const mertonVol = worksheetFunction("MERTON.VOL");

const EQUITY = [10, 11, 9.5, 10.5, 8, 9];
const [DEBT, RATE, MONTHLY] = [[[100]], [[0.03]], [[12]]];

describe("MERTON.VOL", () => {
  test("gives numpy's volatility, down a column or along a row, without blank ends", () => {
    const want = [[expect.closeTo(0.09164466129296361, 12)]];
    expect(mertonVol(column([100, 104, 101, 107]), [[4]])).toEqual(want);
    expect(mertonVol([[null, 100, 104, "101", 107, 0, ""]], [[4]])).toEqual(want);
  });

  test("takes simple returns", () => {
    expect(mertonVol([[100, 110, 99]], [[1]], "Simple")).toEqual([
      [expect.closeTo(Math.sqrt(0.02), 12)],
    ]);
  });

  test.each([
    [[100, null, 101, 107], 4, undefined, "cell 2"],
    [[100, 104], 4, undefined, "at least 3"],
    [[100, 104, 101], 0, undefined, "periodsPerYear"],
    [[100, 104, 101], 4, "percent", "log, simple"],
  ])("refuses %j at %d a year", (values, periods, kind, text) => {
    expect(mertonVol([values], [[periods]], kind)).toEqual([[refusal(text)]]);
  });
});

describe("the series fits", () => {
  test("report their labels in order, with scipy's DD", () => {
    const labels = ["assets", "assetVol", "dd", "pd", "fittedDrift", "observations"];
    const report = mertonIterate(column(EQUITY), DEBT, RATE, MONTHLY);
    expect(report.map(([label]) => label)).toEqual(labels);
    expect(Object.fromEntries(report)).toMatchObject({
      dd: expect.closeTo(1.477523681884641, 9),
      observations: 6,
    });
    expect(mertonMle(column(EQUITY), DEBT, RATE, MONTHLY).map(([label]) => label)).toEqual([
      ...labels,
      "assetVolError",
      "logLikelihood",
    ]);
  });

  test("a drift moves the DD by its excess over the last rate, in volatilities", () => {
    const want = 1.477523681884641 + 0.05 / 0.05781374218946794;
    expect(mertonIterate([EQUITY], DEBT, RATE, MONTHLY, undefined, [[0.08]], "DD")).toEqual([
      [expect.closeTo(want, 9)],
    ]);
  });

  describe.each([mertonIterate, mertonMle])("%p", (fit) => {
    test.each([
      [[5, 5, 5, 5], DEBT, "equity never moves"],
      [[5], [[100, 101, 103]], "equity never moves"],
      [[1, 2, 4, 8], DEBT, "one steady rate"],
      [[5, -6, 7, 6], DEBT, "equity (cell 2"],
      [[5, 6], DEBT, "at least 3"],
      [[null, null, null], DEBT, "equity has 0 values"],
      [EQUITY, [[100, 101]], "one length"],
    ])("refuses equity of %j", (equity, debt, text) => {
      expect(fit([equity], debt, RATE, MONTHLY)).toEqual([[refusal(text)]]);
    });

    test("gives #N/A where nothing fits", () => {
      expect(fit([[1, 9, 1, 9, 1]], [[1]], RATE, [[252]])).toEqual([
        [refusal("periodsPerYear", "#N/A")],
      ]);
    });
  });
});

describe("MERTON.DRIFT", () => {
  test("finds the beta that made the assets, against the rate of the date before", () => {
    const [market, rates] = [
      [100, 104, 99, 103, 110],
      [0.04, 0.08, 0.02, 0.06, 0.05],
    ];
    const assets = [50];
    for (let t = 1; t < 5; t++) {
      const riskless = rates[t - 1] / 4;
      assets.push(
        assets[t - 1] * (1.001 + riskless + 0.4 * (market[t] / market[t - 1] - 1 - riskless)),
      );
    }
    expect(mertonDrift([assets], [market], [rates], [[4]], [[0.06]])).toEqual([
      ["beta", expect.closeTo(0.4, 12)],
      ["expectedReturn", expect.closeTo(0.074, 12)],
      ["drift", expect.closeTo(Math.log(1.074), 12)],
    ]);
  });

  test("refuses a market that never moves, a premium in percent and a total loss", () => {
    expect(mertonDrift([[1, 2, 3]], [[7]], RATE, MONTHLY, [[0.06]])).toEqual([
      [refusal("market never moves")],
    ]);
    expect(mertonDrift([[1, 2, 3]], [[7, 8, 7]], RATE, MONTHLY, [[6]])).toEqual([[refusal("6%")]]);
    expect(mertonDrift([[1, 2, 1]], [[100, 99, 100]], RATE, MONTHLY, [[0.06]])).toEqual([
      [refusal("−100%")],
    ]);
  });
});
