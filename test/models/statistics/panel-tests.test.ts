import { fitPanel } from "../../../src/models/statistics/panel-fit";
import { mundlakTest, panelTests } from "../../../src/models/statistics/panel-tests";
import { turningPoint } from "../../../src/models/statistics/turning-point";
import { expectClose } from "../../support/close";
import { expectAllClose, panelFrom, panelRows } from "../../support/studies";

// Expected values are from plm's pFtest, phtest and plmtest; Mundlak's from lm on plm's transformed data.

test("the tests of an unbalanced panel", () => {
  const panel = panelFrom(panelRows());
  const { f, hausman, breuschPagan, chiSquare } = panelTests(panel);
  expectAllClose(
    [f, hausman, breuschPagan].flatMap(({ statistic, p }) => [statistic, p]),
    [4.37087408505, 0.00128925193275, 3.74852550889, 0.1534680688, 8.19288534273, 0.00420549847686],
  );
  expectClose(chiSquare.statistic, 31.7170266647, 1e-9);
  expect(hausman.valid).toBe(true);
  expectClose(
    mundlakTest(panel, fitPanel(panel, "random"), "classic").statistic,
    2.44513842379,
    1e-9,
  );
});

test("a Hausman matrix that is not positive definite is reported, beside plm's unsigned statistic", () => {
  const panel = panelFrom(panelRows(0, 2));
  const { hausman } = panelTests(panel);
  expect(hausman.valid).toBe(false);
  expectClose(hausman.statistic, 9.28956721008, 1e-9);
  expectClose(
    mundlakTest(panel, fitPanel(panel, "random"), "classic").statistic,
    34.6729072487,
    1e-9,
  );
});

test("a regressor that never varies within a bank costs the F test a degree of freedom", () => {
  const { f, hausman } = panelTests(panelFrom(panelRows(), ["x1", "z", "x2"]));
  expect([f.df, f.df2, hausman.df]).toEqual([7, 31, 2]);
  expectAllClose([f.statistic, hausman.statistic], [2.0606745465, 10.59857962]);
});

test("too few banks for random effects leave the other tests standing", () => {
  const { f, hausman } = panelTests(panelFrom(panelRows().slice(0, 11)));
  expect(f.p).toBeGreaterThan(0);
  expect(hausman).toMatchObject({
    statistic: NaN,
    valid: false,
    reason: expect.stringContaining("more banks"),
  });
});

describe("turningPoint", () => {
  const curved = (sign: number) =>
    panelRows().map((row) => ({
      ...row,
      square: row.x2 ** 2,
      y: sign * (row.y + 0.4 * (row.x2 - 5) ** 2),
    }));

  // In R: uniroot on the t of the slope, from plm's covariance.
  test.each([1, -1])(
    "Fieller's interval and the Lind-Mehlum test, for a curve of sign %p",
    (sign) => {
      const turn = turningPoint(
        fitPanel(panelFrom(curved(sign), ["x2", "square"]), "fixed"),
        [0, 1],
        { min: 0, max: 12 },
        0.05,
      );
      expect(turn).toMatchObject({ convex: sign > 0, inside: true });
      expectAllClose(
        [turn.at, ...turn.interval!, turn.statistic, turn.p],
        [5.07836787753, 4.31973993762, 5.58388314373, 5.45199163707, 2.93776874045e-6],
        1e-7,
      );
    },
  );

  const printed = (squareT: number) => {
    const slopes = [
      [5.81, 3.99],
      [5.72, squareT],
    ].map(([coefficient, statistic]) => ({
      term: "",
      coefficient,
      statistic,
      stdError: coefficient / statistic,
      p: NaN,
    }));
    const covariance = slopes.map((a) => slopes.map((b) => (a === b ? a.stdError ** 2 : 0)));
    return turningPoint({ slopes, covariance, testDf: Infinity }, [0, 1], { min: 0, max: 1 }, 0.05);
  };

  test("Wibowo (2017), table 8, turns outside the range of an income focus", () => {
    const turn = printed(5.69);
    expect(turn.at).toBeCloseTo(-0.508, 3);
    expect(turn.inside).toBe(false);
    expect(turn.p).toBeGreaterThan(0.999);
  });

  test("the interval has no ends when the square may be zero", () => {
    expect(printed(1.9).interval).toBeUndefined();
  });
});
